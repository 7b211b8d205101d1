import type { Contraction } from "./basis";

/** The letter of each angular momentum that the integrals cover. */
export const SHELL_LETTERS = "spdfghi";

/** coefficient · r^(power − 2) · exp(−exponent · r²) */
export interface CorePotentialTerm {
  readonly power: number;
  readonly exponent: number;
  readonly coefficient: number;
}

export interface CorePotential {
  /** How many electrons it replaces. */
  readonly electrons: number;
  readonly local: readonly CorePotentialTerm[];
  /** What each angular momentum, from s up, feels beyond the local part. */
  readonly semilocal: readonly (readonly CorePotentialTerm[])[];
}

export interface ElementBasis {
  readonly contractions: readonly Contraction[];
  readonly corePotential?: CorePotential;
}

/** A table of functions for each element, before it is placed on a molecule. */
export interface BasisSet {
  readonly name: string;
  readonly cartesian: boolean;
  /** The source did not say whether it is Cartesian, so `cartesian` is its format's default. */
  readonly cartesianAssumed?: boolean;
  /** By atomic number. */
  readonly elements: ReadonlyMap<number, ElementBasis>;
}
