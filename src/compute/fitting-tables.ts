/** Large matrices that stay in wasm memory until the scope in which they were made ends. */
import { allocate, doublesAt, integersAt, putDoubles, putRecord, scope } from "./heap";
import { parallel } from "./parallel";
import { runtime } from "./runtime";

export interface Table {
  readonly address: number;
  readonly values: number;
  readonly rows: number;
  /** A multiple of 4; the padding holds zeros. */
  readonly columns: number;
}

export const padded = (count: number): number => 4 * Math.ceil(count / 4);

export const tableBytes = (rows: number, columns: number): number => 8 * rows * padded(columns);

export const rowOf = ({ values, columns }: Table, row: number): Float64Array =>
  doublesAt(values + 8 * row * columns, columns);

function describeTable({ values, rows, columns }: Omit<Table, "address">): Table {
  return { values, rows, columns, address: putRecord("Table", { values, rows, columns }) };
}

/** The columns from `zeroFrom` on hold zeros; the others, whatever was there before. */
export function allocateTable(rows: number, columns: number, zeroFrom = 0): Table {
  const values = allocate(tableBytes(rows, columns));
  const table = describeTable({ values, rows, columns: padded(columns) });
  for (let row = 0; row < rows; row++) rowOf(table, row).fill(0, zeroFrom);
  return table;
}

/** Runs of columns: long for a pass that memory bounds, short for one that must stay in cache. */
const STREAMED_COLUMNS = 1024;
const CACHED_COLUMNS = 64;

function vectorProducts(table: Table, count: number) {
  const [across, down] = [allocateTable(count, table.columns), allocateTable(count, table.rows)];
  const values = { table: table.address, across: across.address, down: down.address };
  return { across, down, job: putRecord("VectorProducts", { ...values, run: STREAMED_COLUMNS }) };
}

/** T x for each x. */
export const timesVectors = (table: Table, vectors: readonly Float64Array[]): Float64Array[] =>
  scope(() => {
    const { across, down, job } = vectorProducts(table, vectors.length);
    vectors.forEach((vector, k) => rowOf(across, k).set(vector));
    parallel("dotRows", job, table.rows);
    return vectors.map((_, k) => rowOf(down, k).slice(0, table.rows));
  });

/** Tᵀ x for each x. */
export const transposeTimesVectors = (
  table: Table,
  vectors: readonly Float64Array[],
): Float64Array[] =>
  scope(() => {
    const { across, down, job } = vectorProducts(table, vectors.length);
    vectors.forEach((vector, k) => rowOf(down, k).set(vector.subarray(0, table.rows)));
    parallel("combineRows", job, Math.ceil(table.columns / STREAMED_COLUMNS));
    return vectors.map((_, k) => rowOf(across, k).slice());
  });

/** The wasm memory that `multiplyInPlace` takes. */
export const inPlaceBytes = (rows: number): number =>
  tableBytes(rows, rows + CACHED_COLUMNS * runtime().threads);

/** The table becomes U or Uᵀ times itself, for an upper triangular U. */
export function multiplyInPlace(upper: Table, table: Table, { transposed = false } = {}): void {
  scope(() => {
    const job = putRecord("TriangularProduct", {
      upper: upper.address,
      transposed: +transposed,
      panels: allocate(tableBytes(table.rows, table.rows)),
      table: table.address,
      run: CACHED_COLUMNS,
    });
    runtime().kernels.packTriangle(job);
    const tasks = Math.ceil(table.columns / CACHED_COLUMNS);
    parallel("multiplyTriangle", job, tasks, tableBytes(table.rows, CACHED_COLUMNS));
  });
}

export interface InverseFactor {
  /** The functions that are kept, in the order of the rows and columns of `upper`. */
  readonly kept: readonly number[];
  /** U = L⁻ᵀ, so that U Uᵀ is the inverse of the matrix among the kept functions. */
  readonly upper: Table;
}

/** Factorises the positive semidefinite matrix that `fill` writes, down to pivots of `threshold`. */
export function inverseFactor(
  size: number,
  threshold: number,
  fill: (matrix: Table) => void,
): InverseFactor {
  const { kernels } = runtime();
  const inverse = allocateTable(size, size);
  const kept = scope(() => {
    const matrix = allocateTable(size, size);
    fill(matrix);
    const pivots = allocate(4 * size);
    const job = putRecord("Cholesky", {
      threshold,
      matrix: matrix.address,
      factor: allocateTable(size, size).address,
      inverse: inverse.address,
      residuals: putDoubles(Array.from({ length: size }, (_, i) => rowOf(matrix, i)[i])),
      pivots,
      rank: 0,
    });
    let rank = 0;
    while (kernels.choleskyStep(job)) rank++;
    parallel("invertColumn", job, rank);
    return [...integersAt(pivots, rank)];
  });
  return { kept, upper: describeTable({ ...inverse, rows: kept.length }) };
}
