/** What the CI kernels read, as plain arrays. contracts/determinants.ts gives the layout of each. */
import {
  allocate,
  allocateZeros,
  doublesAt,
  putDoubles,
  putIntegers,
  putRecord,
  scope,
} from "../heap";
import { CONSTANTS } from "../layout";
import { parallel } from "../parallel";

/** All ways to take one electron, or two, out of the strings. */
export interface Removals {
  readonly completions: Int32Array;
  readonly starts: Int32Array;
  readonly tuples: number;
}

export interface StringTables {
  readonly groupOf: Int32Array;
  readonly groupStarts: Int32Array;
  readonly groupIrreps: Int32Array;
  readonly links: Int32Array;
  readonly linkStarts: Int32Array;
  readonly singles: Removals;
  readonly pairs: Removals;
}

/** Configurations with the same number of open shells. */
export interface CouplingRun {
  readonly configurations: number;
  /** Its rows are the functions of a configuration, and its columns the determinants. */
  readonly coupling: {
    readonly rows: number;
    readonly columns: number;
    readonly data: Float64Array;
  };
}

export interface DeterminantTables {
  readonly alpha: StringTables;
  /** For a singlet it is `alpha`, and C(I, J) = C(J, I). */
  readonly beta: StringTables;
  readonly irrep: number;
  readonly offsets: Int32Array;
  readonly runs: readonly CouplingRun[];
  readonly places: Int32Array;
}

/** The greatest distance between starts that are `step` apart. */
export function longestOf(starts: Int32Array, step = 1): number {
  let longest = 0;
  for (let k = step; k < starts.length; k += step)
    longest = Math.max(longest, starts[k] - starts[k - step]);
  return longest;
}

/** What `addTile` needs for a product with so many rows and columns together. */
export const panelBytes = (lines: number): number => 8 * (lines + 8) * CONSTANTS.PANEL_DEPTH;

const putStrings = (strings: StringTables): number =>
  putRecord("StringSet", {
    count: strings.groupOf.length,
    groupCount: strings.groupIrreps.length,
    groupOf: putIntegers(strings.groupOf),
    groupStarts: putIntegers(strings.groupStarts),
    groupIrreps: putIntegers(strings.groupIrreps),
    links: putIntegers(strings.links),
    linkStarts: putIntegers(strings.linkStarts),
  });

const DETERMINANTS_IN_BATCH = 2 ** 14;

function cutIntoBatches(runs: readonly CouplingRun[]) {
  const words: number[] = [];
  let [functions, determinants, couplings, scratch] = [0, 0, 0, 0];
  for (const { configurations, coupling } of runs) {
    const { rows, columns } = coupling;
    const most = 4 * Math.min(64, Math.ceil(DETERMINANTS_IN_BATCH / columns / 4));
    for (let left = configurations; left > 0; left -= most) {
      const count = Math.min(most, left);
      words.push(count, rows, columns, functions, determinants, couplings);
      functions += count * rows;
      determinants += count * columns;
      scratch = Math.max(scratch, 8 * count * columns + panelBytes(count + columns));
    }
    couplings += rows * columns;
  }
  return { words, size: functions, couplings, scratch };
}

/** A vector over determinants in wasm memory, for as long as the caller's scope lasts. */
export class PlacedVector {
  readonly record: number;
  private readonly data: number;

  /** Zero, or the expansion of these coefficients of spin-adapted functions. */
  constructor(
    readonly tables: DeterminantTables,
    functions?: Float64Array,
  ) {
    const { irrep, offsets, places } = tables;
    const alpha = putStrings(tables.alpha);
    const beta = tables.beta === tables.alpha ? alpha : putStrings(tables.beta);
    const data = (this.data = allocate(8 * places.length));
    this.record = putRecord("CiVector", {
      alpha,
      beta,
      irrep,
      offsets: putIntegers(offsets),
      data,
    });
    if (functions) this.couple("expandBatch", functions);
    else doublesAt(data, places.length).fill(0);
  }

  /** Its coefficients of the spin-adapted functions. */
  project(): Float64Array {
    return this.couple("projectBatch")!;
  }

  private couple(kernel: "expandBatch" | "projectBatch", given?: Float64Array) {
    const { runs, places } = this.tables;
    const { words, size, couplings: length, scratch } = cutIntoBatches(runs);
    if (given && given.length !== size) throw new RangeError("The vector is of another CI space.");
    return scope(() => {
      const couplings = allocate(8 * length);
      runs.reduce((start, { coupling: { data } }) => {
        doublesAt(couplings, length).set(data, start);
        return start + data.length;
      }, 0);
      const functions = given ? putDoubles(given) : allocateZeros(size);
      const job = putRecord("SpinCoupling", {
        batches: putIntegers(words),
        couplings,
        places: putIntegers(places),
        functions,
        determinants: this.data,
      });
      parallel(kernel, job, words.length / 6, scratch);
      return given ? undefined : doublesAt(functions, size).slice();
    });
  }
}
