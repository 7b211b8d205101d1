import { backTransform, transform } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { pickColumns, scaleColumns, type Matrix } from "../../math/matrix";
import type { Hamiltonian, SpinMatrices } from "../hamiltonian";

/** Combinations of functions with a smaller overlap eigenvalue are removed, as in Psi4. */
export const LINEAR_DEPENDENCE = 1e-7;

export interface OrthonormalBasis {
  /** X, with Xᵀ S X = 1. It has fewer columns than rows if functions were dependent. */
  readonly vectors: Matrix;
  /** The smallest overlap eigenvalue kept. Errors in integrals are magnified by its inverse. */
  readonly smallestOverlap: number;
}

/** Canonical orthogonalisation, X = U s^-½ (Szabo and Ostlund, eq. 3.169). */
export function orthonormalBasis(overlap: Matrix): OrthonormalBasis {
  const { values, vectors } = eigh(overlap);
  const kept = [...values.keys()].filter((i) => values[i] > LINEAR_DEPENDENCE);
  const factors = kept.map((i) => values[i] ** -0.5);
  return {
    vectors: scaleColumns(pickColumns(vectors, kept), factors),
    smallestOverlap: values[kept[0]],
  };
}

/** The same Hamiltonian, with densities and Fock matrices in the basis of the columns of X. */
export function inBasis(hamiltonian: Hamiltonian, x: Matrix): Hamiltonian {
  const out = (density: SpinMatrices): SpinMatrices => density.map((d) => backTransform(d, x));
  const back = (fock: SpinMatrices): SpinMatrices => fock.map((f) => transform(f, x));
  return {
    evaluate(density, accuracy) {
      const { energy, fock } = hamiltonian.evaluate(out(density), accuracy);
      return { energy, fock: back(fock) };
    },
    responseAt(density, accuracy) {
      const respond = hamiltonian.responseAt(out(density), accuracy);
      return (changes, coupling, imaginary) =>
        respond(changes.map(out), coupling, imaginary?.map(out)).map(back);
    },
  };
}
