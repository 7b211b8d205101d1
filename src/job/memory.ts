import { scfMemory } from "../methods/scf/memory";
import type { Job } from "./job";
import { formatSize, GIB } from "./size";

export const DEFAULT_MEMORY = 2 * GIB;
/** All that 32-bit WebAssembly can address. */
export const MAX_MEMORY = 4 * GIB;

/** Why the job cannot fit in its budget, with the estimate; undefined if it can. */
export function memoryRefusal({ basis, scf, memory }: Job, threads: number): string | undefined {
  const needed = scfMemory(basis.size, scf.restricted, threads);
  if (needed <= memory) return undefined;
  const mends = ["a smaller basis set or molecule"];
  if (threads > 1 && scfMemory(basis.size, scf.restricted, 1) <= memory)
    mends.push("fewer threads");
  if (needed <= MAX_MEMORY) mends.push(`more memory (at most ${formatSize(MAX_MEMORY)})`);
  return (
    `With ${basis.size} basis functions this job needs about ${formatSize(needed)} of memory, ` +
    `and it may use ${formatSize(memory)}. Try ${mends.join(", or ")}.`
  );
}
