// The Cholesky factor of the metric, largest pivot first. A function that the earlier ones almost
// span is never taken, so the fit is an exact one in a slightly smaller set.
import { Cholesky } from "../generated/layout";
import { doubleAt, integerAt, setDouble } from "../memory";
import { dotProduct, rowAt } from "./tables";

/** Marks the residual of a function that has been taken. */
const TAKEN: f64 = -Infinity;

/** Adds a column to L, which starts as zeros. Returns 0 when there is none to add. */
export function choleskyStep(job: Cholesky): i32 {
  const size = job.matrix.rows;
  let pivot = 0;
  for (let i = 1; i < size; i++) {
    if (doubleAt(job.residuals, i) > doubleAt(job.residuals, pivot)) pivot = i;
  }
  if (!(doubleAt(job.residuals, pivot) > job.threshold)) return 0;

  const k = job.rank++;
  const diagonal = sqrt(doubleAt(job.residuals, pivot));
  const pivotRow = rowAt(job.factor, pivot);
  store<i32>(job.pivots + 4 * <usize>k, pivot);
  setDouble(job.residuals, pivot, TAKEN);
  for (let i = 0; i < size; i++) {
    if (doubleAt(job.residuals, i) == TAKEN) continue;
    const row = rowAt(job.factor, i);
    const value = (doubleAt(rowAt(job.matrix, pivot), i) - dotProduct(row, pivotRow, k)) / diagonal;
    setDouble(row, k, value);
    setDouble(job.residuals, i, doubleAt(job.residuals, i) - value * value);
  }
  setDouble(pivotRow, k, diagonal);
  return 1;
}

/** Column j of L⁻¹ by forward substitution, as row j of `job.inverse`, which starts as zeros. */
export function invertColumn(job: Cholesky, j: i32): void {
  const x = rowAt(job.inverse, j);
  const first = j & ~3;
  for (let k = j; k < job.rank; k++) {
    const row = rowAt(job.factor, integerAt(job.pivots, k));
    const sum = dotProduct(row + 8 * <usize>first, x + 8 * <usize>first, k - first);
    setDouble(x, k, ((k == j ? 1 : 0) - sum) / doubleAt(row, k));
  }
}
