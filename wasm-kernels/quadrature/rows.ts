// A row holds one f64 for each point of a block. Rows of one kind lie one after another.
import { addTo, laneSum } from "../memory";

/** A row takes 15 cache lines: an odd stride, so that rows do not push each other out. */
export const POINTS = 120;
export const ROW: usize = 8 * POINTS;

export function pointsInBlock(): i32 {
  return POINTS;
}

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function row(rows: usize, i: i32): usize {
  return rows + ROW * <usize>i;
}

export function fillRows(rows: usize, count: i32, value: f64): void {
  const values = both(value);
  for (const end = row(rows, count); rows < end; rows += 32) {
    v128.store(rows, values);
    v128.store(rows, values, 16);
  }
}

/** out += scale · a */
export function addRow(out: usize, scale: f64, a: usize): void {
  const factor = both(scale);
  for (const end = out + ROW; out < end; out += 32, a += 32) {
    v128.store(out, plus(v128.load(out), times(factor, v128.load(a))));
    v128.store(out, plus(v128.load(out, 16), times(factor, v128.load(a, 16))), 16);
  }
}

/** out = scale · a · b */
export function setRowProduct(out: usize, scale: f64, a: usize, b: usize): void {
  const factor = both(scale);
  for (const end = out + ROW; out < end; out += 32, a += 32, b += 32) {
    v128.store(out, times(factor, times(v128.load(a), v128.load(b))));
    v128.store(out, times(factor, times(v128.load(a, 16), v128.load(b, 16))), 16);
  }
}

/** out += scale · a · b */
export function addRowProduct(out: usize, scale: f64, a: usize, b: usize): void {
  const factor = both(scale);
  for (const end = out + ROW; out < end; out += 32, a += 32, b += 32) {
    const left = times(factor, times(v128.load(a), v128.load(b)));
    const right = times(factor, times(v128.load(a, 16), v128.load(b, 16)));
    v128.store(out, plus(v128.load(out), left));
    v128.store(out, plus(v128.load(out, 16), right), 16);
  }
}

/** out += scale · Σ_i a_i b_i over `count` rows. */
export function addRowProducts(out: usize, scale: f64, a: usize, b: usize, count: i32): void {
  const factor = both(scale);
  for (let at: usize = 0; at < ROW; at += 64) {
    let sum0 = both(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    const end = row(a + at, count);
    for (let left = a + at, right = b + at; left < end; left += ROW, right += ROW) {
      sum0 = plus(sum0, times(v128.load(left), v128.load(right)));
      sum1 = plus(sum1, times(v128.load(left, 16), v128.load(right, 16)));
      sum2 = plus(sum2, times(v128.load(left, 32), v128.load(right, 32)));
      sum3 = plus(sum3, times(v128.load(left, 48), v128.load(right, 48)));
    }
    addTo(out + at, times(factor, sum0));
    addTo(out + at + 16, times(factor, sum1));
    addTo(out + at + 32, times(factor, sum2));
    addTo(out + at + 48, times(factor, sum3));
  }
}

/** Σ a b over the points of `count` rows. */
export function dotRows(a: usize, b: usize, count: i32): f64 {
  let left = both(0);
  let right = left;
  for (const end = row(a, count); a < end; a += 32, b += 32) {
    left = plus(left, times(v128.load(a), v128.load(b)));
    right = plus(right, times(v128.load(a, 16), v128.load(b, 16)));
  }
  return laneSum(plus(left, right));
}

/** out_i = Σ_k matrix[k][i] rows_k for k < depth and i < width, a multiple of 4. */
export function combineRows(out: usize, matrix: usize, width: i32, rows: usize, depth: i32): void {
  const stride: usize = (<usize>width) << 3;
  for (let i = 0; i < width; i += 4, matrix += 32, out += 4 * ROW) {
    for (let at: usize = 0; at < ROW; at += 32) {
      // Four functions at four points, in eight registers.
      let left0 = both(0);
      let left1 = left0;
      let left2 = left0;
      let left3 = left0;
      let right0 = left0;
      let right1 = left0;
      let right2 = left0;
      let right3 = left0;
      let a = matrix;
      let b = rows + at;
      const end = row(b, depth);
      do {
        const left = v128.load(b);
        const right = v128.load(b, 16);
        const a0 = v128.load64_splat(a);
        left0 = plus(left0, times(a0, left));
        right0 = plus(right0, times(a0, right));
        const a1 = v128.load64_splat(a, 8);
        left1 = plus(left1, times(a1, left));
        right1 = plus(right1, times(a1, right));
        const a2 = v128.load64_splat(a, 16);
        left2 = plus(left2, times(a2, left));
        right2 = plus(right2, times(a2, right));
        const a3 = v128.load64_splat(a, 24);
        left3 = plus(left3, times(a3, left));
        right3 = plus(right3, times(a3, right));
        a += stride;
        b += ROW;
      } while (b < end);
      const to = out + at;
      v128.store(to, left0);
      v128.store(to, right0, 16);
      v128.store(to, left1, ROW);
      v128.store(to, right1, ROW + 16);
      v128.store(to, left2, 2 * ROW);
      v128.store(to, right2, 2 * ROW + 16);
      v128.store(to, left3, 3 * ROW);
      v128.store(to, right3, 3 * ROW + 16);
    }
  }
}

/** Adds scale · (the sum of the lanes of each) to two neighbouring numbers. */
function addLaneSums(to: usize, scale: v128, left: v128, right: v128): void {
  const low = v128.shuffle<f64>(left, right, 0, 2);
  const high = v128.shuffle<f64>(left, right, 1, 3);
  addTo(to, times(scale, plus(low, high)));
}

/**
 * matrix[i][j] += Σ_p a_i b_j for i, j < width, a multiple of 4. If the product is `symmetric`,
 * the lower triangle stands in for the upper too: only the matrix plus its transpose is right.
 */
export function addRowOverlaps(
  matrix: usize,
  a: usize,
  b: usize,
  width: i32,
  symmetric: bool,
): void {
  const stride: usize = (<usize>width) << 3;
  for (let i = 0; i < width; i += 4, a += 4 * ROW, matrix += 4 * stride) {
    const columns = symmetric ? i + 4 : width;
    for (let j = 0; j < columns; j += 2) {
      let left0 = both(0);
      let left1 = left0;
      let left2 = left0;
      let left3 = left0;
      let right0 = left0;
      let right1 = left0;
      let right2 = left0;
      let right3 = left0;
      let from = a;
      let other = row(b, j);
      const end = a + ROW;
      do {
        const left = v128.load(other);
        const right = v128.load(other, ROW);
        const a0 = v128.load(from);
        left0 = plus(left0, times(a0, left));
        right0 = plus(right0, times(a0, right));
        const a1 = v128.load(from, ROW);
        left1 = plus(left1, times(a1, left));
        right1 = plus(right1, times(a1, right));
        const a2 = v128.load(from, 2 * ROW);
        left2 = plus(left2, times(a2, left));
        right2 = plus(right2, times(a2, right));
        const a3 = v128.load(from, 3 * ROW);
        left3 = plus(left3, times(a3, left));
        right3 = plus(right3, times(a3, right));
        from += 16;
        other += 16;
      } while (from < end);
      const scale = both(symmetric && j < i ? 2 : 1);
      const to = matrix + ((<usize>j) << 3);
      addLaneSums(to, scale, left0, right0);
      addLaneSums(to + stride, scale, left1, right1);
      addLaneSums(to + 2 * stride, scale, left2, right2);
      addLaneSums(to + 3 * stride, scale, left3, right3);
    }
  }
}
