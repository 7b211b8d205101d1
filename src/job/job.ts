import type { Basis } from "../chem/basis/basis";
import type { Fragment } from "../chem/fragments";
import type { Molecule, Vector3 } from "../chem/molecule";
import type { ZMatrixVariables } from "../chem/variables";
import type { GridName } from "../methods/dft/grid-names";
import type { Multireference } from "../methods/mcscf/settings";
import type { Surroundings } from "../methods/surroundings/settings";
import { findMethod, isSpinRestricted, type Method } from "./methods";
import type { PlannedStep } from "./steps/step";

/** What a language hands to the runner: checked, complete, and the same from every language. */
export interface Job {
  readonly title?: string;
  readonly molecule: Molecule;
  /** If the molecule was given as a Z-matrix with variables. */
  readonly zmatrix?: ZMatrixVariables;
  /** Bohr; false takes the molecule as C1. */
  readonly symmetryTolerance?: number | false;
  /** Empty unless a method or a step needs them. */
  readonly fragments: readonly Fragment[];
  readonly basis: Basis;
  /** The functions with which J and K are fitted. */
  readonly auxiliary?: Basis;
  readonly method: Method;
  readonly grid: GridName;
  readonly scf: Surroundings & {
    readonly restricted: boolean;
    readonly field?: Vector3;
    readonly stability: "check" | "follow" | "skip";
    readonly maxIterations?: number;
    readonly convergence?: number;
  };
  /** For the job's method, and for any other that a step names. */
  readonly correlation: {
    /** Orbitals. */
    readonly frozen: number;
    readonly auxiliary?: Basis;
    /** The threshold of a Cholesky decomposition of the integrals. */
    readonly cholesky?: number;
    readonly maxIterations?: number;
    readonly convergence?: number;
    /** By the name of each multireference method. */
    readonly multireference: Readonly<Record<string, Multireference | undefined>>;
  };
  /** Bytes. */
  readonly memory: number;
  readonly steps: readonly PlannedStep[];
}

/** The job's method, then those that its steps name. */
export const methodsOf = ({ method, steps }: Pick<Job, "method" | "steps">): Method[] => [
  method,
  ...steps.flatMap(({ options }) =>
    ((options.methods ?? []) as string[]).flatMap((name) => findMethod(name) ?? []),
  ),
];

/** Whether the spins share their orbitals in one of `methodsOf`. */
export function isRestricted(job: Pick<Job, "method" | "scf">, method: Method): boolean {
  if (method === job.method) return job.scf.restricted;
  return isSpinRestricted(method) || (method.prefix ? method.prefix !== "U" : job.scf.restricted);
}

/** CASCI and CASSCF correlate their active space alone, so they freeze nothing. */
export const frozenBy = ({ correlation }: Job, { name }: Method): number =>
  name.startsWith("CAS") ? 0 : correlation.frozen;

export const methodNamed = (job: Pick<Job, "method">, name?: string): Method =>
  (name === undefined ? undefined : findMethod(name)) ?? job.method;

/** FCI and CASSCF only start from the SCF, so a lower SCF solution is no reason to doubt them. */
export function stabilityOf({ scf }: Job, { correlation }: Method): Job["scf"]["stability"] {
  const onlyStarts = correlation?.solver === "multireference" && correlation.name !== "CASCI";
  return onlyStarts && scf.stability === "check" ? "skip" : scf.stability;
}
