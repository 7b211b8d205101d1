import type { Progress } from "../job/result";

/** A job file as text or bytes, or its keys as a plain object. */
export type JobInput = string | Uint8Array | object;

export interface RunOptions {
  /** Default: all cores. A page that is not cross-origin isolated has one. */
  threads?: number;
  /** Bytes, or a size such as "512 MiB". Overrides the job's own `memory`. */
  memory?: number | string;
  /** The files that the job names. Nothing else is read. */
  files?: Record<string, string | Uint8Array>;
  onProgress?: (progress: Progress) => void;
}
