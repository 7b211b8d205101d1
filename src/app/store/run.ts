// The run in progress, and the last one that gave numbers.
import { createStore } from "zustand/vanilla";
import type { Problem, Progress, ScfIteration } from "../../job/result";
import type { Subject } from "../../properties/surfaces";
import type { Outcome } from "../../worker/engine";
import { dropChecker } from "../workers/checker";
import { causeOf, Ended } from "../workers/connection";
import { cancelJob, runJob } from "../workers/engines";
import { checkText, jobStore, sameJob, type Job } from "./job";

interface RunState {
  readonly status: "running" | "done" | "failed" | "cancelled";
  readonly stage: string;
  readonly iterations: readonly ScfIteration[];
  readonly log: readonly string[];
  readonly failure?: Problem & { readonly job: Job };
  readonly outcome?: Outcome & {
    readonly job: Job;
    /** What to show first. */
    readonly opening?: Subject;
  };
}

const STARTING: RunState = {
  status: "running",
  stage: "Starting",
  iterations: [],
  log: [],
  failure: undefined,
};

export const runStore = createStore<RunState>(() => STARTING);

function logLine(progress: Progress): string {
  if (progress.kind === "stage") return progress.name;
  if (progress.kind === "log") return `  ${progress.text}`;
  const { iteration, energy, gradient, solver } = progress;
  const columns = [
    `${iteration}`.padStart(4),
    energy.toFixed(9).padStart(17),
    gradient.toExponential(1).padStart(8),
    solver,
  ];
  return columns.join("  ");
}

function note(progress: Progress): void {
  runStore.setState(({ stage, iterations, log }) => ({
    stage: progress.kind === "stage" ? progress.name : stage,
    iterations: progress.kind === "scf" ? [...iterations, progress] : iterations,
    log: [...log, logLine(progress)],
  }));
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
  runStore.setState(STARTING);
  try {
    const outcome = await runJob(text, files, note);
    const { error, energy } = outcome.result;
    performance.mark("job-finished");
    runStore.setState({
      status: error ? "failed" : "done",
      failure: error && { ...error, job },
      ...(energy !== undefined && { outcome: { ...outcome, job, opening } }),
    });
    if (!error) overruleCheck(job);
  } catch (error) {
    if (error instanceof Ended) return;
    const message = `The engine stopped: ${causeOf(error)}. Run the job again to start a new one.`;
    runStore.setState({ status: "failed", failure: { message, job } });
  }
}

export function cancel(): void {
  if (runStore.getState().status !== "running") return;
  performance.mark("cancel-asked");
  cancelJob();
  runStore.setState({ status: "cancelled" });
}
