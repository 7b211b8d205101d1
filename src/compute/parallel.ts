import { forkJoin } from "./fork-join";
import { aligned, allocate, scope } from "./heap";
import type { ParallelKernel } from "./kernels";
import { runtime } from "./runtime";

/** Runs `kernel` for tasks 0 to `tasks` - 1 on all threads, each with scratch space of its own. */
export function parallel(kernel: ParallelKernel, job: number, tasks: number, bytes = 0): void {
  const { kernels, control, threads: available } = runtime();
  const threads = Math.max(1, Math.min(available, tasks));
  const scratchBytes = aligned(bytes);
  scope(() => {
    const scratch = allocate(threads * scratchBytes);
    forkJoin(kernels, control, { kernel, job, tasks, scratch, scratchBytes, threads });
  });
}
