// A line has infinitely many operations. A finite group with a high enough axis stands in for them.
import { add, dot, norm, normalize, ORIGIN, perpendicular, scale, Z_AXIS } from "../geometry";
import type { Vector3 } from "../molecule";
import { averaged, type ExactGroup, miss } from "./fit";
import { compose, frame, IDENTITY, inFrame, mapRows, rotation, transposed } from "./matrix3";
import type { Matrix3 } from "./matrix3";
import { type Operation, product } from "./operation";
import { type Cloud, indexOfLargest, matcher } from "./search";

/** The highest angular momentum about the axis that is told apart: i functions. */
export const HIGHEST_MOMENTUM = 6;

/** The order of the axis that stands in for C∞. */
export const LINEAR_ORDER = 2 * HIGHEST_MOMENTUM + 2;

const REFLECT_Y: Matrix3 = [IDENTITY[0], [0, -1, 0], IDENTITY[2]];
const INVERSION = mapRows(IDENTITY, (row) => scale(row, -1));

/** Undefined unless the points lie on a line. A lone point gets the line along z. */
export function linearGroup(cloud: Cloud): ExactGroup | undefined {
  const { points, tolerance } = cloud;
  const axis = points.length === 1 ? Z_AXIS : bestLine(points);
  const unmoved = points.map((_, i) => i);
  const halfTurn = { matrix: rotation(axis, Math.PI), permutation: unmoved };
  if (miss(halfTurn, points) > tolerance) return undefined;

  const toInput = transposed(frame(axis, perpendicular(axis)));
  const turns = Array.from({ length: LINEAR_ORDER }, (_, k) =>
    rotation(Z_AXIS, (2 * Math.PI * k) / LINEAR_ORDER),
  );
  const operations: Operation[] = [...turns, ...turns.map((turn) => compose(turn, REFLECT_Y))].map(
    (matrix) => ({ matrix: inFrame(matrix, toInput), permutation: unmoved }),
  );

  const onLine = points.map((r) => scale(axis, dot(r, axis)));
  const permutation = matcher({ ...cloud, points: onLine })(INVERSION);
  const inversion = permutation && { matrix: INVERSION, permutation };
  if (!inversion || miss(inversion, onLine) > tolerance) return { operations, points: onLine };
  return {
    operations: [...operations, ...operations.map((each) => product(inversion, each))],
    points: averaged([operations[0], inversion], onLine),
  };
}

/** The direction of the furthest point, improved by a step toward the least-squares line. */
function bestLine(points: readonly Vector3[]): Vector3 {
  const furthest = points[indexOfLargest(points.map(norm))];
  if (norm(furthest) === 0) return Z_AXIS;
  return normalize(points.reduce((sum, r) => add(sum, scale(r, dot(r, furthest))), ORIGIN));
}
