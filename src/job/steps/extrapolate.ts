/** Two-point extrapolation to the limit of the correlation-consistent basis sets. */
import { buildBasis, functionKind } from "../../chem/basis/build";
import { smallerSet } from "../../chem/basis/families";
import { buildFittingBasis } from "../../chem/basis/fitting-sets";
import type { Point } from "../../surface/surface";
import type { Job } from "../job";
import { addQuantities } from "../quantities";
import { surfaceOf } from "./position";
import type { StepContext } from "./step";

/** E(X) = E + A exp(−α X): Halkier et al., Chem. Phys. Lett. 302, 437 (1999). */
const ALPHA = 1.63;

/** The limit of a series whose error fell by this ratio from the first value to the second. */
const limit = (first: number, second: number, ratio: number): number =>
  (second - ratio * first) / (1 - ratio);

/** A fitted job fits in the smaller set too, with the auxiliary sets that suit it. */
async function inBasis(job: Job, name: string): Promise<Job> {
  const cartesian = functionKind(job.basis) === "cartesian";
  const basis = await buildBasis(job.molecule, { default: name, cartesian });
  const fit = (purpose: "scf" | "correlation") =>
    buildFittingBasis(job.molecule, basis, true, purpose);
  const auxiliary = job.correlation.auxiliary && (await fit("correlation"));
  const correlation = { ...job.correlation, auxiliary };
  return { ...job, basis, auxiliary: job.auxiliary && (await fit("scf")), correlation };
}

function partsOf(name: string, { energy, scf }: Point) {
  const meanField = scf?.energy ?? energy;
  return { name, scf: meanField, correlation: energy - meanField };
}

export async function runExtrapolate(context: StepContext): Promise<void> {
  const { job, state, result, report } = context;
  const smaller = smallerSet(job.basis.name);
  if (!smaller || !state.point) throw new Error("There is nothing to extrapolate.");
  report({ kind: "stage", name: `Energy in ${smaller.name}` });
  const surface = await surfaceOf({ ...context, job: await inBasis(job, smaller.name) });
  const point = surface.at(state.molecule, { order: 0 });
  const doubts = [...(point.scf?.warnings ?? []), ...(point.correlation?.warnings ?? [])];
  result.warnings.push(...doubts.map((doubt) => `In ${smaller.name}: ${doubt}`));

  const [low, high] = [partsOf(smaller.name, point), partsOf(job.basis.name, state.point)];
  const scf = limit(low.scf, high.scf, Math.exp(-ALPHA));
  // E(X) = E + A X⁻³: Helgaker, Klopper, Koch and Noga, J. Chem. Phys. 106, 9639 (1997).
  const correlation = limit(low.correlation, high.correlation, (1 - 1 / smaller.cardinal) ** 3);
  const energy = scf + correlation;
  result.extrapolation = { bases: [low, high], scf, correlation, energy };
  const method = job.method.family;
  addQuantities(result, [{ what: "extrapolated energy", method, value: energy, unit: "hartree" }]);
}
