// The library in Node. A bundler takes library/browser.ts in its place.
import { startNodeKernels } from "./cli/node-kernels";
import type { Result } from "./job/result";
import { executeJob } from "./languages/execute";
import type { JobInput, RunOptions } from "./library/api";
import { submit } from "./library/request";

export type { Progress, Result } from "./job/result";
export type { RunOptions } from "./library/api";

/** Runs a job. A fault in it gives a result with `status: "error"`; only bad options reject. */
export function run(job: JobInput, options: RunOptions = {}): Promise<Result> {
  const { onProgress } = options;
  return submit(job, options, async ({ content, threads, ...rest }) => {
    const kernels = startNodeKernels(threads);
    return (await executeJob(content, { ...rest, onProgress, kernels })).result;
  });
}
