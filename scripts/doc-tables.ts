// The parts of the manual that are written from the registry and the basis set catalog.
import { readFile } from "node:fs/promises";
import { format } from "prettier";
import { BASIS_NAMES, isFittingSet, loadBasisSet } from "../src/chem/basis/catalog";
import { MAX_ATOMS } from "../src/chem/build-molecule";
import { elementByNumber } from "../src/chem/elements";
import { MAX_SHELL_TABLE } from "../src/formats/basis-table";
import { MAX_TEXT_BYTES } from "../src/formats/text";
import { PLANNED_METHODS } from "../src/job/methods";
import type { Options } from "../src/job/option";
import { formatSize } from "../src/job/size";
import { PLANNED_STEPS, STEPS } from "../src/job/steps/registry";
import { JOB_KEYS, PLANNED_KEYS } from "../src/languages/native/keys";
import { LIMITS } from "../src/languages/native/yaml-faults";

export const GENERATED_PAGES = ["docs/job-file.md", "docs/basis-sets.md"];

const code = (text: string): string => `\`${text}\``;

const table = (header: string[], rows: string[][]): string =>
  [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

function keySections(keys: Options): string[] {
  const entries = Object.entries(keys);
  if (entries.length === 0) return [];
  const rows = entries.map(([key, option]) => {
    return [code(key), option.expects, option.default ?? "", option.help];
  });
  const nested = entries.flatMap(([key, option]) =>
    option.keys ? [`### Under ${code(key)}`, ...keySections(option.keys)] : [],
  );
  const values = entries.flatMap(([key, option]) => {
    if (!option.choices || option === JOB_KEYS.run) return [];
    const choices = option.choices.map(({ name, help }) => [code(name), help]);
    return [table([code(key), "Meaning"], choices)];
  });
  return [table(["Key", "Takes", "Default", "Meaning"], rows), ...values, ...nested];
}

/** `H–Ar, Ca` */
function elementRanges(numbers: number[]): string {
  const has = new Set(numbers);
  const starts = numbers.filter((z) => !has.has(z - 1));
  const ends = numbers.filter((z) => !has.has(z + 1));
  const symbols = (i: number) =>
    [...new Set([starts[i], ends[i]])].map((z) => elementByNumber(z).symbol);
  return starts.map((_, i) => symbols(i).join("–")).join(", ");
}

/** Sets that cover the same elements in the same way share a row. */
async function coverage(names: string[]): Promise<string> {
  const rows = new Map<string, { names: string[]; cells: string[] }>();
  for (const name of names) {
    const { elements, cartesian } = await loadBasisSet(name);
    const numbers = [...elements.keys()];
    const withCore = numbers.filter((z) => elements.get(z)?.corePotential);
    const kind = cartesian ? "Cartesian" : "spherical";
    const cores = withCore.length > 0 ? `; core potentials: ${elementRanges(withCore)}` : "";
    const cells = [elementRanges(numbers) + cores, kind];
    const row = rows.get(cells.join()) ?? { names: [], cells };
    rows.set(cells.join(), row);
    row.names.push(code(name));
  }
  return [...rows.values()]
    .map(({ names, cells }) => `- ${names.join(", ")}: ${cells[0]}; ${cells[1]}.`)
    .join("\n");
}

const PARTS: Record<string, () => string | Promise<string>> = {
  keys: () => keySections(JOB_KEYS).join("\n\n"),
  steps: () =>
    STEPS.flatMap((step) => [
      `### ${code(step.keyword)}`,
      step.help,
      ...keySections(step.options),
    ]).join("\n\n"),
  planned: () =>
    Object.entries({ Keys: PLANNED_KEYS, Steps: PLANNED_STEPS, Methods: PLANNED_METHODS })
      .map(([kind, names]) => `- ${kind}: ${names.map(code).join(", ")}.`)
      .join("\n"),
  limits: () =>
    table(
      ["What", "At most"],
      [
        ["The job file", formatSize(LIMITS.characters)],
        ["A file that it names", formatSize(MAX_TEXT_BYTES)],
        ["YAML tokens (a block of text is one)", String(LIMITS.tokens)],
        ["YAML aliases", String(LIMITS.aliases)],
        ["Levels of brackets", String(LIMITS.nesting)],
        ["Atoms", String(MAX_ATOMS)],
        ["Primitives in a shell; shells on an element", String(MAX_SHELL_TABLE)],
      ],
    ),
  "orbital sets": () => coverage(BASIS_NAMES.filter((name) => !isFittingSet(name))),
  "fitting sets": () => coverage(BASIS_NAMES.filter(isFittingSet)),
};

/** The page, with fresh text between each `<!-- generated: PART -->` and its `<!-- end -->`. */
export async function refreshedPage(path: string): Promise<string> {
  let page = await readFile(path, "utf8");
  for (const [whole, part] of page.matchAll(/<!-- generated: (.*) -->[^]*?<!-- end -->/g)) {
    const fresh = `<!-- generated: ${part} -->\n\n${await PARTS[part]()}\n\n<!-- end -->`;
    page = page.replace(whole, () => fresh);
  }
  return format(page, { parser: "markdown", printWidth: 100 });
}
