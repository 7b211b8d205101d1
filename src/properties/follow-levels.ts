import { transposeTimes } from "../math/algebra";
import { at, type Matrix } from "../math/matrix";

/** For each column of `before`, the most alike of `now`; the best matches are made first. */
function closest(before: Matrix, now: Matrix): number[] {
  const overlaps = transposeTimes(before, now);
  const n = overlaps.rows;
  const likeness = (k: number) => Math.abs(at(overlaps, Math.floor(k / n), k % n));
  const partners = Array<number>(n).fill(-1);
  const free = new Set(partners.keys());
  for (const k of [...overlaps.data.keys()].sort((a, b) => likeness(b) - likeness(a))) {
    if (partners[Math.floor(k / n)] < 0 && free.delete(k % n)) partners[Math.floor(k / n)] = k % n;
  }
  return partners;
}

/**
 * Follows each orbital of the first frame along a path: [frame][line] is its index there. Overlap
 * tells which orbitals continue an irrep, whatever the point group becomes, and the lines of one
 * irrep do not cross. `frames` hold equally many orbitals, by ascending energy, in an orthonormal
 * basis that moves with the atoms; `species` are the irreps in the first.
 */
export function followLevels(frames: readonly Matrix[], species: readonly string[]): number[][] {
  const lines = [[...species.keys()]];
  frames.slice(1).forEach((now, n) => {
    const partners = closest(frames[n], now);
    const reached = lines[n].map((index) => partners[index]);
    const queues = new Map(species.map((irrep) => [irrep, Array<number>()]));
    species.forEach((irrep, line) => queues.get(irrep)!.push(reached[line]));
    for (const queue of queues.values()) queue.sort((a, b) => a - b);
    lines.push(species.map((irrep) => queues.get(irrep)!.shift()!));
  });
  return lines;
}
