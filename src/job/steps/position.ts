/** Where the job stands: the surface that its steps explore, and the point that they reached. */
import { distance } from "../../chem/geometry";
import { solveScf, type ScfSolution } from "../../methods/scf/solve";
import { counterpoiseSurface } from "../../surface/counterpoise";
import { withFiniteDifferences } from "../../surface/finite-differences";
import type { Point, Surface } from "../../surface/surface";
import { comesWithDensity } from "../correlation-limits";
import { methodNamed, stabilityOf } from "../job";
import { moleculeResult, symmetryOf } from "../molecule-result";
import { describeSolution } from "./describe";
import { describeCorrelation } from "./describe-correlation";
import { describeInteraction } from "./fragments/describe";
import { partsOf } from "./fragments/parts";
import type { StepContext } from "./step";
import { monitorOf, plainSurface } from "./surfaces";

const OF_ONE_GEOMETRY = [
  "gradient",
  "vibrations",
  "thermochemistry",
  "charges",
  "localizedOrbitals",
  "naturalOrbitals",
  "excitations",
  "ionizations",
  "attachments",
  "polarizability",
  "interaction",
  "sapt",
  "extrapolation",
] as const;

/** The surface of the job's method, or of another by name, with all derivatives. */
export async function surfaceOf(context: StepContext, name?: string): Promise<Surface> {
  const method = methodNamed(context.job, name);
  const plain = await plainSurface(context, method);
  const surface = method.counterpoise
    ? counterpoiseSurface(plain, await partsOf(context, method))
    : plain;
  const { field, solvent, pointCharges } = context.job.scf;
  return withFiniteDifferences(surface, {
    field,
    // The points of a cavity, like fixed charges, have less symmetry than the nuclei.
    symmetry: !solvent && !pointCharges,
    onDisplacement: (done, total) =>
      context.report({ kind: "log", text: `Displacement ${done + 1} of ${total}.` }),
  });
}

const sameGeometry = (a: Point, b: Point): boolean =>
  a.molecule.atoms.every((atom, i) => distance(atom.position, b.molecule.atoms[i].position) === 0);

/** Points on the way are not checked for stability, but the one that is reported must be. */
function checked(context: StepContext, point: Point, scf: ScfSolution): ScfSolution {
  const { job, state } = context;
  if (scf.stability || stabilityOf(job, job.method) === "skip") return scf;
  const known = state.point && sameGeometry(state.point, point) && state.point.scf?.stability;
  if (known) return { ...scf, stability: known };
  const again = { ...scf.problem, stability: "check", guess: scf.wavefunction, order: 0 } as const;
  const { stability, warnings } = solveScf(again, { onStage: monitorOf(context).onStage });
  return { ...scf, stability, warnings };
}

/** Makes a point the job's last state, in the result too. */
export function moveTo(context: StepContext, point: Point): void {
  const { job, state, result } = context;
  if (state.point && !sameGeometry(state.point, point)) {
    for (const outdated of OF_ONE_GEOMETRY) delete result[outdated];
  }
  if (state.molecule !== point.molecule) {
    state.molecule = point.molecule;
    state.symmetry = symmetryOf({ ...job, molecule: point.molecule });
    result.molecule = moleculeResult(state.molecule, state.symmetry);
  }
  result.energy = point.energy;
  const scf = point.scf && checked(context, point, point.scf);
  state.point = { ...point, scf };
  if (!scf) return;
  describeSolution(context, scf, point.correlation);
  if (point.correlation) describeCorrelation(context, scf, point.correlation);
  if (point.parts) describeInteraction(context, point, point.parts);
}

export async function runEnergy(context: StepContext): Promise<void> {
  const { job, state } = context;
  const density = comesWithDensity(job);
  if (state.point) return;
  moveTo(context, (await surfaceOf(context)).at(state.molecule, { order: 0, density }));
}
