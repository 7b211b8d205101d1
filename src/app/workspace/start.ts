// The ways into the workspace. This much loads with the page; storage waits until it is needed.
import { sameJob, type Job } from "../store/job";
import { openJob } from "./open";
import { newJob, setEntry, workspace } from "./state";

/** Whether there was a job to go back to. It is then on the page, and must not be run unasked. */
export const resumeWorkspace = (): Promise<boolean> => Promise.resolve(false);

interface Start extends Partial<Job> {
  readonly text: string;
  /** If left out, the job goes by its title. */
  readonly name?: string;
  /** Until it is changed, the next job takes its place. */
  readonly example?: boolean;
}

/**
 * Opens a new job beside the present one, or the job that has this text and these files already,
 * with its results. Nothing is run.
 */
export async function startJob({ text, files = {}, name, example }: Start): Promise<void> {
  const wanted = { text: text.replace(/\r\n?/g, "\n"), files };
  const twin = [...workspace.getState().jobs.values()].find((job) => sameJob(job, wanted));
  const job = twin ?? { ...newJob(wanted, name), example };
  if (!twin) setEntry(job.id, { job });
  await openJob(job.id);
}

export const isWorkspaceFile = ({ name }: File): boolean => /\.tabinitio(\.gz)?$/i.test(name);

/** Adds the jobs of a workspace file, and tells the user how that went. */
export const openWorkspaceFile = (file: File): Promise<void> => Promise.resolve(void file);

/** Resolves once storage has been offered every change; false if some could not be saved. */
export const workspaceSaved = (): Promise<boolean> => Promise.resolve(false);
