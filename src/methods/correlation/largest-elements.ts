/** The few amplitudes that a result lists. */
import { cornerOf, type Tensor } from "../../math/tensor/index";

const LISTED = 10;
const SMALLEST_LISTED = 1e-4;

export interface Element {
  readonly indices: number[];
  readonly value: number;
}

/** The largest of these, in order. */
export const ranked = <T extends { readonly value: number }>(elements: readonly T[]): T[] =>
  elements.toSorted((x, y) => Math.abs(y.value) - Math.abs(x.value)).slice(0, LISTED);

/** The largest elements among those that `wanted` admits, in order. */
export function largestElements(tensor: Tensor, wanted: (indices: number[]) => boolean): Element[] {
  let found: Element[] = [];
  let least = SMALLEST_LISTED;
  for (const block of tensor.layout.blocks.values()) {
    const [data, corner] = [tensor.dataOf(block), cornerOf(tensor.layout, block)];
    for (let n = 0; n < data.length; n++) {
      if (Math.abs(data[n]) <= least) continue;
      const indices = corner.map(
        (start, axis) => start + (Math.floor(n / block.strides[axis]) % block.sizes[axis]),
      );
      if (!wanted(indices)) continue;
      found = ranked([...found, { indices, value: data[n] }]);
      if (found.length === LISTED) least = Math.abs(found[LISTED - 1].value);
    }
  }
  return found;
}
