/**
 * The lowest excitations, by Davidson's method. Plain guesses would find only the roots that share
 * their symmetry. So each guess has a random part of every pair: a root can then converge only
 * once the subspace has told it apart from all the lower ones, which brings those to light.
 */
import { InputError } from "../../chem/input-error";
import { HARTREE_IN_EV } from "../../chem/units";
import { normalDeviates } from "../../math/random";
import { dot, norm } from "../../math/vector";
import { guessCount, mostVectors, SPARE_ROOTS } from "./demand";
import { fullProblem, tammDancoffProblem, type Root, type Trial } from "./eigenproblems";
import type { Hessian, Parts } from "./hessian";

export interface RootSearch {
  readonly count: number;
  /** The Tamm-Dancoff approximation. */
  readonly tda: boolean;
  onIteration?(iteration: number, open: number): void;
}

/** Of a residual. Energies err by about its square, and moments by about as much as it. */
const TOLERANCE = 2e-5;
/** Hartree. Roots this near to the last are converged too, so that no degenerate set is parted. */
const MARGIN = 1e-4;
/** A spare root is followed until its residual is this part of its distance from those wanted. */
const SPARE_SHARE = 0.1;
/** The length of the random part of a guess. It leans to the gaps within `width` of its own. */
const NOISE = { length: 0.3, width: 0.1 };
const MAX_ITERATIONS = 200;

function guessesFor(gaps: Float64Array, count: number): Parts[] {
  const lowest = [...gaps.keys()].sort((i, j) => gaps[i] - gaps[j]).slice(0, count);
  const edge = gaps[lowest[lowest.length - 1]];
  const random = normalDeviates(1);
  return lowest.map((pair) => {
    const noise = gaps.map((gap) => {
      const drawn = random();
      return (drawn + Math.sign(drawn)) / (Math.max(gap - edge, 0) + NOISE.width) ** 3;
    });
    const factor = NOISE.length / norm(noise);
    const guess = noise.map((value, k) => factor * value + +(k === pair));
    return { real: guess, imaginary: guess };
  });
}

function instability(sign: string): InputError {
  return new InputError(
    `The reference is unstable: ${sign}. Write "tda: true" for the Tamm-Dancoff approximation, or ` +
      'find the lower solution with "reference: unrestricted" and "stability: follow".',
  );
}

/** A rotation that costs nothing, as in an open π shell, is a root at zero. */
function checkedReal(root: Root, flat: number): Root {
  if (root.energy >= 0) return root;
  if (root.energy ** 2 / dot(root.real, root.real) < flat) return { ...root, energy: 0 };
  const size = (-root.energy * HARTREE_IN_EV).toFixed(2);
  throw instability(`an excitation energy is imaginary, ${size}i eV`);
}

/** The lowest `count` roots, or all that there are, and any that are degenerate with the last. */
export function lowestExcitations(hessian: Hessian, search: RootSearch): Root[] {
  const { count, tda } = search;
  const problem = (tda ? tammDancoffProblem : fullProblem)(hessian);
  if (!problem.expand(guessesFor(hessian.pairs.gaps, guessCount(count)))) return [];
  for (let iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
    const solved = problem.solve();
    if (!solved) throw instability("complex orbitals would lower its energy");
    const { energies } = solved;
    const ceiling = energies[Math.min(count, energies.length) - 1] + MARGIN;
    const wanted = energies.filter((energy) => energy <= ceiling).length;
    const trials = energies.slice(0, wanted + SPARE_ROOTS).map((_, k) => solved.trial(k));
    const isOpen = ({ residual, energy }: Trial) =>
      !(residual <= Math.max(TOLERANCE, SPARE_SHARE * (energy - ceiling)));
    const open = trials.filter(isOpen);
    search.onIteration?.(iteration, open.length);
    if (open.length === 0) {
      return trials
        .slice(0, wanted)
        .map(({ energy, real, imaginary }) => ({ energy, real, imaginary }))
        .map((root) => (tda ? root : checkedReal(root, hessian.flat)));
    }
    if (problem.size() + open.length > mostVectors(count)) solved.keep(2 * trials.length + 4);
    if (!problem.expand(open.map((trial) => trial.correction()))) break;
  }
  throw new Error(
    "The excited states did not converge. Ask for a few more or fewer states, or check that the " +
      "SCF solution is stable.",
  );
}
