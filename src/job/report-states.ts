/** The report's sections on excited, ionised and electron-attached states. */
import { HARTREE_IN_EV } from "../chem/units";
import { fixed, section, table } from "./report-text";
import type { Result } from "./result";
import type { StateResults, Transition } from "./state-results";

const HEADINGS: Record<keyof StateResults, string> = {
  excitations: "Excited states",
  ionizations: "Ionised states",
  attachments: "States with an electron attached",
};
const SPINS: Partial<Record<number, string>> = { 1: "singlet", 2: "doublet", 3: "triplet" };

/** `1b1 → 4a1`, `1πu α → 1πg α`, or `from 1b1` and `to 4a1` for an ion. */
export function transitionText(
  { orbitals }: Result,
  { from, to, spins = "" }: Omit<Transition, "weight">,
): string {
  const names = [...from, ...to].map((number, n) => {
    const listed = (spins[n] === "b" && orbitals?.beta) || orbitals?.alpha;
    return `${listed?.labels[number - 1] ?? number}${{ a: " α", b: " β" }[spins[n]] ?? ""}`;
  });
  const [holes, particles] = [names.slice(0, from.length), names.slice(from.length)].map((some) =>
    some.join(", "),
  );
  if (holes && particles) return `${holes} → ${particles}`;
  return holes ? `from ${holes}` : `to ${particles}`;
}

function statesSection(result: Result, field: keyof StateResults): string[] {
  const states = result[field];
  if (!states) return [];
  const { energies, labels, multiplicities, leading, singles } = states;
  const strengths = field === "excitations" ? result.excitations?.oscillatorStrengths : undefined;
  const percent = (share: number) => `${fixed(100 * share, 0)}%`;
  const parts = (k: number) =>
    leading[k].slice(0, 2).map((one) => `${transitionText(result, one)} (${percent(one.weight)})`);
  const rows = energies.map((energy, k) => [
    `${k + 1}`,
    [SPINS[multiplicities?.[k] ?? 0], labels[k]].filter(Boolean).join(" "),
    fixed(energy, 4),
    fixed(energy / HARTREE_IN_EV, 7),
    ...(strengths ? [fixed(strengths[k], 4)] : []),
    singles ? percent(singles[k]) : "",
    parts(k).join("; "),
  ]);
  const head = ["", "", "eV", "hartree", ...(strengths ? ["f"] : []), singles ? "singles" : "", ""];
  const alignment = strengths ? "rlrrrrl" : "rlrrrl";
  return section(HEADINGS[field], rows.length > 0 ? table(alignment, [head, ...rows]) : ["None."]);
}

function strengthsSection({ excitations }: Result): string[] {
  if (!excitations?.theories) return [];
  const { theories, oscillatorStrengths, velocityOscillatorStrengths } = excitations;
  const { rotatoryStrengths, velocityRotatoryStrengths } = excitations;
  const columns = [oscillatorStrengths, velocityOscillatorStrengths];
  const rows = theories.map((theory, k) => [
    `${k + 1}`,
    theory,
    ...columns.map((column = []) => fixed(column[k], 4)),
    ...[rotatoryStrengths, velocityRotatoryStrengths].map((column = []) => fixed(column[k], 2)),
  ]);
  const head = ["", "", "f length", "f velocity", "R length", "R velocity"];
  return section(
    "Oscillator strengths, and rotatory strengths in 10⁻⁴⁰ esu² cm²",
    table("rlrrrr", [head, ...rows]),
  );
}

export const stateSections = (result: Result): string[] => [
  ...(Object.keys(HEADINGS) as (keyof StateResults)[]).flatMap((field) =>
    statesSection(result, field),
  ),
  ...strengthsSection(result),
];
