/** Sums of one number for each index, such as ε_i + ε_j - ε_a - ε_b. */
import { cornerOf } from "./elements";
import type { Layout } from "./layout";
import { linear } from "./linearize";
import { Tensor } from "./tensor";

/** For each index, a number for each member of its space. */
export type Levels = readonly ArrayLike<number>[];

function outerSum(levels: Levels, corner: readonly number[], sizes: readonly number[]): number[] {
  return sizes.reduce<number[]>(
    (sums, size, axis) =>
      sums.flatMap((sum) =>
        Array.from({ length: size }, (_, n) => sum + levels[axis][corner[axis] + n]),
      ),
    [0],
  );
}

/** shift + Σ levels, or `numerator` over that. */
export function levelSums(layout: Layout, levels: Levels, shift = 0, numerator?: Tensor): Tensor {
  if (layout.spaces.some(({ size }, axis) => levels[axis]?.length !== size))
    throw new RangeError("Each index needs a level for each member of its space.");
  const result = new Tensor(layout);
  const [out, above] = [result.data, numerator?.data];
  const half = levels.length >> 1;
  for (const block of layout.blocks.values()) {
    const parts = [levels, cornerOf(layout, block), block.sizes] as const;
    const [rows, columns] = [[0, half], [half]].map((range) =>
      Float64Array.from(
        outerSum(parts[0].slice(...range), parts[1].slice(...range), parts[2].slice(...range)),
      ),
    );
    let at = block.offset;
    for (const row of rows) {
      for (let n = 0; n < columns.length; n++, at++) {
        const level = shift + row + columns[n];
        out[at] = above ? above[at] / level : level;
      }
    }
  }
  return result;
}

/** Each element over shift + Σ levels. */
export const divide = (tensor: Tensor, levels: Levels, shift = 0): Tensor =>
  linear(tensor, (x) => levelSums(x.layout, levels, shift, x));
