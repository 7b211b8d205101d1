/** From a reference to the converged states of FCI, CASCI or CASSCF. */
import { InputError } from "../../chem/input-error";
import { heapBytesLeft } from "../../compute/heap";
import { backTransform, multiply } from "../../math/algebra";
import { add, combine, scale, type Matrix } from "../../math/matrix";
import { spinDensities } from "../ci/operators";
import { lowestStates, type RootSearch } from "../ci/roots";
import type { Reference } from "../correlation/reference";
import { activeHamiltonian } from "./active-hamiltonian";
import { ciDemand } from "./demand";
import type { Point } from "./expansion";
import { optimize, ROUGH_RESIDUAL } from "./optimize";
import { activeMatrix, diagonalizing, matrixOf, type OrbitalSpaces } from "./orbitals";
import type { MultireferenceGuess, MultireferenceRequest } from "./request";
import { idleOrbitals, mayLeave, nudged } from "./saddle";
import { selectOrbitals } from "./select-orbitals";
import { averageEnergy, selectStates, solveAgain, spacesOver, type State } from "./states";

/** Plain data. But for FCI, the active orbitals are the natural ones of the job's state. */
export interface Solution extends Point {
  readonly warnings: readonly string[];
}

const CONVERGENCE = { ci: 1e-5, casscf: 1e-6 };
const MAX_ITERATIONS = 100;
/** From a gradient g, the energy falls to a nearby minimum by less than this jump and g² / curvature. */
const LEAST_JUMP = 1e-4;
const LEAST_CURVATURE = 0.01;
/** Two solutions for the same states agree to well within this. */
const SAME_ENERGY = 1e-7;

/** A search for a lower solution need only show where that lies. */
const ROUGHLY = 2e-5;
const NO_SYMMETRY = { name: "C1", irreps: ["A"] };

class CasscfConvergenceError extends Error {}

/** The job's own state with the weight 1, or all those of the average. */
export function chosenStates(
  states: readonly State[],
  { settings }: MultireferenceRequest,
): readonly State[] {
  return settings.root === "average"
    ? states.filter(({ weight }) => weight > 0)
    : [{ ...states[settings.root], weight: 1 }];
}

/** For α and β, over the active orbitals. */
export function weightedSpinDensities(states: readonly State[]): Matrix[] {
  const parts = states.map((state) => spinDensities(state));
  const weights = states.map(({ weight }) => weight);
  return [0, 1].map((spin) =>
    combine(
      weights,
      parts.map((part) => part[spin]),
    ),
  );
}

/** Within each subspace, by falling occupation. */
function natural(
  orbitals: OrbitalSpaces,
  overlap: Matrix,
  states: readonly State[],
): OrbitalSpaces {
  const density = add(...weightedSpinDensities(states));
  const operator = backTransform(scale(-1, density), multiply(overlap, activeMatrix(orbitals)));
  return { ...orbitals, active: orbitals.active.map((part) => diagonalizing(part, operator)) };
}

/** The size of a space by character, or with less symmetry than expected, is known only now. */
function checkRoom(
  { subspaces }: OrbitalSpaces,
  { group }: Reference,
  request: MultireferenceRequest,
): void {
  const { settings, memory } = request;
  const bytes = settings.states.reduce(
    (all, one) => all + ciDemand(subspaces, one, group.irreps.length).bytes,
    0,
  );
  if (bytes <= memory) return;
  const orbitals = subspaces.reduce((all, part) => all + part.orbitals, 0);
  const need = `${subspaces.at(-1)!.most} electrons in ${orbitals} orbitals need ${(bytes / 2 ** 30).toPrecision(2)} GiB`;
  throw new InputError(`${need}, which is more than the job has. Make the active space smaller.`);
}

/** Tells of each iteration, and ends a search that takes too long or has gone astray. */
function recorder({ group }: Reference, request: MultireferenceRequest, convergence: number) {
  const { monitor, guess, maxIterations: limit = MAX_ITERATIONS } = request;
  let iteration = 0;
  let floor: number | undefined;
  return (energy: number, residual: number): void => {
    monitor.onIteration?.({ iteration: ++iteration, energy, residual });
    floor ??= energy - LEAST_JUMP - residual ** 2 / LEAST_CURVATURE;
    // Finite differences over such a jump would be nonsense.
    if (guess && guess.group !== group.name && energy < floor) {
      const cause = `CASSCF falls to another solution without the symmetry ${guess.group}.`;
      throw new Error(
        `${cause} Choose other active orbitals, or start from a less symmetric geometry.`,
      );
    }
    if (iteration < limit || (iteration === limit && residual <= convergence)) return;
    throw new CasscfConvergenceError(
      `CASSCF did not converge in ${limit} iterations. Allow more with correlation: ` +
        "{maxIterations: N}, choose other active orbitals, or average over the states that lie close.",
    );
  };
}

