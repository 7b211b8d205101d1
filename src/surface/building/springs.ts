// Harmonic springs on internal coordinates, and the geometry in which they rest.
import type { Molecule } from "../../chem/molecule";
import { addScaled, dot, largestElement } from "../../math/vector";
import { addRow, change, type Primitive } from "../internal/primitives";
import { placed, positionsOf } from "../positions";

export interface Spring {
  readonly primitive: Primitive;
  /** Bohr or radians. */
  readonly rest: number;
  readonly stiffness: number;
  /** It pushes but never pulls. */
  readonly oneSided?: boolean;
}

const MOST_STEPS = 400;
const REMEMBERED_STEPS = 8;
/** Bohr. */
const LONGEST_STEP = 0.3;
const LEAST_FORCE = 1e-6;

function evaluate(springs: readonly Spring[], x: Float64Array) {
  const gradient = new Float64Array(x.length);
  let energy = 0;
  for (const { primitive, rest, stiffness, oneSided } of springs) {
    const measure = primitive.measure(x);
    const strain = change(primitive, measure.value, rest);
    if (oneSided && strain > 0) continue;
    energy += (stiffness * strain ** 2) / 2;
    addRow(gradient, stiffness * strain, primitive, measure);
  }
  return { x, energy, gradient };
}

/** A step, and the change of the gradient over it. */
type Secant = readonly [s: Float64Array, y: Float64Array];

/** −H⁻¹g by the two loops of L-BFGS (Nocedal, Math. Comp. 35, 773 (1980)). Newest secant first. */
function descent(gradient: Float64Array, secants: readonly Secant[]): Float64Array {
  const q = gradient.map((slope) => -slope);
  const alphas = secants.map(([s, y]) => {
    const alpha = dot(s, q) / dot(s, y);
    addScaled(q, -alpha, y);
    return alpha;
  });
  const [newest] = secants;
  const r = q.map((value) => value * (newest ? dot(...newest) / dot(newest[1], newest[1]) : 1));
  for (const [n, [s, y]] of [...secants.entries()].reverse()) {
    addScaled(r, alphas[n] - dot(y, r) / dot(s, y), s);
  }
  return r;
}

/** Gets atoms off saddle points, and off straight angles, where a bend has no direction. */
export const nudged = (molecule: Molecule): Molecule =>
  placed(
    molecule,
    positionsOf(molecule).map((x, k) =>
      molecule.atoms[Math.floor(k / 3)].ghost ? x : x + 0.02 * Math.sin(k * k),
    ),
  );

export function relaxSprings(molecule: Molecule, springs: readonly Spring[]): Molecule {
  let here = evaluate(springs, positionsOf(molecule));
  let secants: Secant[] = [];
  for (let n = 0; n < MOST_STEPS && largestElement(here.gradient) > LEAST_FORCE; n++) {
    const { x, energy, gradient } = here;
    const direction = descent(gradient, secants);
    const along = (length: number) =>
      evaluate(
        springs,
        x.map((r, k) => r + length * direction[k]),
      );
    let length = Math.min(1, LONGEST_STEP / largestElement(direction));
    let next = along(length);
    while (!(next.energy < energy) && length > 1e-8) next = along((length /= 4));
    if (!(next.energy < energy)) break;
    const secant: Secant = [
      direction.map((d) => length * d),
      next.gradient.map((slope, k) => slope - gradient[k]),
    ];
    if (dot(...secant) > 0) secants = [secant, ...secants].slice(0, REMEMBERED_STEPS);
    here = next;
  }
  return placed(molecule, here.x);
}
