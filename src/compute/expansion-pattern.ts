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

export type DerivativeOrder = 0 | 1 | 2;

const CENTRE_AXES = [0, 1, 2, 3, 4, 5];

/** For each order, by which of A_x, A_y, A_z, B_x, B_y, B_z each derivative is taken. */
export const DERIVATIVES: readonly (readonly number[])[][] = [
  [[]],
  CENTRE_AXES.map((first) => [first]),
  CENTRE_AXES.flatMap((first) => CENTRE_AXES.slice(first).map((second) => [first, second])),
];

const known = new Map<string, number[][]>();

/** For each derivative and pair of functions, where in `hermiteIndices` E_tuv can be nonzero. */
export function expansionPattern(
  a: ShellKind,
  b: ShellKind,
  order: DerivativeOrder = 0,
): number[][] {
  const name = `${a.name} ${b.name} ${order}`;
  if (!known.has(name))
    known.set(
      name,
      DERIVATIVES[order].flatMap((by) => findPattern(a, b, by)),
    );
  return known.get(name)!;
}

function findPattern(a: ShellKind, b: ShellKind, by: readonly number[]): number[][] {
  const indices = hermiteIndices(a.l + b.l + by.length);
  const positions = [...indices.keys()];
  const raised = [0, 1, 2].map((axis) => by.filter((which) => which % 3 === axis).length);
  return a.components.flatMap((first) =>
    b.components.map((second) => {
      const products = first.terms.flatMap(({ powers: p }) =>
        second.terms.map(({ powers: q }) => raised.map((n, axis) => n + p[axis] + q[axis])),
      );
      return positions.filter((position) => {
        const index = indices[position];
        return products.some(
          (most) => index[0] <= most[0] && index[1] <= most[1] && index[2] <= most[2],
        );
      });
    }),
  );
}
