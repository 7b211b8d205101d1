import type { Basis } from "../chem/basis/basis";
import type { Molecule } from "../chem/molecule";
import { timesTranspose } from "../math/algebra";
import { scaleColumns, type Matrix } from "../math/matrix";

export interface SpinOrbitals {
  /** One column for each orbital. Linear dependence leaves fewer orbitals than functions. */
  readonly coefficients: Matrix;
  /** Hartree, ascending. */
  readonly energies: readonly number[];
  /** Electrons of this spin: 0 or 1. */
  readonly occupations: readonly number[];
}

/** Plain data, so it can be posted between workers. */
export interface Wavefunction {
  readonly molecule: Molecule;
  readonly basis: Basis;
  /** Both spins have the same coefficients and energies (RHF, ROHF). */
  readonly restricted: boolean;
  readonly alpha: SpinOrbitals;
  readonly beta: SpinOrbitals;
  /** Of a correlated method, in the atomic orbitals. It stands in for the determinant's. */
  readonly density?: { readonly alpha: Matrix; readonly beta: Matrix };
  /** Of a multireference method: the orbitals over which its configurations are written. */
  readonly active?: Matrix;
}

/** D = C n Cᵀ, in the atomic orbitals. */
export const spinDensity = ({ coefficients, occupations }: SpinOrbitals): Matrix =>
  timesTranspose(scaleColumns(coefficients, occupations), coefficients);
