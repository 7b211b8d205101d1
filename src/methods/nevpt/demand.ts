/** What NEVPT2 can do and what it will need, told before anything runs. */
import { binomial, spinsOf } from "../ci/counting";
import type { Demand, Sizes } from "../correlation/solver";
import { expectedSpace, multireferenceDemand } from "../mcscf/demand";
import type { Multireference } from "../mcscf/settings";

/** Why the method is not defined for these settings; undefined if it is. */
export function nevptRefusal(method: string, settings: Multireference): string | undefined {
  if ((settings.activeSpace?.subspaces?.length ?? 1) > 1)
    return `${method} needs a complete active space. Remove ras or gas, or use CASSCF.`;
  if (settings.root === "average")
    return `${method} corrects one state, not an average. Write "root: 1", say.`;
  return undefined;
}

/** Orbitals in each space, without the frozen core, and the active electrons with their spin. */
type Counts = Record<"inactive" | "active" | "virtual" | "electrons" | "multiplicity", number>;

/** Of the perturbation alone. */
export function perturbationDemand(method: string, counts: Counts): Demand {
  const { inactive: o, active: n, virtual: v, electrons, multiplicity } = counts;
  if (o + v === 0) return { bytes: 0, multiplications: 0 };
  const [alpha, beta] = spinsOf(electrons, multiplicity);
  const determinants = (a: number, b: number): number => binomial(n, a) * binomial(n, b);
  const holes = n * (determinants(alpha - 1, beta) + determinants(alpha, beta - 1));
  const blocks = [n * o * v * v, n * o * o * v, (n * v) ** 2, (n * o) ** 2, 2 * n * n * o * v];
  const integrals = blocks.reduce((all, size) => all + size, n ** 3 * (o + v));
  const partial = method === "PC-NEVPT2";
  // Matrices over three active indices: densities, Koopmans matrices and their eigenvectors.
  const squares = (partial ? 14 : 8) * n ** 6;
  const strips = 4 * n ** 3 * binomial(n, Math.min(beta, n >> 1));
  const classes = integrals + 5 * Math.max(...blocks);
  return {
    bytes: 8 * (squares + Math.max(holes + strips, classes, 4 * o * v * v)) + 2 ** 25,
    multiplications:
      (n ** 6 * determinants(alpha, beta)) / (multiplicity === 1 ? 8 : 3) +
      (partial ? 20 * n ** 9 : 0) +
      (o + n + v) ** 4 * (o + 3 * n),
  };
}

/** Beside what the SCF and the source of integrals hold. */
export function nevptDemand(method: string, sizes: Sizes, settings: Multireference): Demand {
  const casscf = multireferenceDemand("CASSCF", sizes, settings);
  const [{ orbitals, most: electrons }] = expectedSpace(sizes, settings);
  const { occupied, frozen, functions } = sizes;
  const closed = frozen + (occupied[0] + occupied[1] - electrons) / 2;
  const own = perturbationDemand(method, {
    inactive: Math.max(0, closed - frozen),
    active: orbitals,
    virtual: Math.max(0, functions - closed - orbitals),
    electrons,
    multiplicity: Math.min(...settings.states.map(({ multiplicity }) => multiplicity)),
  });
  return {
    bytes: Math.max(casscf.bytes, own.bytes),
    multiplications: casscf.multiplications + own.multiplications,
  };
}
