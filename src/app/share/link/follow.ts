// Opens what a link carries, beside the reader's own jobs.
import { estimateSeconds } from "../../cost/estimate";
import { jobStore, sameJob, type Job } from "../../store/job";
import { settle } from "../../store/page";
import { cancelRun, run, runStore } from "../../store/run";
import { causeOf } from "../../workers/connection";
import { startJob } from "../../workspace/start";
import { embedded, shareStore } from "../store";
import { contentOf, type LinkContent, type LinkView } from "./content";
import { LinkError } from "./packing";
import { showView } from "./view";

/** Seconds: the longest estimate that runs unasked, and when such a run is stopped. */
const [QUICK, OVERDUE] = [5, 15];

let forgetView: (() => void) | undefined;

/** Now, or whenever the job gives its results. */
function showWithResults(job: Job, view: LinkView): void {
  function show() {
    const { outcome } = runStore.getState();
    if (!outcome || !sameJob(outcome.job, job)) return;
    forgetView?.();
    // After the page has made its own choices for a new result.
    queueMicrotask(() => showView(view, outcome.result));
  }
  forgetView = runStore.subscribe(show);
  show();
}

async function runIfQuick(job: Job & { readonly id: string }): Promise<void> {
  const seconds = await estimateSeconds(job.text, job.files).catch(() => undefined);
  const { status, outcome } = runStore.getState();
  const answered = status === "running" || (outcome && sameJob(outcome.job, job));
  if (answered || !sameJob(job, jobStore.getState())) return;
  if (!(seconds !== undefined && seconds <= QUICK)) {
    settle();
    return shareStore.setState({ held: { job, seconds } });
  }
  const timer = setTimeout(() => {
    cancelRun(job.id);
    shareStore.setState({ held: { job, seconds: OVERDUE, overran: true } });
  }, 1000 * OVERDUE);
  await run();
  clearTimeout(timer);
}

async function openLessonOf({ lesson }: LinkContent): Promise<boolean> {
  if (!lesson) return true;
  const { openBuiltIn, openLesson } = await import("../../lessons/open");
  return "name" in lesson
    ? openBuiltIn(lesson.name)
    : openLesson(lesson.text, "The lesson of this link");
}

async function open(content: LinkContent): Promise<boolean> {
  if (!(await openLessonOf(content))) return false;
  // A reload now goes back to the reader's work, and the same link can be followed again.
  if (!embedded) history.replaceState(null, "", location.pathname + location.search);
  if (content.job === undefined) return false;
  forgetView?.();
  await startJob({ text: content.job, files: content.files });
  const { id, text, files } = jobStore.getState();
  if (content.view) showWithResults({ text, files }, content.view);
  void runIfQuick({ id, text, files });
  return true;
}

/** Whether it opened a job. A link that cannot be read changes nothing. */
export async function followLink(fragment: string): Promise<boolean> {
  shareStore.setState({ refusal: undefined });
  try {
    return await open(contentOf(fragment));
  } catch (error) {
    const refusal =
      error instanceof LinkError ? error.message : `This link did not open: ${causeOf(error)}.`;
    shareStore.setState({ refusal });
    return false;
  }
}
