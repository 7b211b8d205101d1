import type { Molecule } from "../../chem/molecule";
import { eigh, type Eigensystem } from "../../math/eigh";
import type { Matrix } from "../../math/matrix";
import { norm } from "../../math/vector";
import type { Chart } from "../internal/chart";
import { applyTransposed } from "../linear";
import type { Surface } from "../surface";
import { bofill } from "./hessian-update";
import { rationalStep } from "./rational-step";
import { learn, predictedChange, Walk } from "./search";
import type { SearchOptions, SearchOutcome, Visit } from "./search";

export interface SaddleOptions extends SearchOptions {
  /** The exact Hessian is computed at the first step, and again after this many. */
  readonly hessianEvery: number;
  /** Roughly how the atoms move in the reaction. Without it, the lowest mode is climbed. */
  readonly direction?: Float64Array;
}

/** The trust radius, in bohr and radians. */
const RADIUS = { first: 0.3, least: 0.02, most: 0.3 };
/** A second curvature above this is flat within the error of the Hessian. */
const FLAT = -2e-4;
/** A first curvature above this is that of fragments drifting apart, not of a barrier. */
const PLATEAU = -2e-5;

/** The last exact Hessian, updated by the steps since. */
function hessianIn(chart: Chart, visits: readonly Visit[]): Matrix {
  const since = visits.slice(visits.findLastIndex((visit) => visit.hessian));
  const [{ x, gradient, hessian }] = since;
  const there = chart.about(x);
  if (!hessian) throw new Error("The method gave no Hessian.");
  // Where the coordinates have changed their kind, the Cartesian Hessian is taken as it stands.
  const exact = there
    ? chart.carryHessian(there, there.hessian(hessian, gradient))
    : chart.hessian(hessian, gradient);
  return learn(chart, exact, since, bofill);
}

/** The mode most like `direction`, among those that curve down if any does. */
function modeAlong({ values, vectors }: Eigensystem, direction: Float64Array): number {
  const overlaps = applyTransposed(vectors, direction).map(Math.abs);
  const candidates = overlaps.filter((_, k) => values[k] < 0 || values[0] >= 0);
  return candidates.indexOf(Math.max(...candidates));
}

/** Eigenvector following (Baker, J. Comput. Chem. 7, 385 (1986)) to a first-order saddle. */
export function findSaddle(
  surface: Surface,
  start: Molecule,
  options: SaddleOptions,
): SearchOutcome {
  const walk = new Walk(surface, start, options, 2);
  // In planar ammonia, or H-H-H with equal bonds, it is the reaction itself that breaks the symmetry.
  const curvesDown = (chart: Chart) => eigh(hessianIn(chart, walk.visits)).values[0] < FLAT;
  if (options.operations?.length && (walk.isRigid || !curvesDown(walk.chart())))
    walk.loosenIf(curvesDown);
  if (walk.isRigid) {
    return { ...walk.outcome(false), failure: "The atoms have no motion to react along." };
  }
  for (let radius = RADIUS.first, age = 1; ; age++) {
    const { visit } = walk.here;
    const chart = walk.chart();
    const gradient = chart.gradient(visit.gradient);
    const hessian = hessianIn(chart, walk.visits);
    const modes = eigh(hessian);
    const uphill = options.direction ? modeAlong(modes, chart.direction(options.direction)) : 0;
    const step = rationalStep(modes, gradient, radius, uphill);
    const predicted = predictedChange(gradient, hessian, step);
    const [lowest, second = 0] = modes.values;
    if (lowest < PLATEAU && second > FLAT && walk.isStationary(predicted))
      return walk.outcome(true);

    // An update is not trusted to say that the way over the pass is lost.
    const exact = age >= options.hessianEvery || (age > 1 && lowest >= 0);
    const next = walk.attempt(chart, step, exact ? 2 : 1);
    if (!next) return walk.outcome(false);
    if (exact) age = 0;
    walk.here = next;
    // Rise and fall may cancel, so the error is set against the sum of their sizes.
    const slopes = applyTransposed(modes.vectors, gradient);
    const moves = applyTransposed(modes.vectors, step);
    const size = moves.reduce((sum, move, k) => sum + Math.abs(move * slopes[k]) / 2, 1e-6);
    const error = Math.abs(next.visit.energy - visit.energy - predicted) / size;
    if (error > 0.75) radius = Math.max(RADIUS.least, norm(step) / 2);
    else if (error < 0.25) radius = Math.min(RADIUS.most, Math.max(radius, 1.5 * norm(step)));
  }
}
