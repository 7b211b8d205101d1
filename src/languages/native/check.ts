import type { Molecule } from "../../chem/molecule";
import { memoryRefusal } from "../../job/memory";
import { symmetryOf } from "../../job/molecule-result";
import { readFrom, type Files } from "../files";
import { readJob } from "./read-job";
import type { Diagnostic } from "./source";

export interface JobCheck {
  problems: Diagnostic[];
  /** Present even when another part of the job is wrong. */
  molecule?: Molecule;
  /** The line of each atom, where the job lists them itself. */
  atomLines?: number[];
  pointGroup?: string;
  basisSize?: number;
}

/** Finding the point group of more atoms would hold up the typing. */
const MOST_ATOMS_FOR_SYMMETRY = 500;

/** What an editor shows while a job is typed. It needs no kernels. */
export async function checkJob(text: string, files?: Files): Promise<JobCheck> {
  const reading = await readJob(text, { readFile: readFrom(files) });
  const { problems, molecule, atomLines, symmetryTolerance, basis, job } = reading;
  const message = job && memoryRefusal(job, 1);
  if (message) problems.push({ severity: "error", message, ...reading.sizeAt });
  const small = molecule && molecule.atoms.length <= MOST_ATOMS_FOR_SYMMETRY;
  const pointGroup = small ? symmetryOf({ molecule, symmetryTolerance }).pointGroup : undefined;
  return { problems, molecule, atomLines, pointGroup, basisSize: basis?.size };
}
