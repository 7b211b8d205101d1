/** The pairs of orbitals between which the particle ladder acts, and the amplitudes in that form. */
import type { Store } from "../../compute/tensors/store";
import type { PairSums } from "../../compute/transform/pair-sums";
import type { Layout, Rule, Segment, Space } from "../../math/tensor/index";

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

/** The amplitudes x_ef of one irrep, for one value of the leading indices. */
interface Row {
  /** Its place in the full array. */
  readonly start: number;
  readonly irrep: number;
  /** It is applied on the way in and on the way out. */
  readonly weight: number;
  /** i = j, so x_ef = x_fe. */
  readonly symmetric: boolean;
}

/** Replaces a full array by the ladder's image of these rows of it. */
export type LadderProduct = (full: Store, rows: readonly Row[]) => void;

/**
 * The rows of a tensor with this layout, and the blocks of the result. If `paired`, there are rows
 * for i ≥ j only, and the result lacks its mirror image, so that a row with i = j counts half.
 */
export function amplitudeRows(layout: Layout, paired: boolean): { rows: Row[]; rule: Rule } {
  const sizes = layout.spaces.map(({ size }) => size);
  const [height, width] = sizes.slice(-2);
  const kinds = new Set<string>();
  const rows: Row[] = [];
  for (const block of layout.blocks.values()) {
    const segments = block.at.map((n, axis) => layout.spaces[axis].segments[n]);
    if (kinds.has(kindOf(segments))) continue;
    kinds.add(kindOf(segments));
    const numbers = segments
      .slice(0, -2)
      .reduce(
        (heads, { start, size }, axis) =>
          heads.flatMap((head) =>
            Array.from({ length: size }, (_, n) => head * sizes[axis] + start + n),
          ),
        [0],
      );
    const [a, b] = segments.slice(-2);
    for (const number of numbers) {
      const lead = paired ? Math.floor(number / sizes[1]) - (number % sizes[1]) : 1;
      const [symmetric, start] = [lead === 0, number * height * width];
      const weight = symmetric ? Math.SQRT1_2 : 1;
      if (lead >= 0) rows.push({ start, irrep: a.irrep ^ b.irrep, weight, symmetric });
    }
  }
  return { rows, rule: (segments) => kinds.has(kindOf(segments)) };
}

export const placesOf = (rows: readonly Row[]): Pick<PairSums, "rows" | "rowWeights"> => ({
  rows: rows.map(({ start }) => start),
  rowWeights: rows.map(({ weight }) => weight),
});

/** How to pack the rows that meet a set of pairs. `width` counts the second orbitals. */
export function pairSumsOf(set: PairSet, rows: readonly Row[], width: number): PairSums {
  const { irrep, sign, firsts, seconds } = set;
  return {
    ...placesOf(rows.filter((row) => row.irrep === irrep && !(sign < 0 && row.symmetric))),
    sign,
    firsts: firsts.map((e, k) => e * width + seconds[k]),
    seconds: firsts.map((e, k) => (sign === 0 ? 0 : seconds[k] * width + e)),
    columnWeights: new Float64Array(firsts.length).fill(1),
  };
}
