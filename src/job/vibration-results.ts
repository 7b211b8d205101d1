export interface VibrationsResult {
  /** cm⁻¹ ascending, imaginary as negative, without translations and rotations. */
  frequencies: number[];
  labels: string[];
  /** Dalton. */
  reducedMasses: number[];
  /** km/mol. */
  irIntensities: number[];
  /** Å⁴/amu. */
  ramanActivities?: number[];
  depolarizationRatios?: number[];
  /** Modes × atoms × 3: Cartesian displacements of unit length, not mass-weighted. */
  modes: number[][][];
}

export interface VibrationalResults {
  vibrations?: VibrationsResult;
}
