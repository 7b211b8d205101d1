/** J and K from fitted integrals. */
import type { Basis } from "../../chem/basis/basis";
import type { BuildOptions } from "../../compute/coulomb-exchange";
import {
  contractExchange,
  exchangeBytes,
  type FittedIntegrals,
} from "../../compute/fitting-exchange";
import {
  tableBytes,
  timesVectors,
  transposeTimesVectors,
  type Table,
} from "../../compute/fitting-tables";
import { heapBytesLeft, scope } from "../../compute/heap";
import { square, type Matrix } from "../../math/matrix";
import type { CoulombAndExchange, CoulombExchange } from "../coulomb-exchange";
import { factorize, factorizeAntisymmetric, packMatrix, unpackMatrix } from "./densities";
import { prepareFit, type FitOptions } from "./fit";
import { fittedGradient } from "./gradient";

/** More densities in one pass over the integrals would no longer share the cache. */
const DENSITIES_IN_A_PASS = 4;
/** Screening at this threshold would err as much as single precision does. */
const ROUGH = 1e-8;

interface Factors extends FittedIntegrals {
  readonly memory: number;
  /** U, where the table is (P|ab) rather than B, so that V⁻¹ = U Uᵀ is still to be applied. */
  readonly pending?: Table;
}

/** J = Σ_Q B^Q tr(B^Q D) */
function packedCoulomb({ table, pending }: Factors, packed: readonly Float64Array[]) {
  const projected = timesVectors(table, packed);
  const fitted = pending
    ? timesVectors(pending, transposeTimesVectors(pending, projected))
    : projected;
  return transposeTimesVectors(table, fitted);
}

export function buildFromFactors(
  fit: Factors,
  densities: readonly Matrix[],
  { coulomb, exchange, threshold, antisymmetric = 0 }: BuildOptions,
): CoulombAndExchange {
  const { packing, memory } = fit;
  let count = DENSITIES_IN_A_PASS;
  while (count > 1 && exchangeBytes(packing.size, count) > heapBytesLeft(memory)) count--;
  const inPasses = (all: readonly Matrix[]) =>
    Array.from({ length: Math.ceil(all.length / count) }, (_, k) =>
      all.slice(k * count, (k + 1) * count),
    );
  const symmetric = densities.length - antisymmetric;
  const passes = inPasses(densities.slice(0, symmetric)).map((pass) => {
    const packed = coulomb ? pass.map((density) => packMatrix(packing, density, 2)) : [];
    return exchange
      ? contractExchange(fit, pass.map(factorize), { packed, rough: threshold >= ROUGH })
      : { coulomb: coulomb ? packedCoulomb(fit, packed) : [], exchange: [] };
  });
  for (const pass of exchange ? inPasses(densities.slice(symmetric)) : [])
    passes.push(contractExchange(fit, pass.map(factorizeAntisymmetric), { rough: false }));
  return {
    coulomb: passes.flatMap((pass) => pass.coulomb.map((values) => unpackMatrix(packing, values))),
    exchange: passes.flatMap((pass) => pass.exchange.map(square)),
  };
}

/** Lends `work` a J/K builder that fits with `auxiliary`, and frees its integrals afterwards. */
export function withFittedCoulombExchange<T>(
  basis: Basis,
  auxiliary: Basis,
  options: FitOptions,
  work: (builder: CoulombExchange) => T,
): T {
  function checkExchange(wanted: boolean): void {
    if (wanted && !options.exchange) throw new RangeError("This fit was prepared for J alone.");
  }
  return scope(() => {
    const fit = prepareFit(basis, auxiliary, options);
    return work({
      storedBytes: tableBytes(fit.table.rows, fit.table.columns),
      build(densities, { coulomb = true, exchange = options.exchange, ...rest }) {
        checkExchange(exchange);
        const pending = fit.exchange ? undefined : fit.upper;
        return buildFromFactors({ ...fit, pending }, densities, { coulomb, exchange, ...rest });
      },
      gradient(densities, weights) {
        checkExchange(weights.exchange !== 0);
        return fittedGradient(fit, densities, weights);
      },
    });
  });
}
