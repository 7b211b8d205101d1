import { fittedBytes } from "../integrals/fitting/memory";
import { scfMemory } from "../methods/scf/memory";
import type { Job } from "./job";
import { formatSize, GIB } from "./size";

export const DEFAULT_MEMORY = 2 * GIB;
/** All that 32-bit WebAssembly can address. */
export const MAX_MEMORY = 4 * GIB;

function leastMemory({ basis, auxiliary, method, scf }: Job, threads: number): number {
  const fits = method.recipe?.longRangeExchange ? 2 : 1;
  const fitted = auxiliary ? fits * fittedBytes(basis.size, auxiliary.size, threads) : 0;
  return scfMemory(basis.size, scf.restricted, threads) + fitted;
}

/** Why the job cannot fit in its budget, with the estimate; undefined if it can. */
export function memoryRefusal(job: Job, threads: number): string | undefined {
  const { basis, auxiliary, memory } = job;
  const needed = leastMemory(job, threads);
  if (needed <= memory) return undefined;
  const mends = ["a smaller basis set or molecule"];
  if (threads > 1 && leastMemory(job, 1) <= memory) mends.push("fewer threads");
  if (auxiliary && leastMemory({ ...job, auxiliary: undefined }, threads) <= memory)
    mends.push("without densityFitting");
  if (needed <= MAX_MEMORY) mends.push(`more memory (at most ${formatSize(MAX_MEMORY)})`);
  return (
    `With ${basis.size} basis functions this job needs about ${formatSize(needed)} of memory, ` +
    `and it may use ${formatSize(memory)}. Try ${mends.join(", or ")}.`
  );
}
