/** Between a full array and a matrix of the sums, or the differences, of its elements ef and fe. */
import { putDoubles, putIntegers, putRecord, scope } from "../heap";
import { parallel } from "../parallel";
import type { Store } from "../tensors/store";

/** packed[r][c] = w_r w_c (full[row_r + first_c] + sign · full[row_r + second_c]) */
export interface PairSums {
  readonly sign: number;
  readonly rows: ArrayLike<number>;
  readonly rowWeights: ArrayLike<number>;
  readonly firsts: ArrayLike<number>;
  readonly seconds: ArrayLike<number>;
  readonly columnWeights: ArrayLike<number>;
}

const NUMBERS_IN_A_TASK = 2 ** 14;

const mover =
  (kernel: "gatherPairSums" | "scatterPairSums") =>
  (sums: PairSums, full: Store, packed: Store, offset = 0): void => {
    const [rowCount, columnCount] = [sums.rows.length, sums.firsts.length];
    if (rowCount * columnCount === 0) return;
    const run = Math.ceil(NUMBERS_IN_A_TASK / columnCount);
    scope(() => {
      const job = putRecord("PairSums", {
        ...{ sign: sums.sign, rowCount, columnCount, run },
        full: full.address,
        packed: packed.address + 8 * offset,
        rows: putIntegers(sums.rows),
        firsts: putIntegers(sums.firsts),
        seconds: putIntegers(sums.seconds),
        rowWeights: putDoubles(sums.rowWeights),
        columnWeights: putDoubles(sums.columnWeights),
      });
      parallel(kernel, job, Math.ceil(rowCount / run));
    });
  };

/** Writes the matrix, from `offset` on. */
export const gatherPairSums = mover("gatherPairSums");

/** The transposed map, which adds to the full array. */
export const scatterPairSums = mover("scatterPairSums");
