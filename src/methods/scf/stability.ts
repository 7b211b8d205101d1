/** Is the solution a minimum? (Seeger and Pople, J. Chem. Phys. 66, 3045 (1977).) Real rotations only. */
import { lowestRoots, type Root } from "../../math/davidson";
import type { SymmetricOperator } from "../../math/subspace";
import type { Hamiltonian } from "../hamiltonian";
import { canonicalize, evaluate, type Determinant, type State } from "./determinant";
import { rotationsOf } from "./rotations";

/** Turning an open π or p shell about its axis costs nothing, and gives 0 ± this; more on a grid. */
export const FLAT = { exact: 1e-4, onGrid: 2e-3 };
/** The coarse grid of a density functional can move an eigenvalue by nearly this much. */
const COARSE_ERROR = 0.03;
/** With fewer rotations than this, an accurate eigenvalue costs next to nothing. */
const FEW_ROTATIONS = 1000;

export interface Stability {
  /** No rotation that keeps the kind of determinant lowers the energy. */
  readonly stable: boolean;
  /** The lowest eigenvalue of A + B for those rotations, where it had to be found. */
  readonly internal?: number;
  /** The same for rotations from RHF towards UHF. It is never above `internal`. */
  readonly unrestricted?: number;
}

export interface StabilityCheck extends Stability {
  /** False if the search for an eigenvalue ran out of iterations. */
  readonly conclusive: boolean;
  /** A determinant on the way down, if there is a way down. */
  readonly descend?: () => Determinant;
}

/** An irregular mix of all rotations, so that no symmetry is missed; the softest weigh most. */
function mixedGuess(diagonal: Float64Array): Float64Array {
  const lowest = diagonal.reduce((a, b) => Math.min(a, b));
  return diagonal.map((gap, k) => {
    const irregular = Math.sin(k * k + 1);
    return (Math.sign(irregular) + irregular) / (gap - lowest + 0.2) ** 4;
  });
}

function lowestMode(hessian: SymmetricOperator, guess = mixedGuess(hessian.diagonal)): Root {
  // A residual under a twentieth of the value leaves little room for a root of the other sign.
  const share = hessian.diagonal.length < FEW_ROTATIONS ? 0.001 : 0.05;
  const tolerance = (value: number): number => Math.max(share * Math.abs(value), share / 10);
  return lowestRoots(hessian, { guesses: [guess], tolerance, maxIterations: 100 })[0];
}

export function checkStability(
  hamiltonian: Hamiltonian,
  state: State,
  flat: number,
): StabilityCheck {
  const { gradient, hessian, rotate } = rotationsOf(hamiltonian, canonicalize(state).state);
  if (gradient.length === 0) return { stable: true, conclusive: true };

  const triplet =
    state.occupied.length === 1 ? lowestMode(hessian("triplet", "coarse")) : undefined;
  const unrestricted = triplet?.value;
  // The singlet Hessian is the triplet one plus 4 (ia|jb), which has no negative eigenvalue.
  if (triplet?.converged && triplet.value > 0)
    return { stable: true, conclusive: true, unrestricted };

  const rough = lowestMode(hessian("singlet", "coarse"));
  const doubtful = Math.abs(rough.value) < COARSE_ERROR;
  const { value, vector, converged } = doubtful
    ? lowestMode(hessian("singlet", "fine"), rough.vector)
    : rough;
  const found = { internal: value, unrestricted };
  if (value > -flat) return { ...found, stable: true, conclusive: converged };

  /** Doubles the angle for as long as the energy falls. */
  function descend(): Determinant {
    const at = (angle: number): State =>
      evaluate(hamiltonian, rotate(vector.map((x) => angle * x)), "fine");
    let best = at(0.05);
    for (let angle = 0.1; angle < 2; angle *= 2) {
      const trial = at(angle);
      if (trial.energy >= best.energy) break;
      best = trial;
    }
    return best;
  }
  return { ...found, stable: false, conclusive: true, descend };
}
