/** Results of the steps that move the nuclei. Atomic units unless stated. */

/** One geometry along an optimisation, a scan, a reaction path or a trajectory. */
export interface Frame {
  /** Ångström. */
  coordinates: number[][];
  energy: number;
  /** The largest component of the force that is left; constrained directions do not count. */
  force?: number;
}

export interface OptimizationResult {
  kind: "minimum" | "transitionState";
  converged: boolean;
  /** Gradient evaluations. */
  steps: number;
  frames: Frame[];
}

export interface ScanResult {
  relaxed: boolean;
  /** One or two. Values are in ångström or degrees. */
  axes: { label: string; unit: "angstrom" | "degree"; values: number[] }[];
  /** One for each method. Frames run with the last axis fastest; null where a point failed. */
  curves: { method: string; frames: (Frame | null)[] }[];
}

export interface IrcResult {
  /** From one end to the other. `position` is the signed arc length in bohr √dalton; 0 at the saddle. */
  frames: (Frame & { position: number })[];
  /** Whether each end, the negative one first, reached a minimum. */
  converged: [boolean, boolean];
}

export interface DynamicsResult {
  /** `time` in femtoseconds; `energy` is the potential energy. */
  frames: (Frame & { time: number; kineticEnergy: number })[];
  /** The largest departure of the total energy from its first value. */
  drift: number;
}

/** What the steps that move the nuclei tell their caller. */
export type SurfaceProgress = {
  kind: "frame";
  step: "optimize" | "transitionState" | "scan" | "irc" | "dynamics";
  /** From 0; a new run of frames starts at 0 again. */
  index: number;
} & Frame;
