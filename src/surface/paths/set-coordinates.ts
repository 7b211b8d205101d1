// Gives distances, angles and torsions new values by moving whole groups of atoms rigidly.
import type { Bond } from "../../chem/bonds";
import * as v from "../../chem/geometry";
import type { Molecule, Vector3 } from "../../chem/molecule";
import { apply, rotation } from "../../chem/symmetry/matrix3";
import { freeze } from "../internal/freedom";
import { change, primitiveOf } from "../internal/primitives";
import { positionsOf } from "../positions";

export interface Setting {
  /** Two, three or four. */
  readonly atoms: readonly number[];
  /** Bohr or radians. */
  readonly value: number;
}

/** The atoms that bonds lead to from `start`. */
function reached(start: number, bonds: readonly Bond[]): Set<number> {
  const found = new Set([start]);
  for (const atom of found) {
    for (const bond of bonds) if (bond.includes(atom)) bond.forEach((each) => found.add(each));
  }
  return found;
}

/** The atoms beyond the bond that the change acts on; undefined if that bond is in a ring. */
function farSide(atoms: readonly number[], bonds: readonly Bond[]): Set<number> | undefined {
  const [near, far] = atoms.length === 2 ? atoms : atoms.slice(1);
  const chain = atoms.slice(1).map((atom, n): Bond => [atoms[n], atom]);
  const others = [...bonds, ...chain].filter((bond) => !bond.includes(near) || !bond.includes(far));
  const side = reached(far, others);
  return side.has(near) ? undefined : side;
}

/** The last atom, with the groups that hang on it alone. */
function lastAtom(atoms: readonly number[], bonds: readonly Bond[]): Set<number> {
  const last = atoms[atoms.length - 1];
  const others = bonds.filter((bond) => !bond.includes(last));
  const staying = new Set(atoms.slice(0, -1).flatMap((atom) => [...reached(atom, others)]));
  return new Set([...reached(last, bonds)].filter((atom) => !staying.has(atom)));
}

/** The motion of the last of `points` that changes their distance, angle or torsion by `amount`. */
function motion([a, b, c, d]: readonly Vector3[], amount: number): (r: Vector3) => Vector3 {
  const back = v.normalize(v.subtract(a, b));
  if (!c) return (r) => v.add(r, v.scale(back, -amount));
  const on = v.normalize(v.subtract(c, b));
  const normal = v.cross(back, on);
  const hinge = v.norm(normal) < 1e-9 ? v.perpendicular(on) : v.normalize(normal);
  const matrix = rotation(d ? on : hinge, amount);
  return (r) => v.add(b, apply(matrix, v.subtract(r, b)));
}

function missOf(molecule: Molecule, { atoms, value }: Setting): number {
  const primitive = primitiveOf(atoms);
  return change(primitive, value, primitive.measure(positionsOf(molecule)).value);
}

function setOne(molecule: Molecule, setting: Setting, bonds: readonly Bond[]): Molecule {
  const [forward, backward] = [setting.atoms, setting.atoms.toReversed()];
  const order = !farSide(forward, bonds) && farSide(backward, bonds) ? backward : forward;
  const moving = farSide(order, bonds) ?? lastAtom(order, bonds);
  const points = order.map((atom) => molecule.atoms[atom].position);
  const move = motion(points, missOf(molecule, setting));
  const atoms = molecule.atoms.map((atom, i) =>
    moving.has(i) ? { ...atom, position: move(atom.position) } : atom,
  );
  return { ...molecule, atoms };
}

/** One setting may disturb another, so they are made in turn until all hold. */
export function setCoordinates(
  molecule: Molecule,
  settings: readonly Setting[],
  bonds: readonly Bond[],
): Molecule {
  for (let round = 0; round < 200; round++) {
    molecule = settings.reduce((moved, setting) => setOne(moved, setting, bonds), molecule);
    if (!settings.every((setting) => Math.abs(missOf(molecule, setting)) < 1e-9)) continue;
    // Throws for a torsion that has lost its meaning.
    for (const { atoms } of settings) freeze(molecule, atoms);
    return molecule;
  }
  throw new Error("No geometry was found that has these values together.");
}
