import { decodeText } from "../formats/text";
import type { CommandNamed } from "./arguments";
import { startNodeKernels } from "./node-kernels";
import { printJson, printProblem } from "./output";
import { progressLine } from "./progress-line";
import { readBeside, readInput } from "./read-file";

export async function runCommand({ file, json, threads, memory }: CommandNamed<"run">) {
  const kernels = startNodeKernels(threads);
  const text = decodeText(readInput(file));
  const { executeJob } = await import("../languages/execute");
  const progress = progressLine(process.stderr);
  const options = { readFile: readBeside(file), onProgress: progress.show, memory, kernels };
  const { result } = await executeJob(text, options);
  progress.clear();

  if (json) printJson(result);
  else if (result.molecule || result.warnings.length > 0) {
    const { formatReport } = await import("../job/report");
    process.stdout.write(formatReport({ ...result, error: undefined }));
  }
  if (result.error) printProblem(file, result.error, text);
  return result.status === "ok" ? 0 : 1;
}
