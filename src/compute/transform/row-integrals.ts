/** Two-electron integrals as rows, and their derivatives contracted with such rows. */
import { functionsOf, significantPairs, type Packing } from "../fitting-integrals";
import { padded } from "../fitting-tables";
import {
  allocate,
  allocateZeros,
  doublesAt,
  putDoubles,
  putIntegers,
  putRecord,
  scope,
} from "../heap";
import { parallel } from "../parallel";
import { runtime } from "../runtime";
import type { ShellGroup } from "../shell-groups";
import { putShellPairs, type PairOptions, type ShellPairs } from "../shell-pairs";
import { putRows, type Rows } from "./rows";

/** Shell pairs, and the list of their function pairs. Lives until its scope ends. */
export interface ListedPairs {
  readonly pairs: ShellPairs;
  readonly packing: Packing;
  /** Integrals with a smaller bound are left out. */
  readonly threshold: number;
  /** Where each twin's function pairs begin in the list, and where the last twin's end. */
  readonly starts: readonly number[];
  readonly places: number;
  readonly factors: number;
}

/** The first of some twins, and the one past the last. */
export type Twins = readonly [number, number];

/** Twice the elements of a symmetric matrix, in the order of the twins; 0 for an empty lane. */
const asPacked = (pairs: ShellPairs, matrix: Float64Array): Float64Array =>
  scope(() => {
    const packed = allocate(pairs.packedBytes);
    runtime().kernels.packDensity(pairs.address, putDoubles(matrix), packed);
    return doublesAt(packed, pairs.packedBytes / 8).slice();
  });

export function listPairs(
  groups: readonly ShellGroup[],
  threshold: number,
  options?: PairOptions,
): ListedPairs {
  const pairs = putShellPairs(groups, options);
  const { size, twins } = pairs;
  const packing = significantPairs(groups, pairs, threshold);
  const numbers = new Float64Array(size * size);
  for (let k = 0; k < 2 * packing.count; k++)
    numbers[packing.indices[k] * size + packing.indices[k ^ 1]] = (k >> 1) + 1;
  const places = asPacked(pairs, numbers).map((twice) => twice / 2 - 1);

  const halves = new Float64Array(size * size).fill(1 / 2);
  for (const own of groups.map(functionsOf))
    for (const a of own) halves.fill(1, a * size + own[0], a * size + own[0] + own.length);

  const starts = [...twins.map(({ packed }) => places[packed / 8]), packing.count];
  for (let n = twins.length - 1; n >= 0; n--) if (starts[n] < 0) starts[n] = starts[n + 1];
  const factors = putDoubles(asPacked(pairs, halves));
  return { pairs, packing, threshold, starts, places: putIntegers(places), factors };
}

/** Runs of twins with at most so many function pairs, or with one twin. */
export function twinBatches({ starts }: ListedPairs, most: number): Twins[] {
  const batches: Twins[] = [];
  for (let first = 0, end = 1; end < starts.length; end++) {
    if (end + 1 < starts.length && starts[end + 1] - starts[first] <= most) continue;
    batches.push([first, end]);
    first = end;
  }
  return batches;
}

function run(
  kernel: "storeRows" | "contractRowDerivatives",
  [bras, kets]: readonly ListedPairs[],
  [first, endTwin]: Twins,
  rows: Rows,
  extra: { diagonal?: number; gradients?: number; coordinates?: number } = {},
): void {
  scope(() => {
    const job = putRecord("RowIntegrals", {
      ...{ diagonal: 0, gradients: 0, coordinates: 0, ...extra },
      threshold: bras.threshold,
      bras: bras.pairs.address,
      kets: kets.pairs.address,
      endTwin,
      rowOf: bras.places,
      columnOf: kets.places,
      factors: kets.factors,
      rows: putRows(rows),
    });
    const scratch = runtime().kernels.batchScratchBytes(bras.pairs.address, kets.pairs.address);
    parallel(kernel, job, 2 * (endTwin - first) * kets.pairs.classes.length, scratch);
  });
}

/** Writes (ab|cd) for the function pairs ab of these twins, into rows that hold zeros. */
export const storeRows = (listed: ListedPairs, twins: Twins, rows: Rows): void =>
  run("storeRows", [listed, listed], twins, rows);

/** (ab|ab) for each listed pair. */
export const diagonalIntegrals = (listed: ListedPairs): Float64Array =>
  scope(() => {
    const { packing, pairs } = listed;
    const address = allocateZeros(packing.count);
    const rows = { store: { address }, packing, count: packing.count, stride: 0 };
    run("storeRows", [listed, listed], [0, pairs.twins.length], rows, { diagonal: 1 });
    return doublesAt(address, packing.count).slice();
  });

/** Σ Γ_abcd (∂ab|cd) over all orders of the functions, for the differentiated bras of these twins. */
export function contractRowDerivatives(
  [bras, kets]: readonly ListedPairs[],
  twins: Twins,
  weights: Rows,
  count: number,
): Float64Array {
  const { kernels, threads } = runtime();
  // Each thread sums into cache lines of its own.
  const coordinates = 2 * padded(count);
  return scope(() => {
    const gradients = allocateZeros(threads * coordinates);
    run("contractRowDerivatives", [bras, kets], twins, weights, { gradients, coordinates });
    kernels.sumThreads(gradients, count, 8 * coordinates, threads);
    return doublesAt(gradients, count).map((x) => 4 * x);
  });
}
