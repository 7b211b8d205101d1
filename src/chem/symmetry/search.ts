// Two atoms that are not in line with the centre fix an operation, up to a reflection in their
// plane. So trying every pair that they could land on finds every operation, whatever the group.
import { across, distance, norm, normalize, scale } from "../geometry";
import type { Vector3 } from "../molecule";
import { neighbourSearch } from "../neighbours";
import { fitter, miss } from "./fit";
import { apply, compose, frame, IDENTITY, isProper, type Matrix3, transposed } from "./matrix3";
import { type Operation, product } from "./operation";

/** Atoms about their centre. Only those of one kind can swap. */
export interface Cloud {
  readonly points: readonly Vector3[];
  readonly kinds: readonly number[];
  /** Bohr. */
  readonly tolerance: number;
}

/** Operations × atoms. Only a ring of over a thousand atoms comes near; it gets a subgroup. */
const MOST_ENTRIES = 5e6;

export const indexOfLargest = (values: readonly number[]): number =>
  values.reduce((best, value, i) => (value > values[best] ? i : best), 0);

/** Returns a function that says which atom a rough matrix sends each atom to, if it fits at all. */
export function matcher({ points, kinds, tolerance }: Cloud) {
  // A matrix made from two atoms is out by several times their own error.
  const near = neighbourSearch(points, Math.max(0.01, tolerance, Math.min(12 * tolerance, 2)));
  const partner = (matrix: Matrix3, i: number): number | undefined => {
    const image = apply(matrix, points[i]);
    return near(image)
      .filter((j) => kinds[j] === kinds[i])
      .sort((j, k) => distance(points[j], image) - distance(points[k], image))[0];
  };
  // The atom that spoilt the last matrix is likely to spoil the next.
  let suspect = 0;
  return (matrix: Matrix3): number[] | undefined => {
    if (partner(matrix, suspect) === undefined) return undefined;
    const permutation: number[] = [];
    for (let i = 0; i < points.length; i++) {
      const j = partner(matrix, i);
      if (j === undefined) {
        suspect = i;
        return undefined;
      }
      permutation.push(j);
    }
    return new Set(permutation).size === points.length ? permutation : undefined;
  };
}

/** A group of operations that all hold within the tolerance, the identity first. Not for a line. */
export function findOperations(cloud: Cloud): Operation[] {
  const { points, tolerance } = cloud;
  const a = indexOfLargest(points.map(norm));
  const b = indexOfLargest(points.map((r) => norm(across(r, normalize(points[a])))));
  const keyOf = (toA: number, toB: number, proper: boolean): number =>
    2 * (toA * points.length + toB) + Number(proper);
  const key = ({ matrix, permutation }: Operation): number =>
    keyOf(permutation[a], permutation[b], isProper(matrix));
  const [match, fit] = [matcher(cloud), fitter(points)];

  const identity = { matrix: IDENTITY, permutation: points.map((_, i) => i) };
  let group = new Map<number, Operation>([[key(identity), identity]]);
  const generators: Operation[] = [];

  for (const { toA, toB, proper, matrix } of candidates(cloud, a, b)) {
    if (group.has(keyOf(toA, toB, proper))) continue;
    const permutation = match(matrix);
    if (!permutation) continue;
    const found = fit(fit({ matrix, permutation }));
    if (group.has(key(found)) || !(miss(found, points) <= tolerance)) continue;

    // Every product must hold too. A Map's loop also visits what is added on the way.
    const larger = new Map(group);
    let holds = true;
    for (const member of larger.values()) {
      for (const generator of [...generators, found]) {
        const [to, from] = [generator.permutation, member.permutation];
        const sameHand = isProper(generator.matrix) === isProper(member.matrix);
        if (larger.has(keyOf(to[from[a]], to[from[b]], sameHand))) continue;
        const next = fit(product(generator, member));
        holds &&= miss(next, points) <= tolerance;
        larger.set(key(next), next);
      }
      if (larger.size * points.length > MOST_ENTRIES) return [...group.values()];
      if (!holds) break;
    }
    if (!holds) continue;
    group = larger;
    generators.push(found);
  }
  return [...group.values()];
}

/** The matrices that take atoms a and b to a like pair. */
function* candidates({ points, kinds, tolerance }: Cloud, a: number, b: number) {
  const alike = (i: number): number[] =>
    [...points.keys()].filter(
      (j) => kinds[j] === kinds[i] && Math.abs(norm(points[j]) - norm(points[i])) <= tolerance,
    );
  const from = frame(points[a], points[b]);
  const apart = distance(points[a], points[b]);
  const likeB = alike(b);
  for (const toA of alike(a)) {
    for (const toB of likeB) {
      if (Math.abs(distance(points[toA], points[toB]) - apart) > 2 * tolerance) continue;
      const [x, y, z] = frame(points[toA], points[toB]);
      for (const proper of [true, false]) {
        const matrix = compose(transposed([x, proper ? y : scale(y, -1), z]), from);
        if (Number.isFinite(matrix[0][0])) yield { toA, toB, proper, matrix };
      }
    }
  }
}
