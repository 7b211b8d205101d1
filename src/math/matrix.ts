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
