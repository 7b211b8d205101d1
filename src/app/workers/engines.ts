// Two engines: one runs jobs, and a warm spare makes surfaces until it has to take over.
// A job that starts while another runs gets the spare, and the older engine ends with its job.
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
  busy = false;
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

export function warmSpare(): EngineConnection {
  if (!spare?.alive) spare = new EngineConnection();
  return spare;
}

function idleRunner(): EngineConnection {
  if (!runner?.alive || runner.busy) [runner, spare] = [warmSpare(), undefined];
  return runner;
}

function retire(engine: EngineConnection): void {
  engine.end();
  if (engine !== runner || !spare?.alive) return;
  idleRunner();
  warmSpare();
}

/** Rejects with `Ended` when the signal cancels it. */
export async function runJob(
  text: string,
  files: Record<string, string>,
  onProgress: (progress: Progress) => void,
  signal: AbortSignal,
): Promise<Outcome> {
  const engine = idleRunner();
  engine.busy = true;
  const cancel = () => retire(engine);
  signal.addEventListener("abort", cancel);
  const report = proxy((progress: Progress) => engine.alive && onProgress(progress));
  // A worker remembers a failed download, and a trap may have spoilt its memory.
  let reusable = false;
  try {
    const outcome = await engine.call((remote) => remote.run(text, files, report));
    const { error, resources } = outcome.result;
    const sound = !error || error.line !== undefined;
    reusable = sound && (resources?.wasmBytes ?? 0) <= MOST_BYTES_KEPT;
    return outcome;
  } finally {
    signal.removeEventListener("abort", cancel);
    engine.busy = false;
    if (!reusable || engine !== runner) retire(engine);
  }
}

type Question<Answer> = (remote: Remote<Engine>) => Promise<Answer>;

async function ask<Answer>(wavefunction: Wavefunction, question: Question<Answer>) {
  for (;;) {
    const engine = runner?.busy || spare?.threads ? warmSpare() : idleRunner();
    try {
      return await engine.call(async (remote) => {
        const loading = engine.loaded !== wavefunction && remote.load(wavefunction);
        engine.loaded = wavefunction;
        // Both are sent at once, so that no job comes between them.
        const [, answer] = await Promise.all([loading, question(remote)]);
        return answer;
      });
    } catch (error) {
      if (error instanceof Ended) continue;
      if (!engine.busy) engine.end();
      throw error;
    }
  }
}

let lastQuestion: Promise<unknown> = Promise.resolve();

/**
 * Puts a question about a wavefunction to an engine that is not running a job. Questions take
 * turns, because an engine holds one wavefunction at a time.
 */
export function askAbout<Answer>(
  wavefunction: Wavefunction,
  question: Question<Answer>,
): Promise<Answer> {
  const answer = lastQuestion.then(() => ask(wavefunction, question));
  lastQuestion = answer.catch(() => undefined);
  return answer;
}

export const makeSurface = (
  wavefunction: Wavefunction,
  subject: Subject,
  isovalue?: number,
): Promise<Surface> => askAbout(wavefunction, (remote) => remote.surface(subject, isovalue));
