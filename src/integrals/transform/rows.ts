/** Where the rows of (ab|cd) come from: memory, or the integral kernels. */
import { wholeTriangle } from "../../compute/fitting-exchange";
import { heapBytesLeft } from "../../compute/heap";
import { Store } from "../../compute/tensors/store";
import { storeRows, twinBatches, type ListedPairs } from "../../compute/transform/row-integrals";
import type { Rows } from "../../compute/transform/rows";
import type { RepulsionRows } from "./four-index";

/** Computed rows are used this many bytes at a time, or a part of the memory if that is less. */
const BATCH_BYTES = 16 * 2 ** 20;
const BATCH_SHARE = 1 / 16;

export const triangle = (size: number): number => (size * (size + 1)) / 2;

export const rowsInABatch = (columns: number, memory: number): number =>
  Math.min(BATCH_BYTES, BATCH_SHARE * heapBytesLeft(memory)) / (8 * columns);

export const keptRows = (rows: Rows): RepulsionRows => ({
  ...{ packing: rows.packing, count: rows.count, workingBytes: 0, kept: true },
  each: (visit) => visit(rows),
});

/** All integrals, each once. */
export function computedTriangle(listed: ListedPairs): Rows {
  const { packing, pairs } = listed;
  const store = new Store(triangle(packing.count)).clear();
  const rows = { store, packing, count: packing.count, triangular: true };
  storeRows(listed, [0, pairs.twins.length], rows);
  return rows;
}

/** The same from (ab|cd) in the order of ab ≥ cd, where the pair a ≥ b is number a(a + 1)/2 + b. */
export function givenTriangle(size: number, values: ArrayLike<number>): Rows {
  const packing = wholeTriangle(size);
  if (values.length !== triangle(packing.count))
    throw new RangeError(`${size} functions have ${triangle(packing.count)} distinct integrals.`);
  const store = new Store(values.length);
  store.data.set(values);
  return { store, packing, count: packing.count, triangular: true };
}

/** Each pass computes every integral twice. */
export function directRows(listed: ListedPairs, memory: number): RepulsionRows {
  const { packing, starts } = listed;
  const batches = twinBatches(listed, rowsInABatch(packing.count, memory));
  const longest = Math.max(...batches.map(([first, end]) => starts[end] - starts[first]));
  return {
    ...{ packing, count: packing.count, workingBytes: 8 * longest * packing.count, kept: false },
    each(visit) {
      for (const twins of batches) {
        const [first, count] = [starts[twins[0]], starts[twins[1]] - starts[twins[0]]];
        Store.frame(() => {
          const rows = { store: new Store(count * packing.count).clear(), packing, first, count };
          storeRows(listed, twins, rows);
          visit(rows);
        });
      }
    },
  };
}
