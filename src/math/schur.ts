/**
 * The Schur form of a small real matrix that need not be symmetric, by the shifted QR algorithm in
 * complex arithmetic (Golub and Van Loan, Matrix Computations, chapter 7).
 */
import { identity, zeros, type Matrix } from "./matrix";
import { addScaled, dot, norm } from "./vector";

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface Schur {
  /** Ascending in their real parts. */
  readonly values: Complex[];
  /** Orthonormal. The first k span the eigenvectors of the first k values, unless k parts a pair. */
  readonly vectors: Float64Array[];
}

const SWEEPS_PER_VALUE = 100;
const UNDERFLOW = 1e-150;
/** Relative to the norm of the matrix. */
const NEGLIGIBLE = 1e-14;
const ZERO: Complex = { re: 0, im: 0 };

const size = ({ re, im }: Complex): number => Math.hypot(re, im);
const plus = (x: Complex, factor: number, y: Complex): Complex => ({
  re: x.re + factor * y.re,
  im: x.im + factor * y.im,
});
const times = (x: Complex, y: Complex): Complex => ({
  re: x.re * y.re - x.im * y.im,
  im: x.re * y.im + x.im * y.re,
});

function squareRoot(x: Complex): Complex {
  const [length, angle] = [Math.sqrt(size(x)), Math.atan2(x.im, x.re) / 2];
  return { re: length * Math.cos(angle), im: length * Math.sin(angle) };
}

interface ComplexMatrix {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** (x, y) → (c x + s y, c* y - s* x) for `count` pairs, `gap` apart, from `start` in steps of `step`. */
function turn({ re, im }: ComplexMatrix, c: Complex, s: Complex, walk: readonly number[]): void {
  const [start, gap, step, count] = walk;
  const [cr, ci, sr, si] = [c.re, c.im, s.re, s.im];
  for (let n = 0, x = start, y = start + gap; n < count; n++, x += step, y += step) {
    const xr = re[x];
    const xi = im[x];
    re[x] = cr * xr - ci * xi + sr * re[y] - si * im[y];
    im[x] = cr * xi + ci * xr + sr * im[y] + si * re[y];
    const yr = re[y];
    re[y] = cr * yr + ci * im[y] - sr * xr - si * xi;
    im[y] = cr * im[y] - ci * yr - sr * xi + si * xr;
  }
}

/** T = Q† A Q, changed by plane rotations. */
class Similarity {
  readonly order: number;
  private readonly t: ComplexMatrix;
  /** Its rows are the columns of Q. */
  readonly q: ComplexMatrix;

  constructor({ rows, data }: Matrix) {
    this.order = rows;
    this.t = { re: data.slice(), im: zeros(rows).data };
    this.q = { re: identity(rows).data, im: zeros(rows).data };
  }

  at(i: number, j: number): Complex {
    return { re: this.t.re[i * this.order + j], im: this.t.im[i * this.order + j] };
  }

  /** Mixes k with k + 1, so that the column (x, y) would lose its y. */
  rotate(k: number, x: Complex, y: Complex): void {
    if (size(y) < UNDERFLOW) return;
    const n = this.order;
    const [c, s] = [x, y].map((one) => plus(ZERO, 1 / Math.hypot(size(x), size(y)), one));
    turn(this.t, { re: c.re, im: -c.im }, { re: s.re, im: -s.im }, [k * n, n, 1, n]);
    turn(this.t, c, s, [k, 1, n, n]);
    turn(this.q, c, s, [k * n, n, 1, n]);
  }

  /** Removes element (k + 1, j). */
  eliminate(k: number, j: number): void {
    this.rotate(k, this.at(k, j), this.at(k + 1, j));
    this.clear(k + 1, j);
  }

  clear(i: number, j: number): void {
    this.t.re[i * this.order + j] = this.t.im[i * this.order + j] = 0;
  }
}

/** Wilkinson's shift: the eigenvalue of the last two rows that is nearer to the last element. */
function shiftAt(t: Similarity, last: number): Complex {
  const d = t.at(last, last);
  const half = plus(ZERO, 1 / 2, plus(t.at(last - 1, last - 1), -1, d));
  const coupling = times(t.at(last - 1, last), t.at(last, last - 1));
  const root = squareRoot(plus(times(half, half), 1, coupling));
  const [up, down] = [plus(half, 1, root), plus(half, -1, root)];
  return plus(d, 1, size(up) < size(down) ? up : down);
}

function triangularize(t: Similarity, negligible: number): void {
  for (let j = 0; j < t.order; j++) for (let k = t.order - 2; k > j; k--) t.eliminate(k, j);
  for (let last = t.order - 1, sweeps = 0; last > 0;) {
    let first = last;
    while (first > 0 && size(t.at(first, first - 1)) > negligible) first--;
    if (first > 0) t.clear(first, first - 1);
    if (first === last) {
      [last, sweeps] = [last - 1, 0];
      continue;
    }
    if (++sweeps > SWEEPS_PER_VALUE) throw new Error("The QR algorithm did not converge.");
    // Now and then a shift that is off breaks a cycle.
    const shift = plus(shiftAt(t, last), sweeps % 10 === 0 ? 0.75 : 0, t.at(last, last - 1));
    t.rotate(first, plus(t.at(first, first), -1, shift), t.at(first + 1, first));
    for (let k = first + 1; k < last; k++) t.eliminate(k, k - 1);
  }
}

/** Two neighbours change places if the eigenvector of the second is made the first vector. */
function sort(t: Similarity, count: number): void {
  for (let place = 0; place < count; place++) {
    for (let k = t.order - 2; k >= place; k--) {
      const gap = plus(t.at(k + 1, k + 1), -1, t.at(k, k));
      if (gap.re < 0) t.rotate(k, t.at(k, k + 1), gap);
    }
  }
}

/** The lowest `count` values and their vectors. */
export function lowestSchur(a: Matrix, count: number): Schur {
  const t = new Similarity(a);
  triangularize(t, NEGLIGIBLE * norm(a.data));
  sort(t, count);
  const vectors: Float64Array[] = [];
  for (let k = 0; k < count; k++) {
    // An invariant subspace of a real matrix holds the real and the imaginary parts of its members.
    const [first, second] = [t.q.re, t.q.im].map((part) => {
      const vector = part.slice(k * a.rows, (k + 1) * a.rows);
      for (const other of vectors) addScaled(vector, -dot(other, vector), other);
      return vector;
    });
    const longer = norm(first) >= norm(second) ? first : second;
    const length = norm(longer);
    vectors.push(longer.map((x) => x / length));
  }
  return { values: vectors.map((_, k) => t.at(k, k)), vectors };
}
