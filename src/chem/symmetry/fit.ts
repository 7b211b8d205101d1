// Operations and positions that agree only roughly: how far apart they are, and making them agree.
import { add, cross, distance, dot, norm, ORIGIN, scale, subtract } from "../geometry";
import type { Vector3 } from "../molecule";
import { apply, compose, IDENTITY, mapRows, rotation, solve, transposed } from "./matrix3";
import type { Operation } from "./operation";

/** The furthest that any point lands from its partner. */
export const miss = ({ matrix, permutation }: Operation, points: readonly Vector3[]): number =>
  points.reduce(
    (most, point, i) => Math.max(most, distance(apply(matrix, point), points[permutation[i]])),
    0,
  );

export const worstMiss = (operations: readonly Operation[], points: readonly Vector3[]): number =>
  operations.reduce((most, operation) => Math.max(most, miss(operation, points)), 0);

/**
 * Returns a function that improves an operation by one Newton step of least squares: it turns the
 * points by (inertia)⁻¹ torque. The points must not lie on a line.
 */
export function fitter(points: readonly Vector3[]): (operation: Operation) => Operation {
  const inertia = mapRows(IDENTITY, (axis) =>
    points.reduce(
      (sum, r) => add(sum, subtract(scale(axis, dot(r, r)), scale(r, dot(r, axis)))),
      ORIGIN,
    ),
  );
  return ({ matrix, permutation }) => {
    const back = transposed(matrix);
    const torque = points.reduce(
      (sum, r, i) => add(sum, cross(r, apply(back, points[permutation[i]]))),
      ORIGIN,
    );
    const turn = solve(inertia, torque);
    const angle = norm(turn);
    if (angle > 0) matrix = compose(matrix, rotation(scale(turn, 1 / angle), angle));
    return { matrix, permutation };
  };
}

/** Puts each point at the mean of where the operations say it should be. */
export function averaged(operations: readonly Operation[], points: readonly Vector3[]): Vector3[] {
  const inverses = operations.map(({ matrix }) => transposed(matrix));
  return points.map((_, i) => {
    const sum = operations.reduce(
      (total, { permutation }, g) => add(total, apply(inverses[g], points[permutation[i]])),
      ORIGIN,
    );
    return scale(sum, 1 / operations.length);
  });
}

export interface ExactGroup {
  readonly operations: readonly Operation[];
  readonly points: readonly Vector3[];
}

/**
 * Averages and fits in turn until the operations are an exact group and the points obey it.
 * Each round squares the error. Undefined if the operations are not near any group.
 */
export function idealize(
  operations: readonly Operation[],
  points: readonly Vector3[],
): ExactGroup | undefined {
  const size = points.reduce((most, point) => Math.max(most, norm(point)), 1);
  for (let round = 0; round < 8; round++) {
    if (worstMiss(operations, points) < 1e-13 * size) return { operations, points };
    points = averaged(operations, points);
    operations = operations.map(fitter(points));
  }
  return undefined;
}
