import { startKernels } from "../compute/runtime";
import { nodeHost } from "./node-host";

/** For the built package, where both files lie beside this code. */
export function startNodeKernels(threads?: number): Promise<void> {
  const beside = (name: string) => new URL(name, import.meta.url);
  const started = startKernels(nodeHost(beside("kernels.wasm"), beside("node-helper.js")), {
    threads,
  });
  // Callers await it later; until then a failure must not count as unhandled.
  started.catch(() => {});
  return started;
}
