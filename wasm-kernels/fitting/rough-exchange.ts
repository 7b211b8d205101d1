// Fitted exchange in single precision, which takes half the time, for builds that need six digits.
// A panel has eight columns of f32, so that its rows have the 32 bytes of those in f64.
import { DensityFactor, FittedExchange, Packing } from "../generated/layout";
import { clear, recordAt } from "../memory";
import { addCoulombOfRow } from "./exchange";
import { rowAt } from "./tables";

/** Smaller numbers become 0, since their products could be subnormal, which is slow. */
const TINY: f32 = 1e-12;

function bytesOf(rows: i32, columns: i32): usize {
  return (<usize>(rows * columns)) << 2;
}

function flushed(x: v128): v128 {
  return v128.and(x, f32x4.gt(f32x4.abs(x), f32x4.splat(TINY)));
}

function plus(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

function addRow(out: usize, left: v128, right: v128): void {
  v128.store(out, f32x4.add(v128.load(out), left));
  v128.store(out, f32x4.add(v128.load(out, 16), right), 16);
}

/** Adds a 4 × 8 block, from half a panel `a` and a whole one `b`, to four rows of a panel. */
function addBlock(a: usize, b: usize, depth: i32, out: usize): void {
  let left0 = f32x4.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  const end = a + 32 * <usize>depth;
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    const a0 = v128.load32_splat(a);
    left0 = plus(left0, a0, left);
    right0 = plus(right0, a0, right);
    const a1 = v128.load32_splat(a, 4);
    left1 = plus(left1, a1, left);
    right1 = plus(right1, a1, right);
    const a2 = v128.load32_splat(a, 8);
    left2 = plus(left2, a2, left);
    right2 = plus(right2, a2, right);
    const a3 = v128.load32_splat(a, 12);
    left3 = plus(left3, a3, left);
    right3 = plus(right3, a3, right);
    a += 32;
    b += 32;
  } while (a < end);
  addRow(out, left0, right0);
  addRow(out + 32, left1, right1);
  addRow(out + 64, left2, right2);
  addRow(out + 96, left3, right3);
}

/** out += leftᵀ right; if `lower`, only the blocks that reach the lower triangle. */
function addProductOf(
  left: usize,
  rows: i32,
  right: usize,
  columns: i32,
  depth: i32,
  lower: bool,
  out: usize,
): void {
  for (let j = 0; j < columns; j += 8) {
    for (let i = lower ? j : 0; i < rows; i += 4) {
      const half: usize = left + bytesOf(i & ~7, depth) + bytesOf(i & 7, 1);
      addBlock(half, right + bytesOf(j, depth), depth, out + bytesOf(j, rows) + bytesOf(i, 8));
    }
  }
}

function scatter(packing: Packing, packed: usize, panels: usize): void {
  const end = packed + 8 * <usize>packing.count;
  for (let places = packing.places; packed < end; packed += 8, places += 8) {
    const value = flushed(f32x4.demote_f64x2_zero(v128.load64_zero(packed)));
    v128.store32_lane(panels + (load<usize>(places) << 2), value, 0);
    v128.store32_lane(panels + (load<usize>(places, 4) << 2), value, 0);
  }
}

/** Flushes X, and copies it to `out` with the rows from `positives` on negated. */
function applySigns(x: usize, rows: i32, columns: i32, positives: i32, out: usize): void {
  for (let j = 0; j < columns; j += 8) {
    for (let half = 0; half < 2 * rows; half++, x += 16, out += 16) {
      const value = flushed(v128.load(x));
      v128.store(x, value);
      v128.store(out, f32x4.mul(f32x4.splat(half < 2 * positives ? 1 : -1), value));
    }
  }
}

/** As `addFittedExchange`, with the size a multiple of 8. J keeps its full precision. */
export function addRoughExchange(job: FittedExchange, q: i32, x: usize, thread: i32): void {
  const size = job.packing.height;
  const b: usize = job.unpacked + bytesOf(size, size) * <usize>thread;
  addCoulombOfRow(job, q, thread);
  scatter(job.packing, rowAt(job.fitted, q), b);
  for (let k = 0; k < job.factorCount; k++) {
    const factor = recordAt<DensityFactor>(job.factors, k);
    const rank = factor.packing.height;
    const signed: usize = x + bytesOf(rank, size);
    const sum: usize = job.sums + bytesOf(size, size) * <usize>(thread * job.factorCount + k);
    clear(x, bytesOf(rank, size));
    addProductOf(factor.orbitals, rank, b, size, size, false, x);
    applySigns(x, rank, size, factor.positives, signed);
    addProductOf(signed, size, x, size, rank, true, sum);
  }
}
