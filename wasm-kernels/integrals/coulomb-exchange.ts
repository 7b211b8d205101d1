// The J/K build. A task is one bra pair against every ket up to it, read from the store or
// computed afresh. Each thread adds to matrices of its own. When the bras are derivatives, each
// meets every ket, and its rows add to the matrices of their coordinates.
import { digestBlocks } from "../generated/digests";
import { CoulombExchange, PairClass, StoredRow, Twin } from "../generated/layout";
import { addDouble, laneSum, recordAt } from "../memory";
import {
  addKet,
  Batch,
  batchScratchBytes,
  emptyBatch,
  isFull,
  mostColumns,
  openBatch,
} from "./batch";
import { Block, BLOCK_BYTES, Digest, ROW_HEADER } from "./digest";
import { coordinateOf, derivativeOf, functionA, functionB, groupA, groupB } from "./packed";
import { computeBatch } from "./repulsion";
import { densityMet, measureBra } from "./screening";
import {
  halveLastKet,
  NARROW_ERROR,
  readNarrow,
  readWide,
  storedBlock,
  storedRow,
  twinOfTask,
  WIDE_ERROR,
} from "./store";

/** Primitives are screened this much tighter than blocks, as many may add up. */
const PRIMITIVE_MARGIN: f64 = 0.1;

/** The state of a task. It follows the batch in the scratch space, and its arrays follow it. */
@unmanaged
class Bra {
  job!: CoulombExchange;
  batch!: Batch;
  digest!: Digest;
  shape!: PairClass;
  twin!: Twin;
  index!: i32;
  lane!: i32;
  thread!: i32;
  /** The largest density that it meets through each group. */
  densities!: usize;
  /** The position in its class of each ket in the batch. */
  kets!: usize;
  ketsEnd!: usize;
  /** The rows of digest.ts, for each density. They are filled when first needed. */
  rows!: usize;
  rowsFilled!: bool;
}

const HEADER_BYTES: usize = 64;

function rowBytesOf(job: CoulombExchange): usize {
  return ROW_HEADER + (job.exchange ? 32 * <usize>job.pairs.size : 0);
}

export function buildScratchBytes(job: CoulombExchange): usize {
  const pairs = job.pairs;
  const lists = mostColumns(pairs) * (BLOCK_BYTES + 4) + 8 * <usize>pairs.groupCount;
  const rows = (ROW_HEADER + 32 * <usize>pairs.size) * job.bras.maxWidth * job.densityCount;
  return batchScratchBytes(job.bras, pairs) + 3 * HEADER_BYTES + lists + rows;
}

function openBra(job: CoulombExchange, task: i32, scratch: usize, thread: i32): Bra {
  const batch = openBatch(job.bras, job.pairs, scratch);
  batch.attenuation = job.attenuation;
  const bra = changetype<Bra>(batch.end);
  bra.job = job;
  bra.batch = batch;
  bra.digest = changetype<Digest>(batch.end + HEADER_BYTES);
  bra.index = twinOfTask(job.bras, task);
  bra.lane = task & 1;
  bra.thread = thread;
  bra.twin = recordAt<Twin>(job.bras.twins, bra.index);
  bra.shape = recordAt<PairClass>(job.bras.classes, bra.twin.pairClass);
  bra.digest.blocks = batch.end + 2 * HEADER_BYTES;
  bra.digest.rowBytes = rowBytesOf(job);
  bra.digest.exchange = job.exchange != 0;
  bra.densities = bra.digest.blocks + mostColumns(job.pairs) * BLOCK_BYTES;
  bra.kets = bra.ketsEnd = bra.densities + 8 * <usize>job.pairs.groupCount;
  bra.rows = (bra.kets + mostColumns(job.pairs) * 4 + 63) & ~63;
  bra.rowsFilled = false;
  return bra;
}

function isPlain(job: CoulombExchange): bool {
  return job.bras == job.pairs;
}

/** Which of this thread's matrices a row of the bra adds to. */
function outputOf(bra: Bra, density: i32, row: i32): usize {
  const job = bra.job;
  const output = coordinateOf(job.bras, bra.twin, bra.lane, derivativeOf(bra.shape, row).first);
  return (bra.thread * job.densityCount + density) * job.outputs + output;
}

