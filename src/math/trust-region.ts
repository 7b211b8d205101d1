import { at } from "./matrix";
import { Subspace, type SymmetricOperator } from "./subspace";
import { addScaled, dot, norm } from "./vector";

export interface TrustStep {
  readonly step: Float64Array;
  /** g·x + ½ x·H x, which is negative. */
  readonly predicted: number;
}

const MAX_VECTORS = 40;

/** The shift μ ≤ min(0, λ₀) that brings x_k = -g_k / (λ_k - μ) within the radius. */
function levelShift(curvatures: number[], slopes: number[], radius: number): number {
  const length = (shift: number): number =>
    Math.hypot(...slopes.map((slope, k) => slope / (curvatures[k] - shift)));
  if (curvatures[0] > 0 && length(0) <= radius) return 0;
  let high = Math.min(0, curvatures[0]);
  let low = high - Math.hypot(...slopes) / radius - 1e-12;
  for (let i = 0; i < 50; i++) {
    const middle = (low + high) / 2;
    if (length(middle) <= radius) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Minimises g·x + ½ x·H x over |x| ≤ radius, in a growing Krylov subspace (Helgaker, Jørgensen and
 * Olsen, section 12.3). Asking again with a smaller radius reuses the subspace.
 */
export function trustRegion(
  gradient: Float64Array,
  hessian: SymmetricOperator,
  tolerance: number,
  maxVectors = MAX_VECTORS,
): (radius: number) => TrustStep {
  const subspace = new Subspace(hessian);
  subspace.expand([subspace.precondition(gradient, 0)]);
  return (radius) => {
    for (;;) {
      const { values, vectors } = subspace.diagonalize();
      const along = subspace.vectors.map((vector) => dot(vector, gradient));
      const slopes = values.map((_, k) => along.reduce((s, g, i) => s + g * at(vectors, i, k), 0));
      const shift = levelShift(values, slopes, radius);
      const moves = slopes.map((slope, k) => -slope / (values[k] - shift));
      const weights = values.map((_, i) => moves.reduce((s, x, k) => s + x * at(vectors, i, k), 0));
      const [step, residual] = subspace.assemble(weights, shift);
      addScaled(residual, 1, gradient);
      const done = norm(residual) <= tolerance || values.length >= maxVectors;
      if (done || !subspace.expand([subspace.precondition(residual, shift)])) {
        const predicted = moves.reduce((s, x, k) => s + x * (slopes[k] + (values[k] * x) / 2), 0);
        return { step, predicted };
      }
    }
  };
}
