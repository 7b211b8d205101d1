/**
 * Fork-join over shared memory. The caller opens a job, and every thread takes tasks from one
 * counter. A helper that comes late, or has not started yet, simply finds nothing left.
 */
import { instantiate, PARALLEL_KERNELS, type Kernels, type ParallelKernel } from "./kernels";
import { CONSTANTS } from "./layout";

/** Words of the control block. The generation is odd while a job is open. */
const GENERATION = 0;
const KERNEL = 1;
const JOB = 2;
const TASKS = 3;
const SCRATCH = 4;
const SCRATCH_BYTES = 5;
const THREADS = 6;
const FAILED = 7;
// Each on a cache line of its own.
const NEXT_TASK = 16;
const BUSY_HELPERS = 32;

/** Jobs come in bursts, and waking from sleep takes longer than this many looks. */
const SPINS = 20_000;

export interface Work {
  readonly kernel: ParallelKernel;
  readonly job: number;
  readonly tasks: number;
  readonly scratch: number;
  readonly scratchBytes: number;
  readonly threads: number;
}

export interface HelperSetup {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** From 1; the caller is thread 0. */
  readonly thread: number;
}

export const controlBlock = (memory: WebAssembly.Memory): Int32Array =>
  new Int32Array(memory.buffer, CONSTANTS.CONTROL, 48);

let stopFlag: Int32Array | undefined;

/** Once another thread sets the flag, work started here ends with an error at its next task. */
export function stopWhenSet(flag: Int32Array | undefined): void {
  stopFlag = flag;
}

/** One call for each task: V8 moves to optimised code only between calls. */
function takeTasks(kernels: Kernels, control: Int32Array, thread: number): void {
  const kernel = kernels[PARALLEL_KERNELS[control[KERNEL]]];
  const scratch = control[SCRATCH] + thread * control[SCRATCH_BYTES];
  for (;;) {
    if (stopFlag && Atomics.load(stopFlag, 0)) {
      Atomics.store(control, NEXT_TASK, control[TASKS]);
      throw new Error("Cancelled.");
    }
    const task = Atomics.add(control, NEXT_TASK, 1);
    if (task >= control[TASKS]) return;
    kernel(control[JOB], task, scratch, thread);
  }
}

/** A page's main thread may not sleep; it keeps looking instead. */
function sleepWhile(control: Int32Array, word: number, value: number): void {
  for (let spin = 0; spin < SPINS; spin++) {
    if (Atomics.load(control, word) !== value) return;
  }
  if (!("document" in globalThis)) Atomics.wait(control, word, value);
}

export function forkJoin(kernels: Kernels, control: Int32Array, work: Work): void {
  control[KERNEL] = PARALLEL_KERNELS.indexOf(work.kernel);
  control[JOB] = work.job;
  control[TASKS] = work.tasks;
  control[SCRATCH] = work.scratch;
  control[SCRATCH_BYTES] = work.scratchBytes;
  control[THREADS] = work.threads;
  control[FAILED] = 0;
  control[NEXT_TASK] = 0;
  if (work.threads === 1) return takeTasks(kernels, control, 0);

  Atomics.add(control, GENERATION, 1);
  Atomics.notify(control, GENERATION);
  try {
    takeTasks(kernels, control, 0);
  } finally {
    Atomics.add(control, GENERATION, 1);
    let busy: number;
    while ((busy = Atomics.load(control, BUSY_HELPERS)) > 0)
      sleepWhile(control, BUSY_HELPERS, busy);
  }
  if (control[FAILED]) throw new Error(`The kernel ${work.kernel} failed on a helper thread.`);
}

/** The life of a helper thread. It ends only when the thread is terminated. */
export async function serveAsHelper(setup: HelperSetup, onReady?: () => void): Promise<never> {
  const kernels = await instantiate(setup.module, setup.memory);
  const control = controlBlock(setup.memory);
  onReady?.();
  for (;;) {
    const generation = Atomics.load(control, GENERATION);
    if (generation & 1) {
      // Sign in before looking again, so the job cannot be replaced while we read it.
      Atomics.add(control, BUSY_HELPERS, 1);
      try {
        const stillOpen = Atomics.load(control, GENERATION) === generation;
        if (stillOpen && setup.thread < control[THREADS]) takeTasks(kernels, control, setup.thread);
      } catch {
        Atomics.store(control, FAILED, 1);
      }
      Atomics.sub(control, BUSY_HELPERS, 1);
      Atomics.notify(control, BUSY_HELPERS);
    }
    sleepWhile(control, GENERATION, generation);
  }
}
