/** What a job asks of FCI, CASCI or CASSCF, as plain data. */
import type { Contraction } from "../../chem/basis/basis";
import type { Subspace } from "../ci/counting";

/** A shell of a free atom, such as the 2p of one nitrogen. */
export interface AtomicShell extends Contraction {
  readonly atom: number;
  /** Of a p shell, 0 for x to 2 for z; absent for the whole shell. */
  readonly axis?: number;
}

/** Orbitals by the name of their irrep. */
export type IrrepCounts = Readonly<Record<string, number>>;

/** At most one of `numbers`, `irreps` and `character` is there; with none, the frontier is active. */
export interface ActiveSpace {
  /** Both are absent where `character` alone sets the size. */
  readonly electrons?: number;
  readonly orbitals?: number;
  /** Places among the orbitals of the SCF, from 0. */
  readonly numbers?: readonly number[];
  readonly irreps?: IrrepCounts;
  /** The orbitals that stay doubly occupied, with `irreps`. */
  readonly closed?: IrrepCounts;
  readonly character?: readonly AtomicShell[];
  /** Of a RAS or GAS. They take the active orbitals in the order of `numbers`, else of energy. */
  readonly subspaces?: readonly Subspace[];
}

/** The lowest states of one spin, and of one irrep or of any. */
export interface StateGroup {
  readonly multiplicity: number;
  readonly irrep?: string;
  /** One for each state. Those of all groups sum to 1. */
  readonly weights: readonly number[];
}

export interface Multireference {
  /** Absent for FCI. */
  readonly activeSpace?: ActiveSpace;
  readonly states: readonly StateGroup[];
  /** The state that the job is about, from 0 and counted through the groups. */
  readonly root: number | "average";
  /** The irreps of the group in which the orbitals are expected, for estimates. */
  readonly irrepCount: number;
}

export const MAX_STATES = 100;