function coulombOf(bra: Bra, density: i32, row: i32): usize {
  return bra.job.coulomb + outputOf(bra, density, row) * bra.job.pairs.packedBytes;
}

/** Fills the rows from the densities, or adds their sums to this thread's J and K. */
function transferRows(bra: Bra, filling: bool): void {
  const job = bra.job;
  const bras = job.bras;
  const lineBytes: usize = 8 * bras.size;
  const end = rowBytesOf(job);
  let row = bra.rows;
  for (let density = 0; density < job.densityCount; density++) {
    for (let pair = 0; pair < bra.shape.width; pair++, row += end) {
      const copy = filling ? <usize>density : outputOf(bra, density, pair);
      const matrix = (filling ? job.densities : job.exchange) + lineBytes * bras.size * copy;
      let a = matrix + lineBytes * functionA(bra.shape, groupA(bras, bra.twin, bra.lane), pair);
      let b = matrix + lineBytes * functionB(bra.shape, groupB(bras, bra.twin, bra.lane), pair);
      const packed = bra.twin.packed + 8 * <usize>(2 * pair + bra.lane);
      if (filling) {
        v128.store(row, v128.load64_splat(job.braDensities + bras.packedBytes * density + packed));
        v128.store(row, f64x2.splat(0), 16);
        for (let x = row + ROW_HEADER; x < row + end; x += 32, a += 8, b += 8) {
          v128.store(x, v128.load64_lane(a, v128.load64_zero(b), 1));
          v128.store(x, f64x2.splat(0), 16);
        }
        continue;
      }
      if (job.coulomb) {
        const apart = job.braCoulomb + bras.packedBytes * density;
        const coulomb = isPlain(job) ? coulombOf(bra, density, 0) : apart;
        addDouble(coulomb + packed, 0, laneSum(v128.load(row, 16)));
      }
      for (let x = row + ROW_HEADER; x < row + end; x += 32, a += 8, b += 8) {
        addDouble(a, 0, load<f64>(x, 16));
        addDouble(b, 0, load<f64>(x, 24));
      }
    }
  }
}

/** Lists a block for each contraction of a ket twin. */
function listBlocks(bra: Bra, ket: PairClass, twin: Twin, integrals: usize, rowBytes: usize): void {
  const pairs = bra.job.pairs;
  const c0 = groupA(pairs, twin, 0).offset;
  const d0 = groupB(pairs, twin, 0).offset;
  const c1 = groupA(pairs, twin, 1).offset;
  const d1 = groupB(pairs, twin, 1).offset;
  let at = bra.digest.blocksEnd;
  let column: usize = 0;
  for (let c = 0; c < ket.contractionsA * ket.sizeA; c += ket.sizeA) {
    for (let d = 0; d < ket.contractionsB * ket.sizeB; d += ket.sizeB, at += BLOCK_BYTES) {
      const block = changetype<Block>(at);
      block.integrals = integrals + column;
      block.rowBytes = rowBytes;
      block.packed = twin.packed + column;
      block.c0 = ROW_HEADER + 32 * (c0 + c);
      block.d0 = ROW_HEADER + 32 * (d0 + d);
      block.c1 = ROW_HEADER + 32 * (c1 + c);
      block.d1 = ROW_HEADER + 32 * (d1 + d);
      column += 16 * ket.sizeA * ket.sizeB;
    }
  }
  bra.digest.blocksEnd = at;
}

