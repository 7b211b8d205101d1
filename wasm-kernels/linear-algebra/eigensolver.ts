// The symmetric eigenproblem: Householder reduction, then implicitly shifted QL (Golub and
// Van Loan, Matrix Computations, section 8.3). Reflections and rotations are recorded, and then
// applied to strips of rows of the eigenvector matrix, each strip a task that stays in cache.
import { Eigenproblem, STRIP } from "../generated/layout";
import { addDouble, addProduct, addTo, clear, doubleAt, laneSum, setDouble } from "../memory";

/** One column of a strip: STRIP f64. */
const COLUMN_BYTES: usize = 8 * STRIP;

function rowOf(problem: Eigenproblem, i: i32): usize {
  return problem.matrix + 8 * <usize>i * <usize>problem.size;
}

function stripOf(problem: Eigenproblem, strip: i32): usize {
  return problem.strips + COLUMN_BYTES * <usize>strip * <usize>problem.size;
}

function dot(x: usize, y: usize, n: i32): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < n; i++) sum += doubleAt(x, i) * doubleAt(y, i);
  return sum;
}

/** p = A u for the leading n × n block, from its lower triangle. */
function symmetricProduct(problem: Eigenproblem, n: i32, u: usize, p: usize): void {
  for (let i = 0; i < n; i++) {
    const row = rowOf(problem, i);
    const ui = f64x2.splat(doubleAt(u, i));
    let even = f64x2.splat(0);
    let odd = even;
    const end: usize = 8 * <usize>(i & ~3);
    for (let at: usize = 0; at < end; at += 32) {
      const first = v128.load(row + at);
      const second = v128.load(row + at, 16);
      even = addProduct(even, first, v128.load(u + at));
      odd = addProduct(odd, second, v128.load(u + at, 16));
      addTo(p + at, f64x2.mul(first, ui));
      addTo(p + at + 16, f64x2.mul(second, ui));
    }
    let sum = laneSum(f64x2.add(even, odd)) + doubleAt(row, i) * doubleAt(u, i);
    for (let j = i & ~3; j < i; j++) {
      sum += doubleAt(row, j) * doubleAt(u, j);
      addDouble(p, j, doubleAt(row, j) * doubleAt(u, i));
    }
    setDouble(p, i, sum);
  }
}

/** A -= u wᵀ + w uᵀ, in the lower triangle of the leading n × n block. */
function rankTwoUpdate(problem: Eigenproblem, n: i32, u: usize, w: usize): void {
  for (let i = 0; i < n; i++) {
    const row = rowOf(problem, i);
    const ui = f64x2.splat(-doubleAt(u, i));
    const wi = f64x2.splat(-doubleAt(w, i));
    const end: usize = 8 * <usize>((i + 1) & ~1);
    for (let at: usize = 0; at < end; at += 16) {
      addTo(row + at, addProduct(f64x2.mul(ui, v128.load(w + at)), wi, v128.load(u + at)));
    }
    if (i % 2 == 0) addDouble(row, i, -2 * doubleAt(u, i) * doubleAt(w, i));
  }
}

/** Fills the diagonal, and offDiagonal[i] between i and i + 1. Row i keeps u of 1 - u uᵀ. */
export function tridiagonalize(problem: Eigenproblem): void {
  const w = problem.work;
  for (let i = problem.size - 1; i >= 0; i--) {
    const u = rowOf(problem, i);
    setDouble(problem.diagonal, i, doubleAt(u, i));
    if (i == 0) break;
    const last = doubleAt(u, i - 1);
    const rest = dot(u, u, i - 1);
    if (rest < 1e-290) {
      setDouble(problem.offDiagonal, i - 1, last);
      for (let j = 0; j < i; j++) setDouble(u, j, 0);
      continue;
    }
    const norm = copysign(sqrt(rest + last * last), last);
    setDouble(problem.offDiagonal, i - 1, -norm);
    setDouble(u, i - 1, last + norm);
    const scale = 1 / sqrt(norm * (last + norm));
    for (let j = 0; j < i; j++) setDouble(u, j, scale * doubleAt(u, j));

    symmetricProduct(problem, i, u, w);
    const along = 0.5 * dot(u, w, i);
    for (let j = 0; j < i; j++) addDouble(w, j, -along * doubleAt(u, j));
    rankTwoUpdate(problem, i, u, w);
  }
}

/** Sets a strip to its rows of the product of the reflections. */
export function startStrip(problem: Eigenproblem, strip: i32): void {
  const z = stripOf(problem, strip);
  const first = strip * STRIP;
  clear(z, COLUMN_BYTES * <usize>problem.size);
  for (let k = 0; k < min(STRIP, problem.size - first); k++) {
    setDouble(z, (first + k) * STRIP + k, 1);
  }
  for (let i = problem.size - 1; i > 1; i--) {
    const u = rowOf(problem, i);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let j = 0, at = z; j < i; j++, at += COLUMN_BYTES) {
      const uj = v128.load64_splat(u + 8 * <usize>j);
      sum0 = addProduct(sum0, uj, v128.load(at));
      sum1 = addProduct(sum1, uj, v128.load(at, 16));
      sum2 = addProduct(sum2, uj, v128.load(at, 32));
      sum3 = addProduct(sum3, uj, v128.load(at, 48));
    }
    for (let j = 0, at = z; j < i; j++, at += COLUMN_BYTES) {
      const uj = f64x2.neg(v128.load64_splat(u + 8 * <usize>j));
      v128.store(at, addProduct(v128.load(at), uj, sum0));
      v128.store(at, addProduct(v128.load(at, 16), uj, sum1), 16);
      v128.store(at, addProduct(v128.load(at, 32), uj, sum2), 32);
      v128.store(at, addProduct(v128.load(at, 48), uj, sum3), 48);
    }
  }
}

