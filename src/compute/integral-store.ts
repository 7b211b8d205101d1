/**
 * Two-electron integrals kept in memory. The largest are kept first: every build needs them, while
 * a small one is cheap to recompute and is often screened away by a small density.
 */
import { allocate, putRecords } from "./heap";
import { placeFields, type RecordValues } from "./layout";
import type { ShellPairs } from "./shell-pairs";

/** Single precision errs by under 6e-12 on an integral below this bound. */
const WIDE_BOUND = 1e-4;

type Row = RecordValues<"StoredRow">;

/** Calls `visit` for each bra twin and ket class, with the kets whose bound passes `cutoff`. */
function planRows(
  { classes, twins }: ShellPairs,
  cutoff: number,
  visit: (wide: number, count: number, laneBytes: number, lanes: number) => void,
): void {
  const tailBounds = Float64Array.from(twins, (twin) => twin.tailBound);
  function countAbove(first: number, most: number, bound: number): number {
    let low = 0;
    for (let high = most; low < high;) {
      const middle = (low + high) >> 1;
      if (tailBounds[first + middle] >= bound) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  twins.forEach((bra, index) => {
    for (const { firstTwin, twinCount, width } of classes) {
      const unique = Math.max(0, Math.min(twinCount, index + 1 - firstTwin));
      const count = countAbove(firstTwin, unique, cutoff / bra.bound);
      const wide = countAbove(firstTwin, count, WIDE_BOUND / bra.bound);
      visit(wide, count, 8 * classes[bra.pairClass].width * width * (count + wide), bra.pairs);
    }
  });
}

function storeBytes(pairs: ShellPairs, cutoff: number): number {
  let bytes = 0;
  planRows(pairs, cutoff, (_wide, _count, laneBytes, lanes) => (bytes += lanes * laneBytes));
  return bytes;
}

/** The lowest cutoff, from `threshold` up in factors of 2, at which the store fits. */
function fittingCutoff(pairs: ShellPairs, threshold: number, bytes: number): number {
  if (storeBytes(pairs, threshold) <= bytes) return threshold;
  let [tooLow, enough] = [0, 64];
  while (enough - tooLow > 1) {
    const middle = (tooLow + enough) >> 1;
    if (storeBytes(pairs, threshold * 2 ** middle) <= bytes) enough = middle;
    else tooLow = middle;
  }
  return threshold * 2 ** enough;
}

export interface StorePlan {
  /** Address of the StoredRow table. */
  readonly rows: number;
  readonly bytes: number;
  /** Integrals with a bound under this are not kept. */
  readonly cutoff: number;
}

/** Allocates room for the integrals above `threshold`, or for as many as fit in `budget` bytes. */
export function planStore(pairs: ShellPairs, threshold: number, budget: number): StorePlan {
  const tableBytes = placeFields("StoredRow").bytes * pairs.twins.length * pairs.classes.length;
  const cutoff = fittingCutoff(pairs, threshold, budget - tableBytes);
  const bytes = storeBytes(pairs, cutoff);
  let next = allocate(bytes);
  const rows: Row[] = [];
  planRows(pairs, cutoff, (wide, count, laneBytes, lanes) => {
    rows.push({ wide, count, lane0: next, lane1: next + laneBytes });
    next += lanes * laneBytes;
  });
  return { rows: putRecords("StoredRow", rows), bytes, cutoff };
}
