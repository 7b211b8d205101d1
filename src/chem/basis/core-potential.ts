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

const MAX_POWER = 10;

/** Why the potential cannot be used for this element, and the mend; nothing if it can. */
export function potentialFault(
  { electrons, local, semilocal }: CorePotential,
  atomicNumber: number,
): string | undefined {
  if (electrons >= atomicNumber) {
    return `replaces ${electrons} electrons, and the atom has ${atomicNumber}. Mend the count.`;
  }
  if (electrons % 2 === 1) {
    return `replaces ${electrons} electrons, but a core must be a closed shell. Choose another.`;
  }
  if (semilocal.length > 7) return "has parts beyond l = 6, which is the limit. Remove them.";
  for (const { power, exponent } of [local, ...semilocal].flat()) {
    if (!Number.isInteger(power) || power < 0 || power > MAX_POWER) {
      return `has the power ${power}. Start each row with a whole number from 0 to ${MAX_POWER}.`;
    }
    if (!(exponent > 0)) return `has the exponent ${exponent}. Make it positive.`;
  }
  return undefined;
}
