/** The determinant on which a correlated method builds. */
import type { Basis } from "../../chem/basis/basis";
import type { IntegralSource, Orbitals } from "../../integrals/transform/source";
import type { Matrix } from "../../math/matrix";
import type { ScfSolution } from "../scf/solve";

/** Orbitals that diagonalise their block of the Fock matrix, sorted by irrep. */
export interface Levels extends Orbitals {
  readonly energies: Float64Array;
  /** Known even where the space is too small to be cut by them. */
  readonly irreps: readonly number[];
  /** The place of each among the orbitals that the result lists, from 0. */
  readonly numbers: readonly number[];
}

export interface SpinReference {
  readonly core: Levels;
  readonly occupied: Levels;
  readonly virtual: Levels;
  /** Over the functions of the source. It couples occupied to virtual orbitals in ROHF. */
  readonly fock: Matrix;
}

export interface Origin {
  readonly scf: ScfSolution;
  /** Of the source, if it is fitted. */
  readonly auxiliary?: Basis;
  /** Both spins of ROHF freeze the same orbitals. */
  readonly sharedCore: boolean;
}

export interface Reference {
  readonly source: IntegralSource;
  /** For RHF, `beta` is `alpha`. ROHF orbitals are semicanonical, so the two differ. */
  readonly kind: "RHF" | "UHF" | "ROHF";
  readonly alpha: SpinReference;
  readonly beta: SpinReference;
  /** The energy of the SCF. */
  readonly energy: number;
  /** As the SCF left them, ascending: the shared orbitals of RHF and ROHF, or the α ones of UHF. */
  readonly orbitals: {
    readonly coefficients: Matrix;
    readonly energies: readonly number[];
    readonly irreps: readonly number[];
  };
  /** The subgroup of D2h that the orbitals keep exactly, and the name of each irrep by number. */
  readonly group: { readonly name: string; readonly irreps: readonly string[] };
  /** Where the integrals are a molecule's: what derivatives by its nuclei need. */
  readonly origin?: Origin;
}
