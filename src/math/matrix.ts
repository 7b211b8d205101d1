import { addScaled, dot } from "./vector";

/** Row-major plain data, so it can be posted between workers. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

export const zeros = (rows: number, columns = rows): Matrix => ({
  rows,
  columns,
  data: new Float64Array(rows * columns),
});

export const at = (a: Matrix, i: number, j: number): number => a.data[i * a.columns + j];

export function tabulate(
  rows: number,
  columns: number,
  element: (i: number, j: number) => number,
): Matrix {
  const result = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.data[i * columns + j] = element(i, j);
  }
  return result;
}

export const identity = (size: number): Matrix => tabulate(size, size, (i, j) => +(i === j));

export const diagonal = (a: Matrix): number[] =>
  Array.from({ length: a.rows }, (_, i) => at(a, i, i));

export function transpose({ rows, columns, data }: Matrix): Matrix {
  const result = zeros(columns, rows);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.data[j * rows + i] = data[i * columns + j];
  }
  return result;
}

export function pickColumns(a: Matrix, columns: readonly number[]): Matrix {
  const result = zeros(a.rows, columns.length);
  for (let i = 0, to = 0; i < a.rows; i++) {
    for (const j of columns) result.data[to++] = a.data[i * a.columns + j];
  }
  return result;
}

/** A · diag(factors) */
export function scaleColumns(a: Matrix, factors: ArrayLike<number>): Matrix {
  const result = zeros(a.rows, a.columns);
  for (let i = 0, k = 0; i < a.rows; i++) {
    for (let j = 0; j < a.columns; j++, k++) result.data[k] = a.data[k] * factors[j];
  }
  return result;
}

export function square(data: Float64Array): Matrix {
  const size = Math.round(Math.sqrt(data.length));
  return { rows: size, columns: size, data };
}

/** Σ_k weights[k] · matrices[k] */
export function combine(weights: readonly number[], matrices: readonly Matrix[]): Matrix {
  const result = zeros(matrices[0].rows, matrices[0].columns);
  matrices.forEach(({ data }, k) => addScaled(result.data, weights[k], data));
  return result;
}

export const add = (...terms: Matrix[]): Matrix =>
  combine(
    terms.map(() => 1),
    terms,
  );

export const subtract = (a: Matrix, b: Matrix): Matrix => combine([1, -1], [a, b]);

export const scale = (factor: number, a: Matrix): Matrix => combine([factor], [a]);

/** Σ A_ij B_ij, which is tr(A B) if either is symmetric. */
export const innerProduct = (a: Matrix, b: Matrix): number => dot(a.data, b.data);

/** Columns `start` up to `end`. */
export function sliceColumns(a: Matrix, start: number, end: number): Matrix {
  const result = zeros(a.rows, end - start);
  for (let i = 0; i < a.rows; i++) {
    result.data.set(
      a.data.subarray(i * a.columns + start, i * a.columns + end),
      i * result.columns,
    );
  }
  return result;
}

export function joinColumns(parts: readonly Matrix[]): Matrix {
  const columns = parts.reduce((sum, part) => sum + part.columns, 0);
  const result = zeros(parts[0].rows, columns);
  for (let i = 0, to = 0; i < result.rows; i++) {
    for (const part of parts) {
      result.data.set(part.data.subarray(i * part.columns, (i + 1) * part.columns), to);
      to += part.columns;
    }
  }
  return result;
}
