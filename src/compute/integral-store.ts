/**
 * Two-electron integrals kept in memory. The largest are kept first: every build needs them, while
 * a small one is cheap to recompute and is often screened away by a small density.
 */
import { allocate, putRecords } from "./heap";
import { placeFields, type RecordValues } from "./layout";
import { runtime } from "./runtime";
import type { ShellPairs } from "./shell-pairs";

/** Integrals up to this many times the tightest threshold are kept in 16 bits. */
const NARROW = 1e7;

/** A phone grants memory that it lacks, and ends the tab when it is touched. */
const DEVICE_SHARE = 1 / 6;

type Row = RecordValues<"StoredRow">;

/** Calls `visit` for each bra twin and ket class, with the kets whose bound passes `cutoff`. */
function planRows(
  { classes, twins }: ShellPairs,
  cutoff: number,
  wideBound: number,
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
      const wide = countAbove(firstTwin, count, wideBound / bra.bound);
      visit(wide, count, 4 * classes[bra.pairClass].width * width * (count + wide), bra.pairs);
    }
  });
}

function storeBytes(pairs: ShellPairs, cutoff: number, wideBound: number): number {
  let bytes = 0;
  planRows(pairs, cutoff, wideBound, (_wide, _count, size, lanes) => (bytes += lanes * size));
  return bytes;
}

/** The lowest cutoff that fits, from `lowest` up in factors of 2. */
function fittingCutoff(lowest: number, fits: (cutoff: number) => boolean): number {
  if (fits(lowest)) return lowest;
  let [tooLow, enough] = [0, 64];
  while (enough - tooLow > 1) {
    const middle = (tooLow + enough) >> 1;
    if (fits(lowest * 2 ** middle)) enough = middle;
    else tooLow = middle;
  }
  return lowest * 2 ** enough;
}

export interface StorePlan {
  /** Address of the StoredRow table. */
  readonly rows: number;
  readonly bytes: number;
}

/** Allocates room for the integrals worth keeping, or for as many as fit in `bytes`. */
export function planStore(
  pairs: ShellPairs,
  limits: { threshold: number; worthKeeping: number; bytes: number },
): StorePlan {
  const wideBound = NARROW * limits.threshold;
  const tableBytes = placeFields("StoredRow").bytes * pairs.twins.length * pairs.classes.length;
  const budget = Math.min(limits.bytes, DEVICE_SHARE * runtime().deviceBytes);
  const cutoff = fittingCutoff(
    limits.worthKeeping,
    (trial) => tableBytes + storeBytes(pairs, trial, wideBound) <= budget,
  );
  const bytes = storeBytes(pairs, cutoff, wideBound);
  let next = allocate(bytes);
  const rows: Row[] = [];
  planRows(pairs, cutoff, wideBound, (wide, count, laneBytes, lanes) => {
    rows.push({ wide, count, lane0: next, lane1: next + laneBytes });
    next += lanes * laneBytes;
  });
  return { rows: putRecords("StoredRow", rows), bytes };
}
