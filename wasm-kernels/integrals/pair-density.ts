// Derivative integrals contracted with the two-particle density of a determinant, for gradients
// and Hessians. The bras are first or second derivatives; the kets are plain, or the bras again.
import { Derivative, Group, MAX_L, PairClass, PairDensity, Pairs, Twin } from "../generated/layout";
import { addDouble, addProduct, doubleAt, recordAt } from "../memory";
import {
  addKet,
  Batch,
  batchScratchBytes,
  emptyBatch,
  isFull,
  mostColumns,
  openBatch,
} from "./batch";
import { coordinateOf, functionA, functionB, groupA, groupB } from "./packed";
import { computeBatch } from "./repulsion";
import { halveLastKet, twinOfTask } from "./store";

/** The state of a task. It follows the batch in the scratch space, and its arrays follow it. */
@unmanaged
class Task {
  job!: PairDensity;
  batch!: Batch;
  shape!: PairClass;
  twin!: Twin;
  lane!: i32;
  sums!: usize;
  /** The ket twins of the batch. */
  kets!: usize;
  ketsEnd!: usize;
  /** [ab][cd] f64x2, for one contraction of the bra and one of the ket. */
  gamma!: usize;
  /** The elements of the densities from which Γ is made. */
  lines!: usize;
}

const HEADER_BYTES: usize = 64;
const LARGEST_SHELL = ((MAX_L + 1) * (MAX_L + 2)) / 2;
const LINES_BYTES: usize = 16 * 4 * LARGEST_SHELL * LARGEST_SHELL;

export function pairDensityScratchBytes(job: PairDensity): usize {
  const bras = job.build.bras;
  const kets = job.build.pairs;
  const gamma: usize = 16 * (bras.maxWidth / 6) * kets.maxWidth;
  return (
    batchScratchBytes(bras, kets) + 2 * HEADER_BYTES + mostColumns(kets) * 4 + LINES_BYTES + gamma
  );
}

/** Adds to a gradient, or to half of a Hessian; `second` is -1 for a gradient. */
export function addDerivative(
  sums: usize,
  coordinates: i32,
  first: i32,
  second: i32,
  value: f64,
): void {
  addDouble(sums, second < 0 ? first : first * coordinates + second, value);
}

function gather(line: usize, first: i32, second: i32): v128 {
  return v128.load64_lane(line + 8 * <usize>second, v128.load64_zero(line + 8 * <usize>first), 1);
}

/** The first function of each of the six shells in hand: a, b of the bra; c, d of each lane. One set a thread. */
let a0 = 0;
let b0 = 0;
let c0 = 0;
let d0 = 0;
let c1 = 0;
let d1 = 0;

/** Writes (D_xc, D_xd) for `count` functions x from `first` on, a line of the ket's for each. */
function gatherLines(
  density: usize,
  lineBytes: usize,
  first: i32,
  count: i32,
  ket: PairClass,
  out: usize,
): usize {
  for (let line = density + lineBytes * first; count > 0; count--, line += lineBytes) {
    for (let c = 0; c < ket.sizeA; c++, out += 16) v128.store(out, gather(line, c0 + c, c1 + c));
    for (let d = 0; d < ket.sizeB; d++, out += 16) v128.store(out, gather(line, d0 + d, d1 + d));
  }
  return out;
}

/** Γ += -exchange (D_ac D_bd + D_ad D_bc) / 2 for one density. */
function addExchange(task: Task, ket: PairClass, density: usize, lineBytes: usize): void {
  const linesB = gatherLines(density, lineBytes, a0, task.shape.sizeA, ket, task.lines);
  const end = gatherLines(density, lineBytes, b0, task.shape.sizeB, ket, linesB);
  const weight = f64x2.splat(-task.job.exchange / 2);
  const firstD: usize = 16 * ket.sizeA;
  const width: usize = firstD + 16 * ket.sizeB;
  let out = task.gamma;
  for (let a = task.lines; a < linesB; a += width) {
    for (let b = linesB; b < end; b += width) {
      for (let c: usize = 0; c < firstD; c += 16) {
        const ac = f64x2.mul(weight, v128.load(a + c));
        const bc = f64x2.mul(weight, v128.load(b + c));
        for (let d = firstD; d < width; d += 16, out += 16) {
          const sum = addProduct(v128.load(out), ac, v128.load(b + d));
          v128.store(out, addProduct(sum, bc, v128.load(a + d)));
        }
      }
    }
  }
}

