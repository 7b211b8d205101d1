// Rational function steps (Banerjee, Adams, Simons and Shepard, J. Phys. Chem. 89, 52 (1985)), held
// within a radius by a scale α (Besalú and Bofill, Theor. Chem. Acc. 100, 265 (1998)).
import type { Eigensystem } from "../../math/eigh";
import { apply, applyTransposed } from "../linear";

interface Mode {
  readonly curvature: number;
  readonly slope: number;
}

/** Where a test that fails for small numbers starts to hold, between two positive bounds. */
export function threshold(low: number, high: number, holds: (value: number) => boolean): number {
  for (let round = 0; round < 50; round++) {
    const middle = Math.sqrt(low * high);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** s = −g / (h − μ), where μ = α g·s lies below zero and below every h. */
function downhill(modes: readonly Mode[], alpha: number): number[] {
  const floor = Math.min(0, ...modes.map(({ curvature }) => curvature));
  const moves = (gap: number) =>
    modes.map(({ curvature, slope }) => -slope / (curvature - floor + gap));
  const beyond = (gap: number) =>
    floor - gap < alpha * moves(gap).reduce((sum, move, k) => sum + move * modes[k].slope, 0);
  return moves(threshold(1e-20, 1e10, beyond));
}

/** On the very top of a ridge there is no slope to say which way to leave it, so one is lent. */
function offRidge({ curvature, slope }: Mode): Mode {
  return Math.abs(slope) < -1e-3 * curvature
    ? { curvature, slope: -1e-3 * curvature * (slope < 0 ? -1 : 1) }
    : { curvature, slope };
}

/**
 * Downhill along every mode of the Hessian but `uphill`, the index of one to climb. That one is
 * turned upside down, which makes a saddle point a minimum (Helgaker, Chem. Phys. Lett. 182, 503
 * (1991)). With one shift for all modes, large forces are eased before the climb begins.
 */
export function rationalStep(
  { values, vectors }: Eigensystem,
  gradient: Float64Array,
  radius: number,
  uphill?: number,
): Float64Array {
  const slopes = applyTransposed(vectors, gradient);
  const modes = values.map((curvature, k) => {
    const sign = k === uphill ? -1 : 1;
    return offRidge({ curvature: sign * curvature, slope: sign * slopes[k] });
  });
  const fits = (alpha: number) => Math.hypot(...downhill(modes, alpha)) <= radius;
  return apply(vectors, Float64Array.from(downhill(modes, fits(1) ? 1 : threshold(1, 1e12, fits))));
}
