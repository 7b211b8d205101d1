import { norm } from "../../math/vector";
import { vectorAt } from "../../surface/differences/displacements";
import type { Point } from "../../surface/surface";
import { addQuantities } from "../quantities";
import { moveTo, surfaceOf } from "./position";
import type { StepContext } from "./step";

/** The job's present point, solved again only if it lacks derivatives of this order. */
export async function pointWith(context: StepContext, order: 1 | 2): Promise<Point> {
  const { job, state, result } = context;
  let { point } = state;
  if (!point?.gradient || (order === 2 && !(point.hessian && point.dipoleDerivatives))) {
    point = (await surfaceOf(context)).at(state.molecule, { order, near: point });
    moveTo(context, point);
  }
  const { gradient, molecule } = point;
  if (!gradient) throw new Error("The surface gave no gradient");
  result.gradient = molecule.atoms.map((_, atom) => [...vectorAt(gradient, atom)]);
  const method = job.method.family;
  addQuantities(result, [
    { what: "gradient norm", method, value: norm(gradient), unit: "hartree/bohr" },
  ]);
  return point;
}

export async function runGradient(context: StepContext): Promise<void> {
  await pointWith(context, 1);
}
