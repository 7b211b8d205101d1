import { readPacked } from "./coulomb-exchange";
import {
  allocate,
  allocateZeros,
  doublesAt,
  putDoubles,
  putIntegers,
  putRecord,
  readMatrices,
  scope,
} from "./heap";
import { CONSTANTS } from "./layout";
import { parallel } from "./parallel";
import { runtime } from "./runtime";
import { functionCount, putGroups, UNIT_GROUP, type ShellGroup } from "./shell-groups";
import { describeClass, type ShellPairs } from "./shell-pairs";

/** r^power ∂^derivative along one axis, acting on the second function. They sum to at most 4. */
export type Factor = readonly [power: number, derivative: number];
/** A factor for each of x, y and z. */
export type Product = readonly Factor[];

/** Powers of r alone, and derivatives alone of even order, are symmetric. */
const isSymmetric = (product: Product): boolean =>
  product.every(([, derivative]) => derivative === 0) ||
  (product.every(([power]) => power === 0) && product.reduce((sum, [, n]) => sum + n, 0) % 2 === 0);

/** The matrix of each product, with r measured from `origin`. */
export function integrateProducts(
  groups: readonly ShellGroup[],
  products: readonly Product[],
  [x, y, z]: readonly [number, number, number],
): Float64Array[] {
  const size = functionCount(groups);
  const factors = new Map(products.flat().map((factor) => [factor.join(), factor]));
  const names = [...factors.keys()];
  return scope(() => {
    const matrices = allocateZeros(products.length * size * size);
    const job = putRecord("Products", {
      ...{ x, y, z, size, matrices },
      groups: putGroups(groups),
      groupCount: groups.length,
      operatorCount: products.length,
      operators: putIntegers(products.flat().map((factor) => names.indexOf(factor.join()))),
      factors: putIntegers([...factors.values()].flat()),
      factorCount: factors.size,
      symmetric: +products.every(isSymmetric),
    });
    const scratchBytes = runtime().kernels.productScratchBytes(factors.size);
    parallel("productIntegrals", job, groups.length, scratchBytes);
    return readMatrices(matrices, products.length, size);
  });
}

/**
 * A point charge is an s pair with 1/p = 0, so the two-electron kernels serve for it too. With
 * `spreads`, which holds 1/p of each, the charges are Gaussian clouds.
 */
export function describeCharges(
  points: ArrayLike<number>,
  charge: (i: number) => number,
  spreads?: ArrayLike<number>,
) {
  const { TWIN_INVERSE_EXPONENT, TWIN_CENTER, TWIN_EXPANSION } = CONSTANTS;
  const shape = { kind: UNIT_GROUP.kind, contractions: 1 };
  const chargeClass = describeClass(shape, shape);
  const twinCount = Math.ceil(points.length / 6);
  const stride = chargeClass.primitiveBytes / 8;
  const charges = allocateZeros(twinCount * stride);
  const twins = doublesAt(charges, twinCount * stride);
  for (let i = 0; i < points.length / 3; i++) {
    const lane = (i >> 1) * stride + (i & 1);
    for (let k = 0; k < 3; k++) twins[lane + TWIN_CENTER / 8 + 2 * k] = points[3 * i + k];
    twins[lane + TWIN_EXPANSION / 8] = charge(i);
    twins[lane + TWIN_INVERSE_EXPONENT / 8] = spreads?.[i] ?? 0;
  }
  return { charges, twinCount, chargeClass: putRecord("PairClass", chargeClass) };
}

/** Σ_C q_C ⟨a| 1/|r - C| |b⟩; `points` holds x, y, z of each charge. */
export function integrateCharges(
  pairs: ShellPairs,
  points: readonly number[],
  charges: readonly number[],
  spreads?: readonly number[],
): Float64Array {
  return scope(() => {
    const packed = allocateZeros(pairs.packedBytes / 8);
    const sources = describeCharges(points, (i) => charges[i], spreads);
    const values = { ...sources, threshold: 0, pairs: pairs.address, packed, values: 0 };
    const scratchBytes = runtime().kernels.batchScratchBytes(pairs.address, pairs.address);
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
  spreads?: readonly number[],
): Float64Array {
  const { kernels } = runtime();
  return scope(() => {
    const packed = allocate(pairs.packedBytes);
    kernels.packDensity(pairs.address, putDoubles(density), packed);
    const probes = describeCharges(points, () => 1, spreads);
    const values = allocateZeros(2 * probes.twinCount);
    const job = putRecord("Potential", {
      ...probes,
      threshold,
      pairs: pairs.address,
      packed,
      values,
    });
    const tasks = Math.ceil(probes.twinCount / CONSTANTS.BATCH_COLUMNS);
    parallel(
      "potentialAtPoints",
      job,
      tasks,
      kernels.batchScratchBytes(pairs.address, pairs.address),
    );
    return doublesAt(values, points.length / 3).slice();
  });
}
