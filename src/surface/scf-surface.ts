import { moveBasis } from "../chem/basis/move";
import { add, ORIGIN } from "../chem/geometry";
import { hasAnalyticHessian } from "../methods/scf/memory";
import { solveScf, type ScfMonitor, type ScfProblem } from "../methods/scf/solve";
import { dipoleAbout } from "../properties/multipoles";
import type { Surface } from "./surface";

const PRECISE = 1e-8;

/** Hartree-Fock or Kohn-Sham theory as the nuclei move. */
export function scfSurface(problem: ScfProblem, monitor: ScfMonitor): Surface {
  return {
    analyticOrder: hasAnalyticHessian(problem) ? 2 : 1,
    at(molecule, { order, near, field, precise }) {
      // A solution that continues a neighbour's is checked only if it is to be followed.
      const continued = near?.wavefunction !== undefined && problem.stability === "check";
      const scf = solveScf(
        {
          ...problem,
          molecule,
          basis: moveBasis(problem.basis, molecule),
          auxiliary: problem.auxiliary && moveBasis(problem.auxiliary, molecule),
          field: field ? add(field, problem.field ?? ORIGIN) : problem.field,
          stability: continued ? "skip" : problem.stability,
          convergence: precise ? Math.min(problem.convergence ?? 1, PRECISE) : problem.convergence,
          guess: near?.wavefunction,
          order,
        },
        monitor,
      );
      const { energy, wavefunction, derivatives } = scf;
      const dipole = dipoleAbout(wavefunction, ORIGIN);
      return { molecule, energy, dipole, wavefunction, scf, ...derivatives };
    },
  };
}
