/** What FCI, CASCI and CASSCF are asked, and what they answer. */
import type { Matrix } from "../../math/matrix";
import type { Correlation, CorrelationRequest } from "../correlation/solver";
import type { Multireference } from "./settings";

/** A solution at a nearby geometry, over the same functions before they moved. Plain data. */
export interface MultireferenceGuess {
  readonly electrons: number;
  readonly inactive: Matrix;
  /** The orbitals of each part of the active space. */
  readonly active: readonly Matrix[];
  /** The group in which the job names its irreps. */
  readonly group: string;
  /** With their active densities, by which they are known again where that symmetry is lost. */
  readonly states: readonly { readonly energy: number; readonly density: Matrix }[];
}

export interface MultireferenceRequest extends CorrelationRequest {
  readonly settings: Multireference;
  readonly guess?: MultireferenceGuess;
  /** From `atomicProjector`, where the active space goes by character. */
  readonly projector?: Matrix;
}

/** The orbitals over which the configurations are written, in their order. */
export interface ActiveOrbitals {
  readonly electrons: number;
  /** Doubly occupied orbitals below them. */
  readonly inactive: number;
  readonly coefficients: Matrix;
  readonly occupations: number[];
  readonly irreps: string[];
  /** Natural orbitals of the job's state, within each part of the space; or those of the SCF. */
  readonly kind: "natural" | "scf";
}

export interface MultireferenceResult extends Correlation {
  readonly active: ActiveOrbitals;
  readonly guess: MultireferenceGuess;
}
