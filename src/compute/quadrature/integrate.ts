/** Integrals of a density functional over a grid, and their derivatives. */
import { allocate, allocateZeros, doublesAt, heapBytesLeft } from "../heap";
import { putDoubles, putRecord, putRecords, scope } from "../heap";
import type { ParallelKernel } from "../kernels";
import { parallel } from "../parallel";
import { runtime } from "../runtime";
import { putGridFunctional, type GridFunctional } from "./functional";
import type { Points } from "./points";

/** A symmetric matrix D. If D = L Lᵀ for an L of few columns, that saves work. */
export interface GridDensity {
  readonly matrix: Float64Array;
  /** The columns of L. */
  readonly factor?: readonly Float64Array[];
}

export interface Integrand {
  readonly points: Points;
  /** From `putGridBasis`, and its number of functions. */
  readonly basis: number;
  readonly size: number;
  readonly functional: GridFunctional;
  /** One for each spin of the functional; or one for both, which then respond as a triplet. */
  readonly densities: readonly GridDensity[];
  /** A function is left out of a block where none of its integrals could reach this. */
  readonly threshold: number;
  /** The wasm memory, in bytes, that passes over many matrices are cut to fit. */
  readonly memory: number;
}

interface Pass {
  readonly kernel: ParallelKernel;
  readonly nuclearOrder: number;
  /** The sums start with so many square matrices of this size; each gets its transpose added. */
  readonly matrices: number;
  readonly size: number;
  /** How many plain numbers follow. */
  readonly numbers?: number;
  readonly changes?: readonly GridDensity[];
  readonly first?: number;
  readonly end?: number;
}

/** More matrices than this in one pass would save little, and fresh memory is slow to touch. */
const PASS_BYTES = 64 * 2 ** 20;

function putDensities(densities: readonly GridDensity[], size: number): number {
  const records = densities.map(({ matrix, factor = [] }) => {
    const rank = 4 * Math.ceil(factor.length / 4);
    const address = allocateZeros(size * rank);
    const rows = doublesAt(address, size * rank);
    factor.forEach((column, k) => column.forEach((value, i) => (rows[i * rank + k] = value)));
    return { matrix: putDoubles(matrix), factor: address, rank };
  });
  return putRecords("GridDensity", records);
}

function runPass(
  { points, basis, functional, densities, threshold, size: functions }: Integrand,
  { kernel, nuclearOrder, matrices, size, numbers = 0, changes = [], first = 0, end = 0 }: Pass,
): { matrices: Float64Array[]; numbers: Float64Array } {
  const { kernels, threads } = runtime();
  const length = matrices * size ** 2 + numbers;
  // Threads do not share a cache line.
  const stride = 8 * Math.ceil(length / 8);
  return scope(() => {
    const sums = allocateZeros(threads * stride);
    const job = putRecord("Integration", {
      ...{ threshold, basis, nuclearOrder, first, end, sums, sumBytes: 8 * stride },
      grid: points.address,
      functional: putGridFunctional(functional),
      densities: putDensities(densities, functions),
      densityCount: densities.length,
      changes: putDensities(changes, functions),
    });
    parallel(kernel, job, points.blocks, kernels.integrationScratchBytes(job, allocate(1024)));
    kernels.sumThreads(sums, length, 8 * stride, threads);
    return {
      matrices: Array.from({ length: matrices }, (_, i) => {
        const matrix = sums + 8 * i * size ** 2;
        kernels.addTranspose(matrix, size);
        return doublesAt(matrix, size ** 2).slice();
      }),
      numbers: doublesAt(sums + 8 * (length - numbers), numbers).slice(),
    };
  });
}

/** Runs over `count` items, each with so many matrices, in as few passes as memory allows. */
function inPasses(
  { size, memory }: Integrand,
  count: number,
  matricesEach: number,
  pass: (first: number, end: number) => Float64Array[],
): Float64Array[] {
  const bytesEach = 8 * size ** 2 * matricesEach * (runtime().threads + 1);
  // Half is left for the threads' scratch space.
  const step = Math.max(1, Math.floor(Math.min(PASS_BYTES, heapBytesLeft(memory) / 2) / bytesEach));
  const results: Float64Array[] = [];
  for (let first = 0; first < count; first += step) {
    results.push(...pass(first, Math.min(count, first + step)));
  }
  return results;
}

/** E, and ∂E/∂D for each density. */
export function integratePotential(integrand: Integrand): {
  energy: number;
  potentials: Float64Array[];
} {
  const { size, densities } = integrand;
  const shape = { size, matrices: densities.length, numbers: 1 };
  const sums = runPass(integrand, { kernel: "integratePotential", nuclearOrder: 0, ...shape });
  return { energy: sums.numbers[0], potentials: sums.matrices };
}

/** How ∂E/∂D follows changes of the densities. Both lists run over [change][density]. */
export function integrateResponse(
  integrand: Integrand,
  allChanges: readonly Float64Array[],
): Float64Array[] {
  const { size } = integrand;
  const spins = integrand.densities.length;
  return inPasses(integrand, allChanges.length / spins, spins, (first, end) => {
    const changes = allChanges.slice(first * spins, end * spins).map((matrix) => ({ matrix }));
    const pass = { size, matrices: changes.length, changes, first, end };
    return runPass(integrand, { kernel: "integrateResponse", nuclearOrder: 0, ...pass }).matrices;
  });
}

/** ∂E/∂R */
export function integrateGradient(integrand: Integrand): Float64Array {
  const shape = { size: 0, matrices: 0, numbers: 3 * integrand.points.sites };
  return runPass(integrand, { kernel: "integrateGradient", nuclearOrder: 1, ...shape }).numbers;
}

/** ∂²E/∂R∂R */
export function integrateHessian(integrand: Integrand): Float64Array {
  const shape = { size: 3 * integrand.points.sites, matrices: 1 };
  return runPass(integrand, { kernel: "integrateHessian", nuclearOrder: 2, ...shape }).matrices[0];
}

/** ∂²E/∂D∂R, as [coordinate][density]. */
export function integratePotentialSlopes(integrand: Integrand): Float64Array[] {
  const { size, points, densities } = integrand;
  const each = 3 * densities.length;
  return inPasses(integrand, points.sites, each, (first, end) => {
    const pass = { nuclearOrder: 1, size, matrices: each * (end - first), first, end };
    return runPass(integrand, { kernel: "integratePotentialSlopes", ...pass }).matrices;
  });
}
