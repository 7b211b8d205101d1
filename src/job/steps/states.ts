/** Excited, ionised and electron-attached states, by EOM-CCSD. */
import { cartesianPowers } from "../../chem/basis/angular";
import { momentMatrices } from "../../integrals/one-electron";
import { FIRST_ORDER_CONVERGENCE, solveGroundState } from "../../methods/cc/solve";
import type { GroundState } from "../../methods/cc/solve";
import type { CorrelationRequest } from "../../methods/correlation/solver";
import { expectationOf, leadingTransitions, singlesShare } from "../../methods/eom/character";
import { eomBytes, type StateKind } from "../../methods/eom/demand";
import { solveEom, type EomState } from "../../methods/eom/solve";
import type { ScfSolution } from "../../methods/scf/solve";
import { labelStates } from "../../properties/state-labels";
import { correlatedSurface } from "../../surface/correlated-surface";
import { comesWithDensity, hasAnalyticGradient, sizesOf } from "../correlation-limits";
import { onReference, requestOf } from "./correlator";
import { describeStates, type FoundState, type StatesAsked } from "./describe-states";
import { moveTo, runEnergy } from "./position";
import { scfProblem } from "./problem";
import type { StepContext } from "./step";
import { monitorOf } from "./surfaces";

type Asked = StatesAsked & { readonly kind: StateKind };

/** Ions that lack an α electron, and those that lack a β one, are labelled apart. */
function labelsOf({ state }: StepContext, scf: ScfSolution, states: EomState[]) {
  const labels = new Map<EomState, string>();
  for (const problem of new Set(states.map((one) => one.problem))) {
    const own = states.filter((one) => one.problem === problem);
    const determinant = {
      ...{ symmetry: state.symmetry, basis: scf.problem.basis, overlap: scf.overlap },
      occupied: problem.spins.map(({ occupied }) => occupied.coefficients),
      inField: Boolean(scf.problem.field?.some((component) => component !== 0)),
    };
    labelStates(
      determinant,
      own.map((one) => ({ energy: one.energy, expectation: (g) => expectationOf(one, g) })),
    ).forEach((label, k) => labels.set(own[k], label));
  }
  return labels;
}

function statesOn(
  context: StepContext,
  scf: ScfSolution,
  ground: GroundState,
  { kind, count }: Asked,
): FoundState[] {
  const dipoles =
    kind === "excited"
      ? momentMatrices(scf.problem.basis, cartesianPowers(1), context.state.symmetry.center)
      : undefined;
  const states = solveEom(ground, { ...requestOf(context, "EOM-CCSD"), kind, count, dipoles });
  const labels = labelsOf(context, scf, states);
  const multiplicity = { excited: 1, triplet: 3, ionized: 2, attached: 2 }[kind];
  return states.slice(0, count).map((state) => ({
    energy: state.energy,
    imaginary: state.imaginary,
    strength: state.strength ?? 0,
    label: labels.get(state) ?? "",
    multiplicity: ground.problem.closedShell ? multiplicity : undefined,
    leading: leadingTransitions(state),
    singles: singlesShare(state),
  }));
}

export async function runStates(context: StepContext, asked: Asked): Promise<void> {
  const { job, state } = context;
  const usual = requestOf(context, "CCSD");
  const convergence = Math.min(usual.convergence ?? 1, FIRST_ORDER_CONVERGENCE);
  const needed = eomBytes(asked.kind, asked.count, sizesOf(job, job.method));

  // The states are found while the amplitudes live. If that fails, the ground state is still reported.
  let outcome: { states: FoundState[] } | { failure: unknown } = { states: [] };
  function solve(scf: ScfSolution, { wanted }: Pick<CorrelationRequest, "wanted">) {
    return onReference(
      job,
      job.method,
      scf,
      (reference) => {
        const { correlation, ground } = solveGroundState(reference, {
          ...usual,
          convergence,
          wanted,
        });
        try {
          outcome = { states: statesOn(context, scf, ground, asked) };
        } catch (failure) {
          outcome = { failure };
        }
        return correlation;
      },
      needed,
    );
  }

  if (job.method.counterpoise) await runEnergy(context);
  if (state.point?.scf) solve(state.point.scf, { wanted: "energy" });
  else {
    const hasDensity = hasAnalyticGradient(job, job.method);
    const correlator = { hasDensity, hasGradient: false, solve };
    const surface = correlatedSurface(await scfProblem(job), correlator, monitorOf(context));
    moveTo(context, surface.at(state.molecule, { order: 0, density: comesWithDensity(job) }));
  }
  if ("failure" in outcome) throw outcome.failure;
  describeStates(context, asked, outcome.states);
}
