/** Solves equations for singles and doubles, by Jacobi steps and DIIS. */
import { diisWeights } from "../../math/diis";
import { addTo, dot, mix, Tensor, term, tidy } from "../../math/tensor/index";
import { largestElement } from "../../math/vector";
import type { CorrelationRequest } from "../correlation/solver";
import { historyLength } from "./demand";
import type { Amplitudes } from "./equations";
import { overDenominator, stepOf, zeroAmplitudes, type Problem } from "./problem";

/** The threshold for the norm of the residual. */
export const CONVERGENCE = 3e-6;
/** Large amplitudes come with a nearly singular Jacobian, so they tighten it, down to TIGHT. */
const TIGHTENING = 30;
const TIGHT = 1e-7;
/** The energy must also stand still, to this fraction of the threshold. */
const STEADY = 1 / 300;
const ROUNDING = 1e-14;
const MAX_ITERATIONS = 100;
/** Virtual levels are raised until the gap is this wide. That changes the path, not the solution. */
const LEAST_GAP = 0.5;
/** They rise further by the square of the largest amplitude, and by this whenever the residual grows. */
const PENALTY = 0.05;
/** DIIS misleads while any amplitude still changes by more than this; such steps are taken plainly. */
const NEAR = 0.025;
const LARGEST_CHANGE = 0.2;

export interface Evaluation {
  /** The correlation energy. */
  readonly energy: number;
  readonly residuals: Amplitudes;
}

export interface Iteration {
  /** Equations that have no energy end on their residuals alone. */
  evaluate(t: Amplitudes): Pick<Evaluation, "residuals"> & Partial<Evaluation>;
  /** A Jacobi step, unless given. */
  readonly step?: (problem: Problem, residuals: Amplitudes, shift: number) => Amplitudes;
  /** Onto the amplitudes that are allowed, if not all are. */
  project?(x: Amplitudes): Amplitudes;
}

export class ClusterConvergenceError extends Error {
  constructor(method: string, iterations: number, residual: number, convergence: number) {
    const state = Number.isFinite(residual)
      ? `the residual is ${residual.toExponential(1)}, and ${convergence.toExponential(0)} with a steady energy is needed`
      : "the amplitudes grow without bound";
    super(
      `${method} did not converge in ${iterations} iterations: ${state}. Allow more with ` +
        "correlation: {maxIterations: N}. If a bond is broken, one determinant is a poor start: " +
        "use reference: unrestricted with stability: follow, or CASSCF.",
    );
    this.name = "ConvergenceError";
  }
}

export const plainDot = (x: Amplitudes, y: Amplitudes): number => dot(x.t1, y.t1) + dot(x.t2, y.t2);

const largestOf = ({ t1, t2 }: Amplitudes): number =>
  Math.max(largestElement(t1.data), largestElement(t2.data));

/** target = Σ weight · x, in place. */
export function assign(target: Amplitudes, ...parts: (readonly [number, Amplitudes])[]): void {
  addTo(target.t1.clear(), "ia", ...parts.map(([weight, x]) => term(weight, "ia", x.t1)));
  addTo(target.t2.clear(), "ijab", ...parts.map(([weight, x]) => term(weight, "ijab", x.t2)));
}

/** DIIS on vectors that stay in wasm memory. It returns the function that takes a step. */
function extrapolation(t: Amplitudes): (step: Amplitudes) => void {
  const like = () => ({ t1: new Tensor(t.t1.layout), t2: new Tensor(t.t2.layout) });
  const capacity = historyLength(8 * t.t2.layout.length);
  const slots = Array.from({ length: capacity }, () => ({ value: like(), error: like() }));
  let overlaps: number[][] = [];
  return (step) => {
    const longest = largestOf(step);
    if (longest > NEAR) {
      overlaps = [];
      const length = Math.min(1, LARGEST_CHANGE / longest);
      addTo(t.t1, "ia", term(length, "ia", step.t1));
      addTo(t.t2, "ijab", term(length, "ijab", step.t2));
      return;
    }
    if (overlaps.length === capacity) {
      slots.push(...slots.splice(0, 1));
      overlaps = overlaps.slice(1).map((row) => row.slice(1));
    }
    const used = slots.slice(0, overlaps.length + 1);
    const { value, error } = used[overlaps.length];
    assign(error, [1, step]);
    assign(value, [1, t], [1, step]);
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

/** Where iterations start: the doubles of first order, with the levels shifted. */
export function startAmplitudes(problem: Problem): Amplitudes {
  const t = zeroAmplitudes(problem);
  tidy(() => {
    const doubles = overDenominator(problem, problem.g.oovv, levelShift(problem));
    addTo(t.t2, "ijab", term(1, "ijab", doubles));
  });
  return t;
}

/** The singles answer to the step of the doubles at once, which saves a fifth of the iterations. */
export function gaussSeidelStep(
  problem: Problem,
  residuals: Amplitudes,
  shift: number,
): Amplitudes {
  const t2 = overDenominator(problem, residuals.t2, shift);
  const singles = mix([1, residuals.t1]);
  tidy(() => addTo(singles, "ia", ...problem.equations.coupling(problem.g, t2)));
  return { t1: overDenominator(problem, singles, shift), t2 };
}

/**
 * Improves t in place until the residuals vanish, and returns the correlation energy. To that is
 * added ⟨t|residuals⟩, which removes most of its error, as t stands in for the Lagrange multipliers.
 */
export function iterate(
  problem: Problem,
  t: Amplitudes,
  { evaluate, project = (x) => x, step = stepOf }: Iteration,
  request: CorrelationRequest,
): number {
  const { convergence = CONVERGENCE, maxIterations = MAX_ITERATIONS, monitor } = request;
  const { equations, reference } = problem;
  let shift = levelShift(problem);
  let before = { energy: Infinity, residual: Infinity };
  return tidy(() => {
    const advance = extrapolation(t);
    for (let iteration = 1; ; iteration++) {
      const done = tidy(() => {
        const found = tidy(() => evaluate(t));
        const residuals = project(found.residuals);
        const residual = Math.sqrt(plainDot(residuals, residuals));
        const energy =
          found.energy === undefined ? 0 : found.energy + equations.overlap(t, residuals);
        const steady = Math.abs(energy - before.energy) <= STEADY * convergence + ROUNDING;
        if (residual > before.residual && residual > NEAR) shift += PENALTY;
        before = { energy, residual };
        if (Number.isFinite(residual))
          monitor.onIteration?.({ iteration, energy: reference.energy + energy, residual });
        const strain = Math.min(1, largestOf(t)) ** 2;
        const allowed = Math.max(
          convergence / (1 + TIGHTENING * strain),
          Math.min(convergence, TIGHT),
        );
        if (residual <= (steady ? allowed : STEADY * convergence)) return true;
        if (iteration >= maxIterations || !Number.isFinite(residual))
          throw new ClusterConvergenceError(request.method, iteration, residual, convergence);
        advance(project(step(problem, residuals, shift + strain)));
      });
      if (done) return before.energy;
    }
  });
}
