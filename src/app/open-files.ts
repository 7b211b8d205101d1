// Files that the user opens, drops or pastes. They never leave the device.
import { checkTextSize, decodeText } from "../formats/text";
import { putMolecule, rewrite } from "./builder/change-text";
import { closeBuilder } from "./builder/store";
import { attachFile, jobStore } from "./store/job";
import { notify } from "./store/page";
import { causeOf } from "./workers/connection";
import { isWorkspaceFile, openWorkspaceFile } from "./workspace/open-file";
import { startJob } from "./workspace/start";

type Kind = "job" | "molecule" | "basis";

const isLesson = ({ name }: File): boolean => /\.(md|markdown)$/i.test(name);

function kindOf(name: string, text: string): Kind {
  if (/\.ya?ml$/i.test(name) || /^molecule\s*:/im.test(text)) return "job";
  const isBasis = /\.(gbs|g94|nw|bas|basis)$/i.test(name) || /^[ \t]*(\*{4}|basis ")/im.test(text);
  return isBasis ? "basis" : "molecule";
}

async function read(file: File) {
  try {
    checkTextSize(file.size);
    const text = decodeText(new Uint8Array(await file.arrayBuffer()));
    return [{ name: file.name, text, kind: kindOf(file.name, text) }];
  } catch (error) {
    notify(`${file.name} was not opened. ${causeOf(error)}.`);
    return [];
  }
}

/** Unless the job names it already, the file becomes its molecule or its basis. */
async function giveToJob(name: string, text: string, kind: Kind): Promise<void> {
  if (/\.smi(les)?$/i.test(name)) {
    const refusal = await putMolecule({ kind: "smiles", text: text.trim().split("\n")[0] });
    if (refusal) notify(`${name} was not opened. ${refusal}`);
    return;
  }
  attachFile(name, text);
  if (jobStore.getState().text.includes(name)) return;
  const refusal = await rewrite(
    kind === "basis"
      ? { keys: { basis: { file: name } } }
      : { newMolecule: { form: "file", text: name, title: name } },
    `To use the file, write ${kind}: {file: ${name}}`,
  );
  if (refusal) notify(refusal);
}

/** Each job opens beside the present one, with the geometries and basis sets that came with it. */
export async function openFiles(files: readonly File[]): Promise<void> {
  notify(undefined);
  closeBuilder();
  for (const file of files.filter(isWorkspaceFile)) await openWorkspaceFile(file);
  const others = files.filter((file) => !isWorkspaceFile(file) && !isLesson(file));
  const opened = (await Promise.all(others.map(read))).flat();
  const jobs = opened.filter(({ kind }) => kind === "job");
  const parts = opened.filter(({ kind }) => kind !== "job");

  for (const { text } of jobs) {
    // A job may name a file that was opened before it.
    const named = Object.entries(jobStore.getState().files).filter(([name]) => text.includes(name));
    const given = parts.map((part) => [part.name, part.text] as const);
    await startJob({ text, files: Object.fromEntries([...named, ...given]) });
  }
  if (jobs.length === 0)
    for (const { name, text, kind } of parts) await giveToJob(name, text, kind);
  for (const file of files.filter(isLesson)) {
    await import("./lessons/open").then(
      ({ openLessonFile }) => openLessonFile(file),
      (error: unknown) => notify(`${file.name} was not opened: ${causeOf(error)}.`),
    );
  }
}

/** Pasted text: a job, a basis set or a molecule. Resolves to why it was not taken, if it was not. */
export async function openText(pasted: string): Promise<string | undefined> {
  try {
    const text = decodeText(pasted);
    const kind = kindOf("", text);
    if (kind === "molecule") return await putMolecule({ kind: "pasted", text });
    if (kind === "job") return void (await startJob({ text }));
    const basis = `${text.replace(/^[ \t]+/gm, "").trim()}\n`;
    return await rewrite({ keys: { basis } });
  } catch (error) {
    return `The pasted text was not used. ${causeOf(error)}.`;
  }
}
