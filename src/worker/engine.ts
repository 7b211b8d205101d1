// The worker that computes. It blocks while it does, so the page cancels a job by ending it.
import { expose } from "comlink";
import { stopWhenSet } from "../compute/fork-join";
import { startKernels, threadCount } from "../compute/runtime";
import { webHost } from "../compute/web-host";
import { formatReport } from "../job/report";
import type { Progress } from "../job/result";
import type { Outcome as JobOutcome } from "../job/run";
import { executeJob } from "../languages/execute";
import type { Wavefunction } from "../methods/wavefunction";
import { SurfaceMaker, type Subject } from "../properties/surfaces";
import type { Questions } from "./inside/questions";
import { steadyOrbitals } from "./steady-orbitals";

const started = startKernels(webHost);
let loaded: { wavefunction: Wavefunction; surfaces: SurfaceMaker } | undefined;

function orbitalsAlong({ result, pathWavefunctions = [] }: JobOutcome) {
  try {
    return steadyOrbitals(pathWavefunctions, result.scan?.axes[1]?.values.length);
  } catch {
    // A job that ran out of memory must still hand over its numbers.
    return pathWavefunctions;
  }
}

async function ready() {
  await started;
  if (!loaded) throw new Error("No wavefunction is loaded.");
  return loaded;
}

const engine = {
  /**
   * Resolves to the number of threads once the kernels can run. The page sets `stopFlag` as it ends
   * this worker, because Chromium lets a busy one compute for two more seconds.
   */
  async start(stopFlag?: Int32Array) {
    stopWhenSet(stopFlag);
    await started;
    return threadCount();
  },

  async run(text: string, files: Record<string, string>, report: (progress: Progress) => unknown) {
    // Progress has a channel of its own: wait until it has all arrived.
    let delivered: unknown;
    const onProgress = (progress: Progress) => void (delivered = report(progress));
    const outcome = await executeJob(text, {
      files,
      onProgress,
      kernels: started,
    });
    await delivered;
    const { result, wavefunction } = outcome;
    const pathWavefunctions = orbitalsAlong(outcome);
    return { result, wavefunction, pathWavefunctions, report: formatReport(result) };
  },

  load(wavefunction: Wavefunction) {
    loaded = { wavefunction, surfaces: new SurfaceMaker(wavefunction) };
  },

  async surface(subject: Subject, isovalue?: number) {
    return (await ready()).surfaces.make(subject, isovalue);
  },

  /** `args` are those of the question that follow the wavefunction. */
  async answer(question: keyof Questions, args: unknown[]): Promise<unknown> {
    const [{ wavefunction }, { QUESTIONS }] = await Promise.all([
      ready(),
      import("./inside/questions"),
    ]);
    return Reflect.apply(QUESTIONS[question], undefined, [wavefunction, ...args]);
  },
};

export type Engine = typeof engine;
export type Outcome = Awaited<ReturnType<Engine["run"]>>;

expose(engine);
