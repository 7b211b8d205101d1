/** Adding one tensor to another whose indices come in another order. */
import { prepareCopies, runCopies, type Copies } from "../../compute/tensors/copies";
import { addressesOf, keyOf, layoutOf, nameOf, pick, type Indexed, type Layout } from "./layout";
import { memo } from "./memo";
import type { Tensor } from "./tensor";

const layouts = memo<Layout>();
const plans = memo<Copies>();

export const permutedLayout = (from: Indexed, output: string): Layout =>
  layouts(`${nameOf(from)} ${output}`, () =>
    layoutOf(
      pick(from.layout.spaces, from.indices, output),
      addressesOf(from.layout).map((at) => pick(at, from.indices, output)),
    ),
  );

/** Blocks that `to` lacks are left out. */
const planOf = (from: Indexed, to: Indexed): Copies =>
  plans(`${nameOf(from)} ${nameOf(to)}`, () =>
    prepareCopies(
      [...from.layout.blocks.values()].flatMap((source) => {
        const target = to.layout.blocks.get(keyOf(pick(source.at, from.indices, to.indices)));
        if (!target) return [];
        const strides = pick(source.strides, from.indices, to.indices);
        const axes = target.sizes.map((size, n) => ({
          size,
          from: strides[n],
          to: target.strides[n],
        }));
        return { from: source.offset, to: target.offset, axes };
      }),
    ),
  );

/** A tensor with a letter for each index. */
export interface Operand extends Indexed {
  readonly tensor: Tensor;
}

export const operand = (tensor: Tensor, indices: string): Operand => ({
  tensor,
  layout: tensor.layout,
  indices,
});

export function addPermuted(target: Operand, factor: number, source: Operand): void {
  runCopies(planOf(source, target), source.tensor.store, target.tensor.store, factor);
}
