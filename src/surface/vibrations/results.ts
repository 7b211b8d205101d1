// What a vibrational analysis gives. These types are public, so this file imports nothing.

/** The harmonic spectrum for one set of masses. Each list has one entry for each mode. */
export interface Spectrum {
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

export interface Conditions {
  /** Kelvin, above 0. */
  temperature: number;
  /** Atmospheres, above 0. */
  pressure: number;
}

/** The five totals are the sums of `terms`. */
export interface Thermochemistry extends ThermalTerm, Conditions {
  symmetryNumber: number;
  /** Dalton, without ghosts. */
  mass: number;
  zeroPointEnergy: number;
  terms: Record<"electronic" | "translation" | "rotation" | "vibration", ThermalTerm>;
}
