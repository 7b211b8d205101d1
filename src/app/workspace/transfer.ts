// Jobs on their way to a file, and back.
import { save } from "../files";
import { newId, sameJob } from "../store/job";
import { count } from "../wording";
import { causeOf } from "../workers/connection";
import { entryOf } from "./open";
import { loadWorkspace } from "./start";
import { nameOf, newestFirst, setEntry, workspace, type Entry, type KeptJob } from "./state";
import { readWorkspace, writeWorkspace } from "./storage/file";

/** Saves these jobs, or all, also what storage has refused. Resolves to news for the user. */
export async function exportWorkspace(only?: readonly KeptJob[]): Promise<string | undefined> {
  await loadWorkspace();
  const jobs = only ?? newestFirst(workspace.getState().jobs);
  try {
    const { file, bare } = await writeWorkspace(jobs.map((job) => () => entryOf(job)));
    save(`workspace-${new Date().toISOString().slice(0, 10)}.tabinitio`, file);
    return bare.length > 0
      ? `Too large, and left out: the orbitals of ${bare.join(", ")}.`
      : undefined;
  } catch (error) {
    return `The file was not saved. ${causeOf(error)}.`;
  }
}

function isHere({ job, run }: Entry): boolean {
  const { jobs, runs } = workspace.getState();
  return [...jobs.values()].some(
    (other) =>
      !other.example &&
      other.created === job.created &&
      sameJob(other, job) &&
      nameOf(other) === nameOf(job) &&
      (!run || run.finished === runs.get(other.id)?.finished),
  );
}

/** Adds the jobs of a file, or none of them. It replaces nothing and runs nothing. */
export async function importWorkspace(file: File): Promise<string> {
  let entries: Entry[];
  try {
    entries = await readWorkspace(file);
  } catch (error) {
    return `${file.name} was not opened. ${causeOf(error)}. The workspace is as it was.`;
  }
  await loadWorkspace();
  const fresh = entries.filter((entry) => !isHere(entry));
  for (const entry of fresh) {
    const { name, text, files, created } = entry.job;
    const job = { id: newId(), name, text: text.replace(/\r\n?/g, "\n"), files, created };
    setEntry(job.id, { ...entry, job });
  }
  const known = entries.length - fresh.length;
  const rest = known > 0 ? ` ${known} ${known === 1 ? "was" : "were"} there already.` : "";
  return `Added ${count(fresh.length, "job")} from ${file.name} to the workspace.${rest}`;
}
