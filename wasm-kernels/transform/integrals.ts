// Two-electron integrals to full precision, as rows. A task is one lane of a bra twin, the last
// twin first, and one class of kets. Scratch: batchScratchBytes.
import { PairClass, RowIntegrals, Twin } from "../generated/layout";
import { addKet, Batch, emptyBatch, isFull, openBatch } from "../integrals/batch";
import { coordinateOf, derivativeOf } from "../integrals/packed";
import { computeBatch } from "../integrals/repulsion";
import { addDouble, doubleAt, integerAt, recordAt, setDouble } from "../memory";
import { bytes, rowStart } from "./rows";

/** The index of a twin's first number in a packed matrix. */
function placeOf(twin: Twin): i32 {
  return <i32>(twin.packed >> 3);
}

/** Stores the integrals of one function pair, whose first ket lies at `ket` in a packed matrix. */
function storeRow(job: RowIntegrals, batch: Batch, bra: i32, ket: i32, integrals: usize): void {
  const row = integerAt(job.rowOf, bra);
  const out = rowStart(job.rows, row - job.rows.first);
  const least = job.diagonal ? row : 0;
  const most = job.diagonal || job.rows.triangular ? row : i32.MAX_VALUE;
  const factor = doubleAt(job.factors, bra);
  const columns: usize = job.columnOf + ((<usize>ket) << 2);
  const factors: usize = job.factors + bytes(ket);
  const count = 2 * batch.columns;
  for (let k = 0; k < count; k++) {
    const column = integerAt(columns, k);
    if (column < least || column > most) continue;
    setDouble(out, column, factor * doubleAt(factors, k) * doubleAt(integrals, k));
  }
}

/** Σ weight × integral along the row of one function pair. */
function weighRow(job: RowIntegrals, batch: Batch, bra: i32, ket: i32, integrals: usize): f64 {
  const weights = rowStart(job.rows, integerAt(job.rowOf, bra) - job.rows.first);
  const columns: usize = job.columnOf + ((<usize>ket) << 2);
  const count = 2 * batch.columns;
  let even: f64 = 0;
  let odd: f64 = 0;
  for (let k = 0; k < count; k += 2) {
    const first = integerAt(columns, k);
    const second = integerAt(columns, k + 1);
    if (first >= 0) even += doubleAt(weights, first) * doubleAt(integrals, k);
    if (second >= 0) odd += doubleAt(weights, second) * doubleAt(integrals, k + 1);
  }
  return even + odd;
}

/** Stores if `gradient` is 0. */
function visitKets(job: RowIntegrals, task: i32, scratch: usize, gradient: usize): void {
  const kets = job.kets;
  const ket = recordAt<PairClass>(kets.classes, kets.classCount - 1 - (task % kets.classCount));
  const lane = (task / kets.classCount) & 1;
  const index = job.endTwin - 1 - ((task / kets.classCount) >> 1);
  const twin = recordAt<Twin>(job.bras.twins, index);
  if (integerAt(job.rowOf, placeOf(twin) + lane) < 0) return;
  const bra = recordAt<PairClass>(job.bras.classes, twin.pairClass);
  const batch = openBatch(job.bras, kets, scratch);

  let next = job.diagonal ? max(index, ket.firstTwin) : ket.firstTwin;
  let end = ket.firstTwin + ket.twinCount;
  if (job.diagonal || job.rows.triangular) end = min(end, index + 1);
  const least = job.threshold / twin.bound;
  while (next < end && recordAt<Twin>(kets.twins, end - 1).tailBound < least) end--;
  while (next < end) {
    const first = placeOf(recordAt<Twin>(kets.twins, next));
    emptyBatch(batch);
    for (; next < end && !isFull(batch); next++) {
      addKet(batch, ket, recordAt<Twin>(kets.twins, next), 1);
    }
    const rowBytes = computeBatch(batch, bra, twin, lane, ket, job.threshold);
    for (let row = 0; row < bra.width; row++) {
      const place = placeOf(twin) + 2 * row + lane;
      const integrals: usize = batch.integrals + rowBytes * <usize>row;
      if (gradient) {
        const coordinate = coordinateOf(job.bras, twin, lane, derivativeOf(bra, row).first);
        addDouble(gradient, coordinate, weighRow(job, batch, place, first, integrals));
      } else storeRow(job, batch, place, first, integrals);
    }
  }
}

/** Writes the integrals that are not negligible into rows that hold zeros. */
export function storeRows(job: RowIntegrals, task: i32, scratch: usize): void {
  visitKets(job, task, scratch, 0);
}

/** Adds the integrals of differentiated bras, weighted by the rows, to the thread's gradient. */
export function contractRowDerivatives(
  job: RowIntegrals,
  task: i32,
  scratch: usize,
  thread: i32,
): void {
  visitKets(job, task, scratch, job.gradients + bytes(thread * job.coordinates));
}
