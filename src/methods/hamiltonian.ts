/** A mean-field Hamiltonian is a list of terms; the SCF, its Hessian and its checks see only that. */
import { add, innerProduct, type Matrix } from "../math/matrix";

/** One matrix for each spin; just one when α and β are the same. */
export type SpinMatrices = readonly Matrix[];

export interface Evaluation {
  readonly energy: number;
  /** ∂E/∂D for each spin. */
  readonly fock: SpinMatrices;
}

/** Early iterations and Hessians do with cheaper, coarse integrals. */
export type Accuracy = "coarse" | "fine";

/** Of a closed shell's density: β changes as α does, or in the opposite way. */
export type SpinCoupling = "singlet" | "triplet";

export interface Term {
  evaluate(density: SpinMatrices, accuracy: Accuracy): Evaluation;
  /** How the Fock matrices follow each change of density. A term linear in D has none. */
  respond?(changes: readonly SpinMatrices[], coupling: SpinCoupling): SpinMatrices[];
}

export type Hamiltonian = Required<Term>;

/** Spins that each matrix stands for. */
export const spinWeight = (matrices: readonly unknown[]): number => 2 / matrices.length;

/** Σ_σ tr(A_σ B_σ) */
export const spinTrace = (a: SpinMatrices, b: SpinMatrices): number =>
  spinWeight(a) * a.reduce((sum, matrix, spin) => sum + innerProduct(matrix, b[spin]), 0);

const addSpins = (parts: readonly SpinMatrices[]): SpinMatrices =>
  parts[0].map((_, spin) => add(...parts.map((part) => part[spin])));

/** E = constant + Σ_σ tr(h D_σ) */
export const oneElectronTerm = (operator: Matrix, constant: number): Term => ({
  evaluate(density) {
    const fock = density.map(() => operator);
    return { energy: constant + spinTrace(fock, density), fock };
  },
});

export const sumOfTerms = (terms: readonly Term[]): Hamiltonian => ({
  evaluate(density, accuracy) {
    const parts = terms.map((term) => term.evaluate(density, accuracy));
    return {
      energy: parts.reduce((sum, part) => sum + part.energy, 0),
      fock: addSpins(parts.map((part) => part.fock)),
    };
  },
  respond(changes, coupling) {
    const parts = terms.flatMap((term) => (term.respond ? [term.respond(changes, coupling)] : []));
    return changes.map((_, k) => addSpins(parts.map((part) => part[k])));
  },
});
