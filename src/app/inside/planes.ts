// Where a slice lies.
import { findBonds } from "../../chem/bonds";
import { add, centroid, cross, dot, norm, normalize, scale, subtract } from "../../chem/geometry";
import { X_AXIS, Y_AXIS, Z_AXIS } from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";
import { apply, frame, type Matrix3 } from "../../chem/symmetry/matrix3";
import type { Square } from "../../properties/slices";
import type { InsideState } from "./state-schema";

export type Plane = NonNullable<InsideState["plane"]>;

const ACROSS: Record<"x" | "y" | "z", Matrix3> = {
  x: [Y_AXIS, Z_AXIS, X_AXIS],
  y: [Z_AXIS, X_AXIS, Y_AXIS],
  z: [X_AXIS, Y_AXIS, Z_AXIS],
};
/** Bohr beyond the outermost atom. */
const MARGIN = 3.5;
/** The sine of an angle too small to fix a plane. */
const STRAIGHT = 1e-3;

/** Undefined unless the atoms exist and span a plane. The outer two lie side by side. */
function axesOf({ atoms }: Molecule, plane: Plane): Matrix3 | undefined {
  if (typeof plane === "string") return ACROSS[plane];
  if (plane.some((atom) => atom >= atoms.length)) return undefined;
  const [a, b, c] = plane.map((atom) => atoms[atom].position);
  const normal = cross(normalize(subtract(a, b)), normalize(subtract(c, b)));
  return norm(normal) > STRAIGHT ? frame(normal, subtract(c, a)) : undefined;
}

/** Through the three atoms, or the middle of the molecule, and then moved by `offset` bohr. */
export function squareOf(
  molecule: Molecule,
  plane: Plane,
  offset: number,
  points: number,
): Square | undefined {
  const axes = axesOf(molecule, plane);
  if (!axes) return undefined;
  const positions = molecule.atoms.map((atom) => atom.position);
  const middle = centroid(positions);
  const through = typeof plane === "string" ? middle : positions[plane[0]];
  const center = add(middle, scale(axes[2], dot(subtract(through, middle), axes[2]) + offset));
  const reaches = positions.flatMap((r) =>
    apply(axes, subtract(r, center)).slice(0, 2).map(Math.abs),
  );
  return { center, axes, halfWidth: Math.max(...reaches) + MARGIN, points };
}

/** Planes to try until the user chooses, those that hold the most atoms first. */
export function usualPlanes(molecule: Molecule): Plane[] {
  const { atoms } = molecule;
  const bonds = findBonds(atoms).flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]);
  const angles = bonds.flatMap(([b, a]) =>
    bonds.flatMap(([middle, c]): Plane[] => (middle === b && a < c ? [[a, b, c]] : [])),
  );
  const ranked = (planes: Plane[]) =>
    planes
      .flatMap((plane) => {
        const square = squareOf(molecule, plane, 0, 0);
        if (!square) return [];
        const heights = atoms.map(({ position }) =>
          dot(subtract(position, square.center), square.axes[2]),
        );
        return { plane, held: heights.filter((height) => Math.abs(height) < 0.1).length };
      })
      .sort((p, q) => q.held - p.held)
      .map(({ plane }) => plane);
  return ranked([...ranked(angles).slice(0, 1), "x", "y", "z"]);
}
