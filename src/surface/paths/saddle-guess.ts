// A first guess at the saddle point between a reactant and a product.
import { ORIGIN } from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";
import { combineVectors, dot, norm } from "../../math/vector";
import { addRow, projection, stretch } from "../internal/primitives";
import { difference, shifted, unit } from "../linear";
import { placed, positionsOf, realAtoms, type SlopedPoint } from "../positions";
import { normalDeviates } from "../../math/random";
import { THRESHOLDS } from "../search/convergence";
import { minimize } from "../search/minimize";
import type { Point, Surface } from "../surface";
import { superpose } from "./superpose";

export interface SaddleGuess {
  readonly molecule: Molecule;
  /** Along the path there. */
  readonly direction: Float64Array;
  readonly near: Point;
  /** Gradient evaluations. */
  readonly steps: number;
}

/** Geometries between the two ends. */
const IMAGES = 7;
/** Gradient evaluations for each. */
const RELAXATION = 4;
/** Bohr. A random shift of this size lets atoms on one line find their way round each other. */
const NUDGE = 0.03;
/** Bohr. Ends that are nearer than this are one geometry. */
const SAME = 0.05;

/**
 * Σ (r − d)² / r⁴, with each distance d interpolated between the ends: the pair potential of
 * Smidstrup, Pedersen, Stokbro and Jónsson, J. Chem. Phys. 140, 214106 (2014).
 */
function pairPotential(start: Molecule, end: Float64Array, fraction: number): Surface {
  const real = realAtoms(start);
  const pairs = real.flatMap((j, n) => real.slice(0, n).map((i) => stretch(i, j)));
  const targets = pairs.map((pair) => {
    const [first, last] = [positionsOf(start), end].map((x) => pair.measure(x).value);
    return first + fraction * (last - first);
  });
  return {
    analyticOrder: 1,
    at(molecule) {
      const x = positionsOf(molecule);
      const gradient = new Float64Array(x.length);
      const energy = pairs.reduce((sum, pair, n) => {
        const measure = pair.measure(x);
        const [r, miss] = [measure.value, measure.value - targets[n]];
        addRow(gradient, (2 * miss * (r - 2 * miss)) / r ** 5, pair, measure);
        return sum + miss ** 2 / r ** 4;
      }, 0);
      return { molecule, energy, gradient, dipole: ORIGIN };
    },
  };
}

/** From the reactant to the product, both included, in even steps along the line between them. */
function interpolate(reactant: Molecule, product: Molecule): Float64Array[] {
  const [first, last] = [reactant, superpose(product, reactant)].map(positionsOf);
  const line = difference(last, first);
  if (norm(line) < SAME) {
    throw new Error("The product has the geometry of the reactant. Give the other end's.");
  }
  const frozen = [projection(unit(line))];
  const random = normalDeviates(1);
  const path = [first];
  for (let n = 1; n <= IMAGES; n++) {
    const onward = shifted(path[n - 1], 1 / (IMAGES + 2 - n), difference(last, path[n - 1]));
    const start = onward.map((x, i) =>
      reactant.atoms[Math.floor(i / 3)].ghost ? x : x + NUDGE * random(),
    );
    const potential = pairPotential(reactant, last, n / (IMAGES + 1));
    const options = { thresholds: THRESHOLDS.normal, maxSteps: 25, frozen };
    path.push(positionsOf(minimize(potential, placed(reactant, start), options).point.molecule));
  }
  return [...path, last];
}

/** Relaxes each image across the path, and takes the place where the energy along it peaks. */
export function guessSaddle(
  surface: Surface,
  reactant: Molecule,
  product: Molecule,
  onImage?: (point: Point, force: number) => void,
): SaddleGuess {
  const path = interpolate(reactant, product);
  const images: { point: SlopedPoint; tangent: Float64Array; slope: number }[] = [];
  let steps = 0;
  for (let n = 1; n <= IMAGES; n++) {
    const tangent = unit(difference(path[n + 1], path[n - 1]));
    const { point, force, ...outcome } = minimize(surface, placed(reactant, path[n]), {
      thresholds: THRESHOLDS.loose,
      maxSteps: RELAXATION,
      frozen: [projection(tangent)],
      near: images.at(-1)?.point,
    });
    steps += outcome.steps;
    onImage?.(point, force);
    images.push({ point, tangent, slope: dot(point.gradient, tangent) });
  }
  const top = images.reduce((a, b) => (b.point.energy > a.point.energy ? b : a));
  const beyond = images[images.indexOf(top) + Math.sign(top.slope)] ?? top;
  const share = top.slope * beyond.slope < 0 ? top.slope / (top.slope - beyond.slope) : 0;
  const mix = (a: Float64Array, b: Float64Array) => combineVectors([1 - share, share], [a, b]);
  const x = mix(positionsOf(top.point.molecule), positionsOf(beyond.point.molecule));
  const direction = mix(top.tangent, beyond.tangent);
  return { molecule: placed(reactant, x), direction, near: top.point, steps };
}
