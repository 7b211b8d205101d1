import { expect } from "vitest";
import { angle, distance, torsion } from "../../src/chem/geometry";
import type { Molecule } from "../../src/chem/molecule";
import { BOHR_IN_ANGSTROM, DEGREE_IN_RADIANS } from "../../src/chem/units";
import { checkJob } from "../../src/languages/native/check";
import { editJob } from "../../src/worker/building/edit-job";
import type { Edit } from "../../src/worker/building/edit-molecule";

export const xyz = (atoms: string, more = "") =>
  `molecule:\n  xyz: |\n${atoms.replace(/(^|; )/g, (_, gap) => `${gap && "\n"}    `)}\n${more}`;

export async function read(text = "") {
  const { molecule, problems, pointGroup } = await checkJob(text);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  if (!molecule) throw new Error("No molecule");
  return { molecule, pointGroup };
}

/** Makes the edits in turn. Each must change the job and leave it sound. */
export async function edited(text: string, ...edits: Edit[]) {
  let note = "";
  for (const edit of edits) {
    const answer = await editJob(text, {}, edit);
    expect(answer.text, answer.note).toBeDefined();
    [text, note] = [answer.text ?? "", answer.note];
  }
  return { text, note, ...(await read(text)) };
}

/** Ångström or degrees. */
export function measure({ atoms }: Molecule, ...chosen: number[]): number {
  const [a, b, c, d] = chosen.map((i) => atoms[i].position);
  if (!c) return distance(a, b) * BOHR_IN_ANGSTROM;
  return (d ? torsion(a, b, c, d) : angle(a, b, c)) / DEGREE_IN_RADIANS;
}
