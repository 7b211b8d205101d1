/** The lowest eigenstates of H, in one space or among several. */
import { lowestRoots } from "../../math/davidson";
import { norm } from "../../math/vector";
import type { CorrelationMonitor } from "../correlation/solver";
import { diagonalOf, modelOf } from "./model";
import { ciHamiltonian, type CiIntegrals } from "./operators";
import type { CiSpace, CiVector } from "./space";

export interface CiRoot extends CiVector {
  readonly energy: number;
  /** (H - E) c */
  readonly residual: Float64Array;
}

export interface RootSearch {
  readonly integrals: CiIntegrals;
  /** Of the norm of each residual. */
  readonly tolerance: number;
  /** For trial vectors. */
  readonly bytes: number;
  readonly maxIterations?: number;
  readonly monitor?: CorrelationMonitor;
}

const MAX_ITERATIONS = 200;
/** Trial vectors for each root. Beyond the most, orthogonalising costs more than it saves. */
const TRIAL_VECTORS = { least: 4, most: 10 };
/** Short vectors are cheap to keep, so all that fit in this many bytes are. */
const SMALL_BYTES = 2 ** 23;
/** A root of the model that is this far above the last one wanted will not come down to it. */
const MARGIN = 0.2;
/** Roots that are followed beyond those wanted, in case they do come down. */
const SPARE_ROOTS = 3;

function davidson(
  space: CiSpace,
  search: RootSearch,
  start: { diagonal: Float64Array; guesses: readonly Float64Array[] },
  tolerance: (value: number, values: readonly number[]) => number,
): CiRoot[] {
  const { integrals, bytes, maxIterations = MAX_ITERATIONS, monitor } = search;
  const { diagonal, guesses } = start;
  const hamiltonian = ciHamiltonian(space.orbitals.irreps, integrals);
  const fitting = (room: number): number => Math.floor(room / (16 * space.size));
  const ample = Math.max(TRIAL_VECTORS.most * guesses.length, Math.min(40, fitting(SMALL_BYTES)));
  const roots = lowestRoots(
    { diagonal, apply: (vectors) => vectors.map((vector) => hamiltonian({ space, vector })) },
    {
      guesses,
      tolerance,
      maxIterations,
      maxVectors: Math.max(TRIAL_VECTORS.least * guesses.length, Math.min(ample, fitting(bytes))),
      onIteration(iteration, all) {
        const open = all.find(({ converged }) => !converged) ?? all[0];
        const energy = all[0].value + integrals.constant;
        monitor?.onIteration?.({ iteration, energy, residual: norm(open.residual) });
      },
    },
  );
  if (roots.length < guesses.length || roots.some(({ converged }) => !converged))
    throw new Error(
      `The CI did not converge in ${maxIterations} iterations. Allow more, or ask for more states.`,
    );
  return roots.map(({ value, vector, residual }) => ({
    space,
    energy: value + integrals.constant,
    vector,
    residual,
  }));
}

/** The roots to which some good guesses lead. */
export function refineRoots(
  space: CiSpace,
  guesses: readonly Float64Array[],
  search: RootSearch,
): CiRoot[] {
  const diagonal = diagonalOf(space, search.integrals);
  return davidson(space, search, { diagonal, guesses }, () => search.tolerance);
}

/** The lowest `count` of all the spaces together, ascending; fewer if there are no more. */
export function lowestStates(
  spaces: readonly CiSpace[],
  count: number,
  search: RootSearch,
): CiRoot[] {
  const { integrals } = search;
  const lastWanted = (values: readonly number[]): number =>
    values.toSorted((a, b) => a - b)[count - 1] ?? Infinity;
  const models = spaces
    .filter(({ size }) => size > 0)
    .map((space) => ({ space, ...modelOf(space, integrals, count + SPARE_ROOTS) }))
    .sort((a, b) => a.values[0] - b.values[0]);
  const reach = lastWanted(models.flatMap(({ values }) => values)) + MARGIN;
  let found: CiRoot[] = [];
  for (const { space, diagonal, values, vector } of models) {
    const near = values.slice(0, count + SPARE_ROOTS).filter((value) => value < reach);
    if (near.length === 0) continue;
    const known = found.map(({ energy }) => energy - integrals.constant);
    // With such a residual, a spare root holds under a tenth of any state that is low enough.
    const tolerance = (value: number, all: readonly number[]): number =>
      Math.max(search.tolerance, 0.3 * (value - lastWanted([...known, ...all])));
    const guesses = near.map((_, root) => vector(root));
    found = [...found, ...davidson(space, search, { diagonal, guesses }, tolerance)]
      .sort((a, b) => a.energy - b.energy)
      .slice(0, count);
  }
  return found;
}
