import type { Contraction } from "./basis";
import type { CorePotential } from "./core-potential";

/** The letter of each angular momentum that the integrals cover. */
export const SHELL_LETTERS = "spdfghi";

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
