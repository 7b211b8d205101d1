import type { Molecule } from "../../chem/molecule";
import { eigh } from "../../math/eigh";
import { norm } from "../../math/vector";
import type { Surface } from "../surface";
import { bfgs } from "./hessian-update";
import { rationalStep } from "./rational-step";
import { learn, predictedChange, Walk, type SearchOptions, type SearchOutcome } from "./search";

/** The trust radius, in bohr and radians. */
const RADIUS = { first: 0.5, least: 0.005, most: 1 };
/** How many of the latest points shape the Hessian. */
const MEMORY = 25;
/** Hartree. A smaller rise may be noise in the energy; so may a larger, if the force has fallen. */
const NOISE = 2e-7;

/** Quasi-Newton descent from a model Hessian. Throws only if the first point cannot be solved. */
export function minimize(surface: Surface, start: Molecule, options: SearchOptions): SearchOutcome {
  const walk = new Walk(surface, start, options, 1);
  let radius = RADIUS.first;
  while (!walk.isRigid) {
    const { visit } = walk.here;
    const chart = walk.chart();
    const gradient = chart.gradient(visit.gradient);
    const hessian = learn(chart, chart.modelHessian(), walk.visits.slice(-MEMORY), bfgs);
    const step = rationalStep(eigh(hessian), gradient, radius);
    const predicted = predictedChange(gradient, hessian, step);
    if (walk.isStationary(predicted)) break;

    const next = walk.attempt(chart, step, 1);
    if (!next) return walk.outcome(false);
    const found = next.visit.energy - visit.energy;
    if (found < (next.force < walk.here.force ? 10 * NOISE : NOISE)) walk.here = next;
    if (found > predicted / 4 + NOISE) radius = Math.max(RADIUS.least, norm(step) / 2);
    else if (found < 0.75 * predicted)
      radius = Math.min(RADIUS.most, Math.max(radius, 2 * norm(step)));
  }
  return walk.outcome(true);
}
