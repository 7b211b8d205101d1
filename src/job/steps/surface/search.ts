// The steps `optimize` and `transitionState`.
import { distance } from "../../../chem/geometry";
import type { Molecule } from "../../../chem/molecule";
import { apply } from "../../../chem/symmetry/matrix3";
import { EXACT } from "../../../chem/symmetry/operation";
import { freeze } from "../../../surface/internal/freedom";
import { guessSaddle } from "../../../surface/paths/saddle-guess";
import { THRESHOLDS } from "../../../surface/search/convergence";
import { minimize } from "../../../surface/search/minimize";
import { findSaddle } from "../../../surface/search/saddle";
import type { SearchOptions, SearchOutcome } from "../../../surface/search/search";
import type { OptimizationResult } from "../../surface-results";
import { moveTo, surfaceOf } from "../position";
import type { StepContext } from "../step";
import { frameMaker, PathOrbitals, turnsIn } from "./frames";
import { MAX_STEPS, toIndices } from "./options";
import { HESSIAN_EVERY, type SaddleValues } from "./search-options";

type Kind = OptimizationResult["kind"];

/** Bohr. Making a geometry with frozen coordinates symmetric may change them by no more. */
const FROZEN_SLACK = 1e-5;

/** The present geometry with its symmetry made exact, and the operations that the field has too. */
function symmetricStart({ job, state }: StepContext, anyFrozen: boolean) {
  const { molecule, symmetry } = state;
  if (anyFrozen && symmetry.deviation > FROZEN_SLACK) return { molecule, operations: [] };
  const { field = [0, 0, 0] } = job.scf;
  const operations = symmetry.operations.filter(
    ({ matrix }) => distance(apply(matrix, field), field) <= EXACT * Math.hypot(...field),
  );
  const atoms = molecule.atoms.map((atom, i) => ({
    ...atom,
    position: symmetry.idealAtoms[i].position,
  }));
  return { molecule: { ...molecule, atoms }, operations };
}

/** Starts the result of a search, and gives the settings that fill it in as it goes. */
function begin(context: StepContext, kind: Kind, options: SaddleValues, molecule: Molecule) {
  const optimization: OptimizationResult = { kind, converged: false, steps: 0, frames: [] };
  context.result.optimization = optimization;
  const frame = frameMaker(context, kind === "minimum" ? "optimize" : kind);
  const orbitals = new PathOrbitals();
  const usual = context.next === "frequencies" ? "tight" : "normal";
  const settings: SearchOptions = {
    thresholds: THRESHOLDS[options.convergence ?? usual],
    maxSteps: options.maxSteps ?? MAX_STEPS,
    frozen: options.freeze?.flatMap((numbers) => freeze(molecule, toIndices(numbers))),
    turns: turnsIn(context.job),
    near: context.state.point,
    onPoint(point, force) {
      optimization.frames.push(frame(point, force));
      optimization.steps++;
      orbitals.keep(optimization.frames.at(-1)!, point);
      context.state.pathWavefunctions = orbitals.along(optimization.frames);
    },
  };
  return { optimization, settings };
}

function finish(context: StepContext, optimization: OptimizationResult, end: SearchOutcome) {
  const { result } = context;
  const { point, converged, failure, force } = end;
  optimization.converged = converged;
  moveTo(context, point);
  if (end.loweredSymmetry) {
    result.warnings.push(
      "The forces have less symmetry than the first geometry, so the search gave some of it up.",
    );
  }
  if (converged) {
    const method = context.job.method.family;
    result.quantities.push({
      what: "optimized energy",
      method,
      value: point.energy,
      unit: "hartree",
    });
    return;
  }
  const goal = optimization.kind === "minimum" ? "a minimum" : "a transition state";
  const left = `the largest force is ${force.toExponential(1)} hartree/bohr.`;
  const cause = failure
    ? `stopped after ${optimization.steps} steps. ${failure}`
    : `did not converge in ${optimization.steps} steps; ${left}`;
  const mend = `To continue, run the job from there${failure ? "" : ", or raise maxSteps"}.`;
  throw new Error(`The search for ${goal} ${cause} Its last geometry is kept. ${mend}`);
}

export async function runOptimize(context: StepContext, options: SaddleValues): Promise<void> {
  const surface = await surfaceOf(context);
  const { molecule, operations } = symmetricStart(context, options.freeze !== undefined);
  const { optimization, settings } = begin(context, "minimum", options, molecule);
  finish(context, optimization, minimize(surface, molecule, { ...settings, operations }));
}

export async function runTransitionState(context: StepContext, options: SaddleValues) {
  const surface = await surfaceOf(context);
  const { product, hessianEvery = HESSIAN_EVERY } = options;
  const onImage = frameMaker(context, "transitionState");
  const guess = product && guessSaddle(surface, context.state.molecule, product, onImage);
  const { molecule, ...start } = guess ?? symmetricStart(context, options.freeze !== undefined);
  const { optimization, settings } = begin(context, "transitionState", options, molecule);
  optimization.steps = guess?.steps ?? 0;
  const end = findSaddle(surface, molecule, { ...settings, ...start, hessianEvery });
  finish(context, optimization, end);
}
