import { allocate, allocateZeros, doublesAt, putRecord, scope } from "./heap";
import type { StorePlan } from "./integral-store";
import { parallel } from "./parallel";
import { runtime } from "./runtime";
import type { ShellPairs } from "./shell-pairs";

export interface BuildOptions {
  /** A block of integrals is skipped if its bound times the density that it meets is below this. */
  readonly threshold: number;
  readonly coulomb: boolean;
  readonly exchange: boolean;
}

const NO_DENSITIES = {
  largestDensity: 0,
  densityCount: 0,
  densities: 0,
  packedDensities: 0,
  groupDensities: 0,
  coulomb: 0,
  exchange: 0,
  threads: 0,
};

/** Computes the integrals that the plan keeps, leaving out primitives below `threshold`. */
export function fillStore(pairs: ShellPairs, store: StorePlan, threshold: number): void {
  scope(() => {
    const values = { ...NO_DENSITIES, threshold, pairs: pairs.address, storedRows: store.rows };
    const job = putRecord("CoulombExchange", values);
    const scratchBytes = runtime().kernels.buildScratchBytes(job);
    parallel("storeIntegrals", job, 2 * pairs.twins.length, scratchBytes);
  });
}

/** The wasm memory that `contractDensities` takes for so many densities. */
export function contractionBytes(pairs: ShellPairs, densityCount: number): number {
  const { kernels, threads } = runtime();
  const scratchBytes = scope(() => {
    const values = { ...NO_DENSITIES, threshold: 0, pairs: pairs.address, storedRows: 0 };
    return kernels.buildScratchBytes(putRecord("CoulombExchange", { ...values, densityCount }));
  });
  const oneCopy = densityCount * (8 * pairs.size ** 2 + pairs.packedBytes);
  return (threads + 2) * oneCopy + threads * scratchBytes + 8 * pairs.groupCount ** 2;
}

/** Unpacks a matrix that is held as the shell pairs are. */
export function readPacked({ address, size }: ShellPairs, packed: number): Float64Array {
  return scope(() => {
    const matrix = allocateZeros(size * size);
    runtime().kernels.unpackSymmetric(address, packed, matrix);
    return doublesAt(matrix, size * size).slice();
  });
}

/** J_ab = Σ (ab|cd) D_cd and K_ac = Σ (ab|cd) D_bd for symmetric densities, in one pass. */
export function contractDensities(
  pairs: ShellPairs,
  store: StorePlan,
  densities: readonly Float64Array[],
  options: BuildOptions,
): { coulomb: Float64Array[]; exchange: Float64Array[] } {
  const { kernels, threads } = runtime();
  const count = densities.length;
  const square = pairs.size ** 2;
  const packed = pairs.packedBytes / 8;
  return scope(() => {
    const build = {
      threshold: options.threshold,
      largestDensity: 0,
      pairs: pairs.address,
      storedRows: store.rows,
      densityCount: count,
      densities: allocate(8 * count * square),
      packedDensities: allocate(8 * count * packed),
      groupDensities: allocate(8 * pairs.groupCount ** 2),
      coulomb: options.coulomb ? allocateZeros(threads * count * packed) : 0,
      exchange: options.exchange ? allocateZeros(threads * count * square) : 0,
      threads,
    };
    densities.forEach((density, i) => {
      const matrix = build.densities + 8 * i * square;
      doublesAt(matrix, square).set(density);
      kernels.packDensity(pairs.address, matrix, build.packedDensities + 8 * i * packed);
    });
    const job = putRecord("CoulombExchange", build);
    kernels.measureDensities(job);
    parallel("contractIntegrals", job, 2 * pairs.twins.length, kernels.buildScratchBytes(job));

    function gather(first: number, length: number): number[] {
      if (first === 0) return [];
      kernels.sumThreads(first, count * length, 8 * count * length, threads);
      return densities.map((_, i) => first + 8 * i * length);
    }
    return {
      coulomb: gather(build.coulomb, packed).map((address) => readPacked(pairs, address)),
      exchange: gather(build.exchange, square).map((address) => {
        kernels.addTranspose(address, pairs.size);
        return doublesAt(address, square).slice();
      }),
    };
  });
}
