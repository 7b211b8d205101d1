import { afterEach, expect } from "vitest";
import { nodeHost } from "../src/cli/node-host";
import { heapBytesInUse } from "../src/compute/heap";
import { startKernels } from "../src/compute/runtime";
import { HELPER } from "./bundle-helper";

const KERNELS = new URL("../src/compute/kernels.wasm", import.meta.url);

export const testHost = nodeHost(KERNELS, HELPER);

await startKernels(testHost, { threads: 2 });

// Every test, whole jobs and failed ones included, must leave the wasm heap empty.
afterEach(() => expect(heapBytesInUse()).toBe(0));
