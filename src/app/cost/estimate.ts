// Estimates for this device, which learn from the runs that it has made.
import type { Quote } from "../../worker/cost";
import type { Job } from "../store/job";
import { activityStore } from "../store/run";
import { askChecker } from "../workers/checker";

const PACE_KEY = "tabinitio.pace.1";
/** Shorter runs tell of downloads and start-up, not of the device. */
const TELLING_SECONDS = 2;
const PACE_RANGE = [1 / 4, 8];

let learnt = 1;

function pace(): number {
  try {
    learnt = Number(localStorage.getItem(PACE_KEY)) || learnt;
  } catch {
    // Storage is switched off: what was learnt lasts until the page is closed.
  }
  return Math.min(Math.max(learnt, PACE_RANGE[0]), PACE_RANGE[1]);
}

export function quote({ text, files }: Job): Promise<Quote | undefined> {
  const device = { threads: crossOriginIsolated ? navigator.hardwareConcurrency : 1, pace: pace() };
  return askChecker((checker) => checker.quoteJob(text, files, device)).catch(() => undefined);
}

/** Undefined for a job that cannot run. */
export async function estimateSeconds(text: string, files: Job["files"]) {
  const found = await quote({ text, files });
  return found?.fits ? found.seconds : undefined;
}

/** Moves a third of the way, so that one odd job does not spoil the next estimate. */
async function learnFrom(job: Job, seconds: number): Promise<void> {
  const expected = await estimateSeconds(job.text, job.files);
  if (!expected) return;
  learnt = pace() * Math.cbrt(Math.min(Math.max(seconds / expected, 1 / 4), 4));
  try {
    localStorage.setItem(PACE_KEY, String(learnt));
  } catch {
    // As above.
  }
}

activityStore.subscribe(({ ended }, before) => {
  const { outcome, failure } = ended ?? {};
  const seconds = outcome?.result.resources?.seconds ?? 0;
  if (ended === before.ended || failure || !outcome || seconds < TELLING_SECONDS) return;
  void learnFrom(outcome.job, seconds);
});