function fillGamma(task: Task, ket: PairClass): void {
  const job = task.job;
  const size = job.build.pairs.size;
  const lineBytes: usize = 8 * size;
  let end = task.lines;
  for (let c = 0; c < ket.sizeA; c++) {
    for (let d = 0; d < ket.sizeB; d++, end += 16) {
      v128.store(end, gather(job.total, (c0 + c) * size + d0 + d, (c1 + c) * size + d1 + d));
    }
  }
  let out = task.gamma;
  for (let a = a0; a < a0 + task.shape.sizeA; a++) {
    for (let b = b0; b < b0 + task.shape.sizeB; b++) {
      const ab = f64x2.splat(job.coulomb * doubleAt(job.total + lineBytes * a, b));
      for (let cd = task.lines; cd < end; cd += 16, out += 16)
        v128.store(out, f64x2.mul(ab, v128.load(cd)));
    }
  }
  for (let k = 0; job.exchange != 0 && k < job.build.densityCount; k++) {
    addExchange(task, ket, job.build.densities + lineBytes * (k * size), lineBytes);
  }
}

/** Σ Γ_abcd (ab|cd) for one derivative of the bra and one of the ket, in each lane. */
function contractBlock(
  gamma: usize,
  integrals: usize,
  rowBytes: usize,
  rows: i32,
  columns: i32,
): v128 {
  let sum = f64x2.splat(0);
  for (let row = 0; row < rows; row++, integrals += rowBytes) {
    for (let at = integrals; at < integrals + 16 * <usize>columns; at += 16, gamma += 16) {
      sum = addProduct(sum, v128.load(gamma), v128.load(at));
    }
  }
  return sum;
}

function addSums(task: Task, bra: Derivative, ket: Derivative, twin: Twin, sums: v128): void {
  const bras = task.job.build.bras;
  const coordinates = task.job.coordinates;
  const first = coordinateOf(bras, task.twin, task.lane, bra.first);
  const sum0 = f64x2.extract_lane(sums, 0);
  const sum1 = f64x2.extract_lane(sums, 1);
  if (ket.first >= 0) {
    addDerivative(task.sums, coordinates, first, coordinateOf(bras, twin, 0, ket.first), sum0);
    addDerivative(task.sums, coordinates, first, coordinateOf(bras, twin, 1, ket.first), sum1);
    return;
  }
  const second = bra.second < 0 ? -1 : coordinateOf(bras, task.twin, task.lane, bra.second);
  // The transpose that is added later would count a repeated derivative twice.
  addDerivative(
    task.sums,
    coordinates,
    first,
    second,
    (sum0 + sum1) * (bra.first == bra.second ? 0.5 : 1),
  );
}

/** Most groups have one contraction, and are spared the divisions. */
function firstA(shape: PairClass, group: Group, row: i32): i32 {
  return row ? functionA(shape, group, row) : group.offset;
}

function firstB(shape: PairClass, group: Group, row: i32): i32 {
  return row ? functionB(shape, group, row) : group.offset;
}

function contractKet(
  task: Task,
  ket: PairClass,
  twin: Twin,
  integrals: usize,
  rowBytes: usize,
): void {
  const bra = task.shape;
  const rows = bra.sizeA * bra.sizeB;
  const columns = ket.sizeA * ket.sizeB;
  const bras = task.job.build.bras;
  const kets = task.job.build.pairs;
  for (let braRow = 0; braRow < bra.width; braRow += bra.rows) {
    a0 = firstA(bra, groupA(bras, task.twin, task.lane), braRow);
    b0 = firstB(bra, groupB(bras, task.twin, task.lane), braRow);
    for (let ketRow = 0; ketRow < ket.width; ketRow += ket.rows) {
      c0 = firstA(ket, groupA(kets, twin, 0), ketRow);
      d0 = firstB(ket, groupB(kets, twin, 0), ketRow);
      c1 = firstA(ket, groupA(kets, twin, 1), ketRow);
      d1 = firstB(ket, groupB(kets, twin, 1), ketRow);
      fillGamma(task, ket);
      for (let i = 0; i < bra.derivativeCount; i++) {
        for (let j = 0; j < ket.derivativeCount; j++) {
          const block = integrals + rowBytes * (braRow + i * rows) + 16 * (ketRow + j * columns);
          const sums = contractBlock(task.gamma, block, rowBytes, rows, columns);
          const braDerivative = recordAt<Derivative>(bra.derivatives, i);
          addSums(task, braDerivative, recordAt<Derivative>(ket.derivatives, j), twin, sums);
        }
      }
    }
  }
}

