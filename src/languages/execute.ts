import { threadCount } from "../compute/runtime";
import { failed } from "../job/failure";
import { memoryRefusal } from "../job/memory";
import type { Progress } from "../job/result";
import { runJob, type Outcome } from "../job/run";
import { readFrom, type FileContent, type Files, type ReadFile } from "./files";
import { readJob } from "./native/read-job";

export interface ExecuteOptions {
  readonly files?: Files;
  /** In place of `files`. */
  readonly readFile?: ReadFile;
  readonly onProgress?: (progress: Progress) => void;
  /** Bytes; overrides the job's own `memory`. */
  readonly memory?: number;
  /** The start of the kernels, if it is still under way. The job is read meanwhile. */
  readonly kernels?: Promise<void>;
}

/** Reads a job and runs it. Whatever goes wrong is in the result, beside what was finished. */
export async function executeJob(
  content: FileContent,
  { files, readFile = readFrom(files), onProgress, memory, kernels }: ExecuteOptions = {},
): Promise<Outcome> {
  try {
    const reading = readJob(content, { readFile, memory });
    const [{ job, problems, sizeAt }] = await Promise.all([reading, kernels]);
    const warnings = problems.flatMap((p) => (p.severity === "warning" ? [p.message] : []));
    if (!job)
      return {
        result: failed(
          problems.find((p) => p.severity === "error"),
          { warnings },
        ),
      };
    const message = memoryRefusal(job, threadCount());
    if (message) return { result: failed({ message, ...sizeAt }, { warnings }) };
    return await runJob(job, warnings, onProgress ?? (() => {}));
  } catch (error) {
    return { result: failed(error) };
  }
}
