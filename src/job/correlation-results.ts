/** What the result says of a correlated method. Orbitals count from 1, as `orbitals` lists them. */

export interface Amplitude {
  from: number[];
  to: number[];
  /** Of each electron, as in `ab`; absent for a spin-adapted amplitude. */
  spins?: string;
  value: number;
}

/** One eigenstate of a configuration interaction. */
export interface CiState {
  energy: number;
  spinSquared: number;
  irrep: string;
  /** In a state average. */
  weight?: number;
  /** The leading ones. `occupation` has 2, a, b or 0 for each active orbital. */
  configurations: { occupation: string; coefficient: number }[];
}

export interface CorrelationResult {
  /** The doubly occupied orbitals that are left uncorrelated. */
  frozenOrbitals: number;
  /** `exact`, `Cholesky`, or the name of the fitting set. */
  integrals: string;
  diagnostics?: { t1: number; d1: number };
  /** The largest, by magnitude. */
  amplitudes?: Amplitude[];
  states?: CiState[];
  /** The orbitals of the configurations, in their order; `inactive` full ones lie below. */
  activeSpace?: {
    electrons: number;
    inactive: number;
    occupations: number[];
    irreps: string[];
    kind: "natural" | "scf";
  };
}
