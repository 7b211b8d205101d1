// Numbers and names as a chemist writes them.
import type { Result } from "../job/result";
import type { Wavefunction } from "../methods/wavefunction";
import type { Subject } from "../properties/surfaces";

/** With a true minus sign, and never a negative zero. */
export function fixed(value: number, decimals: number, signed = false): string {
  const digits = Math.abs(value).toFixed(decimals);
  if (Number(digits) === 0) return digits;
  return (value < 0 ? "−" : signed ? "+" : "") + digits;
}

export const scientific = (value: number): string => value.toExponential(1).replaceAll("-", "−");

/** An imaginary frequency is given as negative, and written with an i. */
export const wavenumber = (value: number): string =>
  value < 0 ? `${fixed(-value, 1)}i` : fixed(value, 1);

/** Such as `UHF`, `RHF-D3`, `B3LYP`, `ROHF-CCSD` or `CASSCF(6,6)`. */
export function methodName({ method = "", scf, correlation }: Result): string {
  const { electrons, occupations } = correlation?.activeSpace ?? {};
  if (occupations)
    return method.includes("FCI") ? method : `${method}(${electrons},${occupations.length})`;
  if (!scf || scf.reference === "RKS") return method;
  if (correlation && scf.reference.match(/^(U|RO)HF/)) return `${scf.reference}-${method}`;
  return scf.reference.endsWith("KS")
    ? `${scf.reference} ${method}`
    : method.replace("HF", scf.reference);
}

export const hasSpinDensity = ({ spinPopulations, correlation, molecule }: Result): boolean =>
  spinPopulations !== undefined || (correlation !== undefined && molecule?.multiplicity !== 1);

/** Whose orbital or density it is, where a correlated method leaves that in doubt. */
export function originOf({ kind }: Subject, result: Partial<Result>): string | undefined {
  const { correlation, charges, method, scf } = result;
  if (!correlation || kind === "combination") return undefined;
  if (kind === "orbital") return scf?.reference;
  // Charges come with the method's own density.
  return charges ? method : `${scf?.reference}, not ${method}`;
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

/** The orbitals of a frame as a result lists them, but without symmetry labels. */
export function levelsOf({ alpha, beta, restricted }: Wavefunction): Pick<Result, "orbitals"> {
  const list = ({ energies }: typeof alpha, occupations: readonly number[]) => ({
    energies: [...energies],
    occupations: [...occupations],
    labels: [],
  });
  const paired = alpha.occupations.map((n, i) => n + beta.occupations[i]);
  return {
    orbitals: restricted
      ? { alpha: list(alpha, paired) }
      : { alpha: list(alpha, alpha.occupations), beta: list(beta, beta.occupations) },
  };
}

/** Of the highest occupied and the lowest empty orbital of either spin, where there is one. */
export function frontierEnergies({ orbitals }: Result): { homo?: number; lumo?: number } {
  const ascending = (occupied: boolean) =>
    [orbitals?.alpha, orbitals?.beta]
      .flatMap(
        (spin) => spin?.energies.filter((_, i) => spin.occupations[i] > 0 === occupied) ?? [],
      )
      .sort((a, b) => a - b);
  return { homo: ascending(true).at(-1), lumo: ascending(false).at(0) };
}

/** The name counts from the frontier: `HOMO−1`, `LUMO`, `SOMO`, `β HOMO`. */
export function describeOrbital(
  result: Pick<Result, "orbitals">,
  { spin, index }: Extract<Subject, { kind: "orbital" }>,
) {
  const levels = result.orbitals?.[spin] ?? result.orbitals?.alpha;
  const { energies = [], occupations = [], labels = [] } = levels ?? {};
  const unrestricted = result.orbitals?.beta !== undefined;
  const step = index - occupations.findLastIndex((electrons) => electrons > 0);
  const offset = (n: number) => (n === 0 ? "" : fixed(n, 0, true));
  const frontier = step > 0 ? `LUMO${offset(step - 1)}` : `HOMO${offset(step)}`;
  const name = unrestricted
    ? `${spin === "alpha" ? "α" : "β"} ${frontier}`
    : occupations[index] === 1
      ? "SOMO"
      : frontier;
  return {
    name,
    label: labels[index] ?? "",
    energy: energies[index],
    electrons: occupations[index],
  };
}

/** A name for a download, without its extension. */
export const fileStem = (title: string | undefined): string =>
  (title ?? "")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 60)
    .replace(/^-|-$/g, "") || "tabinitio";

export const titleOf = (job: string): string | undefined => /^title: *(.*)/m.exec(job)?.[1];
