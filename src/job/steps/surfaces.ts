/** The surface of one method, with the derivatives that it has of its own. */
import type { ScfMonitor } from "../../methods/scf/solve";
import { correlatedSurface } from "../../surface/correlated-surface";
import { scfSurface } from "../../surface/scf-surface";
import type { Surface } from "../../surface/surface";
import { isRestricted, stabilityOf } from "../job";
import type { Method } from "../methods";
import { scfProblem } from "./problem";
import type { StepContext } from "./step";

export const monitorOf = ({ report }: StepContext): ScfMonitor => ({
  onIteration: (iteration) => report({ kind: "scf", ...iteration }),
  onStage: (name) => report({ kind: "stage", name }),
  log: (text) => report({ kind: "log", text }),
});

/** Without any counterpoise correction. */
export async function plainSurface(context: StepContext, method: Method): Promise<Surface> {
  const { job } = context;
  const scf = {
    ...job.scf,
    restricted: isRestricted(job, method),
    stability: stabilityOf(job, method),
  };
  const problem = await scfProblem({ ...job, method, scf });
  if (!method.correlation) return scfSurface(problem, monitorOf(context));
  const { correlatorOf } = await import("./correlator");
  const correlator = await correlatorOf(context, method, method.correlation);
  return correlatedSurface(problem, correlator, monitorOf(context));
}
