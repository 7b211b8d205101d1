/** What the result says of the response to a field. */

export interface PolarizabilityResult {
  /** Hartree; 0 if static. */
  frequency: number;
  /** α(−ω; ω), 3 × 3. */
  tensor: number[][];
  /** A third of its trace. */
  isotropic: number;
  /** √(½ [(α₁ − α₂)² + (α₂ − α₃)² + (α₃ − α₁)²]) of its eigenvalues. */
  anisotropy: number;
}

export interface ResponseResults {
  polarizability?: PolarizabilityResult;
}
