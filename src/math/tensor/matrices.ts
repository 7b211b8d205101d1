/** Seeing part of a tensor as a matrix, whose rows and columns each run over several indices. */
import type { Box } from "../../compute/tensors/copies";
import { keyOf, pick, product, stridesOf, type Address, type Indexed } from "./layout";

/** A range of values inside one segment, for each of several indices. */
export interface Range {
  readonly at: Address;
  readonly starts: readonly number[];
  readonly sizes: readonly number[];
}

/** The rows, or the columns, of a matrix. */
export interface Side {
  readonly indices: string;
  readonly ranges: readonly Range[];
}

export const lengthOf = ({ ranges }: Side): number =>
  ranges.reduce((all, { sizes }) => all + product(sizes), 0);

/** A lone range is cut along its outermost index, so that what was contiguous stays so. */
export function halves({ indices, ranges }: Side): Side[] {
  if (ranges.length > 1) {
    const half = ranges.length >> 1;
    return [ranges.slice(0, half), ranges.slice(half)].map((part) => ({ indices, ranges: part }));
  }
  const [{ at, starts, sizes }] = ranges;
  const axis = sizes.findIndex((size) => size > 1);
  const part = (skip: number, size: number): Side => ({
    indices,
    ranges: [{ at, starts: starts.with(axis, starts[axis] + skip), sizes: sizes.with(axis, size) }],
  });
  const half = sizes[axis] >> 1;
  return [part(0, half), part(half, sizes[axis] - half)];
}

/** Where a range of rows and one of columns lie in the tensor; undefined if they are zero. */
function locate({ layout, indices }: Indexed, letters: string, row: Range, column: Range) {
  const block = layout.blocks.get(keyOf(pick([...row.at, ...column.at], letters, indices)));
  if (!block) return undefined;
  const strides = pick(block.strides, indices, letters);
  const starts = [...row.starts, ...column.starts];
  return {
    strides,
    offset: starts.reduce((all, n, axis) => all + n * strides[axis], block.offset),
  };
}

/** The one stride that steps through all of these axes, if there is one. */
function commonStride(sizes: readonly number[], strides: readonly number[]): number | undefined {
  const stride = strides[sizes.findLastIndex((size) => size > 1)] ?? 1;
  const steps = stridesOf(sizes);
  const even = sizes.every((size, axis) => size === 1 || strides[axis] === stride * steps[axis]);
  return even ? stride : undefined;
}

/** The matrix as it lies in the tensor, if it needs no copy. */
export function inPlace(tensor: Indexed, rows: Side, columns: Side) {
  if (rows.ranges.length > 1 || columns.ranges.length > 1) return undefined;
  const [[row], [column]] = [rows.ranges, columns.ranges];
  const found = locate(tensor, rows.indices + columns.indices, row, column);
  if (!found) return undefined;
  const rowStride = commonStride(row.sizes, found.strides.slice(0, rows.indices.length));
  const columnStride = commonStride(column.sizes, found.strides.slice(rows.indices.length));
  return rowStride && columnStride ? { offset: found.offset, rowStride, columnStride } : undefined;
}

/** The copies from the tensor into a row-major matrix at `offset`, and whether they fill it. */
export function gather(tensor: Indexed, rows: Side, columns: Side, offset: number) {
  const width = lengthOf(columns);
  const boxes: Box[] = [];
  for (const row of rows.ranges) {
    let corner = offset;
    for (const column of columns.ranges) {
      const found = locate(tensor, rows.indices + columns.indices, row, column);
      if (found) {
        const steps = [...stridesOf(row.sizes).map((n) => n * width), ...stridesOf(column.sizes)];
        const axes = [...row.sizes, ...column.sizes].map((size, axis) => ({
          size,
          from: found.strides[axis],
          to: steps[axis],
        }));
        boxes.push({ from: found.offset, to: corner, axes });
      }
      corner += product(column.sizes);
    }
    offset += width * product(row.sizes);
  }
  return { boxes, full: boxes.length === rows.ranges.length * columns.ranges.length };
}

export const reversed = ({ from, to, axes }: Box): Box => ({
  from: to,
  to: from,
  axes: axes.map((axis) => ({ size: axis.size, from: axis.to, to: axis.from })),
});
