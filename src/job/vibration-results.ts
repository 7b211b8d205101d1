import type { Spectrum, ThermalTerm, Thermochemistry } from "../surface/vibrations/results";

export type SpectrumResult = Spectrum;
export type ThermochemistryResult = Thermochemistry;
export type { ThermalTerm };

export interface VibrationsResult extends SpectrumResult {
  /** False if the forces are too large for the frequencies to mean much. */
  stationary: boolean;
  /** The same Hessian with other masses, in the order asked for. */
  isotopologues?: IsotopologueResult[];
}

export interface IsotopologueResult extends SpectrumResult {
  /** The substitutions as typed, such as `2=D 3=D`. */
  name: string;
  /** Dalton, for each atom. */
  masses: number[];
  thermochemistry: ThermochemistryResult;
}

export interface VibrationalResults {
  vibrations?: VibrationsResult;
  thermochemistry?: ThermochemistryResult;
}
