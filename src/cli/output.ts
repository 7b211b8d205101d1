import { failed } from "../job/failure";
import { printable } from "../job/report-text";
import type { Problem } from "../job/result";

export function printJson(value: unknown): void {
  // Rows of numbers stay on one line, and no control character is left for a terminal to obey.
  const text = JSON.stringify(value, undefined, 2)
    .replace(/\[\n[-+.\de,\s]+\]/g, (row) => row.replace(/\s+/g, "").replaceAll(",", ", "))
    .replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
  console.log(text);
}

const LONGEST_LINE_SHOWN = 200;

/** `job.yaml:6:8: ...`, which editors can follow, and the line with a mark under the place. */
export function printProblem(file: string, { message, line, column }: Problem, text = ""): void {
  const lines = [`${[file, line, column].filter(Boolean).join(":")}: ${message}`];
  const typed = line === undefined ? undefined : text.split("\n")[line - 1];
  if (typed?.trim() && typed.length <= LONGEST_LINE_SHOWN) {
    lines.push(`  ${typed}`, `  ${" ".repeat((column ?? 1) - 1)}^`);
  }
  console.error(lines.map(printable).join("\n"));
}

/** For a fault that has no place in a file. */
export function printFailure(cause: unknown, json: boolean): void {
  const result = failed(cause);
  if (json) printJson(result);
  if (result.error) printProblem("tabinitio", result.error);
}
