import { allocate, allocateZeros, doublesAt, putRecord, readMatrices, scope } from "./heap";
import type { StorePlan } from "./integral-store";
import { placeFields, type RecordValues } from "./layout";
import { parallel } from "./parallel";
import { runtime } from "./runtime";
import type { ShellPairs } from "./shell-pairs";

export interface BuildOptions {
  /** A block of integrals is skipped if its bound times the density that it meets is below this. */
  readonly threshold: number;
  readonly coulomb: boolean;
  readonly exchange: boolean;
  /** The operator is erf(ω r)/r in place of 1/r. */
  readonly omega?: number;
  /** So many of the densities, the last ones, are antisymmetric. They have a K but no J. */
  readonly antisymmetric?: number;
}

/** Plain integrals, some of them stored; or their first derivatives by so many coordinates. */
export type Integrals =
  | { readonly pairs: ShellPairs; readonly store: StorePlan }
  | { readonly pairs: ShellPairs; readonly bras: ShellPairs; readonly coordinates: number };

type Build = RecordValues<"CoulombExchange">;

export function emptyBuild(
  bras: ShellPairs,
  pairs: ShellPairs,
  { threshold, omega }: Pick<BuildOptions, "threshold" | "omega">,
): Build {
  return {
    ...{ threshold, largestDensity: 0, attenuation: omega ? omega ** -2 : 0 },
    ...{ pairs: pairs.address, bras: bras.address, outputs: 1, storedRows: 0 },
    ...{ densityCount: 0, densities: 0, packedDensities: 0, braDensities: 0, groupDensities: 0 },
    ...{ symmetricCount: 0, coulomb: 0, braCoulomb: 0, exchange: 0 },
  };
}

/** The fields of a build that hold the densities as square matrices. */
export function putDensities(pairs: ShellPairs, densities: readonly Float64Array[]) {
  const length = pairs.size ** 2;
  const first = allocate(8 * length * densities.length);
  densities.forEach((density, i) => doublesAt(first + 8 * length * i, length).set(density));
  const groupDensities = allocate(8 * pairs.groupCount ** 2);
  return { densities: first, densityCount: densities.length, groupDensities };
}

/** Computes the integrals that the plan keeps, leaving out primitives below the threshold. */
export function fillStore(
  pairs: ShellPairs,
  store: StorePlan,
  options: Pick<BuildOptions, "threshold" | "omega">,
): void {
  scope(() => {
    const values = { ...emptyBuild(pairs, pairs, options), storedRows: store.rows };
    const job = putRecord("CoulombExchange", values);
    parallel(
      "storeIntegrals",
      job,
      2 * pairs.twins.length,
      runtime().kernels.buildScratchBytes(job),
    );
  });
}

/** The wasm memory that `contractDensities` takes for so many densities, without derivatives. */
export function contractionBytes(pairs: ShellPairs, densityCount: number): number {
  const { kernels, threads } = runtime();
  const values = { ...emptyBuild(pairs, pairs, { threshold: 0 }), densityCount };
  const scratchBytes = scope(() => kernels.buildScratchBytes(putRecord("CoulombExchange", values)));
  const oneCopy = densityCount * (8 * pairs.size ** 2 + pairs.packedBytes);
  return (threads + 2) * oneCopy + threads * (scratchBytes >>> 0) + 8 * pairs.groupCount ** 2;
}

/** Unpacks a matrix that is held as the shell pairs are. */
export function readPacked({ address, size }: ShellPairs, packed: number): Float64Array {
  return scope(() => {
    const matrix = allocateZeros(size * size);
    runtime().kernels.unpackSymmetric(address, packed, matrix);
    return doublesAt(matrix, size * size).slice();
  });
}

