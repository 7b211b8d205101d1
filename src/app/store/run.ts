// The run in progress, and the last one that gave numbers.
import { createStore } from "zustand/vanilla";
import type { Molecule } from "../../chem/molecule";
import type { Problem, Progress } from "../../job/result";
import type { Subject } from "../../properties/surfaces";
import type { Outcome } from "../../worker/engine";
import { askChecker, dropChecker } from "../workers/checker";
import { causeOf, Ended } from "../workers/connection";
import { cancelJob, runJob } from "../workers/engines";
import { checkText, jobStore, sameJob, type Job } from "./job";
import { BLANK_JOURNAL, record, type Journal } from "./journal";
import { livePath, pathsOf, type Path } from "./paths";

interface RunState extends Journal {
  readonly status: "running" | "done" | "failed" | "cancelled";
  readonly job?: Job;
  /** The atoms that the live frames move. */
  readonly start?: Molecule;
  /** Of the outcome, or the one that is live. */
  readonly paths: readonly Path[];
  readonly failure?: Problem & { readonly job: Job };
  readonly outcome?: Outcome & {
    readonly job: Job;
    /** What to show first. */
    readonly opening?: Subject;
  };
}

/** Milliseconds between two showings of progress; a small molecule can report far faster. */
const PROGRESS_PAUSE = 40;

export const runStore = createStore<RunState>(() => ({
  ...BLANK_JOURNAL,
  status: "running",
  paths: [],
}));

let journal = BLANK_JOURNAL;
let pause: ReturnType<typeof setTimeout> | undefined;
let published = journal;

/** Once the nuclei move, the view is theirs, and the last results go. */
function publish(): void {
  const { live } = (published = journal);
  const moved = live && live !== runStore.getState().live;
  runStore.setState({ ...journal, ...(moved && { outcome: undefined, paths: [livePath(live)] }) });
}

function publishInTurn(): void {
  pause = undefined;
  if (published === journal) return;
  publish();
  pause = setTimeout(publishInTurn, PROGRESS_PAUSE);
}

/** Frames hold only coordinates. Without their atoms, the plot still grows. */
async function findAtoms(job: Job): Promise<void> {
  const asked = askChecker((checker) => checker.checkJob(job.text, job.files));
  const check = await asked.catch(() => undefined);
  if (runStore.getState().job === job) runStore.setState({ start: check?.molecule });
}

function note(job: Job, progress: Progress): void {
  if (progress.kind === "frame" && !journal.live) void findAtoms(job);
  journal = record(journal, progress);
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

/** Runs the text as it stands, in place of any job that is still running. */
export async function run(opening?: Subject): Promise<void> {
  const { text, files } = jobStore.getState();
  const job = { text, files };
  journal = published = BLANK_JOURNAL;
  runStore.setState(({ outcome, paths }) => ({
    ...journal,
    status: "running",
    job,
    start: undefined,
    failure: undefined,
    paths: outcome ? paths : [],
  }));
  try {
    const outcome = await runJob(text, files, (progress) => note(job, progress));
    const { error, energy } = outcome.result;
    performance.mark("job-finished");
    publish();
    runStore.setState({
      status: error ? "failed" : "done",
      failure: error && { ...error, job },
      ...(energy !== undefined && {
        outcome: { ...outcome, job, opening },
        paths: pathsOf(outcome.result),
        live: undefined,
      }),
    });
    if (!error) overruleCheck(job);
  } catch (error) {
    if (error instanceof Ended) return;
    const message = `The engine stopped: ${causeOf(error)}. Run the job again to start a new one.`;
    publish();
    runStore.setState({ status: "failed", failure: { message, job } });
  }
}

export function cancel(): void {
  if (runStore.getState().status !== "running") return;
  performance.mark("cancel-asked");
  cancelJob();
  publish();
  runStore.setState({ status: "cancelled" });
}
