// Scratch for both: the determinants of a batch, and then as for `addTile`.
import { SpinCoupling } from "../generated/layout";
import { addTile } from "../linear-algebra/multiply";
import { clear, doubleAt, integerAt, setDouble } from "../memory";
import { bytesOf, signOf } from "./blocks";

const BATCH_BYTES: usize = 24;

/** Writes the coefficients of the determinants of some configurations. */
export function expandBatch(job: SpinCoupling, task: i32, scratch: usize): void {
  const batch: usize = job.batches + BATCH_BYTES * <usize>task;
  const rows = integerAt(batch, 0);
  const functions = integerAt(batch, 1);
  const width = integerAt(batch, 2);
  const bytes: usize = bytesOf((rows * width + 1) & ~1);
  clear(scratch, bytes);
  const from = job.functions + bytesOf(integerAt(batch, 3));
  const u = job.couplings + bytesOf(integerAt(batch, 5));
  const line = bytesOf(width);
  addTile(
    rows,
    width,
    functions,
    1,
    from,
    bytesOf(functions),
    8,
    u,
    8,
    line,
    scratch,
    line,
    scratch + bytes,
  );
  const first = integerAt(batch, 4);
  for (let i = 0; i < rows * width; i++) {
    const place = integerAt(job.places, first + i);
    setDouble(job.determinants, place >> 1, signOf(place) * doubleAt(scratch, i));
  }
}

/** Adds to the coefficients of the functions of some configurations. */
export function projectBatch(job: SpinCoupling, task: i32, scratch: usize): void {
  const batch: usize = job.batches + BATCH_BYTES * <usize>task;
  const rows = integerAt(batch, 0);
  const functions = integerAt(batch, 1);
  const width = integerAt(batch, 2);
  const first = integerAt(batch, 4);
  for (let i = 0; i < rows * width; i++) {
    const place = integerAt(job.places, first + i);
    setDouble(scratch, i, signOf(place) * doubleAt(job.determinants, place >> 1));
  }
  const to = job.functions + bytesOf(integerAt(batch, 3));
  const u = job.couplings + bytesOf(integerAt(batch, 5));
  const line = bytesOf(width);
  const panels = scratch + bytesOf((rows * width + 1) & ~1);
  addTile(rows, functions, width, 1, scratch, line, 8, u, line, 8, to, bytesOf(functions), panels);
}
