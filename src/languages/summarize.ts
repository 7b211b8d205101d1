import type { BasisSet } from "../chem/basis/basis-set";
import { elementByNumber } from "../chem/elements";
import { hillFormula } from "../chem/formula";
import { InputError } from "../chem/input-error";
import { basisFormat, readBasisFile } from "../formats/basis-file";
import { readMoleculeFile } from "../formats/molecule-file";
import { isMolfile } from "../formats/molfile";
import type { ReadFile } from "./files";
import { readJob } from "./native/read-job";

/** What a file holds. Atoms and formula are those listed in the first frame. */
export interface Summary {
  kind: "geometry" | "basis" | "job";
  warnings: string[];
  atoms?: number;
  formula?: string;
  frames?: number;
  basisSize?: number;
  elements?: string[];
  /** The elements that have one. */
  corePotentials?: string[];
}

/** An XYZ frame is a count, a comment and that many lines; a MOL record ends in `M  END`. */
function countFrames(text: string): number {
  if (isMolfile(text)) return text.match(/^M {2}END/gm)?.length ?? 1;
  const lines = text.split("\n");
  let frames = 0;
  for (let i = 0; i < lines.length; i++) {
    if (!/^\s*\d+\s*$/.test(lines[i]) || !/(\S+\s+){3}\S/.test(lines[i + 2]?.slice(0, 200) ?? ""))
      continue;
    frames++;
    i += Number(lines[i]) + 1;
  }
  return Math.max(1, frames);
}

function summarizeBasis({ elements }: BasisSet): Summary {
  const numbers = [...elements.keys()].sort((a, b) => a - b);
  const symbol = (z: number) => elementByNumber(z).symbol;
  return {
    kind: "basis",
    warnings: [],
    elements: numbers.filter((z) => elements.get(z)?.contractions.length).map(symbol),
    corePotentials: numbers.filter((z) => elements.get(z)?.corePotential).map(symbol),
  };
}

async function summarizeJob(text: string, readFile: ReadFile): Promise<Summary> {
  const { job, problems } = await readJob(text, { readFile });
  const fault = problems.find(({ severity }) => severity === "error");
  if (!job) throw new InputError(fault?.message ?? "", { line: 1, ...fault });
  return {
    kind: "job",
    warnings: problems.map(({ message }) => message),
    atoms: job.molecule.atoms.length,
    formula: hillFormula(job.molecule),
    basisSize: job.basis.size,
  };
}

const JOB_LINE = /^[ \t{]*"?(molecule|basis)"? *:/im;

/** The kind is told from the content. Throws an `InputError` for a faulty file. */
export async function summarize(name: string, text: string, readFile: ReadFile): Promise<Summary> {
  if (JOB_LINE.test(text) && !/^\s*\d+ *\n/.test(text)) return summarizeJob(text, readFile);
  if (basisFormat(text) && !isMolfile(text)) return summarizeBasis(readBasisFile(text, name));
  const geometry = readMoleculeFile(name, text);
  const { warnings, atoms } = geometry;
  const formula = hillFormula(geometry);
  return { kind: "geometry", warnings, atoms: atoms.length, formula, frames: countFrames(text) };
}
