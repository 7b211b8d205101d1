// A vector on each atom, such as a normal mode or the forces. Lengths are in bohr.
import { Vector3 } from "three";
import { BOHR_IN_ANGSTROM } from "../../chem/units";
import type { Path } from "../store/paths";
import type { Arrow, Model } from "./model";

export type Vectors = readonly (readonly number[])[];

/** Of the atom that moves most. */
const AMPLITUDE = 0.4;
const LONGEST_ARROW = 1.6;
/** Of the longest; a shorter arrow would be all head. */
const LEAST_SHARE = 0.08;

/** So that the longest has unit length. */
function normalised(vectors: Vectors): Vector3[] {
  const longest = Math.max(...vectors.map((vector) => Math.hypot(...vector)));
  return vectors.map((vector) => new Vector3(...vector).divideScalar(longest || 1));
}

/** The sign of a mode is free. This one points the arrows outward, where they are seen best. */
export function outward({ balls, centre }: Model, mode: Vectors): Vectors {
  const spread = mode.reduce(
    (sum, vector, i) => sum + new Vector3(...vector).dot(balls[i].centre.clone().sub(centre)),
    0,
  );
  return spread < 0 ? mode.map((vector) => vector.map((x) => -x)) : mode;
}

/** The bonds stay those of the molecule at rest. */
export function swung(model: Model, mode: Vectors, swing: number): Model {
  const balls = normalised(mode).map((vector, i) => ({
    ...model.balls[i],
    centre: vector.multiplyScalar(AMPLITUDE * swing).add(model.balls[i].centre),
  }));
  return { ...model, balls };
}

/** From the surface of each ball, with lengths in proportion. */
export function atomArrows({ balls }: Model, vectors: Vectors): Arrow[] {
  return normalised(vectors).flatMap((vector, i) => {
    if (vector.length() < LEAST_SHARE) return [];
    const tail = vector.clone().setLength(balls[i].radius).add(balls[i].centre);
    return [{ tail, tip: tail.clone().addScaledVector(vector, LONGEST_ARROW) }];
  });
}

/** The farthest that an atom gets from the middle of its frame, so that one scale suits them all. */
export function reachOfPath({ curves }: Path): number {
  let reach = 0;
  for (const frame of curves.flatMap(({ frames }) => frames)) {
    const points = frame?.coordinates.map((position) => new Vector3(...position)) ?? [];
    const middle = points.reduce((sum, point) => sum.add(point), new Vector3());
    middle.divideScalar(points.length);
    for (const point of points) reach = Math.max(reach, point.distanceTo(middle));
  }
  return reach / BOHR_IN_ANGSTROM;
}

/** From the first frame of a trajectory to the one that is farthest from it. */
export function motionOfPath({ curves: [{ frames }] }: Path): Vectors {
  const first = frames[0]?.coordinates ?? [];
  const shifts = frames.map((frame) =>
    first.map((position, i) => position.map((x, k) => (frame?.coordinates[i][k] ?? x) - x)),
  );
  const size = (shift: Vectors) => Math.hypot(...shift.flat());
  return shifts.reduce((widest, shift) => (size(shift) > size(widest) ? shift : widest));
}