function solveFrom(
  reference: Reference,
  request: MultireferenceRequest,
  { orbitals: start, warnings } = selectOrbitals(reference, request),
): Solution {
  const { source } = reference;
  const { method, monitor, maxIterations } = request;
  checkRoom(start, reference, request);
  const optimizes = method !== "FCI" && method !== "CASCI";
  const convergence = request.convergence ?? (optimizes ? CONVERGENCE.casscf : CONVERGENCE.ci);
  const bytes = heapBytesLeft(request.memory) / 2;

  function pointAt(orbitals: OrbitalSpaces, more: Partial<RootSearch> = {}): Point {
    const hamiltonian = activeHamiltonian(source, orbitals);
    const search = { integrals: hamiltonian, tolerance: convergence, bytes, ...more };
    return { orbitals, hamiltonian, states: selectStates(reference, request, orbitals, search) };
  }
  const inNaturalOrbitals = ({ orbitals, states }: Point): OrbitalSpaces =>
    natural(orbitals, source.overlap, chosenStates(states, request));

  if (!optimizes) {
    const point = pointAt(start, { monitor, maxIterations });
    return {
      ...(method === "FCI" ? point : pointAt(inNaturalOrbitals(point), { maxIterations })),
      warnings,
    };
  }

  const record = recorder(reference, request, convergence);
  const noise = Math.max(SAME_ENERGY, 100 * convergence ** 2);
  let point = pointAt(start, { tolerance: Math.max(convergence, ROUGH_RESIDUAL) });
  for (;;) {
    const optimal = optimize({ source, convergence, bytes, record }, point);
    // Choosing the states anew also shows whether a lower one has come down meanwhile.
    point = pointAt(inNaturalOrbitals(optimal));
    const change = (): number => averageEnergy(point.states) - averageEnergy(optimal.states);
    if (change() > noise) {
      // The orbitals have brought a state below one of less weight, in another irrep.
      const search = { integrals: point.hamiltonian, tolerance: convergence, bytes };
      const spaceOf = spacesOver(point.orbitals);
      const states = solveAgain(optimal.states, ({ multiplicity, irrep }, own) =>
        lowestStates([spaceOf(multiplicity, irrep)], own.length, search),
      );
      point = { ...point, states };
    }
    if (Math.abs(change()) <= noise) return { ...point, warnings };
  }
}

/** What another search needs to start from these orbitals. */
export const guessOf = (orbitals: OrbitalSpaces, group: string): MultireferenceGuess => ({
  electrons: orbitals.subspaces.at(-1)!.most,
  inactive: matrixOf(orbitals.inactive, orbitals.functions),
  active: orbitals.active.map((part) => matrixOf(part, orbitals.functions)),
  group,
  states: [],
});

/** Slides off a saddle point without symmetry, and then takes the symmetric orbitals that are nearest. */
function below(reference: Reference, request: MultireferenceRequest, found: Solution): Solution {
  const isLower = ({ states }: Solution): boolean =>
    averageEnergy(states) < averageEnergy(found.states) - LEAST_JUMP;
  const free = solveFrom(
    { ...reference, group: NO_SYMMETRY },
    { ...request, convergence: ROUGHLY, monitor: {} },
    { orbitals: nudged(found.orbitals), warnings: [] },
  );
  if (!isLower(free)) return found;
  request.monitor.log?.("These orbitals are a saddle point. CASSCF goes on from lower ones.");
  const guess = guessOf(free.orbitals, reference.group.name);
  const symmetric = solveFrom(reference, { ...request, guess });
  if (isLower(symmetric)) return symmetric;
  const warning =
    "A lower CASSCF solution exists that breaks the symmetry of the molecule. " +
    "Other active orbitals may suit it better.";
  return { ...found, warnings: [...found.warnings, warning] };
}

export function solveStates(reference: Reference, request: MultireferenceRequest): Solution {
  const found = solveFrom(reference, request);
  if (!mayLeave(request) || idleOrbitals(found.orbitals).length === 0) return found;
  try {
    return below(reference, request, found);
  } catch (error) {
    if (!(error instanceof CasscfConvergenceError)) throw error;
    const warning =
      "An active orbital is nearly full or empty, and the search for a lower CASSCF solution did " +
      "not converge. Other active orbitals may suit the molecule better.";
    return { ...found, warnings: [...found.warnings, warning] };
  }
}