function packDensities(pairs: ShellPairs, { densities, densityCount }: Build): number {
  const packed = allocate(densityCount * pairs.packedBytes);
  for (let i = 0; i < densityCount; i++) {
    const matrix = densities + 8 * i * pairs.size ** 2;
    runtime().kernels.packDensity(pairs.address, matrix, packed + i * pairs.packedBytes);
  }
  return packed;
}

function readCoulomb(build: Build, pairs: ShellPairs, bras: ShellPairs): Float64Array[] {
  const { kernels, threads } = runtime();
  const { outputs, densityCount, symmetricCount, coulomb, braCoulomb } = build;
  const count = densityCount * outputs;
  const square = pairs.size ** 2;
  const matrices = allocateZeros(count * square);
  kernels.sumThreads(coulomb, (count * pairs.packedBytes) / 8, count * pairs.packedBytes, threads);
  for (let i = 0; i < count; i++) {
    const matrix = matrices + 8 * i * square;
    kernels.unpackSymmetric(pairs.address, coulomb + i * pairs.packedBytes, matrix);
    if (bras === pairs || i % outputs > 0) continue;
    kernels.unpackSymmetric(bras.address, braCoulomb + (i / outputs) * bras.packedBytes, matrix);
  }
  return readMatrices(matrices, symmetricCount * outputs, pairs.size);
}

function subtractTranspose(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      matrix[i * size + j] -= matrix[j * size + i];
      matrix[j * size + i] = -matrix[i * size + j];
    }
  }
}

/** The kernel sums a half H of each K, which is H + Hᵀ, or H - Hᵀ for an antisymmetric density. */
function readExchange(build: Build, size: number): Float64Array[] {
  const { outputs, densityCount, symmetricCount, exchange } = build;
  const { kernels, threads } = runtime();
  const count = densityCount * outputs;
  kernels.sumThreads(exchange, count * size ** 2, 8 * count * size ** 2, threads);
  for (let i = 0; i < count; i++) {
    const half = exchange + 8 * i * size ** 2;
    if (i < symmetricCount * outputs) kernels.addTranspose(half, size);
    else subtractTranspose(doublesAt(half, size ** 2), size);
  }
  return readMatrices(exchange, count, size);
}

/**
 * J_ab = Σ (ab|cd) D_cd and K_ac = Σ (ab|cd) D_bd, in one pass. With derivative integrals,
 * each density has a matrix for every coordinate in turn.
 */
export function contractDensities(
  integrals: Integrals,
  densities: readonly Float64Array[],
  options: BuildOptions,
): { coulomb: Float64Array[]; exchange: Float64Array[] } {
  const { kernels, threads } = runtime();
  const { pairs } = integrals;
  const bras = "bras" in integrals ? integrals.bras : pairs;
  return scope(() => {
    const build = { ...emptyBuild(bras, pairs, options), ...putDensities(pairs, densities) };
    build.symmetricCount = densities.length - (options.antisymmetric ?? 0);
    build.packedDensities = build.braDensities = packDensities(pairs, build);
    if ("store" in integrals) build.storedRows = integrals.store.rows;
    else {
      const rows = bras.twins.length * pairs.classes.length;
      build.storedRows = allocateZeros((rows * placeFields("StoredRow").bytes) / 8);
      build.outputs = integrals.coordinates;
      build.braDensities = packDensities(bras, build);
      build.braCoulomb = allocateZeros((densities.length * bras.packedBytes) / 8);
    }
    const copies = threads * densities.length * build.outputs;
    if (options.coulomb) build.coulomb = allocateZeros((copies * pairs.packedBytes) / 8);
    if (options.exchange) build.exchange = allocateZeros(copies * pairs.size ** 2);

    const job = putRecord("CoulombExchange", build);
    kernels.measureDensities(job);
    parallel("contractIntegrals", job, 2 * bras.twins.length, kernels.buildScratchBytes(job));
    return {
      coulomb: options.coulomb ? readCoulomb(build, pairs, bras) : [],
      exchange: options.exchange ? readExchange(build, pairs.size) : [],
    };
  });
}
