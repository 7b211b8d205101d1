/** Y = Pᵀ M Q for the matrix M of each row: half of a four-index transformation. */
import type { Packing } from "../fitting-integrals";
import { padded } from "../fitting-tables";
import { allocateZeros, putIntegers, putRecord, scope } from "../heap";
import type { Operand } from "../linear-algebra";
import { putPacking, putPanels } from "../panels";
import { parallel } from "../parallel";
import { runtime } from "../runtime";
import type { Store } from "../tensors/store";
import { putRows, runsOf, type Rows } from "./rows";

/** The orbitals with fewer columns are applied first, which may transpose Y. */
function prepare(packing: Packing, p: Operand, q: Operand) {
  const swapped = p.columns > q.columns;
  const [left, right] = swapped ? [q, p] : [p, q];
  const panels = ({ rows, columns, data }: Operand) =>
    putPanels(rows, columns, (a, i) => data[a * columns + i]);
  const [leftWidth, rightWidth] = [padded(left.columns), padded(right.columns)];
  const fields = {
    packing: putPacking(packing),
    unpacked: allocateZeros(runtime().threads * padded(packing.size) ** 2),
    ...{ left: panels(left), right: panels(right), leftWidth, rightWidth },
  };
  return { fields, strides: swapped ? [1, rightWidth] : [rightWidth, 1] };
}

function run(kernel: "transformToColumns" | "transformToBlocks", job: number, rows: Rows): void {
  parallel(kernel, job, runsOf(rows), runtime().kernels.rowTransformScratchBytes(job) >>> 0);
}

/** The most scratch memory that a transformation takes, for so many functions. */
export const transformBytes = (size: number, threads: number): number =>
  8 * padded(size) ** 2 * (3 + 14 * threads);

/** Hands all rows to `visit`, at once or in batches. */
export interface RowSupply {
  readonly packing: Packing;
  /** Of all rows. */
  readonly count: number;
  each(visit: (rows: Rows) => void): void;
}

/** out[k][row] = Y_pq, where `pairs` lists p and q for each k. */
export function transformToColumns(
  supply: RowSupply,
  [p, q]: readonly Operand[],
  pairs: readonly number[],
  out: Store,
): void {
  const count = pairs.length / 2;
  if (count === 0) return;
  scope(() => {
    const { fields, strides } = prepare(supply.packing, p, q);
    const place = (_: unknown, k: number) =>
      pairs[2 * k] * strides[0] + pairs[2 * k + 1] * strides[1];
    const list = putIntegers(Int32Array.from({ length: count }, place));
    const output = { out: out.address, outStride: supply.count, list, count, starts: 0 };
    supply.each((rows) => {
      const job = putRecord("RowTransform", { ...fields, ...output, rows: putRows(rows) });
      run("transformToColumns", job, rows);
    });
  });
}

/** A rectangle of Y, by its corner and sizes, and the offset at which it is to lie. */
export type Delivery = (to: number, corner: readonly number[], sizes: readonly number[]) => void;

/** Copies into `out` those rectangles of each row's Y that `order` asks for. */
export function transformToBlocks(
  rows: Rows,
  [p, q]: readonly Operand[],
  order: (row: number, deliver: Delivery) => void,
  out: Store,
): void {
  scope(() => {
    const { fields, strides } = prepare(rows.packing, p, q);
    const [down, across] = strides;
    const [words, starts]: number[][] = [[], [0]];
    const deliver: Delivery = (to, [top, left], [height, width]) =>
      words.push(to, top * down + left * across, height, down, width, across);
    for (let row = 0; row < rows.count; row++) {
      order(row, deliver);
      starts.push(words.length);
    }
    const job = putRecord("RowTransform", {
      ...{ ...fields, rows: putRows(rows), out: out.address, outStride: 0, count: 0 },
      list: putIntegers(words),
      starts: putIntegers(starts),
    });
    run("transformToBlocks", job, rows);
  });
}
