// Gives a job another molecule: from the library, from a sketch, or from pasted text.
import { buildMolecule } from "../../chem/build-molecule";
import { hillFormula } from "../../chem/formula";
import { InputError } from "../../chem/input-error";
import { chargeSuffix, findInLibrary, libraryMolecule } from "../../chem/library/library";
import type { Molecule } from "../../chem/molecule";
import { type Geometry, rowsOf } from "../../formats/geometry-text";
import { readMoleculeFile } from "../../formats/molecule-file";
import { isDrawing, isMolfile } from "../../formats/molfile";
import { readSmiles } from "../../formats/smiles";
import { checkSmiles } from "../../formats/smiles-syntax";
import { decodeText } from "../../formats/text";
import { loadToolkit } from "../../formats/toolkit";
import { isCountRow } from "../../formats/xyz";
import type { NewMolecule } from "../rewrite-molecule";
import { type Answer, answering, rewritten, sentences, stepsNameAtoms } from "./answer";

export interface Source {
  readonly kind: "name" | "smiles" | "pasted";
  readonly text: string;
}

interface Found {
  readonly newMolecule: NewMolecule;
  readonly warnings?: readonly string[];
}

const titleOf = (molecule: Molecule): string =>
  hillFormula(molecule) + chargeSuffix(molecule.charge);

function fromName(text: string): Found {
  const { name } = libraryMolecule(text);
  return { newMolecule: { form: "name", text: name, title: name } };
}

function fromGeometry(geometry: Geometry): Found {
  const molecule = buildMolecule(geometry);
  return { newMolecule: { molecule, title: titleOf(molecule) }, warnings: geometry.warnings };
}

/** Lines of atoms and Z-matrices go in as they were typed; whole files become such lines. */
function fromLines(text: string): Found {
  const geometry = readMoleculeFile("This", text);
  const lines = text.split("\n");
  const [first] = isMolfile(text) ? [] : rowsOf(lines);
  if (!first || isCountRow(first)) return fromGeometry(geometry);
  // Only a Z-matrix has an element alone on its line.
  const isZMatrix = [...rowsOf(lines)].some((row) => row.length === 1);
  const block = `${lines
    .map((line) => line.trim())
    .join("\n")
    .trim()}\n`;
  const title = titleOf(buildMolecule(geometry));
  return { newMolecule: { form: isZMatrix ? "zmatrix" : "xyz", text: block, title } };
}

function isSmiles(word: string): boolean {
  try {
    return Boolean(checkSmiles(word, 1, 0));
  } catch {
    return false;
  }
}

async function fromLine(line: string): Promise<Found> {
  const known = findInLibrary(line);
  if (/\s[-+]?[\d.]+[\s,]/.test(line)) return fromLines(line);
  if (!isSmiles(line.split(/\s/)[0]) && (known || /^[a-z][a-z ,-]*$/.test(line))) {
    return fromName(line);
  }
  const found = fromGeometry(await readSmiles(line));
  if (!known) return found;
  const doubt = `${line} was read as a SMILES, and is ${found.newMolecule.title}.`;
  return { ...found, warnings: [`${doubt} For ${known.name}, search the library.`] };
}

async function fromPasted(pasted: string): Promise<Found> {
  const text = decodeText(pasted).replace(/^```\w* *$/gm, "");
  try {
    return text.trim().includes("\n") ? fromLines(text) : await fromLine(text.trim());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const line = text.trim().includes("\n") && error.place ? ` at line ${error.place.line}` : "";
    throw new InputError(`The pasted text could not be read${line}. ${error.message}`);
  }
}

export const putNewMolecule = (job: string, { kind, text }: Source) =>
  answering(async (): Promise<Answer> => {
    if (kind === "pasted" && isDrawing(decodeText(text))) {
      const sketch = (await loadToolkit()).Molecule.fromMolfile(text).toIsomericSmiles();
      if (sketch) return { note: "", sketch };
    }
    const read = {
      name: fromName,
      smiles: async (smiles: string) => fromGeometry(await readSmiles(smiles)),
      pasted: fromPasted,
    };
    const { newMolecule, warnings = [] } = await read[kind](text);
    const stale = stepsNameAtoms(job) && "The steps name atoms of the old molecule: check them.";
    return { text: rewritten(job, { newMolecule }), note: sentences(...warnings, stale) };
  });
