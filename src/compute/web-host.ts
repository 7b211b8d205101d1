import type { Host } from "./runtime";

/** In GiB. Only Chromium tells. */
const { deviceMemory } = (globalThis.navigator ?? {}) as { deviceMemory?: number };

/** For a page or a worker. */
export const webHost: Host = {
  cores: globalThis.navigator?.hardwareConcurrency ?? 1,
  deviceBytes: deviceMemory && deviceMemory * 2 ** 30,
  canShareMemory: globalThis.crossOriginIsolated === true,

  async compileKernels() {
    const response = await fetch(new URL("./kernels.wasm", import.meta.url));
    if (!response.ok) throw new Error(`The kernels did not download (HTTP ${response.status}).`);
    // Streaming lets the browser cache the compiled code, but needs the right content type.
    return response.headers.get("content-type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
  },

  // A nested worker starts only while its parent is free, so wait for its first word.
  spawnHelper: (setup) =>
    new Promise((resolve, reject) => {
      const worker = new Worker(new URL("./web-helper.ts", import.meta.url), { type: "module" });
      worker.onmessage = () => resolve();
      worker.onerror = () => reject(new Error("A helper thread did not start."));
      worker.postMessage(setup);
    }),
};
