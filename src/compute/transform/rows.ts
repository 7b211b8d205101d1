/** Packed symmetric matrices as the rows of a table: (ab|cd) for each ab, or B_cd for each Q. */
import type { Packing } from "../fitting-integrals";
import type { Table } from "../fitting-tables";
import { allocateZeros, putDoubles, putIntegers, putRecord, readMatrices, scope } from "../heap";
import { parallel } from "../parallel";
import { runtime } from "../runtime";
import type { Store } from "../tensors/store";

export interface Rows {
  readonly store: Pick<Store, "address">;
  /** What the columns stand for. */
  readonly packing: Packing;
  readonly count: number;
  /** The number of the first row, where these are a batch of many. */
  readonly first?: number;
  /** Numbers to skip at the start of the store. */
  readonly offset?: number;
  /** Else one row follows the other. */
  readonly stride?: number;
  /** The rows form a symmetric matrix themselves, of which the lower triangle is held. */
  readonly triangular?: boolean;
}

/** The kernels take this many rows in a task. */
export const RUN = 8;

export const runsOf = ({ count }: Rows): number => Math.ceil(count / RUN);

export const rowsOfTable = ({ values, rows, columns }: Table, packing: Packing): Rows => ({
  store: { address: values },
  packing,
  count: rows,
  stride: columns,
});

export const putRows = (rows: Rows): number =>
  putRecord("PairRows", {
    values: rows.store.address + 8 * (rows.offset ?? 0),
    count: rows.count,
    stride: rows.stride ?? rows.packing.count,
    first: rows.first ?? 0,
    triangular: rows.triangular ? 1 : 0,
  });

/** How many elements of the full matrix each packed number stands for. */
export const multiplicities = ({ count, indices }: Packing): Float64Array =>
  Float64Array.from({ length: count }, (_, k) => (indices[2 * k] === indices[2 * k + 1] ? 1 : 2));

/** J and K of a symmetric density, from triangular rows of (ab|cd). */
export function digestRows(rows: Rows, density: Float64Array): Float64Array[] {
  const { kernels, threads } = runtime();
  const { size, indices } = rows.packing;
  const length = size ** 2;
  return scope(() => {
    const sums = allocateZeros(2 * threads * length);
    const job = putRecord("RowDigest", {
      rows: putRows(rows),
      indices: putIntegers(indices),
      size,
      density: putDoubles(density),
      halves: putDoubles(multiplicities(rows.packing).map((count) => count / 2)),
      sums,
    });
    parallel("digestRows", job, rows.count);
    kernels.sumThreads(sums, 2 * length, 16 * length, threads);
    for (const matrix of [sums, sums + 8 * length]) kernels.addTranspose(matrix, size);
    return readMatrices(sums, 2, size);
  });
}