function contractBatch(task: Task, ket: PairClass): void {
  const batch = task.batch;
  const cutoff = 0.1 * task.job.build.threshold;
  const rowBytes = computeBatch(batch, task.shape, task.twin, task.lane, ket, cutoff);
  if (load<Twin>(task.ketsEnd - 4) == task.twin) halveLastKet(batch, ket, rowBytes);
  let integrals = batch.integrals;
  for (let at = task.kets; at < task.ketsEnd; at += 4, integrals += 16 * ket.width) {
    contractKet(task, ket, load<Twin>(at), integrals, rowBytes);
  }
  emptyBatch(batch);
  task.ketsEnd = task.kets;
}

/** A bound on Γ between the bra's groups a and b and the groups c and d. */
function gammaBound(job: PairDensity, a: i32, b: i32, c: i32, d: i32): f64 {
  const kets: Pairs = job.build.pairs;
  const lineA = job.build.groupDensities + 8 * <usize>(a * kets.groupCount);
  const lineB = job.build.groupDensities + 8 * <usize>(b * kets.groupCount);
  const count = <f64>job.build.densityCount;
  const coulomb = doubleAt(lineA, b) * doubleAt(job.build.groupDensities, c * kets.groupCount + d);
  const exchange =
    doubleAt(lineA, c) * doubleAt(lineB, d) + doubleAt(lineA, d) * doubleAt(lineB, c);
  return count * (count * abs(job.coulomb) * coulomb + (abs(job.exchange) * exchange) / 2);
}

/** One bra against every ket; against every ket up to itself if the kets are the bras. */
export function contractPairDensity(
  job: PairDensity,
  index: i32,
  scratch: usize,
  thread: i32,
): void {
  const bras = job.build.bras;
  const kets = job.build.pairs;
  const batch = openBatch(bras, kets, scratch);
  const task = changetype<Task>(batch.end);
  const twin = recordAt<Twin>(bras.twins, twinOfTask(bras, index));
  batch.attenuation = job.build.attenuation;
  task.job = job;
  task.batch = batch;
  task.twin = twin;
  task.lane = index & 1;
  task.shape = recordAt<PairClass>(bras.classes, twin.pairClass);
  task.sums = job.sums + 8 * <usize>(thread * job.length);
  task.kets = task.ketsEnd = batch.end + HEADER_BYTES;
  task.lines = (task.kets + mostColumns(kets) * 4 + 15) & ~15;
  task.gamma = task.lines + LINES_BYTES;
  if (task.lane >= twin.pairs) return;

  const a = task.lane ? twin.a1 : twin.a0;
  const b = task.lane ? twin.b1 : twin.b0;
  const least = job.build.threshold / twin.bound;
  const end = bras == kets ? twinOfTask(bras, index) + 1 : kets.twinCount;
  for (let ketClass = 0; ketClass < kets.classCount; ketClass++) {
    const ket = recordAt<PairClass>(kets.classes, ketClass);
    const last = min(end, ket.firstTwin + ket.twinCount);
    for (let position = ket.firstTwin; position < last; position++) {
      const other = recordAt<Twin>(kets.twins, position);
      const gamma =
        gammaBound(job, a, b, other.a0, other.b0) + gammaBound(job, a, b, other.a1, other.b1);
      if (other.bound * gamma < least) continue;
      store<Twin>(task.ketsEnd, other);
      task.ketsEnd += 4;
      addKet(batch, ket, other, gamma);
      if (isFull(batch)) contractBatch(task, ket);
    }
    if (task.ketsEnd > task.kets) contractBatch(task, ket);
  }
}
