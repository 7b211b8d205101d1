import { add, across, cross, dot, norm, normalize, scale } from "../geometry";
import { X_AXIS, Y_AXIS, Z_AXIS } from "../geometry";
import type { Vector3 } from "../molecule";

/** Rows. */
export type Matrix3 = readonly [Vector3, Vector3, Vector3];

export const IDENTITY: Matrix3 = [X_AXIS, Y_AXIS, Z_AXIS];

export const mapRows = (m: Matrix3, f: (row: Vector3) => Vector3): Matrix3 => [
  f(m[0]),
  f(m[1]),
  f(m[2]),
];

export const apply = (m: Matrix3, v: Vector3): Vector3 => [
  dot(m[0], v),
  dot(m[1], v),
  dot(m[2], v),
];

export const transposed = ([a, b, c]: Matrix3): Matrix3 => [
  [a[0], b[0], c[0]],
  [a[1], b[1], c[1]],
  [a[2], b[2], c[2]],
];

/** First `b`, then `a`. */
export function compose(a: Matrix3, b: Matrix3): Matrix3 {
  const columns = transposed(b);
  return mapRows(a, (row) => apply(columns, row));
}

export const trace = (m: Matrix3): number => m[0][0] + m[1][1] + m[2][2];

export const determinant = ([a, b, c]: Matrix3): number => dot(a, cross(b, c));

export const isProper = (m: Matrix3): boolean => determinant(m) > 0;

/** A reflection or an improper rotation is a rotation and then the inversion: that rotation. */
export const rotationPart = (m: Matrix3): Matrix3 =>
  isProper(m) ? m : mapRows(m, (row) => scale(row, -1));

/** The same operation, for coordinates along the rows of `axes`. */
export const inFrame = (m: Matrix3, axes: Matrix3): Matrix3 =>
  compose(compose(axes, m), transposed(axes));

/** x with m x = v, by Cramer's rule. */
export function solve(m: Matrix3, v: Vector3): Vector3 {
  const [a, b, c] = m;
  const adjugate = transposed([cross(b, c), cross(c, a), cross(a, b)]);
  return scale(apply(adjugate, v), 1 / determinant(m));
}

/** Anticlockwise about a unit vector, by Rodrigues' formula. */
export function rotation(axis: Vector3, angle: number): Matrix3 {
  const turn = (v: Vector3): Vector3 =>
    add(
      add(v, scale(across(v, axis), Math.cos(angle) - 1)),
      scale(cross(axis, v), Math.sin(angle)),
    );
  return transposed(mapRows(IDENTITY, turn));
}

/** The axis of a rotation, or the normal of a mirror. Not for the identity or the inversion. */
export function axisOf(m: Matrix3): Vector3 {
  // R + Rᵀ - (tr R - 1) is a multiple of axis ⊗ axis, so any row of it that is not zero will do.
  const r = rotationPart(m);
  const rows = transposed(r).map((row, k) => add(add(row, r[k]), scale(IDENTITY[k], 1 - trace(r))));
  return normalize(rows.reduce((best, row) => (norm(row) > norm(best) ? row : best)));
}

/** Right-handed axes with z along `z`, and x as near to `towardX` as can be. */
export function frame(z: Vector3, towardX: Vector3): Matrix3 {
  const unitZ = normalize(z);
  const x = normalize(across(towardX, unitZ));
  return [x, cross(unitZ, x), unitZ];
}
