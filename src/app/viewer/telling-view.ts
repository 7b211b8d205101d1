import { Euler, MathUtils, Matrix4, Quaternion, Vector3 } from "three";
import type { Surface } from "../../properties/surfaces";
import type { Model } from "./model";
import type { Vectors } from "./vectors";

/** Degrees about the long axis, from face on to nearly edge on; the first wins a tie. */
const TILTS = [20, 35, 50, 62, 72, 110];
const TURNS = [14, 40, 62];
/** Bohr. */
const CELL = 0.35;

const farthest = (points: Vector3[], distance: (point: Vector3) => number): Vector3 =>
  points.reduce((best, point) => (distance(point) > distance(best) + 1e-6 ? point : best));

/** Turns x to the length of the molecule and y to its width. */
function moleculeFrame({ balls, centre }: Model): Quaternion {
  const points = balls.map((ball) => ball.centre.clone().sub(centre));
  // Power iteration finds the direction of greatest spread, or stays put where there is a tie.
  function widest(spread: Vector3[], fallback: Vector3): Vector3 {
    let axis = farthest(spread, (point) => point.length());
    if (axis.length() < 1e-3) return fallback;
    for (let step = 0; step < 30; step++) {
      const next = new Vector3();
      for (const point of spread) next.addScaledVector(point, point.dot(axis));
      axis = next.normalize();
    }
    return axis;
  }
  const x = widest(points, new Vector3(1, 0, 0));
  const anyNormal = new Vector3(...(Math.abs(x.z) < 0.9 ? [0, 0, 1] : [0, 1, 0])).cross(x);
  const y = widest(
    points.map((point) => point.clone().projectOnPlane(x)),
    anyNormal.normalize(),
  );
  return new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(x, y, x.clone().cross(y)));
}

/** The cells of the screen that the vertices fall in. */
function shadow(positions: Float32Array, toScreen: Quaternion): Set<number> {
  const cells = new Set<number>();
  const point = new Vector3();
  const stride = 3 * Math.ceil(positions.length / 9000);
  for (let at = 0; at < positions.length; at += stride) {
    point.fromArray(positions, at).applyQuaternion(toScreen);
    cells.add(Math.round(point.x / CELL) * 4096 + Math.round(point.y / CELL));
  }
  return cells;
}

/** The share of the picture in which one phase does not hide the other. */
function phasesApart({ positive, negative }: Surface, toScreen: Quaternion): number {
  const [a, b] = [positive, negative].map((mesh) => shadow(mesh.positions, toScreen));
  const shared = [...a].filter((cell) => b.has(cell)).length;
  return 1 - shared / Math.max(a.size + b.size - shared, 1);
}

/** The mean share of its length that a bond keeps on the screen, squared. */
function bondsSeen({ balls, bonds }: Model, toScreen: Quaternion): number {
  return bonds.reduce((mean, [a, b]) => {
    const bond = balls[a].centre.clone().sub(balls[b].centre).normalize().applyQuaternion(toScreen);
    return mean + (1 - bond.z ** 2) / bonds.length;
  }, 0);
}

/** The share of a motion, squared, that does not run along the line of sight. */
function motionSeen(motion: Vectors, toScreen: Quaternion): number {
  const vectors = motion.map((vector) => new Vector3(...vector).applyQuaternion(toScreen));
  const all = vectors.reduce((sum, vector) => sum + vector.lengthSq(), 0);
  return all && 1 - vectors.reduce((sum, { z }) => sum + z * z, 0) / all;
}

/** An orientation of the camera that shows the bonds, both phases of the surface, and the motion. */
export function tellingView(model: Model, surface?: Surface, motion: Vectors = []): Quaternion {
  const frame = moleculeFrame(model);
  const views = TURNS.flatMap((turn) =>
    TILTS.map((tilt) => {
      const angles = new Euler(MathUtils.degToRad(tilt), MathUtils.degToRad(turn), 0, "XYZ");
      const view = frame.clone().multiply(new Quaternion().setFromEuler(angles));
      const toScreen = view.clone().invert();
      const phases = surface ? phasesApart(surface, toScreen) : 0;
      return {
        view,
        score: phases + 0.5 * (bondsSeen(model, toScreen) + motionSeen(motion, toScreen)),
      };
    }),
  );
  return views.reduce((best, next) => (next.score > best.score + 0.03 ? next : best)).view;
}
