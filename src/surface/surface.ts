import type { Molecule, Vector3 } from "../chem/molecule";
import type { Matrix } from "../math/matrix";
import type { Correlation } from "../methods/correlation/solver";
import type { ScfSolution } from "../methods/scf/solve";
import type { Wavefunction } from "../methods/wavefunction";

/** One geometry, solved. Derivatives are by the 3N Cartesian coordinates, in atomic units. */
export interface Point {
  readonly molecule: Molecule;
  readonly energy: number;
  /**
   * About the origin of the input, so that an ion's derivatives hold its charge. Absent where the
   * method has no density; `dipoleOf` then finds it in finite fields.
   */
  readonly dipole?: Vector3;
  readonly wavefunction?: Wavefunction;
  readonly scf?: ScfSolution;
  readonly correlation?: Correlation;
  /** The fragments of a counterpoise correction. */
  readonly parts?: readonly Point[];
  /** Present if it was asked for and the method has it. */
  readonly gradient?: Float64Array;
  /** These two likewise. The dipole derivatives are 3N × 3. */
  readonly hessian?: Matrix;
  readonly dipoleDerivatives?: Matrix;
}

export interface Request {
  /** The highest derivative wanted; at most the surface's `analyticOrder`. */
  readonly order: 0 | 1 | 2;
  /** A nearby point whose orbitals are the first guess. */
  readonly near?: Point;
  /** The point goes into a finite difference, so a loose convergence will not do. */
  readonly precise?: boolean;
  /** The density of a correlated method is wanted, if it has one. */
  readonly density?: boolean;
  /** Added to the field of the job. */
  readonly field?: Vector3;
}

/** The energy of one method as the nuclei move. It throws if a point does not converge. */
export interface Surface {
  readonly analyticOrder: 0 | 1 | 2;
  at(molecule: Molecule, request: Request): Point;
}