/** Reads or computes the integrals of the listed kets, and contracts them with every density. */
function contractBatch(bra: Bra, ket: PairClass, row: StoredRow, stored: bool): void {
  const job = bra.job;
  const batch = bra.batch;
  const digest = bra.digest;
  let rowBytes: usize = 16 * ket.width;
  if (!stored) {
    const cutoff = PRIMITIVE_MARGIN * job.threshold;
    rowBytes = computeBatch(batch, bra.shape, bra.twin, bra.lane, ket, cutoff);
    const last = ket.firstTwin + load<i32>(bra.ketsEnd - 4);
    if (isPlain(job) && last == bra.index) halveLastKet(batch, ket, rowBytes);
  }

  const values = bra.shape.width * ket.width;
  let next = batch.integrals;
  digest.blocksEnd = digest.blocks;
  for (let at = bra.kets; at < bra.ketsEnd; at += 4, next += 16 * (stored ? values : ket.width)) {
    const position = load<i32>(at);
    const twin = recordAt<Twin>(job.pairs.twins, ket.firstTwin + position);
    if (stored) {
      const block = storedBlock(row, bra.lane, position, values);
      if (position < row.wide) readWide(block, next, values);
      else readNarrow(block, next, values, bra.twin.bound * twin.bound);
    }
    listBlocks(bra, ket, twin, next, rowBytes);
  }

  if (!bra.rowsFilled) transferRows(bra, true);
  bra.rowsFilled = true;
  const run = isPlain(job) ? bra.shape.width : bra.shape.sizeA * bra.shape.sizeB;
  digest.rowsEnd = bra.rows;
  for (let density = 0; density < job.densityCount; density++) {
    digest.density = job.packedDensities + job.pairs.packedBytes * density;
    for (let first = 0; first < bra.shape.width; first += run) {
      digest.firstRow = first;
      digest.rows = digest.rowsEnd;
      digest.rowsEnd += digest.rowBytes * run;
      const charged = job.coulomb != 0 && density < job.symmetricCount;
      digest.coulomb = charged ? coulombOf(bra, density, first) : 0;
      digestBlocks(digest, ket.sizeA, ket.sizeB);
    }
  }
  emptyBatch(batch);
  bra.ketsEnd = bra.kets;
}

/**
 * Takes the kets at positions `from` to `to` whose bound times density is from `least` up to `most`.
 * They are read from the store if `most` is finite.
 */
function contractKets(
  bra: Bra,
  ket: PairClass,
  row: StoredRow,
  from: i32,
  to: i32,
  least: f64,
  most: f64,
): void {
  const batch = bra.batch;
  const stored = most < Infinity;
  const leastBound = least / bra.job.largestDensity;
  for (let position = from; position < to; position++) {
    const twin = recordAt<Twin>(bra.job.pairs.twins, ket.firstTwin + position);
    if (twin.tailBound < leastBound) break;
    const density = densityMet(bra.densities, twin);
    if (twin.bound * density < least || twin.bound * density >= most) continue;
    store<i32>(bra.ketsEnd, position);
    bra.ketsEnd += 4;
    if (stored) batch.columns += ket.width;
    else addKet(batch, ket, twin, density);
    if (isFull(batch)) contractBatch(bra, ket, row, stored);
  }
  if (bra.ketsEnd > bra.kets) contractBatch(bra, ket, row, stored);
}

/** A stored block serves if its rounding error is below the threshold; else it is recomputed. */
function contractClass(bra: Bra, ket: PairClass, row: StoredRow, count: i32): void {
  const least = bra.job.threshold / bra.twin.bound;
  contractKets(bra, ket, row, 0, row.wide, least, least / WIDE_ERROR);
  contractKets(bra, ket, row, 0, row.wide, least / WIDE_ERROR, Infinity);
  contractKets(bra, ket, row, row.wide, row.count, least, least / NARROW_ERROR);
  contractKets(bra, ket, row, row.wide, row.count, least / NARROW_ERROR, Infinity);
  contractKets(bra, ket, row, row.count, count, least, Infinity);
}

/** Scratch: buildScratchBytes. measureDensities must have run. */
export function contractIntegrals(
  job: CoulombExchange,
  task: i32,
  scratch: usize,
  thread: i32,
): void {
  const bra = openBra(job, task, scratch, thread);
  const twin = bra.twin;
  if (bra.lane >= twin.pairs) return;
  measureBra(job, bra.lane ? twin.a1 : twin.a0, bra.lane ? twin.b1 : twin.b0, bra.densities);
  const end = isPlain(job) ? bra.index + 1 : job.pairs.twinCount;
  for (let ketClass = 0; ketClass < job.pairs.classCount; ketClass++) {
    const ket = recordAt<PairClass>(job.pairs.classes, ketClass);
    const row = storedRow(job, bra.index, ketClass);
    contractClass(bra, ket, row, min(ket.twinCount, end - ket.firstTwin));
  }
  if (bra.rowsFilled) transferRows(bra, false);
}
