import type { Molecule, Vector3 } from "./molecule";

export const ORIGIN: Vector3 = [0, 0, 0];
export const X_AXIS: Vector3 = [1, 0, 0];
export const Y_AXIS: Vector3 = [0, 1, 0];
export const Z_AXIS: Vector3 = [0, 0, 1];

export const add = (a: Vector3, b: Vector3): Vector3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

export const subtract = (a: Vector3, b: Vector3): Vector3 => [
  a[0] - b[0],
  a[1] - b[1],
  a[2] - b[2],
];

export const scale = (a: Vector3, by: number): Vector3 => [a[0] * by, a[1] * by, a[2] * by];

export const dot = (a: Vector3, b: Vector3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector3, b: Vector3): Vector3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const norm = (a: Vector3): number => Math.sqrt(dot(a, a));

export const normalize = (a: Vector3): Vector3 => scale(a, 1 / norm(a));

/** The part of `a` at right angles to a unit vector. */
export const across = (a: Vector3, axis: Vector3): Vector3 =>
  subtract(a, scale(axis, dot(a, axis)));

/** A unit vector at right angles to a unit vector: as near to x as can be, else to y. */
export const perpendicular = (axis: Vector3): Vector3 =>
  normalize(across(Math.abs(axis[0]) < 0.9 ? X_AXIS : Y_AXIS, axis));

export const distance = (a: Vector3, b: Vector3): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

/** At `b`, in radians. */
export function angle(a: Vector3, b: Vector3, c: Vector3): number {
  const [u, v] = [subtract(a, b), subtract(c, b)];
  return Math.atan2(norm(cross(u, v)), dot(u, v));
}

/** In radians, from -π to π; positive when, seen along b → c, `a` turns clockwise to hide `d`. */
export function torsion(a: Vector3, b: Vector3, c: Vector3, d: Vector3): number {
  const axis = normalize(subtract(c, b));
  const [near, far] = [across(subtract(a, b), axis), across(subtract(d, c), axis)];
  return Math.atan2(dot(cross(near, far), axis), dot(near, far));
}

export const centroid = (points: readonly Vector3[]): Vector3 =>
  scale(points.reduce(add, ORIGIN), 1 / points.length);

/** Ghosts weigh nothing, unless there are only ghosts. */
export function centerOfMass({ atoms }: Pick<Molecule, "atoms">): Vector3 {
  const real = atoms.filter((atom) => !atom.ghost);
  if (real.length === 0) return centroid(atoms.map((atom) => atom.position));
  const moment = real.map((atom) => scale(atom.position, atom.mass)).reduce(add);
  return scale(moment, 1 / real.reduce((sum, atom) => sum + atom.mass, 0));
}
