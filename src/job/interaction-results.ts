/** Results about the fragments of a complex, and about the limit of a basis set. In hartree. */
export interface InteractionResults {
  /** Atoms count from 1. */
  fragments?: { atoms: number[]; formula: string; charge: number; multiplicity: number }[];
  /** The complex less its fragments, each at the geometry that it has in the complex. */
  interaction?: {
    /** With the counterpoise correction. */
    energy: number;
    uncorrected: number;
    /** The same two for each key of `energies`, from the SCF up. */
    methods: Record<string, { energy: number; uncorrected: number }>;
  };
  /** The four components add up to `energy`. */
  sapt?: {
    energy: number;
    electrostatics: number;
    exchange: number;
    induction: number;
    dispersion: number;
    /** Those that `induction` and `dispersion` include. */
    parts: { exchangeInduction: number; deltaHf: number; exchangeDispersion: number };
  };
  extrapolation?: {
    /** The smaller set first. */
    bases: { name: string; scf: number; correlation: number }[];
    scf: number;
    correlation: number;
    energy: number;
  };
}
