import type { Computed } from "../../../src/app/workspace/computed";
import { newJob, type Entry } from "../../../src/app/workspace/state";
import { formatReport } from "../../../src/job/report";
import { executeJob } from "../../../src/languages/execute";

/** A job that has been run, as the page keeps it. */
export async function entryFor(text: string, name?: string): Promise<Required<Entry>> {
  const { result, wavefunction, pathWavefunctions = [] } = await executeJob(text, {});
  const [job, finished] = [{ text, files: {} }, Date.now()];
  return {
    job: newJob(job, name),
    run: { job, finished, result, report: formatReport(result) },
    orbitals: { finished, wavefunction, pathWavefunctions },
  };
}

export async function computed(name: string, text: string): Promise<Computed> {
  const { job, run } = await entryFor(text);
  if (run.result.error) throw new Error(run.result.error.message);
  return { id: job.id, name, result: run.result, stale: false };
}

export const hydrogen = (more = "", basis = "STO-3G") =>
  `molecule: {xyz: "H 0 0 0\\nH 0 0 0.74"}\nbasis: ${basis}\n${more}`;

export const SCAN = "run: [scan: {distance: [1, 2], from: 0.6, to: 1.0, points: 3}]";
