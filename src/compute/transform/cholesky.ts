/** Cholesky vectors of the two-electron integrals, one in each row of a table. */
import { allocateTable, padded } from "../fitting-tables";
import { allocate, doublesAt, heapBytesLeft, scope } from "../heap";
import { prepareProducts, runProducts } from "../tensors/products";
import { diagonalIntegrals, storeRows, type ListedPairs } from "./row-integrals";

/** The rows of a twin are computed together, so all its pivots down to this part of the best are used. */
const SPAN = 1e-3;
/** For the scratch space of the kernels. */
const SPARE_BYTES = 8 * 2 ** 20;

function largestIn(values: Float64Array, start: number, end: number): number {
  let best = start;
  for (let k = start; k < end; k++) if (values[k] > values[best]) best = k;
  return best;
}

/** Vectors down to a residual diagonal of `error`; undefined if they do not fit in `memory`. */
export function choleskyTable(listed: ListedPairs, error: number, memory: number) {
  const { packing, starts } = listed;
  const { count } = packing;
  const stride = padded(count);
  const residuals = diagonalIntegrals(listed);
  const widest = starts.reduce((most, start, n) => Math.max(most, start - (starts[n - 1] ?? 0)), 0);

  function decompose(): number | undefined {
    const vectors = { address: allocate(0) };
    let rank = 0;
    /** Takes the vectors from `since` on out of `rows` rows of integrals, those of `first` on. */
    function subtract(address: number, first: number, rows: number, since: number): void {
      if (rank === since) return;
      const a = { store: 0, offset: since * stride + first, rowStride: 1, columnStride: stride };
      const b = { store: 0, offset: since * stride, rowStride: stride, columnStride: 1 };
      const c = { ...b, store: 1, offset: 0 };
      const tiles = prepareProducts([{ rows, columns: count, depth: rank - since, a, b, c }]);
      runProducts(tiles, [vectors, { address }], -1);
    }

    for (;;) {
      const best = largestIn(residuals, 0, count);
      if (residuals[best] <= error) return rank;
      const least = Math.max(error, SPAN * residuals[best]);
      const twin = starts.findLastIndex((start) => start <= best);
      const [first, end, since] = [starts[twin], starts[twin + 1], rank];
      if (8 * stride * (rank + 2 * widest) + SPARE_BYTES > heapBytesLeft(memory)) return undefined;
      scope(() => {
        allocate(8 * stride * (rank + end - first));
        const address = allocate(8 * stride * (end - first));
        doublesAt(address, stride * (end - first)).fill(0);
        const rows = { store: { address }, packing, first, count: end - first, stride };
        storeRows(listed, [twin, twin + 1], rows);
        subtract(address, first, end - first, 0);
        for (let k = best; residuals[k] > least; k = largestIn(residuals, first, end)) {
          const row = address + 8 * stride * (k - first);
          subtract(row, k, 1, since);
          const from = doublesAt(row, stride);
          const vector = doublesAt(vectors.address + 8 * stride * rank++, stride);
          const scale = 1 / Math.sqrt(residuals[k]);
          for (let n = 0; n < stride; n++) vector[n] = scale * from[n];
          for (let n = 0; n < count; n++) residuals[n] -= vector[n] ** 2;
          residuals[k] = 0;
        }
      });
    }
  }

  // The vectors lie at the top of the stack, which is where the table is then allocated.
  const rank = decompose();
  return rank === undefined ? undefined : allocateTable(rank, count, count);
}
