// Basis functions and their derivatives at the points of a block. With R_k = (2 d/dr²)^k R for
// a radial function R, every derivative is a short sum of monomials times R_k.
import { DerivativeTerm, Group, Site } from "../generated/layout";
import { coefficientOf } from "../integrals/expansion";
import { doubleAt, integerAt, recordAt, setDouble } from "../memory";
import { addRow, addRowProduct, addRowProducts, both, dotRows, fillRows } from "./rows";
import { minus, plus, POINTS, ROW, row, setRowProduct, times } from "./rows";
import { basisOrder, countUpTo, padded, siteOf, Workspace } from "./workspace";

/** A primitive is left out where it has decayed by exp(-this) at every point. */
const NEGLIGIBLE_DECAY: f64 = 34;

/** A derivative is named by its orders in x, y and z, four bits each, so that names add up. */
export function along(axis: i32): i32 {
  return 1 << (4 * axis);
}

/** The place of x^i y^j z^k in the order 1, x, y, z, xx, xy, xz, yy, ... */
function placeOf(i: i32, j: i32, k: i32): i32 {
  return countUpTo(i + j + k - 1) + ((j + k) * (j + k + 1)) / 2 + k;
}

/** The rows of one derivative of the block's functions; 0 names the functions themselves. */
export function valuesOf(work: Workspace, derivative: i32): usize {
  const place = placeOf(derivative & 15, (derivative >> 4) & 15, derivative >> 8);
  return row(work.values, place * work.width);
}

/** 1/n! from n = 2. Constants are quicker to load than to build in a loop. */
// prettier-ignore
const TAYLOR = memory.data<f64>([
  1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880,
  1.0 / 3628800, 1.0 / 39916800,
]);
/** Adding this rounds to an integer n, and leaves n + 1023 in the last bits. */
const ROUNDER: f64 = 6755399441055744.0 + 1023;
const REDUCTION = memory.data<f64>([-100, Math.LOG2E, ROUNDER, Math.LN2, 1]);

/** c_n + c_(n+1) x of the Taylor series. */
function taylorPair(n: usize, x: v128): v128 {
  const at = TAYLOR + 8 * (n - 2);
  return plus(v128.load64_splat(at), times(x, v128.load64_splat(at, 8)));
}

/** exp(-exponent r²) = 2^n exp(x) with |x| < 0.35, to 1e-14; never below exp(-100). */
function setGaussian(out: usize, exponent: f64, squares: usize): void {
  const factor = both(-exponent);
  for (let at: usize = 0; at < ROW; at += 16) {
    const power = f64x2.pmax(times(factor, v128.load(squares + at)), v128.load64_splat(REDUCTION));
    const rounder = v128.load64_splat(REDUCTION, 16);
    const rounded = plus(times(power, v128.load64_splat(REDUCTION, 8)), rounder);
    const x = minus(power, times(minus(rounded, rounder), v128.load64_splat(REDUCTION, 24)));
    const x2 = times(x, x);
    const x4 = times(x2, x2);
    const low = plus(plus(v128.load64_splat(REDUCTION, 32), x), times(x2, taylorPair(2, x)));
    const middle = plus(taylorPair(4, x), times(x2, taylorPair(6, x)));
    const high = plus(taylorPair(8, x), times(x2, taylorPair(10, x)));
    const series = plus(low, times(x4, plus(middle, times(x4, high))));
    v128.store(out + at, times(series, i64x2.shl(rounded, 52)));
  }
}

function nearestSquare(points: usize, site: Site): f64 {
  let least = both(Infinity);
  for (let at = points; at < points + ROW; at += 16) {
    const x = minus(v128.load(at), both(site.x));
    const y = minus(v128.load(at, ROW), both(site.y));
    const z = minus(v128.load(at, 2 * ROW), both(site.z));
    least = f64x2.pmin(least, plus(times(x, x), plus(times(y, y), times(z, z))));
  }
  return min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}

/** No function of the group exceeds this beyond a squared distance. */
function groupBound(group: Group, nearest: f64): f64 {
  let bound: f64 = 0;
  for (let i = 0; i < group.primitives; i++) {
    const exponent = doubleAt(group.exponents, i);
    if (exponent * nearest > NEGLIGIBLE_DECAY) continue;
    let largest: f64 = 0;
    for (let k = 0; k < group.contractions * group.radials; k++) {
      largest = max(largest, abs(doubleAt(group.coefficients, k * group.primitives + i)));
    }
    // r^l exp(-a r²) peaks at r² = l / 2a.
    const square = max(nearest, <f64>group.l / (2 * exponent));
    for (let k = 0; k < group.l; k++) largest *= sqrt(square);
    bound += largest * Math.exp(-exponent * square);
  }
  return bound;
}

