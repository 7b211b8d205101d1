import { add, ORIGIN, scale } from "../../chem/geometry";
import type { Vector3 } from "../../chem/molecule";
import { IDENTITY } from "../../chem/symmetry/matrix3";
import type { Point, Surface } from "../surface";

/** Atomic units. It leaves β F² / 6 in the dipole, which is 4e-7 for β = 100. */
const FIELD_STEP = 1.5e-4;

/** The point's own dipole, or μ = −∂E/∂F. `field` is the one that the point was solved in. */
export function dipoleOf(surface: Surface, point: Point, field: Vector3 = ORIGIN): Vector3 {
  if (point.dipole) return point.dipole;
  const energyIn = (axis: Vector3, strength: number): number => {
    const request = { order: 0, near: point, precise: true } as const;
    return surface.at(point.molecule, { ...request, field: add(field, scale(axis, strength)) })
      .energy;
  };
  const [x, y, z] = IDENTITY.map(
    (axis) => (energyIn(axis, -FIELD_STEP) - energyIn(axis, FIELD_STEP)) / (2 * FIELD_STEP),
  );
  return [x, y, z];
}
