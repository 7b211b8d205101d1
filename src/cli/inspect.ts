import { basename } from "node:path";
import { InputError } from "../chem/input-error";
import { decodeText } from "../formats/text";
import { failed } from "../job/failure";
import { printable, table } from "../job/report-text";
import { SCHEMA_VERSION } from "../job/result";
import { summarize } from "../languages/summarize";
import type { CommandNamed } from "./arguments";
import { printJson, printProblem } from "./output";
import { readBeside, readInput } from "./read-file";

const words = (key: string): string => key.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`);

export async function inspectCommand({ file, json }: CommandNamed<"inspect">): Promise<number> {
  const text = decodeText(readInput(file));
  try {
    const { warnings, ...summary } = await summarize(basename(file), text, readBeside(file));
    if (json) printJson({ schemaVersion: SCHEMA_VERSION, status: "ok", warnings, ...summary });
    else {
      const rows = Object.entries(summary).map(([key, value]) => [key, [value].flat().join(" ")]);
      const lines = table(
        "ll",
        rows.map(([key, value]) => [words(key), value || "none"]),
      );
      console.log([...lines, ...warnings.map((w) => `Warning: ${w}`)].map(printable).join("\n"));
    }
    return 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem = {
      message: error.message,
      line: error.place?.line,
      column: error.place?.column,
    };
    if (json) printJson(failed(problem));
    printProblem(file, problem, text);
    return 1;
  }
}
