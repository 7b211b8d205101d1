/** Integrals in the form (pq|rs) = Σ_Q B_pqQ B_rsQ. */
import type { Basis } from "../../chem/basis/basis";
import type { FittedIntegrals } from "../../compute/fitting-exchange";
import { multiplyInPlace } from "../../compute/fitting-tables";
import { Store } from "../../compute/tensors/store";
import { transformToColumns } from "../../compute/transform/forward";
import { rowsOfTable } from "../../compute/transform/rows";
import {
  addTo,
  allowedLayout,
  contract,
  cornerOf,
  everyBlock,
  partOf,
  space,
  Tensor,
  term,
  tidy,
  zeroTensor,
} from "../../math/tensor/index";
import { buildFromFactors } from "../fitting/coulomb-exchange";
import { prepareFit, type Fit } from "../fitting/fit";
import { auxiliaryTensor, factoredDerivatives } from "./factored-derivatives";
import { particleLadder } from "./ladder";
import { ofIrrep } from "./orbitals";
import { keptRows } from "./rows";
import { sidesOf } from "./sides";
import type { Orbitals, Repulsion } from "./source";

/** The table with both its functions transformed, as [p][q][Q]. */
function transformedTable({ table, packing }: FittedIntegrals, p: Orbitals, q: Orbitals) {
  const layout = allowedLayout([p.space, q.space, space("Q", table.rows)], everyBlock);
  const pairs: number[] = [];
  for (const block of layout.blocks.values()) {
    const [top, left] = cornerOf(layout, block);
    for (let i = 0; i < block.sizes[0]; i++)
      for (let j = 0; j < block.sizes[1]; j++) pairs.push(top + i, left + j);
  }
  const tensor = new Tensor(layout);
  const rows = keptRows(rowsOfTable(table, packing));
  transformToColumns(rows, [p.coefficients, q.coefficients], pairs, tensor.store);
  return tensor;
}

/** The functions Q have no symmetry, so the pairs of each irrep are multiplied apart. */
function productOf(bra: Tensor, ket: Tensor): Tensor {
  const [p, q] = bra.spaces;
  const result = zeroTensor([p, q, ...ket.spaces.slice(0, 2)], ofIrrep(0));
  const irrepsOf = ({ spaces: [first, second] }: Tensor) =>
    new Set(first.segments.flatMap((a) => second.segments.map((b) => a.irrep ^ b.irrep)));
  const only = (irrep: number, b: Tensor) =>
    irrepsOf(b).size === 1 && irrepsOf(b).has(irrep)
      ? b
      : addTo(zeroTensor(b.spaces, ofIrrep(irrep)), "pqQ", term(1, "pqQ", b));
  for (const irrep of irrepsOf(bra))
    tidy(() => addTo(result, "pqrs", term(1, "pqQ,rsQ", only(irrep, bra), only(irrep, ket))));
  return result;
}

/** The table of a fit holds (P|ab), so that B = Uᵀ (P|ab) is still to be formed. */
export function factoredRepulsion(integrals: FittedIntegrals | Fit, memory: number): Repulsion {
  const fit = "upper" in integrals ? integrals : undefined;
  let pending = fit?.upper;
  /** The table as B. */
  function finished(): FittedIntegrals {
    if (pending) multiplyInPlace(pending, integrals.table, { transposed: true });
    pending = undefined;
    return integrals;
  }

  function factors(p: Orbitals, q: Orbitals): Tensor {
    // A few pairs of orbitals take U at less cost than all pairs of functions.
    if (!pending || 4 * p.space.size * q.space.size > integrals.packing.count)
      return transformedTable(finished(), p, q);
    const u = pending;
    return tidy(() =>
      contract("pqP,PQ->pqQ", transformedTable(integrals, p, q), auxiliaryTensor(u)),
    );
  }

  const repulsions: Repulsion["repulsions"] = (p, q, kets) =>
    tidy(() => {
      const bra = factors(p, q);
      return kets.map(([r, s]) =>
        tidy(() => productOf(bra, r === p && s === q ? bra : factors(r, s))),
      );
    });

  const eachPart: Repulsion["eachPart"] = ([p, q, r, s], parts, visit) =>
    Store.frame(() => {
      const bra = factors(p, q);
      const ket = r === p && s === q ? bra : factors(r, s);
      parts.forEach((windows, n) => {
        const shown = (b: Tensor, first: number) =>
          windows[first] || windows[first + 1] ? partOf(b, windows.slice(first, first + 2)) : b;
        Store.frame(() => visit(productOf(shown(bra, 0), shown(ket, 2)), n));
      });
    });

  return {
    ...{ factors, repulsions, eachPart },
    repulsion: (p, q, r, s) => repulsions(p, q, [[r, s]])[0],
    ladder: particleLadder(eachPart, memory),
    coulombExchange: (densities) =>
      buildFromFactors({ ...finished(), memory }, densities, {
        coulomb: true,
        exchange: true,
        threshold: 0,
      }),
    differentiate: (blocks, byNuclei) =>
      tidy(() =>
        factoredDerivatives(
          finished(),
          factors,
          sidesOf(blocks),
          memory,
          byNuclei ? fit : undefined,
        ),
      ),
  };
}

export const fittedRepulsion = (basis: Basis, auxiliary: Basis, memory: number): Repulsion =>
  factoredRepulsion(prepareFit(basis, auxiliary, { memory, exchange: false }), memory);
