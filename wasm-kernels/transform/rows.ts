// Rows of packed symmetric matrices.
import { PairRows, RowDigest } from "../generated/layout";
import { addDouble, doubleAt, integerAt, setDouble } from "../memory";

/** A task takes this many rows, so that it reads or writes whole cache lines across them. */
export const RUN = 8;

export function bytes(count: i32): usize {
  return (<usize>count) << 3;
}

export function rowStart(rows: PairRows, row: i32): usize {
  if (rows.triangular) return rows.values + ((<usize>row * <usize>(row + 1)) << 2);
  return rows.values + <usize>row * bytes(rows.stride);
}

/** The address of `count` whole rows, a stride apart. Triangular ones are completed in `spare`. */
export function wholeRows(rows: PairRows, top: i32, count: i32, spare: usize): usize {
  if (!rows.triangular) return rowStart(rows, top);
  const stride = rows.stride;
  for (let r = 0; r < count; r++) {
    const own = rowStart(rows, top + r);
    for (let k = 0; k <= top + r; k++) setDouble(spare, r * stride + k, doubleAt(own, k));
  }
  let below: usize = rowStart(rows, top + 1) + bytes(top);
  for (let k = top + 1; k < stride; k++, below += bytes(k)) {
    const reach = min(count, k - top);
    for (let r = 0; r < reach; r++) setDouble(spare, r * stride + k, doubleAt(below, r));
  }
  return spare;
}

/** Adds the share of one triangular row, the longest first, to the thread's J and K. */
export function digestRows(job: RowDigest, task: i32, _scratch: usize, thread: i32): void {
  const size = job.size;
  const row = job.rows.count - 1 - task;
  const values = rowStart(job.rows, row);
  const indices = job.indices;
  const halves = job.halves;
  const density = job.density;
  const a = integerAt(indices, 2 * row);
  const b = integerAt(indices, 2 * row + 1);
  const coulomb: usize = job.sums + bytes(2 * thread * size * size);
  const exchangeA: usize = coulomb + bytes((size + a) * size);
  const exchangeB: usize = coulomb + bytes((size + b) * size);
  const densityA: usize = density + bytes(a * size);
  const densityB: usize = density + bytes(b * size);
  const own = 2 * doubleAt(densityA, b);
  const half = doubleAt(halves, row);
  let sum: f64 = 0;
  for (let k = 0; k <= row; k++) {
    const c = integerAt(indices, 2 * k);
    const d = integerAt(indices, 2 * k + 1);
    const value = doubleAt(values, k) * doubleAt(halves, k) * (k == row ? half / 2 : half);
    sum += value * doubleAt(density, c * size + d);
    addDouble(coulomb, c * size + d, value * own);
    addDouble(exchangeA, c, value * doubleAt(densityB, d));
    addDouble(exchangeA, d, value * doubleAt(densityB, c));
    addDouble(exchangeB, c, value * doubleAt(densityA, d));
    addDouble(exchangeB, d, value * doubleAt(densityA, c));
  }
  addDouble(coulomb, a * size + b, 2 * sum);
}
