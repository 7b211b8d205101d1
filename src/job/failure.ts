import { SCHEMA_VERSION, type Problem, type Result } from "./result";

/** The result of a job that ended with `cause`, a thrown error or a `Problem`. */
export function failed(cause: unknown, finished: Partial<Result> = {}): Result {
  const { message = String(cause), line, column } = Object(cause) as Partial<Problem>;
  // Safari gives every error the line of the script that threw it.
  const place = line === undefined || cause instanceof Error ? {} : { line, column };
  const blank = { schemaVersion: SCHEMA_VERSION, warnings: [], quantities: [] };
  return { ...blank, ...finished, status: "error", error: { message, ...place } };
}
