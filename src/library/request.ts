import type { Result } from "../job/result";
import { parseSize, SIZE_EXAMPLE } from "../job/size";
import type { FileContent, Files } from "../languages/files";
import type { JobInput, RunOptions } from "./api";

/** Plain data, so it can be posted to a worker. */
export interface Request {
  readonly content: FileContent;
  readonly threads?: number;
  readonly memory?: number;
  readonly files?: Files;
}

function memoryBytes(memory: RunOptions["memory"]): number | undefined {
  const bytes = typeof memory === "string" ? parseSize(memory) : memory;
  if (memory === undefined || (bytes !== undefined && bytes > 0)) return bytes;
  throw new RangeError(`memory takes a number of bytes or ${SIZE_EXAMPLE}, not ${memory}.`);
}

let lastJob: Promise<unknown> = Promise.resolve();

/** Jobs share one set of threads, so they take turns. */
function inTurn(work: () => Promise<Result>): Promise<Result> {
  const result = lastJob.then(work);
  lastJob = result.catch(() => {});
  return result;
}

/** Checks the arguments of `run`, and has `perform` run the job where the kernels are. */
export async function submit(
  job: JobInput,
  { threads, memory, files }: RunOptions,
  perform: (request: Request) => Promise<Result>,
): Promise<Result> {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new RangeError(`threads takes a whole number from 1 up, not ${threads}.`);
  }
  const options = { threads, files, memory: memoryBytes(memory) };
  const send = (content: FileContent) => inTurn(() => perform({ ...options, content }));
  if (job instanceof ArrayBuffer) return send(new Uint8Array(job));
  if (typeof job === "string" || job instanceof Uint8Array) return send(job);
  // JSON is YAML. A place in that text would mean nothing to the caller.
  const content = JSON.stringify(job, (_, value: unknown) => value ?? undefined) ?? "";
  const result = await send(content);
  return result.error ? { ...result, error: { message: result.error.message } } : result;
}
