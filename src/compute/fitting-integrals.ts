/** The integrals (ab|Q) and (P|Q) of density fitting, and their derivatives. */
import { padded, type Table } from "./fitting-tables";
import { allocateZeros, doublesAt, putIntegers, putRecord, scope } from "./heap";
import { parallel } from "./parallel";
import { runtime } from "./runtime";
import { groupSize, type ShellGroup } from "./shell-groups";
import type { ShellPairs } from "./shell-pairs";

/** The lower triangle of a symmetric matrix, or the part of it that matters, as a list. */
export interface Packing {
  readonly size: number;
  readonly count: number;
  /** The row and the column of each entry in turn; the row is never the smaller. */
  readonly indices: Int32Array;
}

export function functionsOf(group: ShellGroup): number[] {
  return Array.from({ length: groupSize(group) }, (_, i) => group.offset + i);
}

/** The function pairs whose Schwarz bound reaches `threshold`, in the order of their twins. */
export function significantPairs(
  groups: readonly ShellGroup[],
  { twins, size }: ShellPairs,
  threshold: number,
): Packing {
  const functions = groups.map(functionsOf);
  const indices: number[] = [];
  function addBlock(a: number, b: number): void {
    for (const i of functions[a]) {
      for (const j of functions[b]) {
        if (a !== b || j <= i) indices.push(Math.max(i, j), Math.min(i, j));
      }
    }
  }
  for (const twin of twins.filter(({ bound }) => bound >= threshold)) {
    addBlock(twin.a0, twin.b0);
    if (twin.pairs === 2) addBlock(twin.a1, twin.b1);
  }
  return { size, count: indices.length / 2, indices: Int32Array.from(indices) };
}

/** Where a pair of functions has its column in a table: `columnOf`[a · partners + b]. */
export interface Columns {
  readonly columnOf: number;
  readonly partners: number;
}

export function putPairColumns({ size, count, indices }: Packing): Columns {
  const columns = new Int32Array(size * size).fill(-1);
  for (let k = 0; k < count; k++) {
    const [a, b] = [indices[2 * k], indices[2 * k + 1]];
    columns[a * size + b] = columns[b * size + a] = k;
  }
  return { columnOf: putIntegers(columns), partners: size };
}

/** For each of `size` functions, its place in `listed`, or -1. */
export function placesIn(listed: readonly number[], size: number): Int32Array {
  const places = new Int32Array(size).fill(-1);
  listed.forEach((index, place) => (places[index] = place));
  return places;
}

export const putSingleColumns = (listed: readonly number[], size: number): Columns => ({
  columnOf: putIntegers(placesIn(listed, size)),
  partners: 1,
});

export interface ThreeCenter {
  readonly bras: ShellPairs;
  readonly columns: Columns;
  readonly kets: ShellPairs;
  /** The first of the ket twins, and the one past the last; else all. */
  readonly twins?: readonly [number, number];
  /** The auxiliary function of each row of the table. */
  readonly rows: readonly number[];
  readonly table: Table;
  readonly omega?: number;
  /** Primitive integrals are left out if their bound, times their weight, is below this. */
  readonly threshold: number;
}

/** Enough bras that a task writes whole cache lines. */
const TWINS_IN_A_TASK = 8;

function run(
  kernel: "storeThreeCenter" | "contractThreeCenter",
  { bras, columns, kets, twins, rows, table, omega, threshold }: ThreeCenter,
  output = { gradients: 0, coordinates: 0 },
): void {
  scope(() => {
    const [firstKet, endKet] = twins ?? [0, kets.twins.length];
    const job = putRecord("ThreeCenter", {
      ...{ threshold, firstKet, endKet, ...columns, ...output },
      attenuation: omega ? omega ** -2 : 0,
      bras: bras.address,
      kets: kets.address,
      run: TWINS_IN_A_TASK,
      table: table.address,
      rowOf: putIntegers(placesIn(rows, kets.size)),
    });
    const tasks = Math.ceil(bras.twins.length / TWINS_IN_A_TASK);
    parallel(kernel, job, tasks, runtime().kernels.threeCenterScratchBytes(job));
  });
}

/** Fills the table with the integrals. */
export const storeThreeCenter = (integrals: ThreeCenter): void =>
  run("storeThreeCenter", integrals);

/** Σ table × ∂(bra|Q)/∂R, for differentiated bras. Each pair of two functions counts once. */
export function contractThreeCenter(integrals: ThreeCenter, count: number): Float64Array {
  const { kernels, threads } = runtime();
  // Each thread sums into cache lines of its own.
  const coordinates = 2 * padded(count);
  return scope(() => {
    const gradients = allocateZeros(threads * coordinates);
    run("contractThreeCenter", integrals, { gradients, coordinates });
    kernels.sumThreads(gradients, count, 8 * coordinates, threads);
    return doublesAt(gradients, count).slice();
  });
}
