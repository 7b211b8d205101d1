// Two engines: one runs jobs, and a warm spare makes surfaces until it has to take over.
import { proxy, type Remote } from "comlink";
import type { Progress } from "../../job/result";
import type { Wavefunction } from "../../methods/wavefunction";
import type { Subject, Surface } from "../../properties/surfaces";
import type { Engine, Outcome } from "../../worker/engine";
import { Connection, Ended } from "./connection";

/** Wasm memory never shrinks, so an engine that grew beyond this is replaced after its job. */
const MOST_BYTES_KEPT = 512 * 2 ** 20;

class EngineConnection extends Connection<Engine> {
  /** Set once the kernels have started. */
  threads?: number;
  loaded?: Wavefunction;
  private readonly stopFlag = crossOriginIsolated
    ? new Int32Array(new SharedArrayBuffer(4))
    : undefined;

  constructor() {
    super(
      new Worker(new URL("../../worker/engine.ts", import.meta.url), {
        type: "module",
        name: "engine",
      }),
    );
    this.call((engine) => engine.start(this.stopFlag)).then(
      (threads) => (this.threads = threads),
      (error: Error) => this.end(error),
    );
  }

  override end(reason?: Error): void {
    if (this.stopFlag) Atomics.store(this.stopFlag, 0, 1);
    super.end(reason);
  }
}

let runner: EngineConnection | undefined;
let spare: EngineConnection | undefined;
let busy: EngineConnection | undefined;

export function warmSpare(): EngineConnection {
  if (!spare?.alive) spare = new EngineConnection();
  return spare;
}

function liveRunner(): EngineConnection {
  if (!runner?.alive) [runner, spare] = [warmSpare(), undefined];
  return runner;
}

function retire(engine: EngineConnection): void {
  engine.end();
  if (engine !== runner || !spare?.alive) return;
  liveRunner();
  warmSpare();
}

/** Rejects with `Ended` when it is cancelled, or when another job takes its place. */
export async function runJob(
  text: string,
  files: Record<string, string>,
  onProgress: (progress: Progress) => void,
): Promise<Outcome> {
  cancelJob();
  const engine = (busy = liveRunner());
  const report = proxy((progress: Progress) => busy === engine && onProgress(progress));
  // A worker remembers a failed download, and a trap may have spoilt its memory.
  let reusable = false;
  try {
    const outcome = await engine.call((remote) => remote.run(text, files, report));
    const { error, resources } = outcome.result;
    const sound = !error || error.line !== undefined;
    reusable = sound && (resources?.wasmBytes ?? 0) <= MOST_BYTES_KEPT;
    return outcome;
  } finally {
    if (busy === engine) busy = undefined;
    if (!reusable) retire(engine);
  }
}

export function cancelJob(): void {
  if (busy) retire(busy);
  busy = undefined;
}

/** Puts a question about a wavefunction to an engine that is not running a job. */
export async function askAbout<Answer>(
  wavefunction: Wavefunction,
  question: (remote: Remote<Engine>) => Promise<Answer>,
): Promise<Answer> {
  const engine = busy || spare?.threads ? warmSpare() : liveRunner();
  try {
    return await engine.call(async (remote) => {
      if (engine.loaded !== wavefunction) await remote.load((engine.loaded = wavefunction));
      return question(remote);
    });
  } catch (error) {
    if (error instanceof Ended) return askAbout(wavefunction, question);
    if (engine !== busy) engine.end();
    throw error;
  }
}

export const makeSurface = (
  wavefunction: Wavefunction,
  subject: Subject,
  isovalue?: number,
): Promise<Surface> => askAbout(wavefunction, (remote) => remote.surface(subject, isovalue));
