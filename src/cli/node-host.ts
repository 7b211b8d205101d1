import { readFile } from "node:fs/promises";
import { availableParallelism, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import type { Host } from "../compute/runtime";

/** `kernels` is the wasm file, and `helper` the built node-helper.ts. */
export function nodeHost(kernels: URL, helper: URL): Host {
  return {
    cores: availableParallelism(),
    deviceBytes: totalmem(),
    canShareMemory: true,
    compileKernels: async () => WebAssembly.compile(await readFile(kernels)),
    // A thread starts without its parent's event loop, so there is nothing to wait for.
    async spawnHelper(setup) {
      new Worker(helper, { workerData: setup, execArgv: [] }).unref();
    },
  };
}
