import type { Basis } from "../../chem/basis/basis";
import { centerOfMass } from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";
import { momentMatrices } from "../../integrals/one-electron";
import { backTransform, multiply, transform, transposeTimes } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { add, combine, joinColumns, scale, sliceColumns, type Matrix } from "../../math/matrix";
import type { Hamiltonian } from "../hamiltonian";
import { spinDensity, type Wavefunction } from "../wavefunction";
import { atomicDensities } from "./atomic-density";

const DEGENERATE = 1e-6;

/** x² + 2.3 y² + 4.1 z², about the centre of mass. */
// prettier-ignore
const TIE_BREAKER = {
  powers: [[2, 0, 0], [0, 2, 0], [0, 0, 2]],
  weights: [1, 2.3, 4.1],
};

/**
 * Orbitals of the Fock matrix of the atomic densities, in the basis X. Where the electrons run out
 * within a degenerate level, rounding would choose which members are filled; a fixed, lopsided
 * operator chooses instead, so that a job always gives the same answer.
 */
export function guessOrbitals(
  hamiltonian: Hamiltonian,
  { molecule, basis }: { molecule: Molecule; basis: Basis },
  x: Matrix,
  occupied: readonly number[],
): Matrix {
  const { fock } = hamiltonian.evaluate([atomicDensities(molecule, basis)], "coarse");
  const { values, vectors } = eigh(transform(fock[0], x));
  return occupied.reduce((orbitals, count) => {
    const inLevel = (value: number): boolean => Math.abs(value - values[count]) < DEGENERATE;
    if (!inLevel(values[count - 1])) return orbitals;
    const [start, end] = [values.findIndex(inLevel), values.findLastIndex(inLevel) + 1];
    const level = sliceColumns(orbitals, start, end);
    const moments = momentMatrices(basis, TIE_BREAKER.powers, centerOfMass(molecule));
    const split = eigh(transform(combine(TIE_BREAKER.weights, moments), multiply(x, level)));
    return joinColumns([
      sliceColumns(orbitals, 0, start),
      multiply(level, split.vectors),
      sliceColumns(orbitals, end, orbitals.columns),
    ]);
  }, vectors);
}

/** The orbitals, in the basis X, that come nearest to those of another geometry. */
export function carriedOrbitals(
  near: Wavefunction,
  overlap: Matrix,
  x: Matrix,
  restricted: boolean,
): Matrix[] {
  const projection = transposeTimes(x, overlap);
  const densities = [near.alpha, near.beta].map((spin) =>
    backTransform(spinDensity(spin), projection),
  );
  // Natural orbitals, the fullest first.
  return (restricted ? [add(...densities)] : densities).map((d) => eigh(scale(-1, d)).vectors);
}
