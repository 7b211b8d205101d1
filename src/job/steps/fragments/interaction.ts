import { solveParts } from "../../../surface/counterpoise";
import type { StepContext } from "../step";
import { describeInteraction } from "./describe";
import { partsOf } from "./parts";

export async function runInteraction(context: StepContext): Promise<void> {
  const { job, state, report } = context;
  const { point } = state;
  if (!point || point.parts) return;
  report({ kind: "stage", name: "Fragments" });
  const parts = solveParts(await partsOf(context, job.method), state.molecule, { order: 0 });
  describeInteraction(context, point, parts);
}
