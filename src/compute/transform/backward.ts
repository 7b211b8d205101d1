/** The derivatives of E = Σ_rows Σ_pq H_pq (Pᵀ M Q)_pq, where each row has a matrix M and weights H. */
import { allocateZeros, doublesAt, putDoubles, putIntegers, putRecord, scope } from "../heap";
import type { Operand } from "../linear-algebra";
import { parallel } from "../parallel";
import { runtime } from "../runtime";
import type { Store } from "../tensors/store";
import { putRows, runsOf, type Rows } from "./rows";

export interface RowWeights {
  /** P and Q. */
  readonly orbitals: readonly Operand[];
  readonly store: Store;
  /** Of p and of q. */
  readonly strides: readonly number[];
}

interface RowPlaces {
  /** Where the H of each row starts, or -1 if it is zero. */
  readonly offsets: ArrayLike<number>;
  /** By which each H is multiplied. */
  readonly factors?: ArrayLike<number>;
}

/** The kernels want the orbitals with fewer columns first. */
const orderOf = ({ orbitals: [p, q] }: RowWeights) => (p.columns > q.columns ? [1, 0] : [0, 1]);

function run(
  kernel: "addBackTransformed" | "addOrbitalSlopes",
  rows: Rows,
  weights: RowWeights,
  { offsets, factors = new Float64Array(rows.count).fill(1) }: RowPlaces,
  sums = 0,
): void {
  const [left, right] = orderOf(weights).map((n) => weights.orbitals[n]);
  const [leftStride, rightStride] = orderOf(weights).map((n) => weights.strides[n]);
  scope(() => {
    const job = putRecord("RowWeights", {
      ...{ leftStride, rightStride, leftCount: left.columns, rightCount: right.columns, sums },
      rows: putRows(rows),
      indices: putIntegers(rows.packing.indices),
      columns: rows.packing.count,
      size: rows.packing.size,
      left: putDoubles(left.data),
      right: putDoubles(right.data),
      weights: weights.store.address,
      offsets: putIntegers(offsets),
      factors: putDoubles(factors),
    });
    parallel(kernel, job, runsOf(rows), runtime().kernels.rowWeightsScratchBytes(job) >>> 0);
  });
}

/** Adds ∂E/∂M, the symmetric part of P H Qᵀ, to each row. */
export const addBackTransformed = (rows: Rows, weights: RowWeights, places: RowPlaces): void =>
  run("addBackTransformed", rows, weights, places);

/** The transposes of ∂E/∂P and ∂E/∂Q. */
export function orbitalSlopes(rows: Rows, weights: RowWeights, places: RowPlaces): Operand[] {
  const { kernels, threads } = runtime();
  const { size } = rows.packing;
  const counts = weights.orbitals.map(({ columns }) => columns);
  const length = (counts[0] + counts[1]) * size;
  return scope(() => {
    const sums = allocateZeros(threads * length);
    run("addOrbitalSlopes", rows, weights, places, sums);
    kernels.sumThreads(sums, length, 8 * length, threads);
    const [first] = orderOf(weights);
    return counts.map((count, n) => ({
      rows: count,
      columns: size,
      data: doublesAt(sums + (n === first ? 0 : 8 * counts[first] * size), count * size).slice(),
    }));
  });
}
