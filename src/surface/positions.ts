// A geometry as one vector of 3N Cartesian coordinates, in bohr.
import type { Molecule, Vector3 } from "../chem/molecule";
import type { Point, Surface } from "./surface";

export const positionsOf = ({ atoms }: Pick<Molecule, "atoms">): Float64Array =>
  Float64Array.from(atoms.flatMap((atom) => atom.position));

export const atomAt = (x: Float64Array, atom: number): Vector3 => [
  x[3 * atom],
  x[3 * atom + 1],
  x[3 * atom + 2],
];

export const placed = (molecule: Molecule, x: Float64Array): Molecule => ({
  ...molecule,
  atoms: molecule.atoms.map((atom, i) => ({ ...atom, position: atomAt(x, i) })),
});

/** The indices of the atoms that are not ghosts. */
export const realAtoms = ({ atoms }: Molecule): number[] =>
  atoms.flatMap((atom, i) => (atom.ghost ? [] : [i]));

export type SlopedPoint = Point & { readonly gradient: Float64Array };

/** A point with its gradient, and with its Hessian if `order` is 2. */
export function slopeAt(
  surface: Surface,
  molecule: Molecule,
  near?: Point,
  order: 1 | 2 = 1,
): SlopedPoint {
  const point = surface.at(molecule, { order, near });
  const { gradient } = point;
  if (!gradient?.every(Number.isFinite)) throw new Error("The method gave no usable gradient.");
  return { ...point, gradient };
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
