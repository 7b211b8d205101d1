import type { Molecule } from "../../chem/molecule";
import { tabulate, type Matrix } from "../../math/matrix";
import { nullSpace, rigidMotions } from "../internal/freedom";
import { positionsOf } from "../positions";

/** √m for each of the 3N coordinates, with m in dalton. */
export const rootMasses = ({ atoms }: Molecule): Float64Array =>
  Float64Array.from({ length: 3 * atoms.length }, (_, i) =>
    Math.sqrt(atoms[Math.floor(i / 3)].mass),
  );

/**
 * Orthonormal mass-weighted motions that move no ghost and have no momentum; nor any angular
 * momentum, unless the molecule `turns`.
 */
export function internalMotions(molecule: Molecule, turns = false): Matrix {
  const roots = rootMasses(molecule);
  const { translations, rotations } = rigidMotions(molecule, positionsOf(molecule));
  const rigid = turns ? translations : [...translations, ...rotations];
  const ghosts = tabulate(roots.length, roots.length, (i, j) =>
    Number(i === j && molecule.atoms[Math.floor(i / 3)].ghost),
  );
  return nullSpace(
    ghosts,
    rigid.map((motion) => motion.map((move, i) => move * roots[i])),
  );
}
