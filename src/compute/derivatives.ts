/** Derivative integrals contracted with densities, into a gradient or a Hessian. */
import { emptyBuild, putDensities, type BuildOptions } from "./coulomb-exchange";
import {
  allocate,
  allocateZeros,
  doublesAt,
  putDoubles,
  putRecord,
  readMatrices,
  scope,
} from "./heap";
import { describeCharges } from "./one-electron";
import { parallel } from "./parallel";
import { runtime } from "./runtime";
import type { ShellPairs } from "./shell-pairs";

export interface Outputs {
  readonly coordinates: number;
  readonly order: 1 | 2;
}

/** Lends `fill` a zeroed copy for each thread, and adds them up. A Hessian is filled by halves. */
function summed(
  { coordinates, order }: Outputs,
  fill: (sums: number, length: number) => void,
): Float64Array {
  const { kernels, threads } = runtime();
  const length = coordinates ** order;
  const sums = allocateZeros(threads * length);
  fill(sums, length);
  kernels.sumThreads(sums, length, 8 * length, threads);
  if (order === 2) kernels.addTranspose(sums, coordinates);
  return doublesAt(sums, length).slice();
}

export interface PairDensity {
  readonly densities: readonly Float64Array[];
  /** Their sum. */
  readonly total: Float64Array;
  readonly coulomb: number;
  readonly exchange: number;
}

/** Σ Γ_abcd (ab|cd) over the derivative bras and the kets, each pair of functions taken once. */
export function contractPairDensity(
  bras: ShellPairs,
  kets: ShellPairs,
  { densities, total, coulomb, exchange }: PairDensity,
  options: Outputs & Pick<BuildOptions, "threshold" | "omega">,
): Float64Array {
  const { kernels } = runtime();
  return scope(() => {
    const values = { ...emptyBuild(bras, kets, options), ...putDensities(kets, densities) };
    const build = putRecord("CoulombExchange", values);
    kernels.measureDensities(build);
    return summed(options, (sums, length) => {
      const job = putRecord("PairDensity", {
        ...{ coulomb, exchange, build, sums, length },
        total: putDoubles(total),
        coordinates: options.coordinates,
      });
      const scratchBytes = kernels.pairDensityScratchBytes(job);
      parallel("contractPairDensity", job, 2 * bras.twins.length, scratchBytes);
    });
  });
}

/**
 * The derivatives of Σ D_ab q_C ⟨a| 1/|r - C| |b⟩, where atom C carries the charge q_C; and, if
 * asked for, the first derivative of the matrix by each coordinate.
 */
export function differentiateAttraction(
  pairs: ShellPairs,
  nuclei: {
    readonly points: readonly number[];
    readonly charges: readonly number[];
    readonly spreads?: readonly number[];
  },
  density: Float64Array,
  { order, withMatrices }: { order: 1 | 2; withMatrices?: boolean },
): { sums: Float64Array; matrices: Float64Array[] } {
  const { kernels } = runtime();
  const coordinates = nuclei.points.length;
  const count = withMatrices ? coordinates : 0;
  return scope(() => {
    const packed = allocate(pairs.packedBytes);
    kernels.packDensity(pairs.address, putDoubles(density), packed);
    const sources = describeCharges(nuclei.points, (i) => nuclei.charges[i], nuclei.spreads);
    const values = { ...sources, threshold: 0, pairs: pairs.address, packed, values: 0 };
    const potential = putRecord("Potential", values);
    const matrices = withMatrices ? allocateZeros(count * pairs.size ** 2) : 0;
    const sums = summed({ coordinates, order }, (sums, length) => {
      const job = putRecord("Attraction", {
        potential,
        atoms: coordinates / 3,
        sums,
        length,
        matrices,
      });
      const scratchBytes = kernels.batchScratchBytes(pairs.address, pairs.address);
      parallel("attractionDerivatives", job, pairs.twins.length, scratchBytes);
    });
    return { sums, matrices: readMatrices(matrices, count, pairs.size) };
  });
}
