/** R_ac = Σ_bd (ab|cd) T_bd over basis functions, for many matrices T at once. */
import { padded } from "../fitting-tables";
import { allocateZeros, doublesAt, putIntegers, putRecord, scope } from "../heap";
import { putPacking } from "../panels";
import { parallel } from "../parallel";
import { runtime } from "../runtime";
import type { Store } from "../tensors/store";
import type { RowSupply } from "./forward";
import { putRows, RUN, runsOf } from "./rows";

/**
 * Functions are padded to a multiple of 4, and the matrices come in fours. `amplitudes` is
 * [b][four][d][member], and `sums`, which is written, is [a][four][member][c].
 */
export function contractRowLadder(supply: RowSupply, amplitudes: Store, sums: Store): void {
  const { kernels, threads } = runtime();
  const { packing } = supply;
  const size = padded(packing.size);
  const { length } = sums;
  scope(() => {
    const fields = {
      packing: putPacking(packing),
      indices: putIntegers(packing.indices),
      unpacked: allocateZeros(threads * size ** 2),
      amplitudes: amplitudes.address,
      count: length / size ** 2,
      sums: allocateZeros(threads * length),
    };
    supply.each((rows) => {
      const job = putRecord("RowLadder", { ...fields, rows: putRows(rows) });
      parallel("addRowLadder", job, runsOf(rows), 8 * RUN * packing.count);
    });
    kernels.sumThreads(fields.sums, length, 8 * length, threads);
    sums.data.set(doublesAt(fields.sums, length));
  });
}
