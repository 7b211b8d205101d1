/** Solves equations for singles and doubles, by Jacobi steps and DIIS. */
import { diisWeights } from "../../math/diis";
import { addTo, dot, Tensor, term, tidy } from "../../math/tensor/index";
import type { CorrelationRequest } from "../correlation/solver";
import { historyLength } from "./demand";
import type { Amplitudes } from "./equations";
import { stepOf, type Problem } from "./problem";

export const CONVERGENCE = 1e-6;
const MAX_ITERATIONS = 100;
/** Virtual levels are raised until the gap is this wide. That changes the path, not the solution. */
const LEAST_GAP = 0.5;
/** The longest step, as the norm of the change in the wavefunction. */
const LONGEST_STEP = 0.5;

export interface Evaluation {
  /** The correlation energy. */
  readonly energy: number;
  readonly residuals: Amplitudes;
}

export interface Iteration {
  evaluate(t: Amplitudes): Evaluation;
  /** Onto the amplitudes that are allowed, if not all are. */
  project?(x: Amplitudes): Amplitudes;
}

export class ClusterConvergenceError extends Error {
  constructor(method: string, iterations: number, residual: number, convergence: number) {
    const state = Number.isFinite(residual)
      ? `the residual is ${residual.toExponential(1)}, and ${convergence.toExponential(0)} is needed`
      : "the amplitudes grow without bound";
    super(
      `${method} did not converge in ${iterations} iterations: ${state}. Allow more with ` +
        "correlation: {maxIterations: N}. If a bond is broken, one determinant is a poor start: " +
        "use reference: unrestricted with stability: follow, or CASSCF.",
    );
    this.name = "ConvergenceError";
  }
}

const plainDot = (x: Amplitudes, y: Amplitudes): number => dot(x.t1, y.t1) + dot(x.t2, y.t2);

/** target = Σ weight · x, in place. */
export function assign(target: Amplitudes, ...parts: (readonly [number, Amplitudes])[]): void {
  addTo(target.t1.clear(), "ia", ...parts.map(([weight, x]) => term(weight, "ia", x.t1)));
  addTo(target.t2.clear(), "ijab", ...parts.map(([weight, x]) => term(weight, "ijab", x.t2)));
}

/** DIIS on vectors that stay in wasm memory. It returns the function that takes a step. */
function extrapolation(t: Amplitudes): (length: number, step: Amplitudes) => void {
  const like = () => ({ t1: new Tensor(t.t1.layout), t2: new Tensor(t.t2.layout) });
  const capacity = historyLength(8 * t.t2.layout.length);
  const slots = Array.from({ length: capacity }, () => ({ value: like(), error: like() }));
  let overlaps: number[][] = [];
  return (length, step) => {
    if (overlaps.length === capacity) {
      slots.push(...slots.splice(0, 1));
      overlaps = overlaps.slice(1).map((row) => row.slice(1));
    }
    const used = slots.slice(0, overlaps.length + 1);
    const { value, error } = used[overlaps.length];
    assign(error, [1, step]);
    assign(value, [1, t], [length, step]);
    overlaps.push(used.map((slot) => plainDot(slot.error, error)));
    assign(t, ...diisWeights(overlaps).map((weight, n) => [weight, used[n].value] as const));
  };
}

function levelShift({ spins }: Problem): number {
  const gaps = spins.map(
    ({ occupied, virtual }) => Math.min(...virtual.energies) - Math.max(...occupied.energies),
  );
  return Math.max(0, LEAST_GAP - Math.min(...gaps));
}

/** Where iterations start: the amplitudes of first order, damped as every step is. */
export function startAmplitudes(problem: Problem, t: Amplitudes): Amplitudes {
  tidy(() => {
    const step = stepOf(problem, { t1: problem.f.ov, t2: problem.g.oovv }, levelShift(problem));
    assign(t, [1, step]);
  });
  return t;
}

/**
 * Improves t in place until the residuals vanish, and returns the correlation energy. To that is
 * added ⟨t|residuals⟩, which removes most of its error, as t stands in for the Lagrange multipliers.
 */
export function iterate(
  problem: Problem,
  t: Amplitudes,
  { evaluate, project = (x) => x }: Iteration,
  request: CorrelationRequest,
): number {
  const { convergence = CONVERGENCE, maxIterations = MAX_ITERATIONS, monitor } = request;
  const { equations, reference } = problem;
  const shift = levelShift(problem);
  return tidy(() => {
    const advance = extrapolation(t);
    for (let iteration = 1; ; iteration++) {
      const energy = tidy(() => {
        const found = tidy(() => evaluate(t));
        const residuals = project(found.residuals);
        const residual = Math.sqrt(plainDot(residuals, residuals));
        const energy = found.energy + equations.overlap(t, residuals);
        if (Number.isFinite(residual))
          monitor.onIteration?.({ iteration, energy: reference.energy + energy, residual });
        if (residual <= convergence) return energy;
        if (iteration >= maxIterations || !Number.isFinite(residual))
          throw new ClusterConvergenceError(request.method, iteration, residual, convergence);
        const step = project(stepOf(problem, residuals, shift));
        advance(Math.min(1, LONGEST_STEP / Math.sqrt(plainDot(step, step))), step);
      });
      if (energy !== undefined) return energy;
    }
  });
}
