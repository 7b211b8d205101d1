import type { Atom, Molecule } from "./molecule";

const NOBLE_GASES = [0, 2, 10, 18, 36, 54, 86];

/** Electrons below the valence shell, which a full d or f shell joins once the p shell has begun. */
function shellsOf({ atomicNumber }: Atom): { inner: number; valenceOrbitals: number } {
  const row = NOBLE_GASES.findLastIndex((gas) => gas < atomicNumber);
  const [below, above = Infinity] = NOBLE_GASES.slice(row);
  if (row === 0) return { inner: 0, valenceOrbitals: 1 };
  if (above - atomicNumber < 6) return { inner: above - 8, valenceOrbitals: 4 };
  return { inner: below, valenceOrbitals: atomicNumber - below > 2 ? 9 : 4 };
}

/** How many of an atom's orbitals in the calculation lie below its valence shell. */
export const innerOrbitals = (atom: Atom): number =>
  atom.ghost ? 0 : Math.max(0, shellsOf(atom).inner - (atom.coreElectrons ?? 0)) / 2;

/** The indices of the orbitals that the atoms' valence shells give, from `start` up to `end`. */
export function valenceRange({ atoms }: Molecule): { start: number; end: number } {
  const nuclei = atoms.filter((atom) => !atom.ghost);
  const start = nuclei.reduce((sum, atom) => sum + innerOrbitals(atom), 0);
  return { start, end: nuclei.reduce((sum, atom) => sum + shellsOf(atom).valenceOrbitals, start) };
}
