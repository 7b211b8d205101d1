/** The terms of the SCF once more, for what a correlated method must ask of them. */
import { largestElement } from "../../math/vector";
import type { Term } from "../hamiltonian";
import { SCF_DEFAULTS } from "../scf/defaults";
import { screeningThresholds, type Thresholds } from "../scf/repulsion";
import type { ScfSolution } from "../scf/solve";
import { withTerms } from "../scf/theory";

/** Near linear dependence shows as large coefficients: about s^-½ for an overlap eigenvalue s. */
export function thresholdsFor({ wavefunction, problem }: ScfSolution): Thresholds {
  const smallestOverlap = (2 * largestElement(wavefunction.alpha.coefficients.data)) ** -2;
  return screeningThresholds(smallestOverlap, problem.convergence ?? SCF_DEFAULTS.convergence);
}

export const withMeanField = <T>(scf: ScfSolution, memory: number, work: (terms: Term[]) => T): T =>
  withTerms(scf.problem, { memory, thresholds: thresholdsFor(scf) }, work);
