/** Kernels that run once, on the calling thread. Each is documented in wasm-kernels/. */
export interface SerialKernels {
  fillHermiteTable(): void;
  fillBoysTable(order: number, limit: number): void;
  tridiagonalize(problem: number): void;
  recordRotations(problem: number): number;
  packDensity(pairs: number, matrix: number, packed: number): void;
  unpackSymmetric(pairs: number, packed: number, matrix: number): void;
  measureDensities(build: number): void;
  sumThreads(first: number, length: number, stride: number, threads: number): void;
  addTranspose(matrix: number, size: number): void;
  expansionScratchBytes(primitives: number, values: number): number;
  batchScratchBytes(pairs: number): number;
  buildScratchBytes(build: number): number;
  productScratchBytes(): number;
  samplingScratchBytes(sampling: number): number;
}

/** Kernels that any thread may run, once for each task of a job. */
export const PARALLEL_KERNELS = [
  "multiplyTile",
  "startStrip",
  "rotateStrip",
  "finishStrip",
  "surveyPairs",
  "expandTwin",
  "productIntegrals",
  "attractionIntegrals",
  "potentialAtPoints",
  "storeIntegrals",
  "contractIntegrals",
  "samplePlane",
] as const;

export type ParallelKernel = (typeof PARALLEL_KERNELS)[number];

/** `job` is the address of a record; `scratch` is the thread's own, 64-byte aligned. */
type TaskKernel = (job: number, task: number, scratch: number, thread: number) => void;

export type Kernels = SerialKernels & Record<ParallelKernel, TaskKernel>;

export async function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
): Promise<Kernels> {
  const instance = await WebAssembly.instantiate(module, { env: { memory } });
  return instance.exports as unknown as Kernels;
}