/** Lists the functions that matter in the block, and zeroes the bounds of the other groups. */
function chooseFunctions(work: Workspace): void {
  const job = work.job;
  const sites = job.grid.siteCount;
  let largest: f64 = 0;
  for (let s = 0; s < sites; s++) {
    const site = siteOf(job.grid, s);
    const nearest = nearestSquare(work.points, site);
    setDouble(work.nearest, s, nearest);
    for (let g = site.firstGroup; g < site.endGroup; g++) {
      const bound = groupBound(recordAt<Group>(job.basis.groups, g), nearest);
      setDouble(work.bounds, g, bound);
      largest = max(largest, bound);
    }
  }
  // Times a group's bound, this is at least ∫ |φ χ| over the block for any function χ.
  const partner = largest * sqrt(<f64>POINTS * dotRows(work.weights, work.weights, 1));
  let count = 0;
  for (let s = 0; s < sites; s++) {
    const site = siteOf(job.grid, s);
    store<i32>(work.starts + 4 * s, count);
    for (let g = site.firstGroup; g < site.endGroup; g++) {
      if (doubleAt(work.bounds, g) * partner <= job.threshold) {
        setDouble(work.bounds, g, 0);
        continue;
      }
      const group = recordAt<Group>(job.basis.groups, g);
      for (let i = 0; i < group.size * group.contractions; i++, count++) {
        store<i32>(work.functions + 4 * count, group.offset + i);
      }
    }
  }
  store<i32>(work.starts + 4 * sites, count);
  work.count = count;
  work.width = padded(count);
  for (let i = count; i < work.width; i++) store<i32>(work.functions + 4 * i, 0);
}

/** Monomials about a site up to a degree, and r² in the first row of the radials. */
function setMonomials(work: Workspace, site: Site, degree: i32): void {
  const monomials = work.monomials;
  const axes = row(monomials, 1);
  fillRows(monomials, 1, 1);
  for (let at: usize = 0; at < ROW; at += 16) {
    v128.store(axes + at, minus(v128.load(work.points + at), both(site.x)));
    v128.store(axes + at, minus(v128.load(work.points + at, ROW), both(site.y)), ROW);
    v128.store(axes + at, minus(v128.load(work.points + at, 2 * ROW), both(site.z)), 2 * ROW);
  }
  fillRows(work.radials, 1, 0);
  addRowProducts(work.radials, 1, axes, axes, 3);
  for (let l = 2, out = row(monomials, 4); l <= degree; l++) {
    for (let i = l; i >= 0; i--) {
      for (let j = l - i; j >= 0; j--, out += ROW) {
        const k = l - i - j;
        const axis = i > 0 ? 0 : j > 0 ? 1 : 2;
        const lower = placeOf(i - <i32>(axis == 0), j - <i32>(axis == 1), k - <i32>(axis == 2));
        setRowProduct(out, 1, row(monomials, lower), row(axes, axis));
      }
    }
  }
}

/** Writes a group's functions, from the block's function `first` on. */
function evaluateGroup(work: Workspace, g: i32, nearest: f64, first: i32): void {
  const group = recordAt<Group>(work.job.basis.groups, g);
  const order = basisOrder(work.job);
  const orders = order + 1;
  const gaussian = row(work.radials, 1);
  // [contraction][radial][k]
  const radials = row(work.radials, 2);
  fillRows(radials, group.contractions * group.radials * orders, 0);
  for (let i = 0; i < group.primitives; i++) {
    const exponent = doubleAt(group.exponents, i);
    if (exponent * nearest > NEGLIGIBLE_DECAY) continue;
    setGaussian(gaussian, exponent, work.radials);
    for (let c = 0, out = radials; c < group.contractions; c++) {
      for (let r = 0; r < group.radials; r++) {
        let factor = coefficientOf(group, c, r, i);
        for (let k = 0; k < orders; k++, out += ROW, factor *= -2 * exponent) {
          addRow(out, factor, gaussian);
        }
      }
    }
  }

  const terms = load<usize>(work.job.basis.terms + 4 * g);
  const derivatives = countUpTo(order);
  for (let t = 0; recordAt<DerivativeTerm>(terms, t).derivative < derivatives; t++) {
    const term = recordAt<DerivativeTerm>(terms, t);
    const monomial = row(work.monomials, term.monomial);
    const place = term.derivative * work.width + first + term.component;
    for (let c = 0; c < group.contractions; c++) {
      const out = row(work.values, place + c * group.size);
      const radial = row(radials, (c * group.radials + term.radial) * orders + term.radialOrder);
      if (term.first) setRowProduct(out, term.coefficient, monomial, radial);
      else addRowProduct(out, term.coefficient, monomial, radial);
    }
  }
}

/** Fills `functions`, `starts` and `values`. False if no function reaches the block. */
export function evaluateBasis(work: Workspace): bool {
  chooseFunctions(work);
  const job = work.job;
  for (let s = 0; s < job.grid.siteCount; s++) {
    let first = integerAt(work.starts, s);
    if (first == integerAt(work.starts, s + 1)) continue;
    const site = siteOf(job.grid, s);
    setMonomials(work, site, site.l + basisOrder(job));
    for (let g = site.firstGroup; g < site.endGroup; g++) {
      if (doubleAt(work.bounds, g) == 0) continue;
      evaluateGroup(work, g, doubleAt(work.nearest, s), first);
      const group = recordAt<Group>(job.basis.groups, g);
      first += group.size * group.contractions;
    }
  }
  for (let d = 0; d < countUpTo(basisOrder(job)); d++) {
    fillRows(row(work.values, d * work.width + work.count), work.width - work.count, 0);
  }
  return work.count > 0;
}
