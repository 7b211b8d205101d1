import { readPacked } from "./coulomb-exchange";
import {
  allocate,
  allocateZeros,
  doublesAt,
  putDoubles,
  putIntegers,
  putRecord,
  scope,
} from "./heap";
import { CONSTANTS } from "./layout";
import { parallel } from "./parallel";
import { runtime } from "./runtime";
import { functionCount, putGroups, type ShellGroup, type ShellKind } from "./shell-groups";
import { describeClass, type ShellPairs } from "./shell-pairs";

/** What an operator does along one axis, in the order that the kernel knows them. */
const FACTORS = ["1", "r", "r²", "d²"] as const;
export type Factor = (typeof FACTORS)[number];
export type Product = readonly [x: Factor, y: Factor, z: Factor];

/** The matrix of each product, with r measured from `origin`. */
export function integrateProducts(
  groups: readonly ShellGroup[],
  products: readonly Product[],
  [x, y, z]: readonly [number, number, number],
): Float64Array[] {
  const size = functionCount(groups);
  return scope(() => {
    const matrices = allocateZeros(products.length * size * size);
    const job = putRecord("Products", {
      x,
      y,
      z,
      size,
      groups: putGroups(groups),
      operatorCount: products.length,
      factors: putIntegers(products.flat().map((factor) => FACTORS.indexOf(factor))),
      matrices,
    });
    parallel("productIntegrals", job, groups.length, runtime().kernels.productScratchBytes());
    return products.map((_, i) => doublesAt(matrices + 8 * i * size * size, size * size).slice());
  });
}

const POINT: ShellKind = {
  name: "s",
  l: 0,
  components: [{ radial: 0, terms: [{ coefficient: 1, powers: [0, 0, 0] }] }],
};

/** A point charge is an s pair with 1/p = 0, so the two-electron kernels serve for it too. */
function describeCharges(points: ArrayLike<number>, charge: (i: number) => number) {
  const { TWIN_CENTER, TWIN_EXPANSION } = CONSTANTS;
  const shape = { kind: POINT, contractions: 1 };
  const chargeClass = describeClass(shape, shape);
  const twinCount = Math.ceil(points.length / 6);
  const stride = chargeClass.primitiveBytes / 8;
  const charges = allocateZeros(twinCount * stride);
  const twins = doublesAt(charges, twinCount * stride);
  for (let i = 0; i < points.length / 3; i++) {
    const lane = (i >> 1) * stride + (i & 1);
    for (let k = 0; k < 3; k++) twins[lane + TWIN_CENTER / 8 + 2 * k] = points[3 * i + k];
    twins[lane + TWIN_EXPANSION / 8] = charge(i);
  }
  return { charges, twinCount, chargeClass: putRecord("PairClass", chargeClass) };
}

/** Σ_C q_C ⟨a| 1/|r - C| |b⟩; `points` holds x, y, z of each charge. */
export function integrateCharges(
  pairs: ShellPairs,
  points: readonly number[],
  charges: readonly number[],
): Float64Array {
  return scope(() => {
    const packed = allocateZeros(pairs.packedBytes / 8);
    const sources = describeCharges(points, (i) => charges[i]);
    const values = { ...sources, threshold: 0, pairs: pairs.address, packed, values: 0 };
    const scratchBytes = runtime().kernels.batchScratchBytes(pairs.address);
    const job = putRecord("Potential", values);
    parallel("attractionIntegrals", job, pairs.twins.length, scratchBytes);
    return readPacked(pairs, packed);
  });
}

/** Σ_ab D_ab ⟨a| 1/|r - C| |b⟩ at each point C, leaving out terms below `threshold`. */
export function integrateDensity(
  pairs: ShellPairs,
  density: Float64Array,
  points: ArrayLike<number>,
  threshold: number,
): Float64Array {
  const { kernels } = runtime();
  return scope(() => {
    const packed = allocate(pairs.packedBytes);
    kernels.packDensity(pairs.address, putDoubles(density), packed);
    const probes = describeCharges(points, () => 1);
    const values = allocateZeros(2 * probes.twinCount);
    const job = putRecord("Potential", {
      ...probes,
      threshold,
      pairs: pairs.address,
      packed,
      values,
    });
    const tasks = Math.ceil(probes.twinCount / CONSTANTS.BATCH_COLUMNS);
    parallel("potentialAtPoints", job, tasks, kernels.batchScratchBytes(pairs.address));
    return doublesAt(values, points.length / 3).slice();
  });
}
