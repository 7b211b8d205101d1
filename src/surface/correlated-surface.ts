import { ORIGIN } from "../chem/geometry";
import type { Correlation, CorrelationRequest } from "../methods/correlation/solver";
import type { ScfMonitor, ScfProblem, ScfSolution } from "../methods/scf/solve";
import { dipoleAbout } from "../properties/multipoles";
import { scfSurface } from "./scf-surface";
import type { Surface } from "./surface";

/** A correlation energy is not stationary in the orbitals, so it needs them tighter than the SCF. */
const ORBITALS = { usual: 1e-7, precise: 1e-9 };

export interface Correlator {
  readonly hasDensity: boolean;
  /** It comes with the density. */
  readonly hasGradient: boolean;
  solve(
    scf: ScfSolution,
    request: Pick<CorrelationRequest, "wanted"> & { precise?: boolean; near?: Correlation },
  ): Correlation;
}

/** An SCF and then a correlated method, as the nuclei move. */
export function correlatedSurface(
  problem: ScfProblem,
  correlator: Correlator,
  monitor: ScfMonitor,
): Surface {
  const { hasDensity, hasGradient } = correlator;
  return {
    analyticOrder: hasGradient ? 1 : 0,
    at(molecule, request) {
      const { order, near, precise, density: asked } = request;
      const given = problem.convergence ?? ORBITALS.usual;
      const convergence = precise ? Math.min(given, ORBITALS.precise) : given;
      const meanField = scfSurface({ ...problem, convergence }, monitor);
      const { scf } = meanField.at(molecule, { ...request, order: 0 });
      if (!scf) throw new Error("The surface gave no orbitals");
      const wanted = order > 0 ? "gradient" : asked && hasDensity ? "density" : "energy";
      const correlation = correlator.solve(scf, { wanted, precise, near: near?.correlation });
      const { energy, density, gradient } = correlation;
      const wavefunction = { ...scf.wavefunction, ...(density && { density }) };
      const dipole = density && dipoleAbout(wavefunction, ORIGIN);
      return { molecule, energy, dipole, gradient, wavefunction, scf, correlation };
    },
  };
}
