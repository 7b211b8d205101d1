// The path of steepest descent from a saddle point in mass-weighted coordinates y = x √m, by the
// method of Gonzalez and Schlegel, J. Phys. Chem. 94, 5523 (1990): half a step along the path leads
// to a pivot, and the next point is the lowest on the sphere about it that touches the last.
import type { Molecule } from "../../chem/molecule";
import { multiply, transform } from "../../math/algebra";
import { eigh, type Eigensystem } from "../../math/eigh";
import { at, tabulate, type Matrix } from "../../math/matrix";
import { dot, largestElement, norm } from "../../math/vector";
import { apply, applyTransposed, column, difference, shifted, unit } from "../linear";
import { placed, positionsOf, slopeAt, type SlopedPoint } from "../positions";
import { THRESHOLDS } from "../search/convergence";
import { bofill } from "../search/hessian-update";
import { minimize } from "../search/minimize";
import { threshold } from "../search/rational-step";
import type { Surface } from "../surface";
import { internalMotions, rootMasses } from "./mass-weighting";

export interface PathOptions {
  /** Bohr √dalton. */
  readonly stepSize: number;
  readonly maxSteps: number;
  /** Whether the molecule may turn as a whole, as it must in a field. */
  readonly turns?: boolean;
}

export interface PathPoint {
  readonly point: SlopedPoint;
  /** The arc length from the saddle point. */
  readonly length: number;
}

interface Place {
  readonly point: SlopedPoint;
  readonly y: Float64Array;
  readonly gradient: Float64Array;
}

/** A point is on the path when its next correction is below this part of the step. */
const TOLERANCE = 0.01;
const MAX_CORRECTIONS = 8;
/** How often a step may be halved. */
const HALVINGS = 4;
/** The cosine of the sharpest turn in one step. */
const SHARPEST_TURN = 0.7;
/** Gradient evaluations for the minimum at an end. */
const FINAL_STEPS = 100;

/** The modes of a mass-weighted Hessian among the internal motions, as vectors of 3N numbers. */
function modesOf(hessian: Matrix, molecule: Molecule, turns?: boolean): Eigensystem {
  const motions = internalMotions(molecule, turns);
  if (motions.columns === 0) return { values: [], vectors: motions };
  const { values, vectors } = eigh(transform(hessian, motions));
  return { values, vectors: multiply(motions, vectors) };
}

function weightedHessian({ molecule, hessian }: SlopedPoint): Matrix {
  if (!hessian) throw new Error("The method gave no Hessian.");
  const roots = rootMasses(molecule);
  return tabulate(roots.length, roots.length, (i, j) => at(hessian, i, j) / (roots[i] * roots[j]));
}

/** The curvatures at a point, ascending, in hartree/(bohr² dalton). */
export const curvaturesAt = (point: SlopedPoint, turns?: boolean): number[] =>
  modesOf(weightedHessian(point), point.molecule, turns).values;

class Descent {
  private readonly roots: Float64Array;
  private hessian: Matrix;
  /** The last point on the path, the way on from it, and the last point that was solved. */
  here: Place;
  private tangent: Float64Array;
  private latest: Place;

  constructor(
    private readonly surface: Surface,
    saddle: SlopedPoint,
    sign: number,
    private readonly turns?: boolean,
  ) {
    this.roots = rootMasses(saddle.molecule);
    this.hessian = weightedHessian(saddle);
    this.here = this.latest = this.placeOf(saddle);
    const mode = column(modesOf(this.hessian, saddle.molecule, turns).vectors, 0);
    const leading = mode.find((move) => Math.abs(move) > 0.9 * largestElement(mode)) ?? 1;
    this.tangent = mode.map((move) => move * sign * Math.sign(leading));
  }

  placeOf(point: SlopedPoint): Place {
    const y = positionsOf(point.molecule).map((x, i) => x * this.roots[i]);
    return { point, y, gradient: point.gradient.map((slope, i) => slope / this.roots[i]) };
  }

  private moleculeAt(y: Float64Array): Molecule {
    return placed(
      this.here.point.molecule,
      y.map((each, i) => each / this.roots[i]),
    );
  }

