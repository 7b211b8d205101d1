/** What is asked of every correlated method, and what it answers. */
import type { Matrix } from "../../math/matrix";
import type { ActiveOrbitals, MultireferenceGuess } from "../mcscf/request";
import type { Reference } from "./reference";

export interface CorrelationMonitor {
  onStage?(name: string): void;
  onIteration?(step: { iteration: number; energy: number; residual: number }): void;
  log?(text: string): void;
}

export interface CorrelationRequest {
  /** As job/correlated-methods.ts spells it, such as `CCSD(T)`. */
  readonly method: string;
  /** Bytes that the whole wasm memory stays within. */
  readonly memory: number;
  /** The norm of the residual at which iterations end. The default gives energies to 1e-8. */
  readonly convergence?: number;
  readonly maxIterations?: number;
  /** A gradient comes with the density. Ask only for what the method's entry promises. */
  readonly wanted: "energy" | "density" | "gradient";
  readonly monitor: CorrelationMonitor;
}

/** An excitation between orbitals as the result lists them, numbered from 1. */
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

/** Plain data, so it outlives the tensors. */
export interface Correlation {
  readonly energy: number;
  /** The total energies met on the way and that of the method, by lower-case name, in order. */
  readonly energies: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
  readonly diagnostics?: { t1: number; d1: number };
  /** The largest, by magnitude. */
  readonly amplitudes?: Amplitude[];
  readonly states?: CiState[];
  /** Over the functions of the source, with the core; relaxed for MP2 and CCSD. */
  readonly density?: { readonly alpha: Matrix; readonly beta: Matrix };
  readonly gradient?: Float64Array;
  readonly active?: ActiveOrbitals;
  /** What the next geometry starts from. */
  readonly guess?: MultireferenceGuess;
}

/** Runs inside a `tidy`, and throws if it does not converge. */
export type Solver = (reference: Reference, request: CorrelationRequest) => Correlation;

/** What an estimate of memory or time is made from, before anything runs. */
export interface Sizes {
  readonly functions: number;
  /** Of the fit or the decomposition; absent for exact integrals. */
  readonly auxiliary?: number;
  readonly closedShell: boolean;
  readonly frozen: number;
  /** Correlated orbitals, α and β. */
  readonly occupied: readonly [number, number];
  readonly virtual: readonly [number, number];
}

/** The least memory with which a method runs, and about how many multiplications it takes. */
export interface Demand {
  readonly bytes: number;
  readonly multiplications: number;
}
