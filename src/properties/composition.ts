import { atomCount, shellSize, type Basis } from "../chem/basis/basis";
import { multiply, transposeTimes } from "../math/algebra";
import { at, type Matrix } from "../math/matrix";
import { lowdinRoot } from "./populations";

/** [orbital][atom][l]. The shares of an orbital add up to 1. */
export type Shares = number[][][];

/** Σ A_μi B_μi over the functions of each atom and angular momentum. */
function shares(basis: Basis, a: Matrix, b: Matrix): Shares {
  const momenta = 1 + Math.max(...basis.shells.map(({ l }) => l));
  return Array.from({ length: a.columns }, (_, i) => {
    const sums = Array.from({ length: atomCount(basis) }, () => Array<number>(momenta).fill(0));
    for (const shell of basis.shells) {
      for (let mu = shell.offset; mu < shell.offset + shellSize(shell); mu++)
        sums[shell.atom][shell.l] += at(a, mu, i) * at(b, mu, i);
    }
    return sums;
  });
}

/** C_μi (S C)_μi. A share may be negative, or above 1. */
export const mullikenShares = (basis: Basis, overlap: Matrix, orbitals: Matrix): Shares =>
  shares(basis, orbitals, multiply(overlap, orbitals));

/** (S^½ C)_μi² */
export function lowdinShares(basis: Basis, overlap: Matrix, orbitals: Matrix): Shares {
  const orthogonal = transposeTimes(lowdinRoot(basis, overlap), orbitals);
  return shares(basis, orthogonal, orthogonal);
}

export const byAtom = (orbital: Shares[number]): number[] =>
  orbital.map((momenta) => momenta.reduce((sum, share) => sum + share));
