import { InputError } from "../../chem/input-error";
import { pairOf, parseJob } from "../job-document";
import { type Rewrite, rewriteJob } from "../rewrite-job";

/** What a tool made of the job. */
export interface Answer {
  /** Absent if nothing changed. */
  readonly text?: string;
  readonly note: string;
  /** The note says why it could not be done. */
  readonly refused?: boolean;
  /** The SMILES of a pasted drawing, which has no geometry to take. */
  readonly sketch?: string;
}

export async function answering(work: () => Promise<Answer>): Promise<Answer> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return { note: error.message, refused: true };
    throw error;
  }
}

export function rewritten(text: string, changes: Rewrite): string {
  const result = rewriteJob(text, changes);
  if (result !== undefined) return result;
  throw new InputError("The text of the job cannot be read. Mend it or undo, and try again.");
}

/** As JSON, without comments. */
export const stepsIn = (text: string): string =>
  JSON.stringify(pairOf(parseJob(text)?.job, "run")?.value) ?? "";

/** Whether a step picks out atoms, and so belongs to one molecule and one order of its atoms. */
export const stepsNameAtoms = (text: string): boolean =>
  /"(distance|angle|torsion|freeze|product|variable)"|\d *=/i.test(stepsIn(text));

export const sentences = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(" ");