/**
 * One QL sweep over rows `low` to `high`, with Wilkinson's shift. Records the first and last
 * index at `out`, then (cos, sin) of each rotation. Returns the end of the record.
 */
function sweep(d: usize, e: usize, low: i32, high: i32, out: usize): usize {
  store<i32>(out, low);
  store<i32>(out, high, 4);
  const slope = (doubleAt(d, low + 1) - doubleAt(d, low)) / (2 * doubleAt(e, low));
  const root = copysign(sqrt(slope * slope + 1), slope);
  let chased = doubleAt(d, high) - doubleAt(d, low) + doubleAt(e, low) / (slope + root);
  let cos: f64 = 1;
  let sin: f64 = 1;
  let moved: f64 = 0;
  for (let i = high - 1; i >= low; i--) {
    const bulge = sin * doubleAt(e, i);
    const kept = cos * doubleAt(e, i);
    const length = sqrt(bulge * bulge + chased * chased);
    setDouble(e, i + 1, length);
    sin = length > 0 ? bulge / length : 0;
    cos = length > 0 ? chased / length : 1;
    const next = doubleAt(d, i + 1) - moved;
    const mixed = (doubleAt(d, i) - next) * sin + 2 * cos * kept;
    moved = sin * mixed;
    setDouble(d, i + 1, next + moved);
    chased = cos * mixed - kept;
    out += 16;
    store<f64>(out, cos);
    store<f64>(out, sin, 8);
  }
  addDouble(d, low, -moved);
  setDouble(e, low, chased);
  setDouble(e, high, 0);
  return out + 16;
}

/** Sweeps until the matrix is diagonal (true) or the record of rotations is full (false). */
export function recordRotations(problem: Eigenproblem): bool {
  const d = problem.diagonal;
  const e = problem.offDiagonal;
  const last = problem.size - 1;
  let norm: f64 = 0;
  for (let i = 0; i <= last; i++) {
    norm = max(norm, abs(doubleAt(d, i)) + (i < last ? abs(doubleAt(e, i)) : 0));
  }
  const negligible = 0.1 * f64.EPSILON * norm;
  problem.rotationsEnd = problem.rotations;
  for (let low = 0; low < last;) {
    let high = low;
    while (high < last && abs(doubleAt(e, high)) > negligible) high++;
    if (high == low) setDouble(e, low++, 0);
    else if (problem.rotationsEnd > problem.rotationsLimit) return false;
    else problem.rotationsEnd = sweep(d, e, low, high, problem.rotationsEnd);
  }
  return true;
}

/** Rotates two rows of columns i and i + 1. Stores the finished one, and returns column i. */
function rotate(at: usize, next: v128, cos: v128, sin: v128): v128 {
  const own = v128.load(at);
  v128.store(at, addProduct(f64x2.mul(sin, own), cos, next), COLUMN_BYTES);
  return f64x2.sub(f64x2.mul(cos, own), f64x2.mul(sin, next));
}

export function rotateStrip(problem: Eigenproblem, strip: i32): void {
  const z = stripOf(problem, strip);
  for (let record = problem.rotations; record < problem.rotationsEnd; record += 16) {
    const low = z + COLUMN_BYTES * load<usize>(record);
    let at = z + COLUMN_BYTES * load<usize>(record, 4);
    let z0 = v128.load(at);
    let z1 = v128.load(at, 16);
    let z2 = v128.load(at, 32);
    let z3 = v128.load(at, 48);
    while (at > low) {
      at -= COLUMN_BYTES;
      record += 16;
      const cos = v128.load64_splat(record);
      const sin = v128.load64_splat(record, 8);
      z0 = rotate(at, z0, cos, sin);
      z1 = rotate(at + 16, z1, cos, sin);
      z2 = rotate(at + 32, z2, cos, sin);
      z3 = rotate(at + 48, z3, cos, sin);
    }
    v128.store(at, z0);
    v128.store(at, z1, 16);
    v128.store(at, z2, 32);
    v128.store(at, z3, 48);
  }
}

/** Copies a strip to its rows of the matrix. */
export function finishStrip(problem: Eigenproblem, strip: i32): void {
  const z = stripOf(problem, strip);
  for (let k = 0; k < min(STRIP, problem.size - strip * STRIP); k++) {
    const row = rowOf(problem, strip * STRIP + k);
    for (let j = 0; j < problem.size; j++) setDouble(row, j, doubleAt(z, j * STRIP + k));
  }
}
