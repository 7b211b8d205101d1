/**
 * The derivatives of E = Σ w_pqrs B_pqQ B_rsQ. Each side has the weights H_pqQ = Σ_rs w_pqrs B_rsQ
 * (Weigend and Häser, Theor. Chem. Acc. 97, 331 (1997)).
 */
import type { FittedIntegrals } from "../../compute/fitting-exchange";
import { allocateTable, rowOf, type Table } from "../../compute/fitting-tables";
import { addBackTransformed, orbitalSlopes } from "../../compute/transform/backward";
import { rowsOfTable } from "../../compute/transform/rows";
import { backTransform } from "../../math/algebra";
import {
  addPart,
  addTo,
  contract,
  everyBlock,
  fullStore,
  space,
  term,
  tidy,
  toMatrix,
  zeroTensor,
  type Tensor,
} from "../../math/tensor/index";
import type { Fit } from "../fitting/fit";
import { contractFittedDerivatives } from "../fitting/gradient";
import { eachWeight, OrbitalSlopes, type Side } from "./sides";
import type { Orbitals, PairDerivatives } from "./source";

/** A square table, as a tensor between auxiliary functions. */
export function auxiliaryTensor(table: Table): Tensor {
  const { rows } = table;
  const tensor = zeroTensor([space("Q", rows), space("Q", rows)]);
  for (let n = 0; n < rows; n++) tensor.data.set(rowOf(table, n).subarray(0, rows), n * rows);
  return tensor;
}

type Factors = (p: Orbitals, q: Orbitals) => Tensor;

function weightsOf({ p, q, kets }: Side, factors: Factors, count: number, memory: number): Tensor {
  const h = zeroTensor([p.space, q.space, space("Q", count)], everyBlock);
  for (const ket of kets) {
    tidy(() => {
      const b = factors(ket.r, ket.s);
      eachWeight(p, q, ket, [0, p.space.size], memory, (weights, window) => {
        const part = contract(`${ket.turned ? "rspq" : "pqrs"},rsQ->pqQ`, weights, b);
        addPart(h, [window], part, ket.factor);
      });
    });
  }
  return h;
}

const asRowWeights = ({ p, q }: Side, h: Tensor) => ({
  orbitals: [p.coefficients, q.coefficients],
  store: fullStore(h),
  strides: [q.space.size * h.spaces[2].size, h.spaces[2].size],
});

/** With C = B Uᵀ and Γ = H Uᵀ, it is Σ Γ_pqP ∂(pq|P) - ½ Σ Γ_pqP C_pqR ∂(P|R). */
function nuclearGradient(
  fit: Fit,
  factors: Factors,
  sides: readonly Side[],
  hs: readonly Tensor[],
) {
  const u = auxiliaryTensor(fit.upper);
  const metric = zeroTensor(u.spaces);
  const gammas = sides.map((side, n) => {
    tidy(() => addTo(metric, "PR", term(1, "pqP,pqR", hs[n], factors(side.p, side.q))));
    return tidy(() => asRowWeights(side, contract("pqQ,PQ->pqP", hs[n], u)));
  });
  const { rows, data } = backTransform(toMatrix(metric), toMatrix(u));
  return contractFittedDerivatives(fit, {
    ofPairs(offsets) {
      const table = allocateTable(offsets.length, fit.packing.count);
      for (const gamma of gammas)
        addBackTransformed(rowsOfTable(table, fit.packing), gamma, { offsets });
      return table;
    },
    ofMetric() {
      const table = allocateTable(rows, rows);
      for (let n = 0; n < rows; n++) rowOf(table, n).set(data.subarray(n * rows, (n + 1) * rows));
      return table;
    },
  });
}

/** The table holds B. The gradient comes only with a fit. */
export function factoredDerivatives(
  { table, packing }: FittedIntegrals,
  factors: Factors,
  sides: readonly Side[],
  memory: number,
  fit?: Fit,
): PairDerivatives {
  const slopes = new OrbitalSlopes(packing.size);
  const offsets = Int32Array.from({ length: table.rows }, (_, n) => n);
  const hs = sides.map((side) => weightsOf(side, factors, table.rows, memory));
  sides.forEach((side, n) =>
    tidy(() => {
      const weights = asRowWeights(side, hs[n]);
      slopes.add(
        side.spin,
        weights.orbitals,
        orbitalSlopes(rowsOfTable(table, packing), weights, { offsets }),
      );
    }),
  );
  return { byOrbitals: slopes.sums, gradient: fit && nuclearGradient(fit, factors, sides, hs) };
}
