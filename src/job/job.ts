import type { Basis } from "../chem/basis/basis";
import type { Molecule, Vector3 } from "../chem/molecule";
import type { ZMatrixVariables } from "../chem/variables";
import type { GridName } from "../methods/dft/grid-names";
import type { Method } from "./methods";
import type { PlannedStep } from "./steps/step";

/** What a language hands to the runner: checked, complete, and the same from every language. */
export interface Job {
  readonly title?: string;
  readonly molecule: Molecule;
  /** If the molecule was given as a Z-matrix with variables. */
  readonly zmatrix?: ZMatrixVariables;
  /** Bohr; false takes the molecule as C1. */
  readonly symmetryTolerance?: number | false;
  readonly basis: Basis;
  /** The functions with which J and K are fitted. */
  readonly auxiliary?: Basis;
  readonly method: Method;
  readonly grid: GridName;
  readonly scf: {
    readonly restricted: boolean;
    readonly field?: Vector3;
    readonly stability: "check" | "follow" | "skip";
    readonly maxIterations?: number;
    readonly convergence?: number;
  };
  /** Bytes. */
  readonly memory: number;
  readonly steps: readonly PlannedStep[];
}
