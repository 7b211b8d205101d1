/** A Slater determinant and its energy, in an orthonormal basis. */
import { multiply, timesTranspose, transform } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import {
  add,
  combine,
  identity,
  joinColumns,
  sliceColumns,
  subtract,
  transpose,
  type Matrix,
} from "../../math/matrix";
import { concatenate, largestElement } from "../../math/vector";
import type { Accuracy, Evaluation, Hamiltonian, SpinMatrices } from "../hamiltonian";

export interface Determinant {
  /** Square, the occupied columns first. One set (RHF, ROHF) or one for each spin (UHF). */
  readonly orbitals: readonly Matrix[];
  /** Electrons of each spin; just one number for RHF. */
  readonly occupied: readonly number[];
}

export interface State extends Determinant, Evaluation {
  readonly accuracy: Accuracy;
  /** For each set of orbitals, the matrix whose eigenvectors they are at convergence. */
  readonly operators: readonly Matrix[];
  /** F D - D F of each set, which vanishes at convergence, and its largest element. */
  readonly error: Float64Array;
  readonly gradient: number;
}

export const orbitalsOfSpin = ({ orbitals }: Determinant, spin: number): Matrix =>
  orbitals[spin] ?? orbitals[0];

export const isRohf = ({ orbitals, occupied }: Determinant): boolean =>
  orbitals.length < occupied.length;

export function densityOf(determinant: Determinant): SpinMatrices {
  return determinant.occupied.map((count, spin) => {
    const occupied = sliceColumns(orbitalsOfSpin(determinant, spin), 0, count);
    return timesTranspose(occupied, occupied);
  });
}

/**
 * The ROHF operator of Guest and Saunders, Mol. Phys. 28, 819 (1974): F_β between closed and open
 * orbitals, F_α between open and empty ones, and their mean elsewhere.
 */
function rohfOperator([fockA, fockB]: SpinMatrices, [alpha, beta]: SpinMatrices): Matrix {
  const open = subtract(alpha, beta);
  const emptyLessClosed = combine([1, -1, -1], [identity(alpha.rows), alpha, beta]);
  const coupling = multiply(multiply(open, subtract(fockA, fockB)), emptyLessClosed);
  return combine([0.5, 0.5, 0.5, 0.5], [fockA, fockB, coupling, transpose(coupling)]);
}

function commutator(a: Matrix, b: Matrix): Float64Array {
  const product = multiply(a, b);
  return subtract(product, transpose(product)).data;
}

export function evaluate(
  hamiltonian: Hamiltonian,
  determinant: Determinant,
  accuracy: Accuracy,
): State {
  const { orbitals, occupied } = determinant;
  const density = densityOf(determinant);
  const { energy, fock } = hamiltonian.evaluate(density, accuracy);
  const rohf = isRohf(determinant);
  const operators = rohf ? [rohfOperator(fock, density)] : fock;
  const densities = rohf ? [add(...density)] : density;
  const error = concatenate(operators.map((f, set) => commutator(f, densities[set])));
  const gradient = largestElement(error);
  return { orbitals, occupied, energy, fock, accuracy, operators, error, gradient };
}

/** Diagonalises within the closed, open and empty spaces, which leaves the density as it is. */
export function canonicalize(state: State): { state: State; energies: number[][] } {
  const sets = state.orbitals.map((orbitals, set) => {
    const counts = isRohf(state) ? state.occupied.toReversed() : [state.occupied[set]];
    const spaces = [0, ...counts].map((start, k) => {
      const space = sliceColumns(orbitals, start, counts[k] ?? orbitals.columns);
      const { values, vectors } = eigh(transform(state.operators[set], space));
      return { values, vectors: multiply(space, vectors) };
    });
    return {
      orbitals: joinColumns(spaces.map(({ vectors }) => vectors)),
      energies: spaces.flatMap(({ values }) => values),
    };
  });
  return {
    state: { ...state, orbitals: sets.map((set) => set.orbitals) },
    energies: sets.map((set) => set.energies),
  };
}
