/** What FCI, CASCI and CASSCF will need, told before anything runs. */
import {
  binomial,
  completeSpace,
  countDeterminants,
  countStates,
  spinsOf,
  type Subspace,
} from "../ci/counting";
import type { Demand, Sizes } from "../correlation/solver";
import type { Multireference, StateGroup } from "./settings";

/** For each root: the fewest trial vectors and their images, the root, its residual and copies. */
const VECTORS = 14;
/** About how many times H is applied to a vector of each state. */
const PRODUCTS = { ci: 15, casscf: 250 };

/** For the states of one spin, with the symmetry taken to cut all blocks evenly. */
export function ciDemand(
  subspaces: readonly Subspace[],
  group: StateGroup,
  irreps: number,
): Demand {
  const orbitals = subspaces.reduce((all, part) => all + part.orbitals, 0);
  const electrons = subspaces.at(-1)!.most;
  const [alpha, beta] = spinsOf(electrons, group.multiplicity);
  const determinants = countDeterminants(subspaces, group.multiplicity) / irreps;
  const functions = countStates(subspaces, group.multiplicity) / irreps;
  const links = (n: number): number => n * (orbitals - n + 1);
  const strings = (n: number): number => Math.min(binomial(orbitals, n), determinants * irreps);
  const open = Math.min(electrons, 2 * orbitals - electrons);
  const couplings = Math.min(binomial(open, (open - alpha + beta) / 2), determinants) ** 2 / 3;
  const tables = 48 * (strings(alpha) * links(alpha) + strings(beta) * links(beta));
  const vectors = VECTORS * (group.weights.length + 1);
  return {
    bytes:
      24 * determinants + 8 * vectors * functions + 16 * couplings + tables + 24 * orbitals ** 4,
    multiplications: (group.weights.length * determinants * links(alpha) * links(beta)) / irreps,
  };
}

export function expectedSpace(
  { occupied, virtual }: Sizes,
  { activeSpace, states }: Multireference,
) {
  if (!activeSpace) return completeSpace(occupied[0] + occupied[1], occupied[0] + virtual[0]);
  const { subspaces, electrons, orbitals, character = [] } = activeSpace;
  if (electrons !== undefined && orbitals !== undefined)
    return subspaces ?? completeSpace(electrons, orbitals);
  // Only the SCF will tell. The least is one orbital for each atomic one, here taken as nearly full.
  const size = character.reduce(
    (all, { l, axis }) => all + (axis === undefined ? 2 * l + 1 : 1),
    0,
  );
  return completeSpace(Math.max(0, 2 * size - states[0].multiplicity + 1), size);
}

/** Beside what the SCF and the source of integrals hold. */
export function multireferenceDemand(
  method: string,
  sizes: Sizes,
  settings: Multireference,
): Demand {
  const subspaces = expectedSpace(sizes, settings);
  const active = subspaces.reduce((all, part) => all + part.orbitals, 0);
  const optimizes = method !== "FCI" && method !== "CASCI";
  const products = optimizes ? PRODUCTS.casscf : PRODUCTS.ci;
  const demands = settings.states.map((group) => ciDemand(subspaces, group, settings.irrepCount));
  const total = (part: keyof Demand): number => demands.reduce((all, one) => all + one[part], 0);
  // (pq|uv) and (pu|qv), and as much again while they are made.
  const integrals = 8 * (optimizes ? 4 : 1) * (sizes.functions * active) ** 2;
  return {
    bytes: total("bytes") + integrals,
    multiplications:
      products * total("multiplications") + (optimizes ? 10 : 1) * sizes.functions ** 4 * active,
  };
}
