/** From a determinant to a stationary one: DIIS first, and Newton steps if it does not get there. */
import { Diis } from "../../math/diis";
import { eigh } from "../../math/eigh";
import { square } from "../../math/matrix";
import { trustRegion } from "../../math/trust-region";
import { concatenate, norm } from "../../math/vector";
import type { Accuracy, Hamiltonian } from "../hamiltonian";
import { canonicalize, evaluate, type Determinant, type State } from "./determinant";
import { rotationsOf } from "./rotations";

export type Solver = "DIIS" | "Newton";

export interface Search {
  readonly hamiltonian: Hamiltonian;
  /** The largest orbital gradient that counts as converged. */
  readonly convergence: number;
  /** Coarse integrals do not pay where the guess is nearly right. */
  readonly firstAccuracy: Accuracy;
  /** Told of each iteration; it ends the search by throwing. */
  record(state: State, solver: Solver): void;
}

/** Fine integrals take over once the gradient is below this. */
const COARSE_GRADIENT = 2e-3;
/** DIIS has stalled if this many iterations have not halved its best gradient. */
const PATIENCE = 8;
/** Coarse energies agree with each other to well within this. */
const CLEARLY_LOWER = 1e-3;
/** Energy changes below this are lost in the rounding and screening of the integrals. */
const ENERGY_NOISE = 1e-8;

/**
 * Roothaan's equations, with the Fock matrix extrapolated and the lowest orbitals filled. DIIS seeks
 * any stationary point, and may climb; `lower` is then a better place where it has been.
 */
function iterateDiis(search: Search, start: Determinant): { last: State; lower?: State } {
  const diis = new Diis();
  const visited: Partial<Record<Accuracy, { lowest: State; latest: State }>> = {};
  let last = evaluate(search.hamiltonian, start, search.firstAccuracy);
  let best = Infinity;
  for (let idle = 0; ; idle++) {
    search.record(last, "DIIS");
    const lowest = visited[last.accuracy]?.lowest ?? last;
    visited[last.accuracy] = { lowest: lowest.energy < last.energy ? lowest : last, latest: last };
    if (last.gradient < best / 2) [best, idle] = [last.gradient, 0];
    if (isConverged(search, last) || idle >= PATIENCE) {
      const climbs = Object.values(visited).filter(
        (one) => one.latest.energy > one.lowest.energy + CLEARLY_LOWER,
      );
      return { last, lower: climbs.at(-1)?.lowest };
    }

    const mixed = diis.extrapolate(concatenate(last.operators.map((f) => f.data)), last.error);
    const orbitals = last.operators.map(({ data: { length } }, set) => {
      return eigh(square(mixed.subarray(set * length, (set + 1) * length))).vectors;
    });
    const accuracy = last.gradient < COARSE_GRADIENT ? "fine" : last.accuracy;
    last = evaluate(search.hamiltonian, { orbitals, occupied: start.occupied }, accuracy);
  }
}

const isConverged = ({ convergence }: Search, { gradient, accuracy }: State): boolean =>
  accuracy === "fine" && gradient <= convergence;

/** Newton's method in a trust region. The energy only falls, so occupations cannot flip for ever. */
export function iterateNewton(search: Search, start: Determinant): State {
  const { hamiltonian } = search;
  let state = evaluate(hamiltonian, start, "fine");
  let radius = 0.5;
  for (search.record(state, "Newton"); !isConverged(search, state);) {
    const { gradient, hessian, energyScale, rotate } = rotationsOf(
      hamiltonian,
      canonicalize(state).state,
    );
    const stepWithin = trustRegion(gradient, hessian("singlet", "fine"), 0.03 * norm(gradient));
    for (let accepted = false; !accepted;) {
      const { step, predicted } = stepWithin(radius);
      const trial = evaluate(hamiltonian, rotate(step), "fine");
      const expected = energyScale * predicted;
      const agreement = (trial.energy - state.energy - ENERGY_NOISE) / (expected - ENERGY_NOISE);
      if (agreement < 0.25) radius = norm(step) / 2;
      if (agreement > 0.75) radius = Math.min(1, Math.max(radius, 1.5 * norm(step)));
      accepted = agreement > 0;
      if (accepted) state = trial;
      search.record(state, "Newton");
    }
  }
  return state;
}

export function converge(search: Search, start: Determinant): State {
  const { last, lower } = iterateDiis(search, start);
  return isConverged(search, last) && !lower ? last : iterateNewton(search, lower ?? last);
}
