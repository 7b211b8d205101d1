/** Between tensors and plain numbers, which outlive every `tidy`. */
import { prepareCopies, runCopies } from "../../compute/tensors/copies";
import { Store } from "../../compute/tensors/store";
import type { Matrix } from "../matrix";
import { allowedLayout, product, stridesOf, type Block, type Layout } from "./layout";
import { reversed } from "./matrices";
import { conserving, everyBlock, type Rule, type Space } from "./space";
import { addTo, lettersOf } from "./sum";
import { Tensor } from "./tensor";
import { term } from "./terms";

const sizesOf = (spaces: readonly Space[]): number[] => spaces.map(({ size }) => size);

/** The index in each space at which a block starts. */
export const cornerOf = ({ spaces }: Layout, { at }: Block): number[] =>
  at.map((segment, axis) => spaces[axis].segments[segment].start);

/** The copies from a full row-major array into the blocks. */
function fromFull(layout: Layout) {
  const strides = stridesOf(sizesOf(layout.spaces));
  return [...layout.blocks.values()].map((block) => ({
    from: cornerOf(layout, block).reduce((all, start, axis) => all + start * strides[axis], 0),
    to: block.offset,
    axes: block.sizes.map((size, n) => ({ size, from: strides[n], to: block.strides[n] })),
  }));
}

/** From a full row-major array. What lies in blocks that the rule forbids is dropped. */
export function tensorOf(
  spaces: readonly Space[],
  values: ArrayLike<number> | Store,
  rule: Rule = conserving(),
): Tensor {
  if (values.length !== product(sizesOf(spaces)))
    throw new RangeError(`${values.length} numbers do not fill ${sizesOf(spaces).join(" × ")}.`);
  const tensor = new Tensor(allowedLayout(spaces, rule));
  Store.frame(() => {
    const full = values instanceof Store ? values : new Store(values.length);
    if (!(values instanceof Store)) full.data.set(values);
    runCopies(prepareCopies(fromFull(tensor.layout)), full, tensor.store);
  });
  return tensor;
}

/** The full row-major array, in wasm memory for a kernel to read. */
export function fullStore({ layout, store }: Tensor): Store {
  const full = new Store(product(sizesOf(layout.spaces)));
  if (full.length > layout.length) full.clear();
  runCopies(prepareCopies(fromFull(layout).map(reversed)), store, full);
  return full;
}

export const toArray = (tensor: Tensor): Float64Array =>
  Store.frame(() => fullStore(tensor).data.slice());

export function toMatrix(tensor: Tensor): Matrix {
  if (tensor.spaces.length !== 2) throw new RangeError("A matrix has two indices.");
  const [rows, columns] = sizesOf(tensor.spaces);
  return { rows, columns, data: toArray(tensor) };
}

/** δ_pq, or a diagonal of other values. A product with it takes a trace. */
export function diagonalTensor(space: Space, values?: ArrayLike<number>): Tensor {
  const full = new Float64Array(space.size ** 2);
  for (let p = 0; p < space.size; p++) full[p * (space.size + 1)] = values?.[p] ?? 1;
  return tensorOf([space, space], full, ([p, q]) => p === q);
}

/** Every element, whatever its symmetry. */
export const denseTensor = (spaces: readonly Space[], values: ArrayLike<number>): Tensor =>
  tensorOf(spaces, values, everyBlock);

/** Lists of tensors as the flat vectors that DIIS and the subspace solvers work on. */
export function vectorForm(layouts: readonly Layout[]) {
  const starts = layouts.map((_, n) => layouts.slice(0, n).reduce((a, b) => a + b.length, 0));
  const length = layouts.reduce((all, layout) => all + layout.length, 0);
  return {
    length,
    /** Blocks outside the layouts are dropped. */
    flatten(tensors: readonly Tensor[]): Float64Array {
      const vector = new Float64Array(length);
      layouts.forEach((layout, n) =>
        Store.frame(() => {
          const letters = lettersOf(layout);
          const fitted =
            tensors[n].layout === layout
              ? tensors[n]
              : addTo(new Tensor(layout).clear(), letters, term(1, letters, tensors[n]));
          vector.set(fitted.data, starts[n]);
        }),
      );
      return vector;
    },
    unflatten: (vector: Float64Array): Tensor[] =>
      layouts.map((layout, n) => {
        const tensor = new Tensor(layout);
        tensor.data.set(vector.subarray(starts[n], starts[n] + layout.length));
        return tensor;
      }),
  };
}
