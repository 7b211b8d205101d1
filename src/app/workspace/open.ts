// Ties the workspace to the page: the job in the editor is one of its jobs, and runs end in it.
import { FIRST_JOB } from "../examples/first";
import { checkText, jobStore, sameJob } from "../store/job";
import { activityStore, cancelRun, runStore, showEarlier, type Ending } from "../store/run";
import { viewStore } from "../store/view";
import { holdLock, takeRelease } from "./locks";
import { changeJob, newJob, queueOf, setEntry, withValue, workspace } from "./state";
import type { Entry, KeptJob, KeptOrbitals } from "./state";

/** Set once storage is open. */
export const storage: {
  orbitalsOf?: (id: string) => Promise<KeptOrbitals | undefined>;
  /** Saves what has changed, and reads these jobs again. */
  sync?: (ids?: readonly string[]) => Promise<void>;
} = {};

export async function orbitalsOf(id: string): Promise<KeptOrbitals | undefined> {
  const { orbitals, runs } = workspace.getState();
  const found = orbitals.get(id) ?? (await storage.orbitalsOf?.(id));
  return found?.finished === runs.get(id)?.finished ? found : undefined;
}

export async function entryOf(job: KeptJob): Promise<Entry> {
  const orbitals = await orbitalsOf(job.id);
  return { job, run: workspace.getState().runs.get(job.id), orbitals };
}

async function showKeptRun(id: string): Promise<void> {
  const run = workspace.getState().runs.get(id);
  const { wavefunction, pathWavefunctions = [] } = (run && (await orbitalsOf(id))) ?? {};
  const { jobs, runs } = workspace.getState();
  if (jobStore.getState().id !== id || runs.get(id) !== run) return;
  const outcome = run && { ...run, wavefunction, pathWavefunctions: [...pathWavefunctions] };
  showEarlier(outcome, jobs.get(id)?.failure);
}

function dropExamples(except: string): void {
  for (const { id, example } of workspace.getState().jobs.values()) {
    if (!example || id === except) continue;
    cancelRun(id);
    setEntry(id);
  }
}

/** The text is on the page at once, and the results when this resolves. Nothing is run. */
export async function openJob(id: string): Promise<void> {
  const job = workspace.getState().jobs.get(id);
  if (!job || id === jobStore.getState().id) return;
  const { text, files } = job;
  jobStore.setState({ id, text, files, typed: false, displaced: undefined, check: undefined });
  dropExamples(id);
  showEarlier();
  viewStore.setState({
    fitsResults: false,
    surface: undefined,
    subject: undefined,
    visit: undefined,
    mode: undefined,
    playing: false,
  });
  checkText();
  await showKeptRun(id);
}

function keepEnding({ id, job: ran, outcome, failure }: Ending): void {
  const job = workspace.getState().jobs.get(id);
  if (!job) return;
  if (outcome) {
    const { result, report, opening, wavefunction, pathWavefunctions } = outcome;
    const finished = Date.now();
    const run = { job: ran, finished, result, report, opening };
    setEntry(id, { job, run, orbitals: { finished, wavefunction, pathWavefunctions } });
  }
  if (!job.example)
    changeJob(id, { queued: undefined, failure: sameJob(ran, job) ? failure : undefined });
}

/** The job of a first visit counts as saved, so that only looking at it stores nothing. */
function welcome(): void {
  const { id } = jobStore.getState();
  const job = { ...newJob({ text: FIRST_JOB, files: {} }), id, example: true };
  workspace.setState(({ jobs, saved }) => ({
    jobs: withValue(jobs, id, job),
    saved: withValue(saved, id, job),
  }));
}

welcome();

jobStore.subscribe(({ id, text, files }, before) => {
  const job = workspace.getState().jobs.get(id);
  if (!job || (text === before.text && files === before.files)) return;
  if (sameJob(job, { text, files })) return;
  changeJob(id, { text, files, example: undefined, failure: undefined });
});

// Another tab has changed the open job, or has run it.
workspace.subscribe(({ jobs, runs }, before) => {
  const open = jobStore.getState();
  const [job, run] = [jobs.get(open.id), runs.get(open.id)];
  if (job && job !== before.jobs.get(open.id) && !sameJob(job, open)) {
    jobStore.setState({ text: job.text, files: job.files });
    checkText();
  }
  const shown = runStore.getState().outcome?.result;
  if (run && run !== before.runs.get(open.id) && run.result !== shown) void showKeptRun(open.id);
});

// A running job heads the queue, so that it is still there if the page is closed on it.
activityStore.subscribe(({ stages, ended }, before) => {
  if (ended && ended !== before.ended) {
    keepEnding(ended);
    // Until it is stored as finished, another tab's queue must not take it.
    void Promise.resolve(storage.sync?.()).then(takeRelease(ended.id));
  }
  for (const id of stages.keys()) {
    const { jobs } = workspace.getState();
    const job = jobs.get(id);
    if (!before.stages.has(id)) holdLock(id);
    if (!job || job.example || (before.stages.has(id) && job.queued !== undefined)) continue;
    changeJob(id, { queued: (queueOf(jobs)[0]?.queued ?? 0) - 1, failure: undefined });
  }
});
