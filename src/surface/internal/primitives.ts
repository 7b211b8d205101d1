// Internal coordinates and their rows of the B matrix (Wilson, Decius and Cross, Molecular
// Vibrations, chapter 4).
import * as v from "../../chem/geometry";
import type { Vector3 } from "../../chem/molecule";
import { DEGREE_IN_RADIANS } from "../../chem/units";
import { dot } from "../../math/vector";
import { atomAt } from "../positions";

export interface Measure {
  readonly value: number;
  /** By the position of each atom of the primitive. */
  readonly derivative: readonly Vector3[];
}

export interface Primitive {
  readonly atoms: readonly number[];
  /** Its values repeat every 2π. */
  readonly periodic?: boolean;
  measure(x: Float64Array): Measure;
  /** Whether `x` is too near a geometry at which it has no derivative. */
  singular?(x: Float64Array): boolean;
}

const NEARLY_IN_LINE = Math.sin(4 * DEGREE_IN_RADIANS);

export const angleAt = (x: Float64Array, i: number, j: number, k: number): number =>
  v.angle(atomAt(x, i), atomAt(x, j), atomAt(x, k));

const nearlyInLine = (x: Float64Array, i: number, j: number, k: number): boolean =>
  Math.sin(angleAt(x, i, j, k)) < NEARLY_IN_LINE;

const arm = (x: Float64Array, from: number, to: number) =>
  v.subtract(atomAt(x, to), atomAt(x, from));

const opposite = (...parts: Vector3[]): Vector3 => v.scale(parts.reduce(v.add), -1);

/** a − b; for a torsion, the short way round. */
export function change({ periodic }: Primitive, a: number, b: number): number {
  return periodic ? a - b - 2 * Math.PI * Math.round((a - b) / (2 * Math.PI)) : a - b;
}

export const stretch = (i: number, j: number): Primitive => ({
  atoms: [i, j],
  measure(x) {
    const along = v.normalize(arm(x, i, j));
    return { value: v.norm(arm(x, i, j)), derivative: [opposite(along), along] };
  },
});

/** −r₀²/r. Near r₀ it changes as r does, but a Morse curve is far closer to a parabola in it. */
export const inverseStretch = (i: number, j: number, r0: number): Primitive => ({
  atoms: [i, j],
  measure(x) {
    const r = v.norm(arm(x, i, j));
    const slope = v.scale(arm(x, i, j), r0 ** 2 / r ** 3);
    return { value: -(r0 ** 2) / r, derivative: [opposite(slope), slope] };
  },
});

/** The angle at `j`. */
export const bend = (i: number, j: number, k: number): Primitive => ({
  atoms: [i, j, k],
  singular: (x) => nearlyInLine(x, i, j, k),
  measure(x) {
    const [a, b] = [arm(x, j, i), arm(x, j, k)];
    const normal = v.normalize(v.cross(a, b));
    const first = v.scale(v.cross(a, normal), 1 / v.dot(a, a));
    const last = v.scale(v.cross(normal, b), 1 / v.dot(b, b));
    return { value: angleAt(x, i, j, k), derivative: [first, opposite(first, last), last] };
  },
});

/**
 * In place of an angle near 180°: the x, y and z of the sum of the unit vectors along its arms,
 * which pass smoothly through zero. With `sign` −1 it is their difference, for an angle near 0°.
 */
export const linearBends = (i: number, j: number, k: number, sign = 1): Primitive[] =>
  [v.X_AXIS, v.Y_AXIS, v.Z_AXIS].map((axis) => ({
    atoms: [i, j, k],
    measure(x) {
      const [a, b] = [arm(x, j, i), arm(x, j, k)];
      const first = v.scale(v.across(axis, v.normalize(a)), 1 / v.norm(a));
      const last = v.scale(v.across(axis, v.normalize(b)), sign / v.norm(b));
      const value = v.dot(axis, a) / v.norm(a) + (sign * v.dot(axis, b)) / v.norm(b);
      return { value, derivative: [first, opposite(first, last), last] };
    },
  }));

/** About the line from `j` to `k`. */
export const twist = (i: number, j: number, k: number, l: number): Primitive => ({
  atoms: [i, j, k, l],
  periodic: true,
  singular: (x) => nearlyInLine(x, i, j, k) || nearlyInLine(x, j, k, l),
  measure(x) {
    const [a, axis, b] = [arm(x, j, i), arm(x, j, k), arm(x, k, l)];
    const [m, n] = [v.cross(a, axis), v.cross(axis, b)];
    const first = v.scale(m, v.norm(axis) / v.dot(m, m));
    const last = v.scale(n, v.norm(axis) / v.dot(n, n));
    const shared = v.scale(
      v.add(v.scale(first, v.dot(a, axis)), v.scale(last, v.dot(b, axis))),
      1 / v.dot(axis, axis),
    );
    return {
      value: v.torsion(atomAt(x, i), atomAt(x, j), atomAt(x, k), atomAt(x, l)),
      derivative: [first, v.subtract(shared, first), opposite(shared, last), last],
    };
  },
});

export const cartesians = (i: number): Primitive[] =>
  [v.X_AXIS, v.Y_AXIS, v.Z_AXIS].map((axis, k) => ({
    atoms: [i],
    measure: (x) => ({ value: x[3 * i + k], derivative: [axis] }),
  }));

/** How far the geometry lies along a direction of all 3N coordinates. */
export function projection(direction: Float64Array): Primitive {
  const atoms = Array.from({ length: direction.length / 3 }, (_, i) => i);
  const derivative = atoms.map((i) => atomAt(direction, i));
  return { atoms, measure: (x) => ({ value: dot(x, direction), derivative }) };
}

/** The distance, angle or torsion of two, three or four atoms. */
export function primitiveOf(atoms: readonly number[]): Primitive {
  const [i, j, k, l] = atoms;
  if (atoms.length === 2) return stretch(i, j);
  return atoms.length === 3 ? bend(i, j, k) : twist(i, j, k, l);
}

/** sum += factor · (the row of B) */
export function addRow(
  sum: Float64Array,
  factor: number,
  { atoms }: Primitive,
  { derivative }: Measure,
): Float64Array {
  atoms.forEach((atom, a) => {
    for (let k = 0; k < 3; k++) sum[3 * atom + k] += factor * derivative[a][k];
  });
  return sum;
}
