import { controlBlock, type HelperSetup } from "./fork-join";
import { instantiate, type Kernels } from "./kernels";
import { CONSTANTS } from "./layout";

/** What differs between a browser and Node. */
export interface Host {
  /** Threads to use unless told otherwise. */
  readonly cores: number;
  /** False without cross-origin isolation. */
  readonly canShareMemory: boolean;
  /** The memory of the device, where it tells. */
  readonly deviceBytes?: number;
  compileKernels(): Promise<WebAssembly.Module>;
  /** Resolves once the caller may block without holding up the helper's start. */
  spawnHelper(setup: HelperSetup): Promise<void>;
}

interface Runtime {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly maximumBytes: number;
  readonly deviceBytes: number;
  readonly kernels: Kernels;
  readonly control: Int32Array;
  readonly helpers: Promise<void>[];
  threads: number;
}

export const PAGE_BYTES = 65536;
export const MAX_THREADS = 64;

let starting: Promise<Runtime> | undefined;
let started: Runtime | undefined;

/** Phones refuse a large maximum, so step down from 4 GiB until one is granted. */
export function reserveMemory(): Pick<Runtime, "memory" | "maximumBytes"> {
  const initial = Math.ceil(CONSTANTS.HEAP / PAGE_BYTES);
  for (let maximum = 65536; ; maximum /= 2) {
    try {
      const memory = new WebAssembly.Memory({ initial, maximum, shared: true });
      return { memory, maximumBytes: maximum * PAGE_BYTES };
    } catch (error) {
      if (maximum <= 1024) throw error;
    }
  }
}

async function createRuntime(host: Host): Promise<Runtime> {
  const module = await host.compileKernels();
  const { memory, maximumBytes } = reserveMemory();
  const kernels = await instantiate(module, memory);
  kernels.fillHermiteTable();
  const control = controlBlock(memory);
  const { deviceBytes = Infinity } = host;
  return { module, memory, maximumBytes, deviceBytes, kernels, control, helpers: [], threads: 1 };
}

/** Loads the kernels and starts the helper threads. Calling it again changes the thread count. */
export async function startKernels(host: Host, options: { threads?: number } = {}): Promise<void> {
  starting ??= createRuntime(host).catch((error: unknown) => {
    starting = undefined;
    throw error;
  });
  const state = await starting;
  const { module, memory, helpers } = state;
  const threads = host.canShareMemory ? Math.min(options.threads ?? host.cores, MAX_THREADS) : 1;
  while (helpers.length < threads - 1) {
    helpers.push(host.spawnHelper({ module, memory, thread: helpers.length + 1 }));
  }
  await Promise.all(helpers);
  state.threads = threads;
  started = state;
}

export function runtime(): Runtime {
  if (!started) throw new Error("Await startKernels before computing.");
  return started;
}

export const threadCount = (): number => runtime().threads;

/** The size of the wasm memory. It never shrinks, so this is also its peak. */
export const wasmBytes = (): number => runtime().memory.buffer.byteLength;
