import type { MoleculeResult } from "./result";

export const atomNames = ({ symbols, ghosts }: MoleculeResult): string[] =>
  symbols.map((symbol, i) => `${ghosts[i] ? "@" : ""}${symbol}${i + 1}`);

/** Without control characters, which a terminal would obey, or marks that reverse the text. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");

/** Never "-0.000". */
export const fixed = (value: number, digits: number): string =>
  value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");

/** `alignment` has an l or an r for each column. Rows that are false or undefined are left out. */
export function table(
  alignment: string,
  rows: readonly (string[] | false | undefined)[],
): string[] {
  const kept = rows.filter((row) => Array.isArray(row));
  const widths = [...alignment].map((_, j) => Math.max(...kept.map((row) => row[j]?.length ?? 0)));
  const pad = (cell: string, j: number) =>
    alignment[j] === "r" ? cell.padStart(widths[j]) : cell.padEnd(widths[j]);
  return kept.map((row) => row.map(pad).join("   ").trimEnd());
}

/** Nothing, if there are no lines. */
export const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : ["", heading, ...lines.map((line) => `  ${line}`)];
