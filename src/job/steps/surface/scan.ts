import { solveScf } from "../../../methods/scf/solve";
import { scan, type ScanPlan } from "../../../surface/paths/scan";
import type { Point } from "../../../surface/surface";
import { methodNamed, stabilityOf } from "../../job";
import { findMethod } from "../../methods";
import type { Frame, ScanResult } from "../../surface-results";
import { runEnergy, surfaceOf } from "../position";
import type { StepContext } from "../step";
import { frameMaker, PathOrbitals } from "./frames";
import type { ScanValues } from "./scan-options";
import { planOf, readAxis } from "./scan-plan";

/** More failed points than this are counted, not listed. */
const FAILURES_SHOWN = 3;

function curveName(typed?: string): string | undefined {
  const method = typed === undefined ? undefined : findMethod(typed);
  return method && (method.prefix ?? "") + method.name;
}

/** A solution that is carried along a curve may cease to be the lowest, as when a bond breaks. */
function isUnstable({ scf }: Point): boolean {
  if (!scf) return false;
  const again = () =>
    solveScf({ ...scf.problem, stability: "check", guess: scf.wavefunction, order: 0 });
  return (scf.stability ?? again().stability)?.stable === false;
}

/** Fills in one curve. */
async function trace(
  context: StepContext,
  plan: ScanPlan,
  curve: ScanResult["curves"][number],
  method?: string,
  orbitals?: PathOrbitals,
): Promise<void> {
  context.report({ kind: "stage", name: `Scan with ${curve.method}` });
  const makeFrame = frameMaker(context, "scan");
  const failures: string[] = [];
  const solved: Partial<
    Record<"first" | "highest" | "last", { point: Point; values: readonly number[] }>
  > = {};
  let index = 0;
  for (const each of scan(await surfaceOf(context, method), plan)) {
    if ("failure" in each) {
      failures.push(
        `The ${curve.method} scan failed at ${each.values.join(", ")}. ${each.failure}`,
      );
    } else {
      const frame = makeFrame(each.point, each.force);
      curve.frames[index] = frame;
      orbitals?.keep(frame, each.point);
      solved.first ??= each;
      if (frame.energy > (solved.highest?.point.energy ?? -Infinity)) solved.highest = each;
      solved.last = each;
    }
    index++;
  }
  const { warnings } = context.result;
  const rest = failures.length - FAILURES_SHOWN;
  warnings.push(...failures.slice(0, FAILURES_SHOWN));
  if (rest > 0) warnings.push(`The ${curve.method} scan failed at ${rest} more of its points.`);
  if (stabilityOf(context.job, methodNamed(context.job, method)) !== "check") return;
  const unstable = [...new Set(Object.values(solved))].find(({ point }) => isUnstable(point));
  if (!unstable) return;
  warnings.push(
    `At ${unstable.values.join(", ")} the ${curve.method} scan is on an unstable solution: a lower ` +
      'one exists. Add "stability: follow" to find it at every point.',
  );
}

/** The job stays where it was. */
export async function runScan(context: StepContext, options: ScanValues): Promise<void> {
  const { job, state, result } = context;
  const given = options.second ? [options, options.second] : [options];
  const axes = given.map((axis) => readAxis(axis, context));
  const { relaxed = false } = options;
  if (!relaxed && axes.some((axis) => axis.variable) && state.molecule !== job.molecule) {
    result.warnings.push(
      "The scan builds the Z-matrix as typed, not the geometry of the step before.",
    );
  }
  const plan = planOf(context, axes, options);
  const count = axes.reduce((product, axis) => product * axis.values.length, 1);
  const curves: ScanResult["curves"] = [];
  result.scan = { relaxed, axes: axes.map((axis) => axis.listing), curves };
  for (const method of options.methods ?? [undefined]) {
    const curve = {
      method: curveName(method) ?? job.method.name,
      frames: new Array<Frame | null>(count).fill(null),
    };
    const orbitals = curves.push(curve) === 1 ? new PathOrbitals() : undefined;
    await trace(context, plan, curve, method, orbitals);
    if (orbitals) state.pathWavefunctions = orbitals.along(curve.frames);
  }
  if (curves.every(({ frames }) => frames.every((frame) => frame === null))) {
    throw new Error("No point of the scan could be solved. The warnings say why.");
  }
  await runEnergy(context);
}
