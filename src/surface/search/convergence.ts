/** A search ends when both hold. */
export interface Thresholds {
  /** The largest Cartesian component of the force, in hartree/bohr. */
  readonly force: number;
  /** What the next step is expected to change the energy by, in hartree. */
  readonly energy: number;
}

export const THRESHOLDS = {
  loose: { force: 2e-3, energy: 5e-5 },
  normal: { force: 3e-4, energy: 1e-6 },
  tight: { force: 5e-5, energy: 5e-8 },
  veryTight: { force: 2e-6, energy: 1e-10 },
} satisfies Record<string, Thresholds>;
