/** FCI, CASCI and CASSCF, as the job sees them. */
import { backTransform } from "../../math/algebra";
import { add, combine, diagonal } from "../../math/matrix";
import { leadingDeterminants } from "../ci/configurations";
import type { Reference } from "../correlation/reference";
import type { CiState } from "../correlation/solver";
import { casscfGradient } from "./gradient";
import { activeMatrix } from "./orbitals";
import type { MultireferenceGuess, MultireferenceRequest, MultireferenceResult } from "./request";
import {
  chosenStates,
  guessOf,
  solveStates,
  weightedSpinDensities,
  type Solution,
} from "./solution";
import { activeDensity, averageEnergy, type State } from "./states";

function guessFrom(
  reference: Reference,
  request: MultireferenceRequest,
  { orbitals }: Solution,
  states: readonly State[],
): MultireferenceGuess {
  const named = request.settings.states.some(({ irrep }) => irrep);
  return {
    ...guessOf(orbitals, request.guess?.group ?? reference.group.name),
    states: named
      ? states.map((state) => ({ energy: state.energy, density: activeDensity(orbitals, state) }))
      : [],
  };
}

/** All but the gradient. Its energy is named after `method`: FCI, CASCI or CASSCF. */
export function reportOf(
  reference: Reference,
  request: MultireferenceRequest,
  solution: Solution,
  method = request.method,
): MultireferenceResult {
  const { orbitals, hamiltonian, warnings } = solution;
  const names = reference.group.irreps;
  const states = solution.states.slice(
    0,
    request.settings.states.flatMap(({ weights }) => weights).length,
  );
  const describe = (state: State): CiState => ({
    energy: state.energy,
    spinSquared: (state.space.multiplicity ** 2 - 1) / 4,
    irrep: names[state.space.irrep],
    ...(method === "CASSCF" && states.length > 1 && { weight: state.weight }),
    configurations: leadingDeterminants(state),
  });
  const chosen = chosenStates(states, request);
  const energy = averageEnergy(chosen);
  const coefficients = activeMatrix(orbitals);
  const spins = weightedSpinDensities(chosen);
  const [alpha, beta] = spins.map((own) =>
    combine([1 / 2, 1], [hamiltonian.inactiveDensity, backTransform(own, coefficients)]),
  );
  return {
    energy,
    energies: { [method.toLowerCase()]: energy },
    warnings,
    states: states.map(describe),
    density: { alpha, beta },
    active: {
      electrons: orbitals.subspaces.at(-1)!.most,
      inactive: orbitals.inactive.length,
      coefficients,
      occupations: diagonal(add(...spins)),
      irreps: orbitals.active.flat().map(({ irrep }) => names[irrep]),
      kind: method === "FCI" ? "scf" : "natural",
    },
    guess: guessFrom(reference, request, solution, states),
  };
}

export function solveMultireference(
  reference: Reference,
  request: MultireferenceRequest,
): MultireferenceResult {
  const solution = solveStates(reference, request);
  const report = reportOf(reference, request, solution);
  if (request.wanted !== "gradient") return report;
  if (request.method !== "CASSCF") throw new Error(`${request.method} has no analytic gradient.`);
  return { ...report, gradient: casscfGradient(reference, request, solution) };
}
