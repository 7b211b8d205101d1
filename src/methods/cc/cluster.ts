/** CCSD, and the methods that are CCSD with terms left out. */
import { heapBytesLeft } from "../../compute/heap";
import { sourceDemand } from "../../integrals/transform/demand";
import { tidy, valueOf } from "../../math/tensor/index";
import type { CorrelationRequest } from "../correlation/solver";
import { panelBytes, workingBytes } from "./demand";
import { withoutSingles, type Amplitudes, type Hamiltonian } from "./equations";
import { ladderOf } from "./integrals";
import { assign, gaussSeidelStep, iterate, startAmplitudes } from "./iterate";
import type { Evaluation, Iteration } from "./iterate";
import type { Problem } from "./problem";

export interface Solution {
  readonly t: Amplitudes;
  /** The correlation energy. */
  readonly energy: number;
}

/** The residuals and the energy of one method. */
export type Model = (problem: Problem, h: Hamiltonian, t: Amplitudes) => Evaluation;

export function evaluate({ equations }: Problem, h: Hamiltonian, t: Amplitudes, s = t): Evaluation {
  const energy = tidy(() => valueOf(equations.energy(h, t, s)));
  return { energy, residuals: equations.residuals(h, t, s) };
}

export const ccsd: Model = evaluate;

/** Pople, Head-Gordon and Raghavachari, J. Chem. Phys. 87, 5968 (1987). */
export const qcisd: Model = (problem, h, t) => evaluate(problem, h, t, withoutSingles(t));

export const ccd: Model = (problem, h, t) => {
  const { energy, residuals } = qcisd(problem, h, withoutSingles(t));
  return { energy, residuals: withoutSingles(residuals) };
};

/** Adds the ladder, which takes what is left of `memory` after `spare` bytes for the caller. */
export function hamiltonianOf(problem: Problem, memory: number, spare?: number): Hamiltonian {
  const { f, g, reference, spins } = problem;
  const work = spare ?? workingBytes(8 * g.oovv.layout.length, 8 * g.ooov.layout.length);
  const rebuilding =
    panelBytes(reference.beta.virtual.space.size) +
    sourceDemand({ functions: reference.source.overlap.rows }).bytes;
  const bytes = Math.max(0, heapBytesLeft(memory) - work - rebuilding);
  return { f, g, ladder: ladderOf(reference.source, spins, bytes) };
}

interface Options extends Pick<Iteration, "project"> {
  /** Amplitudes to start from, which are changed in place. */
  readonly start?: Amplitudes;
  /** One that the caller wants to keep; else the ladder is freed at the end. */
  readonly h?: Hamiltonian;
}

export function solveModel(
  problem: Problem,
  model: Model,
  request: CorrelationRequest,
  { start, project, h: given }: Options = {},
): Solution {
  const t = start ?? startAmplitudes(problem);
  if (project) tidy(() => assign(t, [1, project(t)]));
  const energy = tidy(() => {
    const h = given ?? hamiltonianOf(problem, request.memory);
    const evaluate = (x: Amplitudes) => model(problem, h, x);
    return iterate(problem, t, { evaluate, project, step: gaussSeidelStep }, request);
  });
  return { t, energy };
}
