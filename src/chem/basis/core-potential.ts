import type { Vector3 } from "../molecule";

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

/** A core potential on an atom. */
export interface PlacedPotential {
  readonly atom: number;
  readonly center: Vector3;
  readonly potential: CorePotential;
}
