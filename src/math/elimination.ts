/** Gaussian elimination with pivoting, for small matrices. */
import { joinColumns, sliceColumns, zeros, type Matrix } from "./matrix";
import { addScaled } from "./vector";

/** Turns (A | B) into (1 | A⁻¹ B). */
function eliminate(a: Matrix, b: Matrix): { solution: Matrix; determinant: number } {
  if (a.rows === 0) return { solution: b, determinant: 1 };
  const both = joinColumns([a, b]);
  const { columns, data } = both;
  const rows = Array.from({ length: a.rows }, (_, i) =>
    data.subarray(i * columns, (i + 1) * columns),
  );
  let determinant = 1;
  rows.forEach((row, k) => {
    const best = rows.slice(k).reduce((x, y) => (Math.abs(y[k]) > Math.abs(x[k]) ? y : x));
    if (best !== row) addScaled(row, best[k] * row[k] < 0 ? -1 : 1, best);
    const pivot = row[k];
    determinant *= pivot;
    row.set(row.map((x) => x / pivot));
    for (const other of rows) if (other !== row) addScaled(other, -other[k], row);
  });
  return { solution: sliceColumns(both, a.rows, columns), determinant };
}

/** A⁻¹ B */
export const leftDivide = (a: Matrix, b: Matrix): Matrix => eliminate(a, b).solution;

/** Of a matrix that is not singular. */
export const determinantOf = (a: Matrix): number => eliminate(a, zeros(a.rows, 0)).determinant;
