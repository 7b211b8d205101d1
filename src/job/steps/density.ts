import { centerOfMass, scale, subtract } from "../../chem/geometry";
import { dipoleOf } from "../../surface/differences/finite-field";
import { addQuantities } from "../quantities";
import { moveTo, surfaceOf } from "./position";
import type { StepContext } from "./step";

export async function runDensity(context: StepContext): Promise<void> {
  const { job, state, result } = context;
  const surface = await surfaceOf(context);
  let { point } = state;
  if (!point || (!point.dipole && job.method.correlation?.densityUpTo)) {
    point = surface.at(state.molecule, { order: 0, near: point, density: true });
    moveTo(context, point);
  }
  if (point.dipole) return;
  context.report({ kind: "stage", name: "Dipole in finite fields" });
  const ofCharge = scale(centerOfMass(point.molecule), point.molecule.charge);
  result.dipole = [...subtract(dipoleOf(surface, point), ofCharge)];
  const value = Math.hypot(...result.dipole);
  addQuantities(result, [{ what: "dipole norm", method: job.method.family, value, unit: "au" }]);
}
