import { fittedBytes } from "../integrals/fitting/memory";
import { scfMemory } from "../methods/scf/memory";
import { correlationDemand, mostWanted } from "./correlation-limits";
import { surroundingsBytes } from "./cost/surroundings";
import { isRestricted, methodsOf, type Job } from "./job";
import type { Method } from "./methods";
import { formatSize, GIB } from "./size";

export const DEFAULT_MEMORY = 2 * GIB;
/** All that 32-bit WebAssembly can address. */
export const MAX_MEMORY = 4 * GIB;

function leastMemory(job: Job, method: Method, threads: number): number {
  const { basis, auxiliary } = job;
  const fits = method.recipe?.longRangeExchange ? 2 : 1;
  const fitted = auxiliary ? fits * fittedBytes(basis.size, auxiliary.size, threads) : 0;
  const scf = scfMemory(basis.size, isRestricted(job, method), threads) + fitted;
  const steps = job.steps.map(({ step, options }) => step.bytes?.(options, job) ?? 0);
  const correlation = correlationDemand(job, method, mostWanted(job, method)).bytes;
  return Math.max(scf + surroundingsBytes(job), correlation, ...steps);
}

function correlationMends(job: Job, { correlation }: Method): string[] {
  if (correlation?.name === "FCI") return ["CCSD(T) or CASSCF"];
  if (correlation?.solver === "multireference") return ["a smaller active space"];
  return [
    ...(correlation && job.correlation.frozen === 0 ? ["a frozen core"] : []),
    ...(correlation?.solver === "cluster" ? ["MP2"] : []),
  ];
}

function refusalOf(job: Job, method: Method, threads: number): string | undefined {
  const { basis, auxiliary, memory } = job;
  const needed = leastMemory(job, method, threads);
  if (needed <= memory) return undefined;
  const mends = ["a smaller basis set or molecule", ...correlationMends(job, method)];
  if (threads > 1 && leastMemory(job, method, 1) <= memory) mends.push("fewer threads");
  const exact = { auxiliary: undefined, correlation: { ...job.correlation, auxiliary: undefined } };
  if (auxiliary && leastMemory({ ...job, ...exact }, method, threads) <= memory)
    mends.push("without densityFitting");
  if (job.scf.solvent) mends.push("without a solvent");
  if (needed <= MAX_MEMORY) mends.push(`more memory (at most ${formatSize(MAX_MEMORY)})`);
  const what = method.correlation ? method.name : "this job";
  return (
    `With ${basis.size} basis functions ${what} needs about ${formatSize(needed)} of memory, ` +
    `and it may use ${formatSize(memory)}. Try ${mends.join(", or ")}.`
  );
}

/** Why the job cannot fit in its budget, with the estimate; undefined if it can. */
export const memoryRefusal = (job: Job, threads: number): string | undefined =>
  methodsOf(job)
    .map((method) => refusalOf(job, method, threads))
    .find(Boolean);
