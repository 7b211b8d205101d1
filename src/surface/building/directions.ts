// Where the bonds and lone pairs of an atom point: as far from each other as they can (VSEPR).
import * as v from "../../chem/geometry";
import type { Vector3 } from "../../chem/molecule";

/** A lone pair repels more than a bond does. */
const LONE_PAIR_WEIGHT = 1.25;

/** The unit vector furthest from the nearest of some others. */
export function widestGap(taken: readonly Vector3[]): Vector3 {
  const away = v.scale(taken.reduce(v.add, v.ORIGIN), -1);
  const candidates = [
    away,
    ...taken.flatMap((a) => [
      v.scale(a, -1),
      v.perpendicular(a),
      ...taken.map((b) => v.cross(a, b)),
    ]),
  ]
    .filter((each) => v.norm(each) > 0.1)
    .map(v.normalize);
  const crowding = (way: Vector3) => Math.max(...taken.map((a) => v.dot(a, way)));
  return candidates.reduce(
    (best, way) => (crowding(way) < crowding(best) - 1e-6 ? way : best),
    candidates[0] ?? v.Z_AXIS,
  );
}

export const pairsAmong = <T>(items: readonly T[]): [T, T][] =>
  items.flatMap((a, n) => items.slice(n + 1).map((b): [T, T] => [a, b]));

/** Charges on a sphere slide down from where they start. */
function repel(start: readonly Vector3[], weights: readonly number[]) {
  let ways = start;
  for (let round = 0; round < 600; round++) {
    ways = ways.map((way, _, all) => {
      const force = all.reduce((total, other, m) => {
        const apart = v.subtract(way, other);
        return v.add(total, v.scale(apart, weights[m] / Math.max(v.norm(apart), 0.5) ** 3));
      }, v.ORIGIN);
      return v.normalize(v.add(way, v.scale(v.across(force, way), 0.3)));
    });
  }
  const energy = pairsAmong([...ways.keys()]).reduce(
    (sum, [n, m]) => sum + (weights[n] * weights[m]) / v.distance(ways[n], ways[m]),
    0,
  );
  return { ways, energy };
}

/** The directions of the bonds, after they and the lone pairs have repelled each other. */
export function spreadOut(bonds: readonly Vector3[], lonePairs: number): Vector3[] {
  const weights = [...bonds.map(() => 1), ...Array<number>(lonePairs).fill(LONE_PAIR_WEIGHT)];
  // Five or more places are not all alike, so the first lone pair also tries between two bonds.
  const between = lonePairs > 0 && weights.length > 4 ? pairsAmong(bonds) : [];
  const outcomes = [widestGap(bonds), ...between.map(([a, b]) => v.add(a, b))].map((first) => {
    const ways = [...bonds];
    for (let n = 0; n < lonePairs; n++) {
      // Off the plane of the others, where the forces would balance.
      ways.push(v.normalize(v.add(n === 0 ? first : widestGap(ways), [0.11, 0.07 * n, 0.05])));
    }
    return repel(ways, weights);
  });
  const best = outcomes.reduce((low, each) => (each.energy < low.energy - 1e-4 ? each : low));
  return best.ways.slice(0, bonds.length);
}
