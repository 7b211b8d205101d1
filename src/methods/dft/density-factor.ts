import type { Matrix } from "../../math/matrix";
import { addScaled } from "../../math/vector";

/** What is left of the matrix must be below this share of its largest element. */
const TOLERANCE = 1e-13;

/**
 * The columns of an L with D = L Lᵀ, by Cholesky's method with pivoting. A determinant has one for
 * each occupied orbital. Undefined if D is not of that form, or needs too many to save any work.
 */
export function densityFactor({ rows: size, data }: Matrix): Float64Array[] | undefined {
  const rest = data.slice();
  const rowOf = (i: number): Float64Array => rest.subarray(i * size, (i + 1) * size);
  const negligible = TOLERANCE * data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const columns: Float64Array[] = [];
  while (2 * columns.length < size) {
    let pivot = 0;
    for (let i = 1; i < size; i++) if (rest[i * (size + 1)] > rest[pivot * (size + 1)]) pivot = i;
    const diagonal = rest[pivot * (size + 1)];
    if (diagonal <= negligible) {
      return rest.every((value) => Math.abs(value) <= 2 * negligible) ? columns : undefined;
    }
    const column = rowOf(pivot).map((value) => value / Math.sqrt(diagonal));
    for (let i = 0; i < size; i++) addScaled(rowOf(i), -column[i], column);
    columns.push(column);
  }
  return undefined;
}
