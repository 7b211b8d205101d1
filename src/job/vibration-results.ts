/** The harmonic spectrum for one set of masses. Each list has one entry for each mode. */
export interface SpectrumResult {
  /** cm⁻¹ ascending, imaginary as negative, without translations and rotations. */
  frequencies: number[];
  /** `a1`, `t2`, `πu`, `σg+`: irreps of `pointGroup`. */
  labels: string[];
  /** Dalton. */
  reducedMasses: number[];
  /** km/mol. */
  irIntensities: number[];
  /** Å⁴/amu. */
  ramanActivities?: number[];
  /** For linearly polarised light: from 0 to 0.75, and 0 for a mode that is not Raman active. */
  depolarizationRatios?: number[];
  /** Modes × atoms × 3: Cartesian displacements of unit length, not mass-weighted. */
  modes: number[][][];
  /** The group that the isotopes leave. */
  pointGroup: string;
  /** cm⁻¹, descending: A, B and C; only B for a linear molecule; none for an atom. */
  rotationalConstants: number[];
}

export interface VibrationsResult extends SpectrumResult {
  /** False if the forces are too large for the frequencies to mean much. */
  stationary: boolean;
  /** The same Hessian with other masses, in the order asked for. */
  isotopologues?: IsotopologueResult[];
}

export interface IsotopologueResult extends SpectrumResult {
  /** The substitutions, such as `2: D, 3: D`. */
  name: string;
  /** Dalton, for each atom. */
  masses: number[];
  thermochemistry: ThermochemistryResult;
}

/** Energies in hartree, above the electronic energy; the other two in J/(mol K). */
export interface ThermalTerm {
  /** U. That of vibration holds the zero-point energy. */
  internalEnergy: number;
  /** H. That of translation holds pV = kT. */
  enthalpy: number;
  gibbsEnergy: number;
  entropy: number;
  /** At constant volume. */
  heatCapacity: number;
}

/** An ideal gas of rigid rotors and harmonic oscillators. The five totals are the sums of `terms`. */
export interface ThermochemistryResult extends ThermalTerm {
  /** Kelvin. */
  temperature: number;
  /** Atmospheres. */
  pressure: number;
  symmetryNumber: number;
  /** Dalton, without ghosts. */
  mass: number;
  zeroPointEnergy: number;
  terms: Record<"electronic" | "translation" | "rotation" | "vibration", ThermalTerm>;
}

export interface VibrationalResults {
  vibrations?: VibrationsResult;
  thermochemistry?: ThermochemistryResult;
}
