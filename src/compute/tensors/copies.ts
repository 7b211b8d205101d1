/** Lists of strided copies, prepared once and run on any pair of stores. */
import { putIntegers, putRecord, scope } from "../heap";
import { parallel } from "../parallel";
import type { Store } from "./store";

/** One loop of a copy: its length, and its stride on each side. */
export interface Axis {
  readonly size: number;
  readonly from: number;
  readonly to: number;
}

/** The offset of its first element on each side, and its loops in any order. */
export interface Box {
  readonly from: number;
  readonly to: number;
  readonly axes: readonly Axis[];
}

export interface Copies {
  readonly boxes: Int32Array;
  readonly starts: Int32Array;
}

/** Numbers in a box whose two sides fit the second-level cache; also the size of a task. */
const BOX = 2 ** 14;
/** A contiguous axis is cut this much less readily, to keep cache lines whole and loops long. */
const RELUCTANCE = 16;

const volume = (axes: readonly Axis[]): number => axes.reduce((all, { size }) => all * size, 1);

/** Joins loops that continue each other. The innermost writes in order, and the next reads so. */
function nested(given: readonly Axis[]): Axis[] {
  const axes: Axis[] = [];
  for (const axis of given.filter(({ size }) => size > 1).sort((a, b) => a.to - b.to)) {
    const [inner] = axes;
    const continues = inner?.size * inner?.from === axis.from && inner.size * inner.to === axis.to;
    if (continues) axes[0] = { ...inner, size: inner.size * axis.size };
    else axes.unshift(axis);
  }
  const innermost = axes.pop() ?? { size: 1, from: 1, to: 1 };
  const reading = axes.findIndex(({ from }) => from === 1);
  if (reading >= 0) axes.push(...axes.splice(reading, 1));
  return [...axes, innermost];
}

/** Halves the longest axis until the pieces fit (Frigo et al., FOCS 1999, p. 285). */
function cut(box: Box): Box[] {
  const { axes } = box;
  if (volume(axes) <= BOX) return [box];
  const weight = ({ size, from, to }: Axis) =>
    size === 1 ? 0 : from === 1 || to === 1 ? size / RELUCTANCE : size;
  const longest = axes.reduce((best, axis) => (weight(axis) > weight(best) ? axis : best));
  const part = (start: number, size: number): Box[] =>
    cut({
      from: box.from + start * longest.from,
      to: box.to + start * longest.to,
      axes: axes.map((axis) => (axis === longest ? { ...axis, size } : axis)),
    });
  const half = longest.size >> 1;
  return [...part(0, half), ...part(half, longest.size - half)];
}

export function prepareCopies(boxes: readonly Box[]): Copies {
  const words: number[] = [];
  const starts: number[] = [];
  let load = BOX;
  for (const { from, to, axes } of boxes.flatMap((box) =>
    cut({ ...box, axes: nested(box.axes) }),
  )) {
    if (load >= BOX) {
      starts.push(words.length);
      load = 0;
    }
    load += volume(axes);
    words.push(axes.length, from, to);
    for (const axis of axes) words.push(axis.size, axis.from, axis.to);
  }
  return { boxes: Int32Array.from(words), starts: Int32Array.from([...starts, words.length]) };
}

/** Overwrites; or, given a factor, adds that multiple. */
export function runCopies(
  { boxes, starts }: Copies,
  from: Store,
  to: Store,
  factor?: number,
): void {
  if (boxes.length === 0) return;
  scope(() => {
    const job = putRecord("Copies", {
      from: from.address,
      to: to.address,
      factor: factor ?? 1,
      adds: factor === undefined ? 0 : 1,
      boxes: putIntegers(boxes),
      starts: putIntegers(starts),
    });
    parallel("copyBoxes", job, starts.length - 1);
  });
}
