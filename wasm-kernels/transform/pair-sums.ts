// Between a full array and the sums or differences of its elements ef and fe. A task is `run` rows.
import { PairSums } from "../generated/layout";
import { addDouble, doubleAt, integerAt, setDouble } from "../memory";
import { bytes } from "./rows";

/** Writes `packed`. */
export function gatherPairSums(job: PairSums, task: i32): void {
  const firsts = job.firsts;
  const seconds = job.seconds;
  const weights = job.columnWeights;
  const count = job.columnCount;
  const sign = job.sign;
  for (let row = task * job.run; row < min(job.rowCount, (task + 1) * job.run); row++) {
    const full: usize = job.full + bytes(integerAt(job.rows, row));
    const packed: usize = job.packed + bytes(row * count);
    const weight = doubleAt(job.rowWeights, row);
    for (let k = 0; k < count; k++) {
      const sum =
        doubleAt(full, integerAt(firsts, k)) + sign * doubleAt(full, integerAt(seconds, k));
      setDouble(packed, k, weight * doubleAt(weights, k) * sum);
    }
  }
}

/** The transpose of that map: adds to `full`. No two rows may share an element. */
export function scatterPairSums(job: PairSums, task: i32): void {
  const count = job.columnCount;
  for (let row = task * job.run; row < min(job.rowCount, (task + 1) * job.run); row++) {
    const full: usize = job.full + bytes(integerAt(job.rows, row));
    const packed: usize = job.packed + bytes(row * count);
    const weight = doubleAt(job.rowWeights, row);
    for (let k = 0; k < count; k++) {
      const value = weight * doubleAt(job.columnWeights, k) * doubleAt(packed, k);
      addDouble(full, integerAt(job.firsts, k), value);
      addDouble(full, integerAt(job.seconds, k), job.sign * value);
    }
  }
}
