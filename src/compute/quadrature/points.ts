/** The points of a molecular grid, in compact blocks that each move with one atom. */
import { allocate, doublesAt, integersAt, putRecord, putRecords } from "../heap";
import { parallel } from "../parallel";
import { runtime } from "../runtime";
import type { ShellGroup } from "../shell-groups";

/** An atom, with the functions and the points that move with it. */
export interface Site {
  readonly center: readonly [number, number, number];
  /** Only the ratios matter: a larger site gets more of the space between two. */
  readonly size: number;
  readonly groups: readonly ShellGroup[];
}

export interface Points {
  /** Of a PointBlocks record. */
  readonly address: number;
  readonly sites: number;
  readonly blocks: number;
  readonly count: number;
}

/** Points with a smaller weight, in bohr³, lie too deep in another atom's cell to count. */
const LEAST_WEIGHT = 1e-13;

function putSites(sites: readonly Site[]): number {
  let endGroup = 0;
  return putRecords(
    "Site",
    sites.map(({ center: [x, y, z], size, groups }) => {
      const firstGroup = endGroup;
      endGroup += groups.length;
      const l = Math.max(0, ...groups.map(({ kind }) => kind.l));
      return { x, y, z, size, firstGroup, endGroup, l };
    }),
  );
}

function longestAxis(points: Float64Array, order: Int32Array): number {
  const extents = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < order.length; i++) {
      low = Math.min(low, points[4 * order[i] + axis]);
      high = Math.max(high, points[4 * order[i] + axis]);
    }
    return high - low;
  });
  return extents.indexOf(Math.max(...extents));
}

/** Hoare's selection: afterwards the first `count` of `order` lie lowest along the axis. */
function selectLowest(points: Float64Array, order: Int32Array, axis: number, count: number): void {
  for (let low = 0, high = order.length - 1; low < high;) {
    const pivot = points[4 * order[count] + axis];
    let [i, j] = [low, high];
    while (i <= j) {
      while (points[4 * order[i] + axis] < pivot) i++;
      while (points[4 * order[j] + axis] > pivot) j--;
      if (i > j) break;
      const held = order[i];
      order[i++] = order[j];
      order[j--] = held;
    }
    if (j < count) low = i;
    if (count < i) high = j;
  }
}

/** Halves the points across their longest extent until each part is one block. */
function sortIntoBlocks(points: Float64Array, order: Int32Array, blockSize: number): void {
  if (order.length <= blockSize) return;
  const half = blockSize * Math.floor(Math.ceil(order.length / blockSize) / 2);
  selectLowest(points, order, longestAxis(points, order), half);
  sortIntoBlocks(points, order.subarray(0, half), blockSize);
  sortIntoBlocks(points, order.subarray(half), blockSize);
}

/**
 * Takes the memory for a grid now, and returns a function that builds it there when first called.
 * `atomGrids` holds x, y, z and weight for each point of each lone atom, about its nucleus.
 */
export function reservePoints(
  sites: readonly Site[],
  atomGrids: readonly Float64Array[],
): () => Points {
  const { kernels } = runtime();
  const blockSize = kernels.pointsInBlock();
  const blocksFor = (count: number): number => Math.ceil(count / blockSize);
  const capacity = atomGrids.reduce((sum, points) => sum + blocksFor(points.length / 4), 0);
  const record = {
    sites: putSites(sites),
    siteCount: sites.length,
    points: allocate(8 * 4 * blockSize * capacity),
    owners: allocate(4 * capacity),
  };
  const address = putRecord("PointBlocks", record);
  const rows = doublesAt(record.points, 4 * blockSize * capacity);
  const placeOf = (i: number): number => 4 * i - 3 * (i % blockSize);

  /** The last block of a site is filled up with copies of a point that weigh nothing. */
  function write(grids: readonly Float64Array[], orders: readonly Int32Array[]): number {
    let blocks = 0;
    orders.forEach((order, site) => {
      const [points, { center }] = [grids[site], sites[site]];
      const end = blocks + blocksFor(order.length);
      for (let i = 0; i < (end - blocks) * blockSize; i++) {
        const from = 4 * order[Math.min(i, order.length - 1)];
        const to = placeOf(blocks * blockSize + i);
        for (let k = 0; k < 3; k++) rows[to + k * blockSize] = center[k] + points[from + k];
        rows[to + 3 * blockSize] = i < order.length ? points[from + 3] : 0;
      }
      integersAt(record.owners, capacity).fill(site, blocks, end);
      blocks = end;
    });
    return blocks;
  }

  function build(): Points {
    const everyPoint = atomGrids.map(({ length }) => new Int32Array(length / 4).map((_, i) => i));
    write(atomGrids, everyPoint);
    parallel("partitionBlock", address, capacity, kernels.partitionScratchBytes(address));

    let first = 0;
    const weighted = atomGrids.map((points) => points.slice());
    const orders = weighted.map((points, site) => {
      const count = points.length / 4;
      for (let i = 0; i < count; i++) points[4 * i + 3] = rows[placeOf(first + i) + 3 * blockSize];
      first += blockSize * blocksFor(count);
      const order = everyPoint[site].filter((i) => points[4 * i + 3] > LEAST_WEIGHT);
      sortIntoBlocks(points, order, blockSize);
      return order;
    });
    const count = orders.reduce((sum, order) => sum + order.length, 0);
    return { address, sites: sites.length, blocks: write(weighted, orders), count };
  }

  let built: Points | undefined;
  return () => (built ??= build());
}
