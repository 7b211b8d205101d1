/** What the spin-free Hamiltonians share. They work in orthonormal eigenfunctions of p². */
import { at, tabulate, type Matrix } from "../../math/matrix";

/** In atomic units, 1/α (CODATA 2010). */
export const LIGHT_SPEED = 137.035999074;

export interface Operators {
  /** The eigenvalues of p² = 2T. */
  readonly p2: readonly number[];
  /** The attraction of the nuclei. */
  readonly v: Matrix;
  /** p·Vp */
  readonly w: Matrix;
}

export interface Decoupled {
  /** Replaces T + V. */
  readonly hamiltonian: Matrix;
  /** The derivatives of tr(D h) by the elements of T, V and W. Their symmetric parts count. */
  derivatives(density: Matrix): { t: Matrix; v: Matrix; w: Matrix };
}

/** A_ij times a factor for each element. */
export const weighted = (a: Matrix, factor: (i: number, j: number) => number): Matrix =>
  tabulate(a.rows, a.columns, (i, j) => at(a, i, j) * factor(i, j));

export const symmetricPart = (a: Matrix): Matrix =>
  tabulate(a.rows, a.rows, (i, j) => (at(a, i, j) + at(a, j, i)) / 2);
