import type { Molecule } from "../../chem/molecule";
import type { Symmetry } from "../../chem/symmetry/symmetry";
import type { Wavefunction } from "../../methods/wavefunction";
import type { Point } from "../../surface/surface";
import type { Job } from "../job";
import type { Options, Values } from "../option";
import type { Progress, Result } from "../result";

/** What steps hand on to each other. */
export interface State {
  molecule: Molecule;
  symmetry: Symmetry;
  /** The last point that was solved, which is at `molecule`. */
  point?: Point;
  wavefunction?: Wavefunction;
  /** One for each frame of the last search, scan or path, as far as memory allows. */
  pathWavefunctions?: (Wavefunction | undefined)[];
}

export interface StepContext {
  readonly job: Job;
  readonly state: State;
  /** A step writes here as it goes, so that a later failure keeps what was finished. */
  readonly result: Result;
  readonly report: (progress: Progress) => void;
  /** The keyword of the step that follows. */
  readonly next?: string;
}

/** What the options of a step are checked against. */
export type Subject = Pick<Job, "molecule" | "zmatrix" | "method"> &
  Partial<Pick<Job, "basis"> & Pick<Job["scf"], "restricted">>;

export interface Fault {
  /** The option to blame, such as "second.from"; "" for the step as a whole. */
  readonly key: string;
  readonly message: string;
}

/** About how many geometries a step solves, by the derivatives that it needs of them. */
export interface Work {
  readonly energies?: number;
  readonly gradients?: number;
  readonly hessians?: number;
  /** It does all that with each of these, in place of the job's method. */
  readonly methods?: readonly string[];
}

/** `density` is that of the job's own method, which a correlated one computes only on demand. */
type Given = keyof State | "density" | "fragments" | "states";

export interface Step<O extends Options = Options> {
  readonly keyword: string;
  readonly help: string;
  readonly options: O;
  readonly needs: readonly Given[];
  readonly gives: readonly Given[];
  /** Faults that the types of the options cannot show, found before anything runs. */
  check?(options: Values<O>, subject: Subject): Fault[];
  /** For the estimate of its cost; one energy if it is left out. */
  work?(options: Values<O>, subject: Subject): Work;
  /** The least memory that it needs, if that is more than its method does. */
  bytes?(options: Values<O>, job: Job): number;
  /** Imports its physics when called, so that checking a job loads none. */
  run(context: StepContext, options: Values<O>): Promise<void>;
}

export interface PlannedStep {
  readonly step: Step;
  readonly options: Values<Options>;
}

export const defineStep = <O extends Options>(step: Step<O>): Step<O> => step;
