import * as corePotentials from "./contracts/core-potentials";
import * as fitting from "./contracts/fitting";
import * as functionals from "./contracts/functionals";
import * as quadrature from "./contracts/quadrature";
import * as tensors from "./contracts/tensors";
import * as transform from "./contracts/transform";
import * as triples from "./contracts/triples";
import * as determinants from "./contracts/determinants";
import * as grids from "./contracts/grids";
import * as integrals from "./contracts/integrals";
import * as linearAlgebra from "./contracts/linear-algebra";

/** Kernels that run once, on the calling thread. Each is documented in wasm-kernels/. */
type SerialKernels = linearAlgebra.Kernels &
  integrals.Kernels &
  tensors.Kernels &
  transform.Kernels &
  triples.Kernels &
  determinants.Kernels &
  grids.Kernels &
  quadrature.Kernels &
  functionals.Kernels &
  fitting.Kernels &
  corePotentials.Kernels;

/** Kernels that any thread may run, once for each task of a job. */
export const PARALLEL_KERNELS = [
  ...linearAlgebra.tasks,
  ...integrals.tasks,
  ...tensors.tasks,
  ...transform.tasks,
  ...triples.tasks,
  ...determinants.tasks,
  ...grids.tasks,
  ...quadrature.tasks,
  ...functionals.tasks,
  ...fitting.tasks,
  ...corePotentials.tasks,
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
