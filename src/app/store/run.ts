// The runs in progress, and what the page shows of the open job's run and of its last numbers.
import { createStore } from "zustand/vanilla";
import type { Molecule } from "../../chem/molecule";
import type { Problem, Progress } from "../../job/result";
import type { Subject } from "../../properties/surfaces";
import type { Outcome } from "../../worker/engine";
import { askChecker, dropChecker } from "../workers/checker";
import { causeOf, Ended } from "../workers/connection";
import { runJob } from "../workers/engines";
import { checkText, jobStore, sameJob, type Job } from "./job";
import { BLANK_JOURNAL, record, type Journal } from "./journal";
import { livePath, pathsOf, type Path } from "./paths";

export type JobOutcome = Outcome & {
  readonly job: Job;
  /** What to show first. */
  readonly opening?: Subject;
};

interface RunState extends Journal {
  readonly status: "idle" | "running" | "done" | "failed" | "cancelled";
  readonly job?: Job;
  /** The atoms that the live frames move. */
  readonly start?: Molecule;
  /** Of the outcome, or the one that is live. */
  readonly paths: readonly Path[];
  readonly failure?: Problem & { readonly job: Job };
  readonly outcome?: JobOutcome;
}

export const runStore = createStore<RunState>(() => ({
  ...BLANK_JOURNAL,
  status: "running",
  paths: [],
}));

interface Run {
  readonly id: string;
  readonly job: Job;
  readonly stop: AbortController;
  journal: Journal;
  start?: Molecule;
}

/** A cancelled run has neither an outcome nor a failure. */
export interface Ending {
  readonly id: string;
  readonly job: Job;
  readonly outcome?: JobOutcome;
  readonly failure?: Problem;
}

interface Activity {
  /** What each running job is doing, by its id. */
  readonly stages: ReadonlyMap<string, string>;
  readonly ended?: Ending;
}

export const activityStore = createStore<Activity>(() => ({ stages: new Map() }));

/** Milliseconds between two showings of progress; a small molecule can report far faster. */
const PROGRESS_PAUSE = 40;

const runs = new Map<string, Run>();
const openRun = () => runs.get(jobStore.getState().id);
const stages = () => new Map([...runs].map(([id, { journal }]) => [id, journal.stage]));
let pause: ReturnType<typeof setTimeout> | undefined;
let unpublished = false;

/** Once the nuclei move, the view is theirs, and the last results go. */
function publish({ journal, start }: Run): void {
  const { live } = journal;
  const moved = live && live !== runStore.getState().live;
  runStore.setState({
    ...journal,
    start,
    ...(moved && { outcome: undefined, paths: [livePath(live)] }),
  });
}

function publishInTurn(): void {
  pause = undefined;
  if (!unpublished) return;
  unpublished = false;
  const open = openRun();
  if (open) publish(open);
  activityStore.setState({ stages: stages() });
  pause = setTimeout(publishInTurn, PROGRESS_PAUSE);
}

/** Frames hold only coordinates. Without their atoms, the plot still grows. */
async function findAtoms(run: Run): Promise<void> {
  const asked = askChecker((checker) => checker.checkJob(run.job.text, run.job.files));
  run.start = (await asked.catch(() => undefined))?.molecule;
  if (runStore.getState().job === run.job) runStore.setState({ start: run.start });
}

function note(run: Run, progress: Progress): void {
  if (progress.kind === "frame" && !run.journal.live) void findAtoms(run);
  run.journal = record(run.journal, progress);
  unpublished = true;
  if (pause === undefined) publishInTurn();
}

/** If a job ran that the checker refused, a download must have failed it. */
function overruleCheck(job: Job): void {
  const { check } = jobStore.getState();
  if (!check || !sameJob(check.job, job)) return;
  if (check.problems.every(({ severity }) => severity === "warning")) return;
  dropChecker();
  checkText();
}

function showRunning(run: Run): void {
  runStore.setState(({ outcome, paths }) => ({
    ...BLANK_JOURNAL,
    status: "running",
    job: run.job,
    start: undefined,
    failure: undefined,
    paths: outcome ? paths : [],
  }));
  publish(run);
}

function end(run: Run, { outcome, failure }: Partial<Ending> = {}): void {
  if (runs.get(run.id) !== run) return;
  runs.delete(run.id);
  if (run.id === jobStore.getState().id) {
    publish(run);
    runStore.setState({
      status: failure ? "failed" : outcome ? "done" : "cancelled",
      failure: failure && { ...failure, job: run.job },
      ...(outcome && { outcome, paths: pathsOf(outcome.result), live: undefined }),
    });
  }
  activityStore.setState({
    stages: stages(),
    ended: { id: run.id, job: run.job, outcome, failure },
  });
}

/** Runs a job of the workspace, open or not, in place of any earlier run of that job. */
export async function runAs(id: string, { text, files }: Job, opening?: Subject): Promise<void> {
  const job = { text, files };
  const run: Run = { id, job, stop: new AbortController(), journal: BLANK_JOURNAL };
  runs.get(id)?.stop.abort();
  runs.set(id, run);
  if (run === openRun()) showRunning(run);
  activityStore.setState({ stages: stages() });
  try {
    const outcome = await runJob(text, files, (progress) => note(run, progress), run.stop.signal);
    const { error, energy } = outcome.result;
    performance.mark("job-finished");
    end(run, {
      failure: error,
      outcome: energy === undefined ? undefined : { ...outcome, job, opening },
    });
    if (!error) overruleCheck(job);
  } catch (error) {
    if (error instanceof Ended) return end(run);
    const message = `The engine stopped: ${causeOf(error)}. Run the job again to start a new one.`;
    end(run, { failure: { message } });
  }
}

/** Runs the text as it stands. */
export const run = (opening?: Subject): Promise<void> =>
  runAs(jobStore.getState().id, jobStore.getState(), opening);

export function cancelRun(id: string): void {
  const run = runs.get(id);
  if (!run) return;
  performance.mark("cancel-asked");
  run.stop.abort();
  end(run);
}

export const cancel = (): void => cancelRun(jobStore.getState().id);

/** Shows what the open job gave earlier, if anything, and then its run, if it has one. */
export function showEarlier(outcome?: JobOutcome, problem?: Problem): void {
  const { text, files } = jobStore.getState();
  const failure = problem && { ...problem, job: { text, files } };
  runStore.setState({
    ...BLANK_JOURNAL,
    iterations: outcome?.result.scf?.iterations ?? [],
    status: failure ? "failed" : outcome ? "done" : "idle",
    job: outcome?.job,
    start: undefined,
    failure,
    outcome,
    paths: outcome ? pathsOf(outcome.result) : [],
  });
  const open = openRun();
  if (open) showRunning(open);
}
