// What the user does to a job as a whole.
import { createStore } from "zustand/vanilla";
import { jobStore } from "../store/job";
import { cancelRun } from "../store/run";
import { entryOf, openJob } from "./open";
import { changeJob, nameOf, newestFirst, newJob, setEntry, workspace } from "./state";
import type { Entry, KeptJob } from "./state";

const NEW_JOB = "molecule: water\nbasis: 6-31G*\nmethod: HF\n";

/** A blank name goes back to the job's title. */
export const renameJob = (id: string, name: string): void =>
  changeJob(id, { name: name.trim() || undefined, example: undefined });

export const keepJob = (id: string): void => changeJob(id, { example: undefined });

function freeName(name: string): string {
  const taken = new Set([...workspace.getState().jobs.values()].map(nameOf));
  const stem = name.replace(/ \(\d+\)$/, "").slice(0, 100);
  for (let n = 2; ; n++) if (!taken.has(`${stem} (${n})`)) return `${stem} (${n})`;
}

export async function createJob(example?: boolean): Promise<void> {
  const job = { ...newJob({ text: NEW_JOB, files: {} }), example };
  setEntry(job.id, { job });
  await openJob(job.id);
}

/** With its results. Resolves to the id of the copy. */
export async function duplicateJob(original: KeptJob): Promise<string> {
  const entry = await entryOf(original);
  const job = newJob(original, freeName(nameOf(original)));
  keepJob(original.id);
  setEntry(job.id, { ...entry, job });
  return job.id;
}

/** The jobs that were deleted together, the latest last. They last until the page is closed. */
export const binStore = createStore<{ readonly bin: readonly (readonly Entry[])[] }>(() => ({
  bin: [],
}));

export async function deleteJobs(jobs: readonly KeptJob[]): Promise<void> {
  const ids = jobs.map(({ id }) => id);
  ids.forEach(cancelRun);
  const entries = await Promise.all(jobs.map(entryOf));
  if (ids.includes(jobStore.getState().id)) {
    const other = newestFirst(workspace.getState().jobs).find(({ id }) => !ids.includes(id));
    void (other ? openJob(other.id) : createJob(true));
  }
  ids.forEach((id) => setEntry(id));
  binStore.setState(({ bin }) => ({ bin: [...bin, entries] }));
}

export function undoDelete(): void {
  const { bin } = binStore.getState();
  for (const entry of bin.at(-1) ?? []) {
    const job = { ...entry.job, queued: undefined, example: undefined };
    // The copy makes the keeper write it again.
    const run = entry.run && { ...entry.run };
    if (!workspace.getState().jobs.has(job.id)) setEntry(job.id, { ...entry, job, run });
  }
  binStore.setState({ bin: bin.slice(0, -1) });
}
