// Products of a small matrix and a vector.
import { tabulate, type Matrix } from "../math/matrix";
import { addScaled, combineVectors, dot } from "../math/vector";

const row = ({ columns, data }: Matrix, i: number) => data.subarray(i * columns, (i + 1) * columns);

/** A x */
export const apply = (a: Matrix, x: Float64Array): Float64Array =>
  Float64Array.from({ length: a.rows }, (_, i) => dot(row(a, i), x));

/** Aᵀ x */
export function applyTransposed(a: Matrix, x: Float64Array): Float64Array {
  const result = new Float64Array(a.columns);
  x.forEach((factor, i) => addScaled(result, factor, row(a, i)));
  return result;
}

export const column = ({ rows, columns, data }: Matrix, j: number): Float64Array =>
  Float64Array.from({ length: rows }, (_, i) => data[i * columns + j]);

/** x yᵀ */
export const outer = (x: Float64Array, y: Float64Array): Matrix =>
  tabulate(x.length, y.length, (i, j) => x[i] * y[j]);

/** x + factor · y */
export const shifted = (x: Float64Array, factor: number, y: Float64Array): Float64Array =>
  combineVectors([1, factor], [x, y]);

export const difference = (x: Float64Array, y: Float64Array): Float64Array => shifted(x, -1, y);

export const unit = (x: Float64Array): Float64Array =>
  combineVectors([1 / Math.sqrt(dot(x, x))], [x]);
