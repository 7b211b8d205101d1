import { eigh, matrixFunction } from "./eigh";
import { at, tabulate } from "./matrix";
import { combineVectors, dot } from "./vector";

/** Directions in which the errors are this nearly dependent are left out. */
const DEPENDENT = 1e-13;

/** Direct inversion in the iterative subspace (Pulay, Chem. Phys. Lett. 73, 393 (1980)). */
export class Diis {
  private readonly values: Float64Array[] = [];
  private readonly errors: Float64Array[] = [];
  /** Row i holds the overlaps of error i with errors 0 to i. */
  private overlaps: number[][] = [];

  constructor(private readonly capacity = 12) {}

  /** The mix of this and earlier values, with weights that sum to 1, whose error is least. */
  extrapolate(value: Float64Array, error: Float64Array): Float64Array {
    if (dot(error, error) === 0) return value;
    if (this.values.length === this.capacity) {
      this.values.shift();
      this.errors.shift();
      this.overlaps = this.overlaps.slice(1).map((row) => row.slice(1));
    }
    this.values.push(value);
    this.errors.push(error);
    this.overlaps.push(this.errors.map((other) => dot(other, error)));
    return combineVectors(diisWeights(this.overlaps), this.values);
  }
}

/** c ∝ B⁻¹ 1 from the lower triangle of B, scaled to a unit diagonal because the errors span many orders. */
export function diisWeights(overlaps: readonly (readonly number[])[]): number[] {
  const lengths = overlaps.map((row, i) => Math.sqrt(row[i]));
  const count = lengths.length;
  const scaled = tabulate(count, count, (i, j) => {
    return overlaps[Math.max(i, j)][Math.min(i, j)] / (lengths[i] * lengths[j]);
  });
  const inverse = matrixFunction(eigh(scaled), (x) => 1 / Math.max(x, DEPENDENT));
  const weights = lengths.map((own, i) =>
    lengths.reduce((sum, other, j) => sum + at(inverse, i, j) / (own * other), 0),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
