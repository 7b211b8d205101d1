/**
 * An SCF in which both spins, and all orbitals of a degenerate level, are filled alike. An open shell
 * then keeps the symmetry of its nuclei: an oxygen atom has three equal 2p orbitals.
 */
import { InputError } from "../../chem/input-error";
import { electronCount } from "../../chem/molecule";
import { overlapMatrix } from "../../integrals/one-electron";
import { multiply, transform } from "../../math/algebra";
import { Diis } from "../../math/diis";
import { eigh, type Eigensystem } from "../../math/eigh";
import { diagonal, square, subtract, transpose, type Matrix } from "../../math/matrix";
import { largestElement } from "../../math/vector";
import { sumOfTerms, type Hamiltonian } from "../hamiltonian";
import { spinDensity, type SpinOrbitals } from "../wavefunction";
import { atomicDensities } from "./atomic-density";
import { scfHeapBytes } from "./memory";
import { inBasis, orthonormalBasis } from "./orthonormal-basis";
import { screeningThresholds } from "./repulsion";
import { withTerms, type Theory } from "./theory";

const CONVERGENCE = 1e-7;
const MAX_ITERATIONS = 100;
/** After this many iterations electrons stay in their orbitals, so that they cannot flip for ever. */
const FREE_ITERATIONS = 10;
/** Hartree. */
const DEGENERATE = 1e-3;

/** Fills the lowest orbitals with the electrons of one spin, and shares out the highest level's. */
function aufbau(energies: readonly number[], electrons: number): number[] {
  const top = energies[Math.ceil(electrons) - 1] ?? -Infinity;
  const full = energies.filter((energy) => energy < top - DEGENERATE).length;
  const shared = energies.filter((energy) => Math.abs(energy - top) <= DEGENERATE).length;
  return energies.map((_, i) =>
    i < full ? 1 : i < full + shared ? (electrons - full) / shared : 0,
  );
}

/** Hands the occupations to the orbitals, the largest to the one that the density holds most of. */
function following({ vectors }: Eigensystem, density: Matrix, occupations: readonly number[]) {
  const held = diagonal(transform(density, vectors));
  const order = [...held.keys()].sort((i, j) => held[j] - held[i]);
  const descending = occupations.toSorted((a, b) => b - a);
  return held.map((_, i) => descending[order.indexOf(i)]);
}

function iterate(hamiltonian: Hamiltonian, guess: Matrix, electrons: number, kept?: number[]) {
  const diis = new Diis();
  let [density, occupations] = [guess, kept ?? []];
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const [fock] = hamiltonian.evaluate([density], "fine").fock;
    const product = multiply(fock, density);
    const error = subtract(product, transpose(product)).data;
    const done = iteration > 0 && largestElement(error) < CONVERGENCE;
    const levels = eigh(
      done || iteration === 0 ? fock : square(diis.extrapolate(fock.data, error)),
    );
    occupations =
      done || kept || iteration > FREE_ITERATIONS
        ? following(levels, density, occupations)
        : aufbau(levels.values, electrons);
    const orbitals = { coefficients: levels.vectors, energies: levels.values, occupations };
    if (done) return orbitals;
    density = spinDensity(orbitals);
  }
  throw new InputError(
    "The SCF of a fragment did not converge. Try other atoms or another charge.",
  );
}

/** The orbitals of either spin; their occupations run from 0 to 1. `memory` is in bytes. */
export function solveAveraged(theory: Theory, memory: number): SpinOrbitals {
  const { molecule, basis } = theory;
  const overlap = overlapMatrix(basis);
  const { vectors: x, smallestOverlap } = orthonormalBasis(overlap);
  const electrons = electronCount(molecule) / 2;
  if (electrons < 0 || electrons > x.columns) {
    throw new InputError(
      `A fragment would have ${2 * electrons} electrons in ${x.columns} orbitals. Choose another charge.`,
    );
  }
  const guess = transform(atomicDensities(molecule, basis), multiply(overlap, x));
  // A free atom keeps the configuration of the guess, in which 4s fills before 3d.
  const freeAtom = molecule.atoms.length === 1 && molecule.charge === 0;
  const kept = freeAtom ? eigh(guess).values.map((n) => +Math.abs(n).toFixed(10)) : undefined;
  const resources = {
    memory: memory - scfHeapBytes(basis.size, true),
    thresholds: screeningThresholds(smallestOverlap, CONVERGENCE),
  };
  const orbitals = withTerms(theory, resources, (terms) =>
    iterate(inBasis(sumOfTerms(terms), x), guess, electrons, kept),
  );
  return { ...orbitals, coefficients: multiply(x, orbitals.coefficients) };
}
