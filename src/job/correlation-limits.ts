/** What a correlated method can do and what it takes, known before anything runs. */
import { spinCounts } from "../chem/molecule";
import { ladderBytes, sourceDemand } from "../integrals/transform/demand";
import { clusterDemand } from "../methods/cc/demand";
import { clusterMethod } from "../methods/cc/methods";
import type { CorrelationRequest, Demand, Sizes } from "../methods/correlation/solver";
import { multireferenceDemand } from "../methods/mcscf/demand";
import { mp2Demand } from "../methods/mp/mp2-demand";
import { nevptDemand, nevptRefusal } from "../methods/nevpt/demand";
import { isRestricted, type Job } from "./job";
import type { Method } from "./methods";

type Wanted = CorrelationRequest["wanted"];

function referenceKind(job: Job, method: Method) {
  if (!isRestricted(job, method)) return "UHF";
  return job.molecule.multiplicity === 1 ? "RHF" : "ROHF";
}

/** Why a method is not defined on the job's reference; undefined if it is. */
export function referenceRefusal(job: Job, method: Method): string | undefined {
  const { name, correlation } = method;
  const kind = referenceKind(job, method);
  if (correlation?.name === "B2PLYP" && kind === "ROHF")
    return 'B2PLYP is not defined on restricted open shells. Write "reference: unrestricted".';
  const settings = correlation?.perturbative && job.correlation.multireference[correlation.name];
  if (settings) return nevptRefusal(name, settings);
  if (correlation?.solver !== "cluster") return undefined;
  const { references } = clusterMethod(correlation.name);
  if (references.includes(kind)) return undefined;
  const mend = references.includes("UHF") ? '"reference: unrestricted"' : "CEPA(0) or CCSD";
  return `${name} is not defined on ${kind} orbitals. Use ${mend}.`;
}

export const hasAnalyticGradient = (job: Job, { correlation }: Method): boolean =>
  Boolean(correlation?.analyticGradient) && !job.correlation.cholesky;

/** A decomposition has about this many vectors for each function and digit. */
const CHOLESKY_VECTORS = 1.5;

export function sizesOf(job: Job, method: Method): Sizes {
  const { frozen, auxiliary, cholesky } = job.correlation;
  const { alpha, beta } = spinCounts(job.molecule);
  const functions = job.basis.size;
  const vectors = cholesky && Math.ceil(-CHOLESKY_VECTORS * Math.log10(cholesky) * functions);
  return {
    functions,
    auxiliary: auxiliary?.size ?? vectors,
    closedShell: referenceKind(job, method) === "RHF",
    frozen,
    occupied: [alpha - frozen, beta - frozen],
    virtual: [Math.max(functions - alpha, 0), Math.max(functions - beta, 0)],
  };
}

export interface CorrelationDemand extends Demand {
  /** The part of `bytes` that is the method's own, and not that of its integrals. */
  readonly ownBytes: number;
  /** What the method would keep beyond that, to save time. */
  readonly optionalBytes: number;
}

/** Nothing, for a method that ends with its SCF. */
export function correlationDemand(job: Job, method: Method, wanted: Wanted): CorrelationDemand {
  if (!method.correlation) return { bytes: 0, ownBytes: 0, optionalBytes: 0, multiplications: 0 };
  const { name, solver, perturbative } = method.correlation;
  const sizes = sizesOf(job, method);
  const settings = job.correlation.multireference[name];
  const own = settings
    ? (perturbative ? nevptDemand : multireferenceDemand)(name, sizes, settings)
    : solver === "mp2"
      ? mp2Demand(sizes, wanted)
      : clusterDemand(name, sizes, wanted);
  const source = sourceDemand(sizes);
  const [a, b] = sizes.virtual;
  const ladder = ladderBytes(a) + (sizes.closedShell ? 0 : ladderBytes(a, b));
  return {
    bytes: own.bytes + source.bytes,
    ownBytes: own.bytes,
    optionalBytes: solver === "cluster" ? ladder : 0,
    multiplications: own.multiplications + source.multiplications,
  };
}

/** The most that any step asks of a method. */
export function mostWanted(job: Job, method: Method): Wanted {
  if (!method.correlation?.densityUpTo) return "energy";
  const derives = job.steps.some(({ step, options }) => {
    const { gradients, hessians } = step.work?.(options, job) ?? {};
    return Boolean(gradients || hessians);
  });
  if (derives && hasAnalyticGradient(job, method)) return "gradient";
  const asked = job.steps.some(({ step }) => step.gives.includes("density"));
  return asked || comesWithDensity(job) ? "density" : "energy";
}

/** A small job gets the density of its method unasked. */
export const comesWithDensity = ({ basis, method }: Job): boolean =>
  basis.size <= (method.correlation?.densityUpTo ?? 0);
