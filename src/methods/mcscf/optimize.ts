/** Newton's method for orbitals and CI vectors together, in a trust region. */
import type { IntegralSource } from "../../integrals/transform/source";
import { tidy } from "../../math/tensor/index";
import { trustRegion } from "../../math/trust-region";
import { norm } from "../../math/vector";
import { refineRoots } from "../ci/roots";
import { activeHamiltonian } from "./active-hamiltonian";
import { expansionAt, type Point } from "./expansion";
import { semicanonical } from "./orbitals";
import { averageEnergy, solveAgain } from "./states";

export interface Optimization {
  readonly source: IntegralSource;
  /** Of the norm of the orbital gradient, and of each residual. */
  readonly convergence: number;
  /** For trial vectors. */
  readonly bytes: number;
  /** Told of each iteration; it ends the search by throwing. */
  record(energy: number, residual: number): void;
}

/** The CI vectors are never left with a larger residual, lest the states be confused. */
export const ROUGH_RESIDUAL = 2e-3;
const RADIUS = { first: 0.4, most: 0.8 };
const NEWTON_VECTORS = { least: 6, most: 80 };
/** Energy changes below this are lost in the rounding and screening of the integrals. */
const ENERGY_NOISE = 1e-9;

/** A lower point and the next radius; undefined if this one has converged. */
function improve(search: Optimization, point: Point, radius: number) {
  const { source, convergence, bytes } = search;
  const expansion = expansionAt(source, point);
  const { gradient } = expansion;
  const energy = averageEnergy(point.states);
  const error = Math.max(
    norm(expansion.orbitalGradient),
    ...point.states.map(({ residual }) => norm(residual)),
  );
  search.record(energy, error);
  if (error <= convergence) return undefined;

  // A share that falls with the gradient makes the convergence quadratic.
  const tolerance = Math.max(convergence / 2, error * Math.min(0.1, 10 * error));
  const fitting = Math.floor(bytes / (16 * gradient.length));
  const vectors = Math.max(NEWTON_VECTORS.least, Math.min(NEWTON_VECTORS.most, fitting));
  const stepWithin =
    norm(gradient) > tolerance
      ? trustRegion(gradient, expansion.hessian(), tolerance, vectors)
      : () => ({ step: new Float64Array(gradient.length), predicted: 0 });
  for (;;) {
    const { step, predicted } = stepWithin(radius);
    // Semicanonical orbitals make the diagonal of the next Hessian a good preconditioner.
    const orbitals = semicanonical(expansion.rotated(step), expansion.fock);
    const hamiltonian = activeHamiltonian(source, orbitals);
    const roots = { integrals: hamiltonian, bytes, tolerance: Math.min(ROUGH_RESIDUAL, tolerance) };
    const states = solveAgain(point.states, (space, own) =>
      refineRoots(
        space,
        own.map((state) => expansion.moved(state, step)),
        roots,
      ),
    );
    const agreement = (averageEnergy(states) - energy - ENERGY_NOISE) / (predicted - ENERGY_NOISE);
    if (agreement < 0.25) radius = norm(step) / 2;
    if (agreement > 0.75) radius = Math.min(RADIUS.most, Math.max(radius, 1.5 * norm(step)));
    if (agreement > 0) return { point: { orbitals, hamiltonian, states }, radius };
    search.record(energy, error);
  }
}

export function optimize(search: Optimization, start: Point): Point {
  let last = { point: start, radius: RADIUS.first };
  for (;;) {
    const next = tidy(() => improve(search, last.point, last.radius));
    if (!next) return last.point;
    last = next;
  }
}
