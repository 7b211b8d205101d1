/** Excited states and polarisabilities of Hartree-Fock and Kohn-Sham theory. */
import { InputError } from "../../chem/input-error";
import { HARTREE_IN_EV, ROTATORY_IN_CGS } from "../../chem/units";
import { at, diagonal } from "../../math/matrix";
import { characterOf, leadingPairs } from "../../methods/response/excited-states";
import { solveExcitedStates } from "../../methods/response/excited-states";
import { solvePolarizabilities } from "../../methods/response/polarizability";
import type { ScfSolution } from "../../methods/scf/solve";
import { labelStates } from "../../properties/state-labels";
import { addQuantities } from "../quantities";
import { describeStates, type StatesAsked } from "./describe-states";
import { runEnergy } from "./position";
import type { StepContext } from "./step";

/** Hartree. Nearer to a pole than this, the SCF's own errors would show in the leading digits. */
const ON_POLE = 1e-4;
/** Hartree. A root below this is another member of the reference's own level. */
const SAME_LEVEL = 0.004;

function warn({ result }: StepContext, text: string): void {
  if (!result.warnings.includes(text)) result.warnings.push(text);
}

/** The solution at the job's geometry, and a listener for the iterations that follow. */
async function begin(context: StepContext, name: string) {
  await runEnergy(context);
  const scf = context.state.point?.scf as ScfSolution;
  context.report({ kind: "stage", name });
  if (scf.stability?.stable === false) {
    const cause = "The reference is unstable, so its response is not that of the ground state.";
    warn(context, `${cause} Add "stability: follow".`);
  }
  const onIteration = (iteration: number, open: number) =>
    context.report({ kind: "log", text: `${name}, iteration ${iteration}: ${open} to converge.` });
  return { scf, onIteration };
}

export async function runExcitations(
  context: StepContext,
  asked: StatesAsked & { readonly tda: boolean },
): Promise<void> {
  const { count, tda, spin: coupling = "singlet" } = asked;
  const names = context.job.method.recipe ? ["TDDFT", "TDA"] : ["TDHF", "CIS"];
  const { scf, onIteration } = await begin(context, names[+tda]);
  const { pairs, states } = solveExcitedStates(scf, { count, tda, coupling, onIteration });
  const { basis, field, restricted } = scf.problem;
  const determinant = {
    ...{ symmetry: context.state.symmetry, basis, overlap: scf.overlap },
    occupied: pairs.spins.map(({ occupied }) => occupied.coefficients).filter((c) => c.columns > 0),
    inField: Boolean(field?.some((component) => component !== 0)),
  };
  const labels = labelStates(
    determinant,
    states.map((one) => ({ energy: one.energy, expectation: (g) => characterOf(pairs, one, g) })),
  );
  if (states.some(({ energy }) => Math.abs(energy) < SAME_LEVEL)) {
    const cause =
      "An excitation lies near zero: the ground state is degenerate, or nearly unstable.";
    warn(context, `${cause} One determinant describes such a state poorly.`);
  }
  describeStates(
    context,
    asked,
    states.slice(0, count).map((state, k) => ({
      energy: state.energy,
      strength: state.oscillatorStrength.length,
      label: labels[k],
      multiplicity: restricted ? { singlet: 1, triplet: 3 }[coupling] : undefined,
      leading: leadingPairs(pairs, state),
      response: {
        theory: names[+tda],
        velocityStrength: state.oscillatorStrength.velocity,
        rotatoryStrength: ROTATORY_IN_CGS * state.rotatoryStrength.length,
        velocityRotatoryStrength: ROTATORY_IN_CGS * state.rotatoryStrength.velocity,
      },
    })),
  );
}

function checkPole(context: StepContext, frequency: number, pole: number): void {
  const where = `an excitation, at ${pole.toFixed(5)} hartree (${(pole * HARTREE_IN_EV).toFixed(3)} eV)`;
  if (Math.abs(pole - frequency) < ON_POLE) {
    throw new InputError(
      `The frequency ${frequency} lies on a pole: ${where}, where the polarisability is infinite. ` +
        "Choose a frequency further from it.",
    );
  }
  warn(
    context,
    `The frequency ${frequency} lies near a pole: ${where}. The polarisability changes steeply ` +
      "here, and leaves out the width of the band.",
  );
}

export async function runPolarizability(context: StepContext, frequency: number): Promise<void> {
  const { job, result } = context;
  const { scf, onIteration } = await begin(context, "Polarisability");
  const [{ tensor, pole }] = solvePolarizabilities(scf, [frequency], onIteration);
  if (pole !== undefined) checkPole(context, frequency, pole);
  const isotropic = diagonal(tensor).reduce((sum, value) => sum + value) / 3;
  const rows = [0, 1, 2].map((i) => [0, 1, 2].map((j) => at(tensor, i, j)));
  const traceless = rows.flatMap((row, i) => row.map((x, j) => (i === j ? x - isotropic : x)));
  const anisotropy = Math.sqrt(3 / 2) * Math.hypot(...traceless);
  result.polarizability = { frequency, tensor: rows, isotropic, anisotropy };
  const named = { method: job.method.family, omega: frequency, unit: "au" };
  addQuantities(result, [
    { what: "isotropic polarizability", ...named, value: isotropic },
    { what: "polarizability anisotropy", ...named, value: anisotropy },
  ]);
}
