/** Parts of a tensor: one spin of it, or a batch of one index. */
import { prepareCopies, runCopies } from "../../compute/tensors/copies";
import { allowedLayout, keyOf, layoutOf, type Address, type Layout } from "./layout";
import { linear } from "./linearize";
import { reversed } from "./matrices";
import { everyBlock, space, type Space } from "./space";
import { Tensor } from "./tensor";

/** The space `part` lies in `whole` from index `start` on, each segment inside one of `whole`. */
export interface Window {
  readonly whole: Space;
  readonly part: Space;
  readonly start: number;
}

/** One for each index; undefined takes all of it. */
export type Windows = readonly (Window | undefined)[];

/** The members from `start` up to `end`. */
export function windowOf(whole: Space, start: number, end: number): Window {
  const runs = whole.segments.map((segment) => ({
    ...segment,
    size: Math.min(end, segment.start + segment.size) - Math.max(start, segment.start),
  }));
  return { whole, part: space(whole.name, runs), start };
}

/** Windows of at most `size` members that cover the space. */
export function batchesOf(whole: Space, size: number): Window[] {
  const count = Math.ceil(whole.size / Math.max(1, Math.floor(size)));
  const edge = (n: number) => Math.floor((n * whole.size) / count);
  return Array.from({ length: count }, (_, n) => windowOf(whole, edge(n), edge(n + 1)));
}

/** The address in the whole of a block of the part, and how far inside that block it starts. */
function inWhole(at: Address, windows: Windows) {
  const places = at.map((n, axis) => {
    const window = windows[axis];
    if (!window) return { segment: n, skip: 0 };
    const { whole, part } = window;
    const first = window.start + part.segments[n].start;
    const segment = whole.segments.findLastIndex(({ start }) => start <= first);
    const skip = first - whole.segments[segment].start;
    if (skip + part.segments[n].size > whole.segments[segment].size)
      throw new RangeError(`A segment of ${part.key} straddles two of ${whole.key}.`);
    return { segment, skip };
  });
  return { at: places.map(({ segment }) => segment), skips: places.map(({ skip }) => skip) };
}

/** The copies from the whole to the part. */
const boxesOf = (whole: Layout, part: Layout, windows: Windows) =>
  [...part.blocks.values()].flatMap((to) => {
    const { at, skips } = inWhole(to.at, windows);
    const from = whole.blocks.get(keyOf(at));
    if (!from) return [];
    return {
      from: skips.reduce((all, skip, axis) => all + skip * from.strides[axis], from.offset),
      to: to.offset,
      axes: to.sizes.map((size, n) => ({ size, from: from.strides[n], to: to.strides[n] })),
    };
  });

/** The spaces of the other side, for a tensor that is the `side` of these windows. */
const spacesAcross = ({ spaces }: Tensor, windows: Windows, side: "whole" | "part"): Space[] =>
  spaces.map((own, axis) => {
    const window = windows[axis];
    if (window && window[side].key !== own.key)
      throw new RangeError(`Index ${axis + 1} is ${own.key}, not ${window[side].key}.`);
    return window?.[side === "whole" ? "part" : "whole"] ?? own;
  });

/** A copy of what the windows show. */
export const partOf = (tensor: Tensor, windows: Windows): Tensor =>
  linear(
    tensor,
    (whole) => {
      const spaces = spacesAcross(whole, windows, "whole");
      const addresses = [...allowedLayout(spaces, everyBlock).blocks.values()]
        .map(({ at }) => at)
        .filter((at) => whole.layout.blocks.has(keyOf(inWhole(at, windows).at)));
      const part = new Tensor(layoutOf(spaces, addresses));
      const boxes = boxesOf(whole.layout, part.layout, windows);
      runCopies(prepareCopies(boxes), whole.store, part.store);
      return part;
    },
    (weight) => embedded(weight, windows),
  );

/** Adds in place. Blocks that `whole` lacks are left out. */
export function addPart(whole: Tensor, windows: Windows, part: Tensor, factor = 1): Tensor {
  if (spacesAcross(part, windows, "part").some(({ key }, n) => key !== whole.spaces[n].key))
    throw new RangeError("The windows do not lie in this tensor.");
  const boxes = boxesOf(whole.layout, part.layout, windows).map(reversed);
  runCopies(prepareCopies(boxes), part.store, whole.store, factor);
  return whole;
}

/** The whole that is zero outside the windows. */
export const embedded = (tensor: Tensor, windows: Windows): Tensor =>
  linear(
    tensor,
    (part) => {
      const addresses = [...part.layout.blocks.values()].map(({ at }) => inWhole(at, windows).at);
      const whole = new Tensor(layoutOf(spacesAcross(part, windows, "part"), addresses));
      return addPart(whole.clear(), windows, part);
    },
    (weight) => partOf(weight, windows),
  );
