/** The molecules of a complex. */
import { shellSize, type Basis } from "./basis/basis";
import { findBonds } from "./bonds";
import type { Molecule } from "./molecule";

export interface Fragment {
  /** Their places in the complex, from 0, ascending. */
  readonly atoms: readonly number[];
  readonly charge: number;
  readonly multiplicity: number;
}

/** The sets of atoms that bonds hold together. Ghosts belong to none. */
export function bondedPieces({ atoms }: Molecule): number[][] {
  const pieces = atoms.map((_, i) => [i]);
  for (const [i, j] of findBonds(atoms)) {
    const [into, from] = [pieces[i], pieces[j]];
    if (into === from) continue;
    into.push(...from);
    for (const atom of from) pieces[atom] = into;
  }
  return [...new Set(pieces)]
    .filter(([first]) => !atoms[first].ghost)
    .map((piece) => piece.sort((i, j) => i - j));
}

/** The atoms of the complex that a fragment is computed with: its own, or all. */
export const atomsFor = (complex: Molecule, { atoms }: Fragment, ghosts: boolean) =>
  ghosts ? [...complex.atoms.keys()] : atoms;

export function moleculeOf(complex: Molecule, fragment: Fragment, ghosts: boolean): Molecule {
  const atoms = atomsFor(complex, fragment, ghosts).map((i) =>
    fragment.atoms.includes(i)
      ? complex.atoms[i]
      : { ...complex.atoms[i], ghost: true, coreElectrons: undefined },
  );
  return { atoms, charge: fragment.charge, multiplicity: fragment.multiplicity };
}

/** The functions of the atoms `kept`. Only the fragment's own atoms keep their core potentials. */
export function basisOf(basis: Basis, { atoms }: Fragment, kept: readonly number[]): Basis {
  let size = 0;
  const shells = basis.shells
    .filter(({ atom }) => kept.includes(atom))
    .map((shell) => ({
      ...shell,
      atom: kept.indexOf(shell.atom),
      offset: (size += shellSize(shell)) - shellSize(shell),
    }));
  const corePotentials = basis.corePotentials
    .filter(({ atom }) => atoms.includes(atom))
    .map((placed) => ({ ...placed, atom: kept.indexOf(placed.atom) }));
  const setNames = basis.setNames?.filter((_, atom) => kept.includes(atom));
  return { name: basis.name, setNames, shells, size, corePotentials };
}
