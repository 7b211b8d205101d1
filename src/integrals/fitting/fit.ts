/**
 * Density fitting in the metric of the operator itself (Vahtras, Almlöf and Feyereisen, Chem. Phys.
 * Lett. 213, 514 (1993)): (ab|cd) ≈ Σ_PQ (ab|P) [V⁻¹]_PQ (Q|cd), with V_PQ = (P|Q).
 * With V⁻¹ = U Uᵀ this is Σ_Q B^Q_ab B^Q_cd, where B = Uᵀ (P|ab).
 */
import type { Basis } from "../../chem/basis/basis";
import { InputError } from "../../chem/input-error";
import { exchangeBytes, type FittedIntegrals } from "../../compute/fitting-exchange";
import {
  putPairColumns,
  putSingleColumns,
  significantPairs,
  storeThreeCenter,
  type Columns,
} from "../../compute/fitting-integrals";
import {
  allocateTable,
  inPlaceBytes,
  inverseFactor,
  multiplyInPlace,
  tableBytes,
  type InverseFactor,
} from "../../compute/fitting-tables";
import { heapBytesLeft } from "../../compute/heap";
import { putShellPairs, type ShellPairs } from "../../compute/shell-pairs";
import { shellGroups } from "../groups";

export interface FitOptions {
  /** The wasm memory, in bytes, that the builder and all its builds stay within. */
  readonly memory: number;
  /** The operator is erf(ω r)/r in place of 1/r. */
  readonly omega?: number;
  /** Whether K will be wanted. For J alone, B is never formed, which saves most of the set-up. */
  readonly exchange: boolean;
  /** Function pairs with a smaller Schwarz bound are left out. */
  readonly threshold?: number;
}

/** Lives in wasm memory until the scope in which it was made ends. The table is B, or (P|ab). */
export interface Fit extends FittedIntegrals, InverseFactor, FitOptions {
  readonly basis: Basis;
  readonly auxiliary: Basis;
  readonly kets: ShellPairs;
  readonly columns: Columns;
}

const PAIR_THRESHOLD = 1e-11;
/** The fit magnifies errors in the integrals, so their primitives are screened tightly. */
const PRIMITIVE_THRESHOLD = 1e-14;
/** An auxiliary function is left out if the others span all but this much of its self-repulsion. */
const DEPENDENT = 1e-10;

/** Refuses, with the shortfall, unless `bytes` more fit in the budget. */
export function demandMemory(bytes: number, memory: number, purpose: string): void {
  const missing = bytes - heapBytesLeft(memory);
  if (missing <= 0) return;
  throw new InputError(
    `${purpose} needs ${Math.ceil(missing / 2 ** 20)} MiB more memory than the job may use. ` +
      "Raise the memory, use smaller basis sets, or remove densityFitting: exact integrals can " +
      "be recomputed instead of kept.",
  );
}

export function prepareFit(basis: Basis, auxiliary: Basis, options: FitOptions): Fit {
  const { memory, omega, exchange, threshold = PAIR_THRESHOLD } = options;
  const groups = shellGroups(basis);
  const bras = putShellPairs(groups);
  const kets = putShellPairs(shellGroups(auxiliary), { singles: true });
  const packing = significantPairs(groups, bras, threshold);
  const columns = putPairColumns(packing);

  const { size } = auxiliary;
  const metricBytes = tableBytes(size, size);
  const working = exchange ? Math.max(inPlaceBytes(size), exchangeBytes(basis.size, 1)) : 0;
  const bytes = metricBytes + Math.max(2 * metricBytes, tableBytes(size, packing.count) + working);
  demandMemory(bytes, memory, `Density fitting with ${size} functions`);

  const shared = { kets, omega, threshold: PRIMITIVE_THRESHOLD };
  const { kept, upper } = inverseFactor(size, DEPENDENT, (table) => {
    const rows = Array.from({ length: size }, (_, i) => i);
    storeThreeCenter({ ...shared, bras: kets, columns: putSingleColumns(rows, size), rows, table });
  });
  const table = allocateTable(kept.length, packing.count, packing.count);
  storeThreeCenter({ ...shared, bras, columns, rows: kept, table });
  if (exchange) multiplyInPlace(upper, table, { transposed: true });
  return { ...options, basis, auxiliary, kets, columns, packing, kept, upper, table };
}
