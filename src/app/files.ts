// Files that the user opens, drops or saves. They never leave the device.
import { checkTextSize, decodeText } from "../formats/text";
import type { Rewrite } from "../worker/rewrite-job";
import { attachFile, jobStore, replaceText } from "./store/job";
import { notify } from "./store/page";
import { askChecker } from "./workers/checker";
import { causeOf } from "./workers/connection";

function kindOf(name: string, text: string): "job" | "molecule" | "basis" {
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

/**
 * A job replaces the text. Any other file is kept for the job to name; unless a job came with it or
 * names it already, it becomes the job's molecule or basis.
 */
export async function openFiles(files: readonly File[]): Promise<void> {
  notify(undefined);
  const opened = (await Promise.all(files.map(read))).flat();
  const [job, ...otherJobs] = opened.filter(({ kind }) => kind === "job");
  if (job) replaceText(job.text);
  if (otherJobs.length > 0) notify(`The editor holds one job at a time. It now has ${job.name}.`);

  for (const { name, text, kind } of opened) {
    if (kind === "job") continue;
    attachFile(name, text);
    const current = jobStore.getState().text;
    if (job || current.includes(name)) continue;
    const changes: Rewrite =
      kind === "basis"
        ? { keys: { basis: { file: name } } }
        : { newMolecule: { form: "file", text: name, title: name } };
    const asked = askChecker((checker) => checker.rewriteJob(current, changes));
    const rewritten = await asked.catch(() => undefined);
    if (rewritten === undefined) notify(`To use the file, write ${kind}: {file: ${name}}`);
    else replaceText(rewritten);
  }
}

export function save(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
