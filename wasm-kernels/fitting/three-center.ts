// (ab|Q) and (P|Q) are two-electron integrals in which an auxiliary function is paired with 1.
import { PairClass, ThreeCenter, Twin } from "../generated/layout";
import {
  addKet,
  Batch,
  batchScratchBytes,
  emptyBatch,
  isFull,
  mostColumns,
  openBatch,
} from "../integrals/batch";
import { coordinateOf, functionA, functionB, groupA, groupB } from "../integrals/packed";
import { computeBatch } from "../integrals/repulsion";
import { addDouble, addProduct, doubleAt, integerAt, recordAt, setDouble } from "../memory";
import { rowAt } from "./tables";

/** Kets of one class that fill a batch. It follows the batch in the scratch space. */
@unmanaged
class Kets {
  batch!: Batch;
  shape!: PairClass;
  first!: i32;
  end!: i32;
  /** For each column and lane of the batch, the address of its row of the table, or 0. */
  lines!: usize;
  /** [bra function pair][column] f64x2; or, while storing, the column of each bra function pair. */
  weights!: usize;
}

const HEADER_BYTES: usize = 64;

export function threeCenterScratchBytes(job: ThreeCenter): usize {
  const arrays = mostColumns(job.kets) * 16 * (2 + job.bras.maxWidth / 6);
  return batchScratchBytes(job.bras, job.kets) + HEADER_BYTES + arrays;
}

function openKets(job: ThreeCenter, scratch: usize): Kets {
  const batch = openBatch(job.bras, job.kets, scratch);
  const kets = changetype<Kets>(batch.end);
  batch.attenuation = job.attenuation;
  kets.batch = batch;
  kets.end = job.firstKet;
  kets.lines = batch.end + HEADER_BYTES;
  kets.weights = kets.lines + mostColumns(job.kets) * 16;
  return kets;
}

function ketAt(job: ThreeCenter, index: i32): Twin {
  return recordAt<Twin>(job.kets.twins, index);
}

/** Moves on to the next kets; false if there are no more. */
function nextKets(job: ThreeCenter, kets: Kets): bool {
  if (kets.end == job.endKet) return false;
  const shape = recordAt<PairClass>(job.kets.classes, ketAt(job, kets.end).pairClass);
  const last = min(job.endKet, shape.firstTwin + shape.twinCount);
  kets.first = kets.end;
  kets.shape = shape;
  emptyBatch(kets.batch);
  for (let at = kets.lines; kets.end < last && !isFull(kets.batch); kets.end++) {
    const twin = ketAt(job, kets.end);
    addKet(kets.batch, shape, twin, 1);
    for (let place = 0; place < 2 * shape.width; place++, at += 4) {
      const lane = place & 1;
      const row = integerAt(job.rowOf, functionA(shape, groupA(job.kets, twin, lane), place >> 1));
      store<usize>(at, row >= 0 && lane < twin.pairs ? rowAt(job.table, row) : 0);
    }
  }
  return true;
}

function columnOf(job: ThreeCenter, shape: PairClass, twin: Twin, lane: i32, row: i32): i32 {
  const a = functionA(shape, groupA(job.bras, twin, lane), row);
  const b = functionB(shape, groupB(job.bras, twin, lane), row);
  return integerAt(job.columnOf, a * job.partners + b);
}

/** Pairs of orbital shells are left out whole, but an auxiliary shell may lose only some functions. */
function isListed(job: ThreeCenter, shape: PairClass, twin: Twin, lane: i32): bool {
  for (let row = 0; row < shape.width; row++) {
    if (columnOf(job, shape, twin, lane, row) >= 0) return true;
  }
  return false;
}

function storeBra(job: ThreeCenter, kets: Kets, shape: PairClass, twin: Twin, lane: i32): void {
  const batch = kets.batch;
  emptyBatch(batch);
  for (let k = kets.first; k < kets.end; k++) addKet(batch, kets.shape, ketAt(job, k), 1);
  const rowBytes = computeBatch(batch, shape, twin, lane, kets.shape, job.threshold);
  // The expansion of a group with itself holds a half.
  const factor: f64 = groupA(job.bras, twin, lane) == groupB(job.bras, twin, lane) ? 2 : 1;
  const columns = kets.weights;
  const width = shape.width;
  for (let row = 0; row < width; row++) {
    store<i32>(columns + 4 * <usize>row, columnOf(job, shape, twin, lane, row));
  }
  // The columns of a bra are neighbours, and the lines of the table lie far apart.
  for (let place = 0; place < 2 * batch.columns; place++) {
    const line = <usize>integerAt(kets.lines, place);
    if (!line) continue;
    let from: usize = batch.integrals + 8 * <usize>place;
    for (let row = 0; row < width; row++, from += rowBytes) {
      setDouble(line, integerAt(columns, row), factor * load<f64>(from));
    }
  }
}

