// The choice of axes recommended by Mulliken, J. Chem. Phys. 23, 1997 (1955). Where it leaves a
// choice, heavier atoms decide, and then nearness to the axes of the input.
import { findBonds } from "../bonds";
import { across, centroid, cross, dot, norm, perpendicular, scale } from "../geometry";
import { X_AXIS, Y_AXIS, Z_AXIS } from "../geometry";
import type { Atom, Vector3 } from "../molecule";
import { axisOf, frame, IDENTITY, isProper, type Matrix3 } from "./matrix3";
import { equal, isMirror, isRotation, turnAngle } from "./operation";
import { highestOrder, isPolyhedral } from "./point-group";

/** Compared from the left; the greater wins. */
type Score = readonly number[];

/** Rows x, y, z. The atoms are about the centre, and obey the matrices exactly. */
export function standardAxes(
  pointGroup: string,
  matrices: readonly Matrix3[],
  atoms: readonly Atom[],
): Matrix3 {
  if (pointGroup === "C1" || pointGroup === "Ci") return IDENTITY;
  const axesWhere = (test: (m: Matrix3) => boolean): Vector3[] => matrices.filter(test).map(axisOf);
  const rotationAxes = (n: number): Vector3[] => axesWhere((m) => isRotation(m, n));
  const mirrorNormals = axesWhere(isMirror);
  const { onAxis, inPlane } = scorers(atoms);

  if (pointGroup === "D2" || pointGroup === "D2h") {
    const axes = rotationAxes(2);
    const z = best(axes, Z_AXIS, (axis) => [+(inPlane(axis)[0] < atoms.length), ...onAxis(axis)]);
    return frame(z, best(normalTo(z, axes), X_AXIS, inPlane));
  }
  if (isPolyhedral(pointGroup)) {
    const axes = rotationAxes(pointGroup.startsWith("O") ? 4 : 2);
    const z = best(axes, Z_AXIS);
    return frame(z, best(normalTo(z, axes), X_AXIS));
  }

  let principal = rotationAxes(highestOrder(matrices));
  if (pointGroup === "Cs") principal = mirrorNormals;
  if (pointGroup === "D2d") {
    principal = axesWhere((m) => !isProper(m) && equal(turnAngle(m), Math.PI / 2));
  }
  const z = best(principal, Z_AXIS);
  const twofold = normalTo(z, rotationAxes(2));
  const vertical = normalTo(z, mirrorNormals);
  const planeWith = (x: Vector3): Score => inPlane(cross(z, x));

  if (twofold.length > 0) {
    const throughAtoms = (x: Vector3): Score => [onAxis(x)[0], planeWith(x)[0], ...onAxis(x)];
    return frame(z, best(twofold, X_AXIS, throughAtoms));
  }
  // In C2v the plane with most atoms is yz; in the other Cnv it is xz.
  if (pointGroup === "C2v") return frame(z, best(vertical, X_AXIS, inPlane));
  const inMirrors = vertical.map((normal) => cross(normal, z));
  return frame(z, inMirrors.length > 0 ? best(inMirrors, X_AXIS, planeWith) : perpendicular(z));
}

const normalTo = (z: Vector3, axes: readonly Vector3[]): Vector3[] =>
  axes.filter((axis) => equal(dot(axis, z), 0));

/** The direction with the best score, either way along it; of equals, the nearest to `wanted`. */
function best(
  directions: readonly Vector3[],
  wanted: Vector3,
  score: (direction: Vector3) => Score = () => [],
): Vector3 {
  const entries = directions.flatMap((direction) => {
    const merit = score(direction);
    return [direction, scale(direction, -1)].map((axis) => ({
      axis,
      score: [...merit, ...[wanted, X_AXIS, Y_AXIS, Z_AXIS].map((input) => dot(axis, input))],
    }));
  });
  return entries.reduce((a, b) => (beats(b.score, a.score) ? b : a)).axis;
}

function beats(a: Score, b: Score): boolean {
  const k = a.findIndex((value, i) => Math.abs(value - b[i]) > 1e-6 * (1 + Math.abs(value)));
  return k >= 0 && a[k] > b[k];
}

function scorers(atoms: readonly Atom[]) {
  const total = (some: readonly Atom[], term: (position: Vector3) => number): number =>
    some.reduce((sum, atom) => sum + atom.atomicNumber * term(atom.position), 0);
  const spread = (axis: Vector3): number => total(atoms, (r) => dot(r, axis) ** 2);
  const liesOn = (axis: Vector3, r: Vector3): boolean => equal(norm(across(r, axis)), 0);
  let bondMiddles: Vector3[] | undefined;

  return {
    /** Most atoms on the axis, then most bonds through it. */
    onAxis(axis: Vector3): Score {
      bondMiddles ??= findBonds(atoms).map(([i, j]) =>
        centroid([atoms[i].position, atoms[j].position]),
      );
      const on = atoms.filter((atom) => liesOn(axis, atom.position));
      const bonds = bondMiddles.filter((middle) => liesOn(axis, middle));
      return [on.length, bonds.length, total(on, () => 1), spread(axis)];
    },
    /** Most atoms in the plane with this normal. */
    inPlane(normal: Vector3): Score {
      const within = atoms.filter((atom) => equal(dot(atom.position, normal), 0));
      return [within.length, total(within, () => 1), -spread(normal)];
    },
  };
}
