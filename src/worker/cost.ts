// What a job will cost on this device, and what to try if that is much.
import { measureSpeed, type Device } from "../job/cost/device";
import { estimateCost, type Cost } from "../job/cost/estimate";
import type { Job } from "../job/job";
import { memoryRefusal } from "../job/memory";
import { readFrom, type Files } from "../languages/files";
import { readJob } from "../languages/native/read-job";
import { rewriteJob } from "./rewrite-job";

type Keys = Readonly<Record<string, string | boolean | null>>;

export interface Quote extends Cost {
  /** Within the job's budget of memory. */
  readonly fits: boolean;
  /** Changes to the job's keys, for a job that is large. */
  readonly cheaper?: Cost & { readonly keys: Keys };
}

/** Longer than this, a student stops watching. */
const LONG_SECONDS = 30;
/** A change must make the job this many times faster to be worth its loss. */
const WORTHWHILE = 2;
const SMALLER_SETS = ["cc-pVTZ", "cc-pVDZ", "6-31G*", "3-21G", "STO-3G"];

let speed: number | undefined;

/** The changes that lose least come first. */
function changesFor({ method, auxiliary }: Job): Keys[] {
  const correlated = method.correlation?.solver;
  const sets = correlated ? SMALLER_SETS.slice(0, 3) : SMALLER_SETS;
  const smaller = sets.map((basis) => ({ basis, ...(auxiliary && { densityFitting: true }) }));
  const lower = { mp2: "B3LYP", cluster: "MP2", multireference: undefined, none: undefined }[
    correlated ?? "none"
  ];
  return [
    { densityFitting: auxiliary ? null : true },
    ...smaller,
    ...(lower ? [{}, ...smaller].map((keys) => ({ method: lower, ...keys })) : []),
  ];
}

async function priced(text: string | undefined, files: Files, device: Device) {
  const { job } = await readJob(text ?? "", { readFile: readFrom(files) });
  return job && { job, cost: estimateCost(job, device), fits: !memoryRefusal(job, device.threads) };
}

/** Undefined for a faulty job. `pace` is how much longer than their estimates jobs have taken. */
export async function quoteJob(
  text: string,
  files: Files,
  { threads, pace }: { threads: number; pace: number },
): Promise<Quote | undefined> {
  const device = { threads, speed: (speed ??= measureSpeed()) / pace };
  const asked = await priced(text, files, device);
  if (!asked) return undefined;
  const { job, cost, fits } = asked;
  let cheaper: Quote["cheaper"];
  for (const keys of fits && cost.seconds < LONG_SECONDS ? [] : changesFor(job)) {
    const other = await priced(rewriteJob(text, { keys }), files, device);
    const toBeat = cheaper ?? (fits ? cost : { seconds: Infinity });
    if (other?.fits && WORTHWHILE * other.cost.seconds < toBeat.seconds)
      cheaper = { ...other.cost, keys };
    if (cheaper && cheaper.seconds < 4 * LONG_SECONDS) break;
  }
  return { ...cost, fits, cheaper };
}
