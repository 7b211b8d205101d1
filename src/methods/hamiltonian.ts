/** A mean-field Hamiltonian is a list of terms; the SCF, its Hessian and its checks see only that. */
import { add, innerProduct, scale, type Matrix } from "../math/matrix";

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

/**
 * How the Fock matrices follow each of several changes of density. Imaginary changes are given as
 * antisymmetric matrices. Their answers come last, and a term that does not feel them gives none.
 */
export type Response = (
  changes: readonly SpinMatrices[],
  coupling: SpinCoupling,
  imaginary?: readonly SpinMatrices[],
) => SpinMatrices[];

/** Derivatives by the 3N nuclear coordinates with the density matrices held fixed. */
export interface SecondOrder {
  /** ∂²E/∂R∂R */
  readonly hessian: Matrix;
  /** ∂F/∂R for each coordinate; absent if the term has no Fock part. */
  readonly fock?: readonly SpinMatrices[];
}

export interface Term {
  evaluate(density: SpinMatrices, accuracy: Accuracy): Evaluation;
  /** The response about this density. A term that is linear in the density has none. */
  responseAt?(density: SpinMatrices, accuracy: Accuracy): Response;
  /** ∂E/∂R at fixed density matrices: x, y, z of each atom, ghosts included. */
  gradient(density: SpinMatrices): Float64Array;
  /** Where a term lacks this, the Hessian is found by differences of gradients. */
  secondOrder?(density: SpinMatrices): SecondOrder;
}

export type Hamiltonian = Required<Pick<Term, "evaluate" | "responseAt">>;

/** Spins that each matrix stands for. */
export const spinWeight = (matrices: readonly unknown[]): number => 2 / matrices.length;

/** Σ_σ tr(A_σ B_σ) */
export const spinTrace = (a: SpinMatrices, b: SpinMatrices): number =>
  spinWeight(a) * a.reduce((sum, matrix, spin) => sum + innerProduct(matrix, b[spin]), 0);

/** D_α + D_β */
export const totalDensity = (density: SpinMatrices): Matrix =>
  scale(spinWeight(density), add(...density));

const addSpins = (parts: readonly SpinMatrices[]): SpinMatrices =>
  parts[0].map((_, spin) => add(...parts.map((part) => part[spin])));

/** E = constant + Σ_σ tr(h D_σ) */
export const oneElectronTerm = (operator: Matrix, constant: number): Pick<Term, "evaluate"> => ({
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
  responseAt(density, accuracy) {
    const responses = terms.flatMap((term) => term.responseAt?.(density, accuracy) ?? []);
    return (changes, coupling, imaginary = []) => {
      const parts = responses.map((respond) => respond(changes, coupling, imaginary));
      const count = Math.max(...parts.map((part) => part.length));
      return Array.from({ length: count }, (_, k) =>
        addSpins(parts.flatMap((part) => part.slice(k, k + 1))),
      );
    };
  },
});
