// The ways into the workspace. This much loads with the page; storage waits until it is needed.
import { embedded } from "../share/store";
import { jobStore, sameJob, type Job } from "../store/job";
import { notify, pageStore, settle } from "../store/page";
import { viewStore } from "../store/view";
import { forgetUnsaved, lastOpenJob, noteOpenJob, noteUnsaved } from "./notes";
import { openJob, storage } from "./open";
import { newestFirst, newJob, setEntry, unsavedJobs, workspace } from "./state";

/** Milliseconds. A database that does not answer must not hold the page up. */
const PATIENCE = 8000;

let opening: Promise<void> | undefined;

/** Resolves once the stored jobs are in the workspace, or cannot be. */
export function loadWorkspace(): Promise<void> {
  if (embedded) return Promise.resolve();
  opening ??= Promise.race([
    import("./storage/session").then(
      ({ openStorage }) => openStorage(),
      () => {
        const trouble = "A part of the program could not be downloaded, so nothing is saved.";
        workspace.setState({ trouble });
      },
    ),
    new Promise<void>((resolve) => setTimeout(resolve, PATIENCE)),
  ]);
  return opening;
}

/** Whether there was a job to go back to. It is then on the page, and must not be run unasked. */
export async function resumeWorkspace(): Promise<boolean> {
  const [last, blank] = [lastOpenJob(), jobStore.getState()];
  if (last === undefined || embedded) return false;
  await loadWorkspace();
  if (!sameJob(jobStore.getState(), blank)) return true;
  const { jobs, trouble } = workspace.getState();
  if (trouble) notify(trouble);
  const job = jobs.get(last) ?? newestFirst(jobs).find(({ id }) => id !== blank.id);
  if (!job) return false;
  await openJob(job.id);
  // No first picture is coming, for which the editor would wait.
  if (!viewStore.getState().subject) settle();
  return true;
}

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
  if (lastOpenJob() !== undefined) await loadWorkspace();
  const wanted = { text: text.replace(/\r\n?/g, "\n"), files };
  const twin = newestFirst(workspace.getState().jobs).find(
    (job) => !job.example && sameJob(job, wanted),
  );
  const job = twin ?? { ...newJob(wanted, name), example };
  if (!twin) setEntry(job.id, { job });
  await openJob(job.id);
}

/** Resolves once storage has been offered every change; false if some could not be saved. */
export async function workspaceSaved(): Promise<boolean> {
  await loadWorkspace();
  await storage.sync?.();
  return !atRisk();
}

/** Whether closing the page would lose something of the user's. */
function atRisk(): boolean {
  const state = workspace.getState();
  const own = (id: string) => !state.jobs.get(id)?.example;
  const unsaved = [...unsavedJobs(state).map(({ id }) => id), ...state.orbitals.keys()];
  return !embedded && state.trouble !== undefined && unsaved.some(own);
}

let noted: string | undefined;

/** The job of a first visit is not noted until the user makes it their own. */
function noteIfOwn(): void {
  const [{ id }, { jobs }] = [jobStore.getState(), workspace.getState()];
  const untouched = id === jobStore.getInitialState().id && jobs.get(id)?.example;
  if (id !== noted && !untouched && !embedded) noteOpenJob((noted = id));
}

jobStore.subscribe(noteIfOwn);

workspace.subscribe((state, before) => {
  if (state.trouble && state.trouble !== before.trouble && atRisk()) notify(state.trouble);
  if (!state.trouble && before.trouble && before.trouble === pageStore.getState().notice)
    notify(undefined);
  if (state.jobs === before.jobs && state.runs === before.runs) return;
  noteIfOwn();
  void storage.sync?.();
  if (unsavedJobs(state).some(({ example }) => !example)) void loadWorkspace();
});

pageStore.subscribe(({ settled }) => settled && void loadWorkspace());

addEventListener("pagehide", () => !embedded && noteUnsaved());
addEventListener("pageshow", forgetUnsaved);
addEventListener("beforeunload", (event) => atRisk() && event.preventDefault());
