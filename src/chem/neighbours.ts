import { distance } from "./geometry";
import type { Vector3 } from "./molecule";

/** Cells far apart may share a key; that costs a few more distances and nothing else. */
const cellKey = (i: number, j: number, k: number): number =>
  ((i & 1023) << 20) | ((j & 1023) << 10) | (k & 1023);

/**
 * Sorts points into cubic cells, and returns a function that lists those within `reach` of a place
 * in a time that does not depend on their number.
 */
export function neighbourSearch(
  points: readonly Vector3[],
  reach: number,
): (place: Vector3) => number[] {
  // Cells this wide put the whole search within two of them along each axis.
  const cell = (x: number): number => Math.floor(x / (2 * reach));
  const cells = new Map<number, number[]>();
  points.forEach(([x, y, z], index) => {
    const key = cellKey(cell(x), cell(y), cell(z));
    if (!cells.get(key)?.push(index)) cells.set(key, [index]);
  });

  return (place) => {
    const [i, j, k] = [cell(place[0] - reach), cell(place[1] - reach), cell(place[2] - reach)];
    const found: number[] = [];
    for (let corner = 0; corner < 8; corner++) {
      const members = cells.get(
        cellKey(i + (corner & 1), j + ((corner >> 1) & 1), k + (corner >> 2)),
      );
      if (!members) continue;
      for (const index of members) if (distance(points[index], place) <= reach) found.push(index);
    }
    return found;
  };
}

/** Every pair i < j within `reach`, in order of j. */
export function* closePairs(
  points: readonly Vector3[],
  reach: number,
): Generator<[number, number]> {
  const near = neighbourSearch(points, reach);
  for (const [j, point] of points.entries()) {
    for (const i of near(point).sort((a, b) => a - b)) if (i < j) yield [i, j];
  }
}
