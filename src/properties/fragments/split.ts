// A telling way to cut a molecule in two.
import { findBonds, type Bond } from "../../chem/bonds";
import { hillFormula } from "../../chem/formula";
import type { Atom } from "../../chem/molecule";

/** The sets of these atoms that the bonds hold together. */
function pieces(atoms: readonly number[], bonds: readonly Bond[]): number[][] {
  const left = new Set(atoms);
  return atoms.flatMap((first) => {
    const piece = left.delete(first) ? [first] : [];
    for (const atom of piece) {
      for (const [a, b] of bonds) {
        const other = a === atom ? b : b === atom ? a : -1;
        if (left.delete(other)) piece.push(other);
      }
    }
    return piece.length > 0 ? [piece.sort((a, b) => a - b)] : [];
  });
}

/**
 * The atoms of the first fragment. In order of preference: a separate molecule; a centre among like
 * ligands; one side of a bond between heavy atoms, as evenly as can be; all but the hydrogens.
 */
export function usualFragment(atoms: readonly Atom[]): number[] {
  const all = [...atoms.keys()].filter((atom) => !atoms[atom].ghost);
  const bonds = findBonds(atoms);
  const separate = pieces(all, bonds);
  if (separate.length > 1) return separate[0];

  const formulaOf = (piece: number[]) => hillFormula({ atoms: piece.map((atom) => atoms[atom]) });
  const hub = all.find((atom) => {
    const ligands = pieces(
      all.filter((other) => other !== atom),
      bonds,
    ).map(formulaOf);
    return ligands.length > 1 && new Set(ligands).size === 1;
  });
  if (hub !== undefined) return [hub];

  const heavy = all.filter((atom) => atoms[atom].atomicNumber > 1);
  const cuts = bonds
    .filter((bond) => bond.every((atom) => heavy.includes(atom)))
    .map((cut) =>
      pieces(
        all,
        bonds.filter((bond) => bond !== cut),
      ),
    )
    .filter((sides) => sides.length === 2)
    .sort((a, b) => b[0].length * b[1].length - a[0].length * a[1].length);
  if (cuts.length > 0) return cuts[0][0];
  return heavy.length > 0 && heavy.length < all.length ? heavy : all.slice(0, 1);
}
