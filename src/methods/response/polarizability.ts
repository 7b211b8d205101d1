/** The dipole polarisability α(-ω; ω) = -⟨⟨r; r⟩⟩_ω. */
import { centerOfMass } from "../../chem/geometry";
import { tabulate, type Matrix } from "../../math/matrix";
import { dot } from "../../math/vector";
import type { ScfSolution } from "../scf/solve";
import { withHessian } from "./hessian";
import { solveResponse } from "./linear";
import { gradientsOf, POSITION } from "./operators";

export interface Polarizability {
  readonly tensor: Matrix;
  /** Hartree: the nearest excitation that light reaches, if one is near the frequency. */
  readonly pole?: number;
}

/** The tensor errs by about the square of this, over the distance to the nearest pole. */
const TOLERANCE = 1e-5;

/** One for each frequency, in hartree. In a solvent, 0 beside others stands for their limit. */
export function solvePolarizabilities(
  scf: ScfSolution,
  frequencies: readonly number[],
  onIteration?: (iteration: number, open: number) => void,
): Polarizability[] {
  const dynamic = frequencies.some((frequency) => frequency !== 0);
  return withHessian(
    scf,
    { coupling: "singlet", count: 3 * frequencies.length, dynamic },
    (hessian) => {
      const dipoles = gradientsOf(hessian, POSITION, centerOfMass(scf.problem.molecule));
      const sides = frequencies.flatMap((frequency) =>
        dipoles.map((real) => ({ real, frequency })),
      );
      const responses = solveResponse(hessian, sides, TOLERANCE, onIteration);
      return frequencies.map((frequency) => {
        const own = responses.splice(0, 3);
        const [pole] = own
          .flatMap((one) => one.pole ?? [])
          .sort((x, y) => Math.abs(x - frequency) - Math.abs(y - frequency));
        const element = (i: number, j: number) => dot(dipoles[i], own[j].solution.real);
        return { tensor: tabulate(3, 3, (i, j) => element(i, j) + element(j, i)), pole };
      });
    },
  );
}
