/** The pairs of orbitals between which the particle ladder acts, and the amplitudes in that form. */
import type { PairSums } from "../../compute/transform/pair-sums";
import {
  cornerOf,
  type Layout,
  type Rule,
  type Segment,
  type Space,
} from "../../math/tensor/index";

/** The pairs ab of one irrep, ascending in a, that stand for ab + sign · ba. */
export interface PairSet {
  readonly irrep: number;
  readonly sign: number;
  readonly firsts: Int32Array;
  readonly seconds: Int32Array;
  /** ½ where ab and ba are one pair, else 1. */
  readonly weights: Float64Array;
  /** For each a, and one more, how many pairs come before it. */
  readonly before: readonly number[];
}

const irrepsIn = ({ segments }: Space): number[] =>
  segments.flatMap(({ size, irrep }) => Array<number>(size).fill(irrep));

/** None is empty. A sign of 0 takes every pair. */
export function pairSets(first: Space, second: Space, signs: readonly number[]): PairSet[] {
  const [left, right] = [irrepsIn(first), irrepsIn(second)];
  const irreps = new Set(
    first.segments.flatMap((a) => second.segments.map((b) => a.irrep ^ b.irrep)),
  );
  function setOf(irrep: number, sign: number): PairSet {
    const [firsts, seconds, before]: number[][] = [[], [], [0]];
    for (let a = 0; a < left.length; a++) {
      const end = sign === 0 ? right.length : sign > 0 ? a + 1 : a;
      for (let b = 0; b < end; b++) {
        if ((left[a] ^ right[b]) !== irrep) continue;
        firsts.push(a);
        seconds.push(b);
      }
      before.push(firsts.length);
    }
    return {
      ...{ irrep, sign, before },
      firsts: Int32Array.from(firsts),
      seconds: Int32Array.from(seconds),
      weights: Float64Array.from(firsts, (a, k) => (sign !== 0 && a === seconds[k] ? 1 / 2 : 1)),
    };
  }
  return [...irreps]
    .flatMap((irrep) => signs.map((sign) => setOf(irrep, sign)))
    .filter(({ firsts }) => firsts.length > 0);
}

/** The ladder keeps the leading indices of a block, and the irrep of its last two. */
function kindOf(segments: readonly Segment[]): string {
  const [a, b] = segments.slice(-2);
  return `${segments
    .slice(0, -2)
    .map(({ start }) => start)
    .join()} ${a.irrep ^ b.irrep}`;
}

/**
 * For each set, how to pack the full array of a tensor with this layout; and the blocks of the
 * result. If `paired`, there are rows for i ≥ j only, and the result lacks its mirror image. The
 * weight of a row with i = j comes in twice, so that such a row counts half.
 */
export function amplitudeRows(layout: Layout, sets: readonly PairSet[], paired: boolean) {
  const sizes = layout.spaces.map(({ size }) => size);
  const [height, width] = sizes.slice(-2);
  const kinds = new Set<string>();
  const rowsOfIrrep: number[][] = [];
  for (const block of layout.blocks.values()) {
    const segments = block.at.map((n, axis) => layout.spaces[axis].segments[n]);
    if (kinds.has(kindOf(segments))) continue;
    kinds.add(kindOf(segments));
    const rows = cornerOf(layout, block)
      .slice(0, -2)
      .reduce(
        (heads, start, axis) =>
          heads.flatMap((head) =>
            Array.from({ length: block.sizes[axis] }, (_, n) => head * sizes[axis] + start + n),
          ),
        [0],
      );
    const [a, b] = segments.slice(-2);
    rowsOfIrrep[a.irrep ^ b.irrep] = rows.concat(rowsOfIrrep[a.irrep ^ b.irrep] ?? []);
  }

  /** i - j */
  const lead = (row: number) => (paired ? Math.floor(row / sizes[1]) - (row % sizes[1]) : 1);
  const sums = sets.map(({ irrep, sign, firsts, seconds }): PairSums => {
    const rows = (rowsOfIrrep[irrep] ?? []).filter((row) => lead(row) >= (sign < 0 ? 1 : 0));
    return {
      sign,
      rows: rows.map((row) => row * height * width),
      rowWeights: rows.map((row) => (lead(row) === 0 ? Math.SQRT1_2 : 1)),
      firsts: firsts.map((e, k) => e * width + seconds[k]),
      seconds: firsts.map((e, k) => (sign === 0 ? 0 : seconds[k] * width + e)),
      columnWeights: new Float64Array(firsts.length).fill(1),
    };
  });
  const rule: Rule = (segments) => kinds.has(kindOf(segments));
  return { sums, rule };
}
