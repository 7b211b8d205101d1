/** Which Hermite Gaussians a product of two shells expands into. The generator reads this too. */
import { CONSTANTS } from "./layout";
import type { ShellKind } from "./shell-groups";

export type HermiteIndex = readonly [t: number, u: number, v: number];

/** Pairs of shell kinds that have unrolled kernels; the others take the table-driven ones. */
// prettier-ignore
export const UNROLLED_PAIRS = [
  "s s", "p s", "sp s", "p p", "sp p", "sp sp",
  "d s", "d p", "d sp", "d d",
  "d6 s", "d6 p", "d6 sp", "d6 d6",
  "f s", "f p",
];

/** In the order of the kernels' table: by t + u + v, so lower orders come first. */
export function hermiteIndices(order: number): HermiteIndex[] {
  const indices: HermiteIndex[] = [];
  for (let sum = 0; sum <= order; sum++) {
    for (let t = sum; t >= 0; t--) {
      for (let u = sum - t; u >= 0; u--) indices.push([t, u, sum - t - u]);
    }
  }
  return indices;
}

export const cubeOffset = ([t, u, v]: HermiteIndex): number =>
  16 * ((t * CONSTANTS.CUBE + u) * CONSTANTS.CUBE + v);

const known = new Map<string, number[][]>();

/** For each pair of functions, the positions in `hermiteIndices` where E_tuv can be nonzero. */
export function expansionPattern(a: ShellKind, b: ShellKind): number[][] {
  const name = `${a.name} ${b.name}`;
  if (!known.has(name)) known.set(name, findPattern(a, b));
  return known.get(name)!;
}

function findPattern(a: ShellKind, b: ShellKind): number[][] {
  const indices = hermiteIndices(a.l + b.l);
  const positions = [...indices.keys()];
  return a.components.flatMap((first) =>
    b.components.map((second) => {
      const products = first.terms.flatMap(({ powers: p }) =>
        second.terms.map(({ powers: q }) => [p[0] + q[0], p[1] + q[1], p[2] + q[2]]),
      );
      return positions.filter((position) => {
        const [t, u, v] = indices[position];
        return products.some((power) => t <= power[0] && u <= power[1] && v <= power[2]);
      });
    }),
  );
}
