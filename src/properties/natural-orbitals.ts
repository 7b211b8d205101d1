/** The eigenvectors of the density matrix (Löwdin, Phys. Rev. 97, 1474 (1955)). */
import type { Symmetry } from "../chem/symmetry/symmetry";
import { multiply, timesTranspose, transform, transposeTimes } from "../math/algebra";
import { eigh } from "../math/eigh";
import {
  at,
  combine,
  joinColumns,
  scale,
  scaleColumns,
  sliceColumns,
  type Matrix,
} from "../math/matrix";
import type { Wavefunction } from "../methods/wavefunction";
import { densityMatrices } from "./density";
import { labelOrbitals } from "./orbital-labels";

export interface NaturalOrbitals {
  /** Electrons of both spins, descending. */
  readonly occupations: number[];
  readonly labels: string[];
  readonly coefficients: Matrix;
}

/** Orbitals whose occupations are this close may be mixed at will. */
const EQUAL = 1e-7;

/** Of equally occupied orbitals, those are chosen that diagonalise the mean Fock matrix of the spins. */
export function naturalOrbitals(
  wavefunction: Wavefunction,
  symmetry: Symmetry,
  overlap: Matrix,
): NaturalOrbitals {
  // The α orbitals serve as an orthonormal basis, in which the density is Cᵀ S P S C.
  const c = wavefunction.alpha.coefficients;
  const sc = multiply(overlap, c);
  const density = transform(densityMatrices(wavefunction).total, sc);
  const { values, vectors } = eigh(scale(-1, density));
  const focks = [wavefunction.alpha, wavefunction.beta].map(({ coefficients, energies }) => {
    const orbitals = transposeTimes(sc, coefficients);
    return timesTranspose(scaleColumns(orbitals, energies), orbitals);
  });
  const fock = combine([0.5, 0.5], focks);

  const starts = [...values.keys()].filter((i) => i === 0 || values[i] - values[i - 1] > EQUAL);
  const sets = starts.map((start, k) => {
    const space = sliceColumns(vectors, start, starts[k + 1] ?? values.length);
    const within = eigh(transform(fock, space));
    return { energies: within.values, vectors: multiply(space, within.vectors) };
  });
  const turn = joinColumns(sets.map((set) => set.vectors));
  const diagonal = transform(density, turn);
  const named = labelOrbitals(symmetry, wavefunction.basis, overlap, {
    coefficients: multiply(c, turn),
    energies: sets.flatMap((set) => set.energies),
    occupations: sets.flatMap((set, k) => set.energies.map(() => k)),
  });
  return { ...named, occupations: values.map((_, i) => at(diagonal, i, i)) };
}
