/** Gaussian elimination by halves, so that nearly all the work is in matrix products. */
import { multiply, transposeTimes } from "./algebra";
import { leftDivide } from "./elimination";
import { identity, sliceColumns, subtract, type Matrix } from "./matrix";
import { concatenate } from "./vector";

export interface Factored {
  /** A⁻¹ B */
  solve(b: Matrix): Matrix;
  /** A⁻ᵀ B */
  solveTransposed(b: Matrix): Matrix;
}

const SMALL = 48;

/** The first `count` rows, and the rest. */
export const splitRows = ({ rows, columns, data }: Matrix, count: number): Matrix[] => [
  { rows: count, columns, data: data.subarray(0, count * columns) },
  { rows: rows - count, columns, data: data.subarray(count * columns) },
];

export const joinRows = (top: Matrix, bottom: Matrix): Matrix => ({
  rows: top.rows + bottom.rows,
  columns: top.columns,
  data: concatenate([top.data, bottom.data]),
});

/** The blocks of a square matrix, row by row, of which the first has `count` rows and columns. */
export const quarters = (a: Matrix, count: number): Matrix[] =>
  splitRows(a, count).flatMap((rows) => [
    sliceColumns(rows, 0, count),
    sliceColumns(rows, count, a.columns),
  ]);

const byInverse = (inverse: Matrix): Factored => ({
  solve: (b) => multiply(inverse, b),
  solveTransposed: (b) => transposeTimes(inverse, b),
});

/** Of (A₁₁ 0; A₂₁ Σ) (1 X; 0 1), where `first` is A₁₁ and `second` its Schur complement Σ. */
const byHalves = (first: Factored, second: Factored, a21: Matrix, x: Matrix): Factored => ({
  solve(b) {
    const [b1, b2] = splitRows(b, x.rows);
    const top = first.solve(b1);
    const bottom = second.solve(subtract(b2, multiply(a21, top)));
    return joinRows(subtract(top, multiply(x, bottom)), bottom);
  },
  solveTransposed(b) {
    const [b1, b2] = splitRows(b, x.rows);
    const bottom = second.solveTransposed(subtract(b2, transposeTimes(x, b1)));
    return joinRows(first.solveTransposed(subtract(b1, transposeTimes(a21, bottom))), bottom);
  },
});

/** There is no pivoting between blocks, so A must be close to positive definite. */
export function factorize(a: Matrix): Factored {
  if (a.rows <= SMALL) return byInverse(leftDivide(a, identity(a.rows)));
  const [a11, a12, a21, a22] = quarters(a, a.rows >> 1);
  const first = factorize(a11);
  const x = first.solve(a12);
  return byHalves(first, factorize(subtract(a22, multiply(a21, x))), a21, x);
}
