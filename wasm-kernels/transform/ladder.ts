// R_ac = Σ_bd (ab|cd) T_bd over basis functions, for many matrices T that need not be symmetric.
import { bytesOf, scatter } from "../fitting/panels";
import { RowLadder } from "../generated/layout";
import { multiplyPanels } from "../linear-algebra/multiply";
import { integerAt } from "../memory";
import { bytes, RUN, wholeRows } from "./rows";

/** R_a += T_b M */
function addRung(job: RowLadder, a: i32, b: i32, m: usize, thread: i32): void {
  const size = job.packing.height;
  const t: usize = job.amplitudes + bytesOf(b * job.count, size);
  const r: usize = job.sums + bytesOf((thread * size + a) * job.count, size);
  for (let j = 0; j < size; j += 4) {
    for (let i = 0; i < job.count; i += 4) {
      const block: usize = r + bytes(i * size + j);
      multiplyPanels(t + bytesOf(i, size), m + bytesOf(j, size), size, block, bytes(size), 4, 4);
    }
  }
}

/** Adds the share of RUN rows to the thread's sums. Scratch: those rows, if they are triangular. */
export function addRowLadder(job: RowLadder, task: i32, scratch: usize, thread: i32): void {
  const size = job.packing.height;
  const count = min(RUN, job.rows.count - task * RUN);
  const rows = wholeRows(job.rows, task * RUN, count, scratch);
  const m: usize = job.unpacked + bytesOf(size, size) * <usize>thread;
  for (let r = 0; r < count; r++) {
    const pair = job.rows.first + task * RUN + r;
    const a = integerAt(job.indices, 2 * pair);
    const b = integerAt(job.indices, 2 * pair + 1);
    scatter(job.packing, rows + bytes(r * job.rows.stride), m);
    addRung(job, a, b, m, thread);
    if (a != b) addRung(job, b, a, m, thread);
  }
}
