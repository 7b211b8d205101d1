// Integrals kept in memory: for each bra and ket class, a block [ab][cd] for each ket twin.
// Touching memory is what a store costs, so blocks are kept rounded: the large ones as f32, the
// small ones as 16-bit fractions of their bound. A build that needs more digits recomputes them.
import { CoulombExchange, PairClass, Pairs, StoredRow, Twin } from "../generated/layout";
import { addProduct, recordAt } from "../memory";
import { addKet, Batch, emptyBatch, isFull, openBatch } from "./batch";
import { computeBatch } from "./repulsion";

/** The rounding error of a block over its bound. That of 16 bits falls on every element alike. */
export const WIDE_ERROR: f64 = 1e-7;
export const NARROW_ERROR: f64 = 1e-4;
const NARROW_STEPS: f64 = 32000;

/** Tasks are the lanes of the twins, from the last, which has the most kets, to the first. */
export function twinOfTask(pairs: Pairs, task: i32): i32 {
  return pairs.twinCount - 1 - (task >> 1);
}

export function storedRow(job: CoulombExchange, braTwin: i32, ketClass: i32): StoredRow {
  return recordAt<StoredRow>(job.storedRows, braTwin * job.pairs.classCount + ketClass);
}

/** The block of the ket at `position` in its class; a block has `values` pairs of numbers. */
export function storedBlock(row: StoredRow, lane: i32, position: i32, values: i32): usize {
  const halves = position + min(position, row.wide);
  return (lane ? row.lane1 : row.lane0) + 4 * <usize>halves * <usize>values;
}

/** A twin meets itself in both orders, so the batch's last ket, if it is the bra, counts half. */
export function halveLastKet(batch: Batch, shape: PairClass, rowBytes: usize): void {
  const last = batch.integrals + 16 * <usize>(batch.columns - shape.width);
  for (let row = 0; row < shape.width; row++) {
    for (let column = 0; column < shape.width; column++) {
      const at = last + <usize>row * rowBytes + 16 * <usize>column;
      v128.store(at, f64x2.mul(v128.load(at), f64x2.splat(0.5)));
    }
  }
}

/** `bound` is 0 for a block that is kept as f32. */
function keepBlock(
  from: usize,
  rowBytes: usize,
  rows: i32,
  width: i32,
  to: usize,
  bound: f64,
): void {
  const scale = f64x2.splat(NARROW_STEPS / bound);
  // Adding this leaves the nearest integer in the low bits.
  const rounder = f64x2.splat(6755399441055744.0);
  for (let row = 0; row < rows; row++, from += rowBytes) {
    for (let at = from; at < from + 16 * <usize>width; at += 16, to += bound == 0 ? 8 : 4) {
      if (bound == 0) {
        v128.store64_lane(to, f32x4.demote_f64x2_zero(v128.load(at)), 0);
        continue;
      }
      const rounded = addProduct(rounder, v128.load(at), scale);
      v128.store16_lane(to, rounded, 0);
      v128.store16_lane(to + 2, rounded, 4);
    }
  }
}

/** Writes `values` f64x2 at `to` from a block kept as f32. */
export function readWide(from: usize, to: usize, values: i32): void {
  for (const end = to + 16 * <usize>values; to < end; to += 16, from += 8) {
    v128.store(to, f64x2.promote_low_f32x4(v128.load64_zero(from)));
  }
}

/** The same from 16 bits, two at a time: it may write one f64x2 too many. */
export function readNarrow(from: usize, to: usize, values: i32, bound: f64): void {
  const step = f64x2.splat(bound * (1 / NARROW_STEPS));
  for (const end = to + 16 * <usize>values; to < end; to += 32, from += 8) {
    const four = v128.load16x4_s(from);
    const upper = v128.shuffle<i64>(four, four, 1, 1);
    v128.store(to, f64x2.mul(step, f64x2.convert_low_i32x4_s(four)));
    v128.store(to, f64x2.mul(step, f64x2.convert_low_i32x4_s(upper)), 16);
  }
}

/** Computes and keeps the stored rows of one bra. Scratch: batchScratchBytes. */
export function storeIntegrals(job: CoulombExchange, task: i32, scratch: usize): void {
  const pairs = job.pairs;
  const index = twinOfTask(pairs, task);
  const lane = task & 1;
  const twin = recordAt<Twin>(pairs.twins, index);
  if (lane >= twin.pairs) return;
  const bra = recordAt<PairClass>(pairs.classes, twin.pairClass);
  const batch = openBatch(pairs, pairs, scratch);
  batch.attenuation = job.attenuation;

  for (let ketClass = 0; ketClass <= twin.pairClass; ketClass++) {
    const ket = recordAt<PairClass>(pairs.classes, ketClass);
    const row = storedRow(job, index, ketClass);
    for (let first = 0, end = 0; first < row.count; first = end) {
      emptyBatch(batch);
      for (; end < row.count && !isFull(batch); end++) {
        addKet(batch, ket, recordAt<Twin>(pairs.twins, ket.firstTwin + end), 1);
      }
      const rowBytes = computeBatch(batch, bra, twin, lane, ket, job.threshold);
      if (ket.firstTwin + end - 1 == index) halveLastKet(batch, ket, rowBytes);
      for (let position = first; position < end; position++) {
        const from = batch.integrals + 16 * <usize>((position - first) * ket.width);
        const to = storedBlock(row, lane, position, bra.width * ket.width);
        const bound = twin.bound * recordAt<Twin>(pairs.twins, ket.firstTwin + position).bound;
        keepBlock(from, rowBytes, bra.width, ket.width, to, position < row.wide ? 0 : bound);
      }
    }
  }
}