/** Reads the weights of one bra from the table, and lets each ket's largest screen it. */
function gatherWeights(
  job: ThreeCenter,
  kets: Kets,
  shape: PairClass,
  twin: Twin,
  lane: i32,
): void {
  const block = shape.sizeA * shape.sizeB;
  const pairs = shape.width / shape.derivativeCount;
  const places = 2 * kets.shape.width * (kets.end - kets.first);
  for (let pair = 0; pair < pairs; pair++) {
    const column = columnOf(job, shape, twin, lane, (pair / block) * shape.rows + (pair % block));
    for (let place = 0; place < places; place++) {
      const line = <usize>integerAt(kets.lines, place);
      setDouble(
        kets.weights,
        pair * places + place,
        line && column >= 0 ? doubleAt(line, column) : 0,
      );
    }
  }
  emptyBatch(kets.batch);
  for (let k = kets.first; k < kets.end; k++) {
    let largest = f64x2.splat(0);
    for (let pair = 0; pair < pairs; pair++) {
      const from = kets.weights + 8 * <usize>(pair * places + 2 * kets.batch.columns);
      for (let at = from; at < from + 16 * <usize>kets.shape.width; at += 16) {
        largest = f64x2.pmax(largest, f64x2.abs(v128.load(at)));
      }
    }
    const weight = max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
    addKet(kets.batch, kets.shape, ketAt(job, k), weight);
  }
}

/** Σ weight × integral in each lane, for one derivative of the bra and the ket at `column`. */
function weighedSum(kets: Kets, bra: PairClass, which: i32, column: i32, rowBytes: usize): v128 {
  const block = bra.sizeA * bra.sizeB;
  const bytes: usize = 16 * kets.shape.width;
  let weights = kets.weights + 16 * <usize>column;
  let sum = f64x2.splat(0);
  for (let first = which * block; first < bra.width; first += bra.rows) {
    let integrals = kets.batch.integrals + rowBytes * first + 16 * <usize>column;
    for (let row = 0; row < block; row++, integrals += rowBytes) {
      for (let at: usize = 0; at < bytes; at += 16) {
        sum = addProduct(sum, v128.load(weights + at), v128.load(integrals + at));
      }
      weights += 16 * <usize>kets.batch.columns;
    }
  }
  return sum;
}

/** An integral does not change when all its centres move, which gives the derivative by Q. */
function contractBra(
  job: ThreeCenter,
  kets: Kets,
  shape: PairClass,
  twin: Twin,
  lane: i32,
  gradient: usize,
): void {
  gatherWeights(job, kets, shape, twin, lane);
  const rowBytes = computeBatch(kets.batch, shape, twin, lane, kets.shape, job.threshold);
  for (let which = 0; which < shape.derivativeCount; which++) {
    const own = coordinateOf(job.bras, twin, lane, which);
    for (let k = kets.first; k < kets.end; k++) {
      const sums = weighedSum(kets, shape, which, (k - kets.first) * kets.shape.width, rowBytes);
      const first = f64x2.extract_lane(sums, 0);
      const second = f64x2.extract_lane(sums, 1);
      addDouble(gradient, own, first + second);
      addDouble(gradient, coordinateOf(job.kets, ketAt(job, k), 0, which % 3), -first);
      addDouble(gradient, coordinateOf(job.kets, ketAt(job, k), 1, which % 3), -second);
    }
  }
}

/** One run of bras, the costliest runs first, against all kets. Stores if `gradient` is 0. */
function visitBras(job: ThreeCenter, task: i32, scratch: usize, gradient: usize): void {
  const kets = openKets(job, scratch);
  const end = job.bras.twinCount - task * job.run;
  while (nextKets(job, kets)) {
    for (let index = max(0, end - job.run); index < end; index++) {
      const twin = recordAt<Twin>(job.bras.twins, index);
      const shape = recordAt<PairClass>(job.bras.classes, twin.pairClass);
      for (let lane = 0; lane < twin.pairs; lane++) {
        if (!isListed(job, shape, twin, lane)) continue;
        if (gradient) contractBra(job, kets, shape, twin, lane, gradient);
        else storeBra(job, kets, shape, twin, lane);
      }
    }
  }
}

/** Writes the integrals into the table. Scratch: threeCenterScratchBytes. */
export function storeThreeCenter(job: ThreeCenter, task: i32, scratch: usize): void {
  visitBras(job, task, scratch, 0);
}

/** Adds the derivative integrals, weighted by the table, to the thread's gradient. */
export function contractThreeCenter(
  job: ThreeCenter,
  task: i32,
  scratch: usize,
  thread: i32,
): void {
  visitBras(job, task, scratch, job.gradients + 8 * <usize>(thread * job.coordinates));
}
