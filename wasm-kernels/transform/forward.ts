// Two quarter transformations, Y = Lᵀ M R, for the matrix M of each row. A task is RUN rows.
import { bytesOf, panelProduct, scatter } from "../fitting/panels";
import { RowTransform } from "../generated/layout";
import { multiplyPanels } from "../linear-algebra/multiply";
import { clear, doubleAt, integerAt, setDouble } from "../memory";
import { bytes, RUN, wholeRows } from "./rows";

/** A Y for each row of the task, then M L, then the rows themselves if they are triangular. */
export function rowTransformScratchBytes(job: RowTransform): usize {
  const spare = job.rows.triangular ? RUN * job.rows.stride : 0;
  return bytes(job.leftWidth * (RUN * job.rightWidth + job.packing.height) + spare);
}

/** Leaves the task's matrices Y, row-major, at the start of the scratch space. Counts them. */
function transformRun(job: RowTransform, task: i32, scratch: usize, thread: i32): i32 {
  const size = job.packing.height;
  const height = job.leftWidth;
  const width = job.rightWidth;
  const count = min(RUN, job.rows.count - task * RUN);
  const m: usize = job.unpacked + bytesOf(size, size) * <usize>thread;
  const x: usize = scratch + bytesOf(RUN * height, width);
  const rows = wholeRows(job.rows, task * RUN, count, x + bytesOf(size, height));
  for (let r = 0; r < count; r++) {
    const y: usize = scratch + bytesOf(r * height, width);
    scatter(job.packing, rows + bytes(r * job.rows.stride), m);
    panelProduct(m, size, job.left, height, size, x);
    clear(y, bytesOf(height, width));
    for (let j = 0; j < width; j += 4) {
      const panel: usize = job.right + bytesOf(j, size);
      for (let i = 0; i < height; i += 4) {
        const block: usize = y + bytes(i * width + j);
        multiplyPanels(x + bytesOf(i, size), panel, size, block, bytes(width), 4, 4);
      }
    }
  }
  return count;
}

/** out[k][row] = Y[list[k]], for `count` places k. */
export function transformToColumns(
  job: RowTransform,
  task: i32,
  scratch: usize,
  thread: i32,
): void {
  const rows = transformRun(job, task, scratch, thread);
  const step = job.leftWidth * job.rightWidth;
  const outBytes = bytes(job.outStride);
  let out: usize = job.out + bytes(job.rows.first + task * RUN);
  for (let k = 0; k < job.count; k++, out += outBytes) {
    const place = integerAt(job.list, k);
    for (let r = 0; r < rows; r++) setDouble(out, r, doubleAt(scratch, place + r * step));
  }
}

/**
 * Copies rectangles of Y into `out`, each as a row-major block. Those of a row begin at its entry
 * in `starts`: an offset in `out`, one in Y, and a size and a stride in Y for each of two axes.
 */
export function transformToBlocks(job: RowTransform, task: i32, scratch: usize, thread: i32): void {
  const rows = transformRun(job, task, scratch, thread);
  const list = job.list;
  for (let r = 0; r < rows; r++) {
    const y: usize = scratch + bytesOf(r * job.leftWidth, job.rightWidth);
    const end = integerAt(job.starts, task * RUN + r + 1);
    for (let word = integerAt(job.starts, task * RUN + r); word < end; word += 6) {
      let out: usize = job.out + bytes(integerAt(list, word));
      const columns = integerAt(list, word + 4);
      const stride = integerAt(list, word + 5);
      for (let i = 0; i < integerAt(list, word + 2); i++, out += bytes(columns)) {
        const from: usize = y + bytes(integerAt(list, word + 1) + i * integerAt(list, word + 3));
        for (let j = 0; j < columns; j++) setDouble(out, j, doubleAt(from, j * stride));
      }
    }
  }
}
