import type { Vector3 } from "../molecule";
import { apply, compose, isProper, type Matrix3, trace } from "./matrix3";

/** Takes r to center + matrix · (r - center), in the frame of the input. */
export interface Operation {
  readonly matrix: Matrix3;
  /** Atom i lands on atom permutation[i]. */
  readonly permutation: readonly number[];
}

/** How near two numbers from exact operations must be to count as equal. */
export const EXACT = 1e-7;

export const equal = (a: number, b: number): boolean => Math.abs(a - b) < EXACT;

/** First `b`, then `a`. */
export const product = (a: Operation, b: Operation): Operation => ({
  matrix: compose(a.matrix, b.matrix),
  permutation: b.permutation.map((atom) => a.permutation[atom]),
});

export const isMirror = (m: Matrix3): boolean => !isProper(m) && equal(trace(m), 1);

export const isInversion = (m: Matrix3): boolean => equal(trace(m), -3);

/** From 0 to π. For an improper rotation, the turn that goes before the reflection. */
export function turnAngle(m: Matrix3): number {
  const sine = Math.hypot(m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]);
  return Math.atan2(sine, trace(m) + (isProper(m) ? -1 : 1));
}

/** Whether it is a rotation by 1/n of a turn. */
export const isRotation = (m: Matrix3, n: number): boolean =>
  isProper(m) && equal(turnAngle(m), (2 * Math.PI) / n);

/** Where it sends a point that lies on no symmetry element: no two operations agree. */
export const fingerprint = (m: Matrix3): Vector3 => apply(m, [1, Math.E / 7, Math.PI / 5]);
