// Numbers and names as a chemist writes them.
import type { Result } from "../job/result";
import type { Subject } from "../properties/surfaces";

/** With a true minus sign, and never a negative zero. */
export function fixed(value: number, decimals: number, signed = false): string {
  const digits = Math.abs(value).toFixed(decimals);
  if (Number(digits) === 0) return digits;
  return (value < 0 ? "−" : signed ? "+" : "") + digits;
}

export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

export const duration = (seconds: number): string =>
  seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;

export const atomName = (symbol: string, index: number): string => `${symbol}${index + 1}`;

/** An orbital label (`1e1g`, `2a''`) or a point group (`Dinfh`), split around its subscript. */
export function splitSymbol(symbol: string): [main: string, subscript: string, rest: string] {
  const plain = symbol.replace("inf", "∞").replace(/''|"/, "″").replace("'", "′");
  const [, main, subscript, rest] = /^(\d*\D?)([\da-z∞]*)(.*)$/u.exec(plain) ?? ["", plain, "", ""];
  return [main, subscript, rest];
}

/** The name counts from the frontier: `HOMO−1`, `LUMO`, `SOMO`, `β HOMO`. */
export function describeOrbital(
  result: Result,
  { spin, index }: Extract<Subject, { kind: "orbital" }>,
) {
  const { energies = [], occupations = [], labels = [] } = result.orbitals?.[spin] ?? {};
  const unrestricted = result.orbitals?.beta !== undefined;
  const step = index - occupations.findLastIndex((electrons) => electrons > 0);
  const offset = (n: number) => (n === 0 ? "" : fixed(n, 0, true));
  const frontier = step > 0 ? `LUMO${offset(step - 1)}` : `HOMO${offset(step)}`;
  const name = unrestricted
    ? `${spin === "alpha" ? "α" : "β"} ${frontier}`
    : occupations[index] === 1
      ? "SOMO"
      : frontier;
  return { name, label: labels[index], energy: energies[index], electrons: occupations[index] };
}

/** A name for a download, without its extension. */
export const fileStem = (title: string | undefined): string =>
  (title ?? "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 60)
    .replace(/^-|-$/g, "") || "tabinitio";

export const titleOf = (job: string): string | undefined => /^title: *(.*)/m.exec(job)?.[1];