  private solve(y: Float64Array): Place {
    const last = this.latest;
    const next = this.placeOf(slopeAt(this.surface, this.moleculeAt(y), last.point));
    const [s, change] = [difference(y, last.y), difference(next.gradient, last.gradient)];
    this.hessian = bofill(this.hessian, s, change);
    return (this.latest = next);
  }

  /** z = −(H − λ)⁻¹ (g − H d), of the given length; d and z are taken from the pivot. */
  private lowestOnSphere(from: Place, pivot: Float64Array, radius: number): Float64Array {
    const { values, vectors } = modesOf(this.hessian, this.moleculeAt(pivot), this.turns);
    // The sizes alone, lest an updated Hessian lead off the path by a false negative curvature.
    const curvatures = values.map(Math.abs);
    const d = applyTransposed(vectors, difference(from.y, pivot));
    const slopes = applyTransposed(vectors, from.gradient).map((g, k) => g - curvatures[k] * d[k]);
    const least = Math.min(...curvatures);
    const z = (gap: number) => slopes.map((slope, k) => -slope / (curvatures[k] - least + gap));
    const gap = threshold(1e-12, 1e6, (each) => norm(z(each)) <= radius);
    return shifted(pivot, radius, unit(apply(vectors, z(gap))));
  }

  /** Moves on and gives the arc length; else says why a step of this size cannot be taken. */
  advance(size: number, first: boolean): number | "uphill" | "lost" {
    const radius = size / 2;
    const pivot = shifted(this.here.y, radius, this.tangent);
    const cosine = (y: Float64Array) => dot(unit(difference(y, pivot)), this.tangent);
    let y = shifted(pivot, radius, this.tangent);
    const foreseen = first ? y : this.lowestOnSphere(this.here, pivot, radius);
    if (cosine(foreseen) > SHARPEST_TURN) y = foreseen;
    for (let round = 0; round < MAX_CORRECTIONS; round++) {
      const place = this.solve(y);
      y = this.lowestOnSphere(place, pivot, radius);
      const settled = norm(difference(y, place.y)) < TOLERANCE * size;
      const rising = dot(place.gradient, difference(place.y, pivot)) >= 0;
      if (cosine(y) < SHARPEST_TURN) return rising ? "uphill" : "lost";
      if (!settled) continue;
      if (rising || place.point.energy >= this.here.point.energy) return "uphill";
      const half = Math.acos(Math.min(1, cosine(y))) / 2;
      [this.here, this.tangent] = [place, unit(difference(y, pivot))];
      return half > 0 ? (size * half) / Math.tan(half) : size;
    }
    return "lost";
  }
}

/**
 * The points down one side of a saddle point, which must have its Hessian. The last is the minimum
 * at the foot of the path; returns whether that was reached.
 */
export function* descend(
  surface: Surface,
  saddle: SlopedPoint,
  sign: 1 | -1,
  { stepSize, maxSteps, turns }: PathOptions,
): Generator<PathPoint, boolean> {
  const descent = new Descent(surface, saddle, sign, turns);
  let length = 0;
  for (let steps = 0, halved = 0; ;) {
    const arc = descent.advance(stepSize / 2 ** halved, steps === 0);
    if (typeof arc === "number") {
      if (steps++ === maxSteps) return false;
      length += arc;
      halved = Math.max(0, halved - 1);
      yield { point: descent.here.point, length };
    } else if (arc === "uphill" && steps > 0 && halved > 0) break;
    else if (halved++ === HALVINGS) {
      // In the flat foot of a valley, the path winds more than it falls.
      const flat = largestElement(descent.here.point.gradient) < THRESHOLDS.loose.force;
      if (steps > 0 && flat) break;
      return false;
    }
  }
  const { point, y } = descent.here;
  const options = { thresholds: THRESHOLDS.normal, maxSteps: FINAL_STEPS, near: point, turns };
  const end = minimize(surface, point.molecule, options);
  const rest = norm(difference(descent.placeOf(end.point).y, y));
  if (rest > 1e-9) yield { point: end.point, length: length + rest };
  return end.converged;
}
