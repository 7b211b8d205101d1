// Products with a table that is too large to copy.
import { PANEL_DEPTH, Table, TriangularProduct, VectorProducts } from "../generated/layout";
import { multiplyPanels, pack } from "../linear-algebra/multiply";
import { addProduct, clear, doubleAt, laneSum, setDouble } from "../memory";

export function rowBytesOf(table: Table): usize {
  return (<usize>table.columns) << 3;
}

export function rowAt(table: Table, row: i32): usize {
  return table.values + rowBytesOf(table) * row;
}

/** Reads `length` numbers of each, rounded up to a multiple of 4. */
export function dotProduct(a: usize, b: usize, length: i32): f64 {
  let left = f64x2.splat(0);
  let right = left;
  for (const end = a + 8 * <usize>length; a < end; a += 32, b += 32) {
    left = addProduct(left, v128.load(a), v128.load(b));
    right = addProduct(right, v128.load(a, 16), v128.load(b, 16));
  }
  return laneSum(f64x2.add(left, right));
}

/** down = across · tableᵀ, for one row of the table. */
export function dotRows(job: VectorProducts, row: i32): void {
  for (let k = 0; k < job.across.rows; k++) {
    const sum = dotProduct(rowAt(job.table, row), rowAt(job.across, k), job.table.columns);
    setDouble(rowAt(job.down, k), row, sum);
  }
}

/** across += down · table, for one run of columns. */
export function combineRows(job: VectorProducts, task: i32): void {
  const start: usize = 8 * task * job.run;
  const end = min(start + 8 * job.run, rowBytesOf(job.table));
  for (let row = 0; row < job.table.rows; row++) {
    const from = rowAt(job.table, row);
    for (let k = 0; k < job.across.rows; k++) {
      const weight = f64x2.splat(doubleAt(rowAt(job.down, k), row));
      const to = rowAt(job.across, k);
      for (let at = start; at < end; at += 16) {
        v128.store(to + at, addProduct(v128.load(to + at), weight, v128.load(from + at)));
      }
    }
  }
}

/** Copies U or Uᵀ to `job.panels`, which has room for its rows rounded up to a multiple of 4. */
export function packTriangle(job: TriangularProduct): void {
  const size = job.table.rows;
  const stride = rowBytesOf(job.upper);
  if (job.transposed) pack(job.upper.values, 8, stride, size, size, job.panels);
  else pack(job.upper.values, stride, 8, size, size, job.panels);
}

/** Multiplies one run of columns in place. Scratch: a copy of those columns. */
export function multiplyTriangle(job: TriangularProduct, task: i32, copy: usize): void {
  const size = job.table.rows;
  const rowBytes = rowBytesOf(job.table);
  const corner = job.table.values + 8 * <usize>(task * job.run);
  const columns = min(job.run, job.table.columns - task * job.run);
  for (let row = 0; row < size; row++) {
    const line = corner + rowBytes * row;
    for (let j = 0; j < columns; j += 4) {
      const to = copy + 8 * <usize>(j * size + 4 * row);
      v128.store(to, v128.load(line + 8 * <usize>j));
      v128.store(to, v128.load(line + 8 * <usize>j, 16), 16);
    }
    clear(line, 8 * columns);
  }
  for (let i = 0; i < size; i += 4) {
    const end = job.transposed ? min(i + 4, size) : size;
    for (let k = job.transposed ? 0 : i; k < end; k += PANEL_DEPTH) {
      const left = job.panels + 8 * <usize>(i * size + 4 * k);
      for (let j = 0; j < columns; j += 4) {
        const right = copy + 8 * <usize>(j * size + 4 * k);
        const out = corner + rowBytes * i + 8 * <usize>j;
        multiplyPanels(left, right, min(PANEL_DEPTH, end - k), out, rowBytes, size - i, 4);
      }
    }
  }
}
