/** The states of a job: which they are, and what they weigh. */
import { InputError } from "../../chem/input-error";
import { backTransform, multiply, transform } from "../../math/algebra";
import { add, combine, square, subtract, type Matrix } from "../../math/matrix";
import { combineVectors, norm } from "../../math/vector";
import { densities, spinDensities, type Densities } from "../ci/operators";
import { lowestStates, type CiRoot, type RootSearch } from "../ci/roots";
import { ciSpaces, type CiSpace, type CiVector } from "../ci/space";
import type { Reference } from "../correlation/reference";
import { activeMatrix, type OrbitalSpaces } from "./orbitals";
import type { MultireferenceRequest } from "./request";
import { irrepNumber } from "./select-orbitals";
import { MAX_STATES } from "./settings";

export interface State extends CiRoot {
  readonly weight: number;
}

export const averageEnergy = (states: readonly State[]): number =>
  states.reduce((all, { weight, energy }) => all + weight * energy, 0);

/** The part that real, symmetric integrals see: the same for pq as for qp, and for rs as for sr. */
function symmetrized({ one, two }: Densities): Densities {
  const n = one.rows;
  const swapped = Array.from({ length: n * n }, (_, pq) => (pq % n) * n + Math.floor(pq / n));
  const result = new Float64Array(two.length);
  swapped.forEach((qp, pq) => {
    const [row, mirror] = [pq * n * n, qp * n * n];
    for (let rs = 0; rs < n * n; rs++) {
      const sr = swapped[rs];
      result[row + rs] = (two[row + rs] + two[row + sr] + two[mirror + rs] + two[mirror + sr]) / 4;
    }
  });
  return { one: square(one.data.map((x, pq) => (x + one.data[swapped[pq]]) / 2)), two: result };
}

export function combineDensities(
  weights: readonly number[],
  parts: readonly Densities[],
): Densities {
  return {
    one: combine(
      weights,
      parts.map(({ one }) => one),
    ),
    two: combineVectors(
      weights,
      parts.map(({ two }) => two),
    ),
  };
}

/** Σ weight ⟨bra| · |state⟩, symmetrised. Without `bras`, the average over the states. */
export function averageDensities(
  states: readonly State[],
  bras: readonly CiVector[] = states,
): Densities {
  const counted = [...states.keys()].filter((k) => states[k].weight !== 0);
  const parts = counted.map((k) => densities(bras[k], states[k]));
  return symmetrized(
    combineDensities(
      counted.map((k) => states[k].weight),
      parts,
    ),
  );
}

/** Solves each space anew, for as many states as it has now, which keep their order and weights. */
export function solveAgain(
  states: readonly State[],
  solve: (space: CiSpace, own: readonly State[]) => CiRoot[],
): State[] {
  const next = [...states];
  for (const space of new Set(states.map((state) => state.space))) {
    const own = states.filter((state) => state.space === space).sort((a, b) => a.energy - b.energy);
    solve(space, own).forEach(
      (root, k) => (next[states.indexOf(own[k])] = { ...root, weight: own[k].weight }),
    );
  }
  return next;
}

/** The CI spaces over some orbitals, by multiplicity and irrep. */
export function spacesOver({ active, subspaces }: OrbitalSpaces) {
  const orbitals = { irreps: active.flat().map(({ irrep }) => irrep), subspaces };
  const bySpin: ReturnType<typeof ciSpaces>[] = [];
  return (multiplicity: number, irrep: number): CiSpace =>
    (bySpin[multiplicity] ??= ciSpaces(orbitals, multiplicity))(irrep);
}

export const activeDensity = (orbitals: OrbitalSpaces, state: CiVector): Matrix =>
  backTransform(add(...spinDensities(state)), activeMatrix(orbitals));

/** A state has not moved by more than this since the geometry before. */
const ENERGY_WINDOW = 0.05;

/** All the states of these spaces up to an energy, and perhaps a few more. */
function statesUpTo(energy: number, spaces: readonly CiSpace[], search: RootSearch): CiRoot[] {
  for (let count = 4; ; count *= 2) {
    const roots = lowestStates(spaces, count, search);
    if (roots.length < count || roots[count - 1].energy > energy || count > MAX_STATES)
      return roots;
  }
}

/**
 * Where the geometry has lost the symmetry that names the states, as in finite differences, takes
 * those most like the guess's. Lower ones that have joined their irreps follow, with no weight.
 */
function followStates(
  { source, group }: Reference,
  { settings, guess }: MultireferenceRequest,
  orbitals: OrbitalSpaces,
  search: RootSearch,
): State[] {
  const spaceOf = spacesOver(orbitals);
  const dual = multiply(source.overlap, activeMatrix(orbitals));
  const wanted = settings.states
    .flatMap(({ weights, multiplicity }) => weights.map((weight) => ({ weight, multiplicity })))
    .map((one, k) => ({ ...one, ...guess!.states[k] }));
  const highest = Math.max(...wanted.map(({ energy }) => energy)) + ENERGY_WINDOW;
  const left = [...new Set(wanted.map(({ multiplicity }) => multiplicity))]
    .flatMap((spin) =>
      statesUpTo(
        highest,
        group.irreps.map((_, irrep) => spaceOf(spin, irrep)),
        search,
      ),
    )
    .map((root) => ({ root, density: add(...spinDensities(root)) }));
  const states = wanted.map(({ weight, multiplicity, energy, density }) => {
    const old = transform(density, dual);
    const distances = left.map(({ root, density }) =>
      root.space.multiplicity === multiplicity
        ? norm(subtract(density, old).data) + Math.abs(root.energy - energy)
        : Infinity,
    );
    return { ...left.splice(distances.indexOf(Math.min(...distances)), 1)[0].root, weight };
  });
  const below = left.filter(({ root }) =>
    states.some(({ space, energy }) => space === root.space && energy > root.energy),
  );
  return [...states, ...below.map(({ root }) => ({ ...root, weight: 0 }))];
}

const followsStates = ({ group }: Reference, { settings, guess }: MultireferenceRequest): boolean =>
  guess !== undefined && guess.group !== group.name && settings.states.some(({ irrep }) => irrep);

/** In the order of the settings. Any after those are only there to be kept orthogonal to. */
export function selectStates(
  reference: Reference,
  request: MultireferenceRequest,
  orbitals: OrbitalSpaces,
  search: RootSearch,
): State[] {
  if (followsStates(reference, request)) return followStates(reference, request, orbitals, search);
  const { group } = reference;
  const spaceOf = spacesOver(orbitals);
  return request.settings.states.flatMap(({ multiplicity, irrep, weights }) => {
    const irreps = irrep ? [irrepNumber(group, irrep)] : [...group.irreps.keys()];
    const spaces = irreps.map((number) => spaceOf(multiplicity, number));
    const size = spaces.reduce((all, space) => all + space.size, 0);
    if (size < weights.length) {
      const kind = `multiplicity ${multiplicity}${irrep ? ` and symmetry ${irrep}` : ""}`;
      const cause = `The space holds ${size || "no"} state${size === 1 ? "" : "s"} of ${kind}.`;
      throw new InputError(`${cause} Ask for other states, or for more orbitals.`);
    }
    return lowestStates(spaces, weights.length, search).map((root, k) => ({
      ...root,
      weight: weights[k],
    }));
  });
}
