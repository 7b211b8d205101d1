/** From the job's keys to the solver of a correlated method. */
import { moveBasis } from "../../chem/basis/move";
import type { Reference } from "../../methods/correlation/reference";
import type { Correlation, CorrelationRequest } from "../../methods/correlation/solver";
import { withReference } from "../../methods/correlation/with-reference";
import type { ScfSolution } from "../../methods/scf/solve";
import type { Correlator } from "../../surface/correlated-surface";
import { correlationDemand, hasAnalyticGradient, mostWanted } from "../correlation-limits";
import { frozenBy, type Job } from "../job";
import type { Method } from "../methods";
import { symmetryOf } from "../molecule-result";
import { describeSolution } from "./describe";
import type { StepContext } from "./step";

type Correlated = NonNullable<Method["correlation"]>;

/** For energies that go into a finite difference. */
const PRECISE = 1e-9;

type Solve = (
  reference: Reference,
  request: CorrelationRequest,
  scf: ScfSolution,
  near?: Correlation,
) => Correlation;

/** Each loads only when a job needs it. */
async function loadSolver(job: Job, { name, solver, perturbative }: Correlated): Promise<Solve> {
  const settings = job.correlation.multireference[name];
  if (solver === "mp2") return (await import("../../methods/mp/mp2")).solveMp2;
  if (!settings) return (await import("../../methods/cc/solve")).solveCluster;
  const solve = perturbative
    ? (await import("../../methods/nevpt/solve")).solveNevpt
    : (await import("../../methods/mcscf/solve")).solveMultireference;
  const { atomicProjector } = await import("../../methods/mcscf/atomic-projector");
  const character = settings.activeSpace?.character;
  // Two atoms keep their symmetry wherever they move.
  const forHessian =
    job.molecule.atoms.length > 2 &&
    job.steps.some(({ step, options }) => step.work?.(options, job).hessians);
  return (reference, request, { wavefunction }, near) =>
    solve(reference, {
      ...request,
      ...(perturbative && { forHessian }),
      settings,
      guess: near?.guess,
      projector: character && atomicProjector(wavefunction.basis, character),
    });
}

/** Lends `work` the orbitals and integrals of an SCF, as the job's keys ask for them. */
export function onReference<T>(
  job: Job,
  method: Method,
  scf: ScfSolution,
  work: (reference: Reference) => T,
  /** Bytes that `work` needs, if that is more than the method does. */
  needed = 0,
): T {
  const { molecule } = scf.wavefunction;
  const { auxiliary, cholesky } = job.correlation;
  const { bytes, ownBytes, optionalBytes } = correlationDemand(
    job,
    method,
    mostWanted(job, method),
  );
  const settings = {
    frozen: frozenBy(job, method),
    sharedCore: true,
    auxiliary: auxiliary && moveBasis(auxiliary, molecule),
    cholesky,
    symmetry: symmetryOf({ ...job, molecule }),
    memory: job.memory,
    reserved: Math.max(needed, ownBytes) + Math.min(optionalBytes, job.memory - bytes),
  };
  return withReference(scf, settings, work);
}

export function requestOf(
  { job, report }: StepContext,
  method: string,
): Omit<CorrelationRequest, "wanted"> {
  const log = (text: string) => report({ kind: "log", text });
  const { convergence, maxIterations } = job.correlation;
  return {
    method,
    memory: job.memory,
    convergence,
    maxIterations,
    monitor: {
      log,
      onStage: (name) => report({ kind: "stage", name }),
      onIteration: ({ iteration, energy, residual }) =>
        log(`${iteration}: ${energy.toFixed(9)} hartree, residual ${residual.toExponential(1)}`),
    },
  };
}

export async function correlatorOf(
  context: StepContext,
  method: Method,
  correlated: Correlated,
): Promise<Correlator> {
  const { job } = context;
  const solver = await loadSolver(job, correlated);
  const usual = requestOf(context, correlated.name);
  const hasGradient = hasAnalyticGradient(job, method);
  return {
    hasGradient,
    hasDensity: correlated.densityUpTo !== undefined,
    solve(scf, { wanted, precise, near }) {
      const convergence = precise ? Math.min(usual.convergence ?? 1, PRECISE) : usual.convergence;
      // Along a path, only the first point tells of its iterations.
      const monitor = near ? {} : usual.monitor;
      monitor.onStage?.(method.name);
      try {
        return onReference(job, method, scf, (reference) =>
          solver(reference, { ...usual, wanted, convergence, monitor }, scf, near),
        );
      } catch (error) {
        // The job keeps its SCF, without the properties that would pass for the method's.
        const first = !context.result.scf && scf.wavefunction.molecule === context.state.molecule;
        if (first && method === job.method) describeSolution(context, scf, {});
        throw error;
      }
    },
  };
}
