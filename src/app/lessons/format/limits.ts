// A lesson is read on the page's own thread, so what would make that slow is refused first.
import { InputError } from "../../../chem/input-error";

export const LIMITS = {
  characters: 100_000,
  lines: 3000,
  "characters without a blank line": 5000,
  "table columns": 20,
  "levels of quotes and lists": 10,
  "spaces at the start of a line": 80,
  "runs of text and marks": 20_000,
  jobs: 40,
  questions: 100,
};

export function checkLimit(what: keyof typeof LIMITS, size: number, line?: number): void {
  if (size <= LIMITS[what]) return;
  const most = LIMITS[what].toLocaleString("en");
  const place = line === undefined ? undefined : { line };
  throw new InputError(`A lesson has at most ${most} ${what}. Shorten or split it.`, place);
}

export function checkLines(lines: readonly string[]): void {
  checkLimit("lines", lines.length);
  let run = 0;
  lines.forEach((line, n) => {
    run = line.trim() ? run + line.length + 1 : 0;
    checkLimit("characters without a blank line", run, n + 1);
    const isRule = /^[\s>|:-]*$/.test(line) && line.includes("|");
    if (isRule) checkLimit("table columns", line.split(/-+/).length - 1, n + 1);
    const levels = line.match(/\s*(?:>|[-*+]\s|\d+[.)]\s)/gy)?.length ?? 0;
    checkLimit("levels of quotes and lists", levels, n + 1);
    const indent = line.replaceAll("\t", "    ").search(/[^\s>]/);
    checkLimit("spaces at the start of a line", indent, n + 1);
  });
}
