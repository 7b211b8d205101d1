// Elementary functions of two doubles at once, good to a few units in the last place. Each brings
// its argument into a small range and sums a Taylor series there. Arguments are not subnormal.
import { addProduct } from "../memory";

/** A whole number below 2⁵² added to this stands in the low bits of the sum. */
const TWO_52: f64 = 4503599627370496;
/** ln 2 in two parts; multiples of the first are exact. */
const LN2_HIGH: f64 = 355.0 / 512;
const LN2_LOW: f64 = -0.00021219444005469057;

function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** c0 + c1 x + c2 x² + c3 x³ */
function cubic(x: v128, c0: f64, c1: f64, c2: f64, c3: f64): v128 {
  const high = addProduct(both(c2), x, both(c3));
  return addProduct(addProduct(both(c0), x, both(c1)), f64x2.mul(x, x), high);
}

/** eˣ - offset. It takes eˣ as 0 below e⁻⁷⁰⁰, and as e⁷⁰⁰ above that. */
export function expLess(argument: v128, offset: f64): v128 {
  const x = f64x2.pmin(f64x2.pmax(argument, both(-700)), both(700));
  // x = k ln 2 + r
  const biased = addProduct(both(TWO_52 + 1023), x, both(Math.LOG2E));
  const k = f64x2.sub(biased, both(TWO_52 + 1023));
  const r = addProduct(addProduct(x, k, both(-LN2_HIGH)), k, both(-LN2_LOW));
  const twoToK = v128.and(i64x2.shl(biased, 52), f64x2.gt(x, both(-700)));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  let series = cubic(r, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800);
  series = addProduct(cubic(r, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880), r4, series);
  series = addProduct(cubic(r, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120), r4, series);
  return addProduct(f64x2.sub(twoToK, both(offset)), twoToK, addProduct(r, r2, series));
}

/** s (1 + q/3 + q²/5 + ...) for |q| < 0.04: artanh s if q = s², and arctan s if q = -s². */
function oddSeries(s: v128, q: v128): v128 {
  const q2 = f64x2.mul(q, q);
  const q4 = f64x2.mul(q2, q2);
  let series = addProduct(both(1.0 / 19), q, both(1.0 / 21));
  series = addProduct(cubic(q, 1.0 / 11, 1.0 / 13, 1.0 / 15, 1.0 / 17), q4, series);
  series = addProduct(cubic(q, 1.0 / 3, 1.0 / 5, 1.0 / 7, 1.0 / 9), q4, series);
  return addProduct(s, f64x2.mul(s, q), series);
}

/** The bits of x above the lowest `shift`, as a number. */
function highBits(x: v128, shift: i32): v128 {
  return f64x2.sub(v128.or(i64x2.shr_u(x, shift), both(TWO_52)), both(TWO_52));
}

/** x > 0 */
export function logarithm(x: v128): v128 {
  // x = 2ᵏ m with m between √½ and √2, and ln m = 2 artanh((m - 1) / (m + 1)).
  const one = both(1);
  const shifted = i64x2.add(x, i64x2.sub(one, both(Math.SQRT1_2)));
  const k = f64x2.sub(highBits(shifted, 52), both(1023));
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(i64x2.shr_u(shifted, 52), 52)), one);
  const s = f64x2.div(f64x2.sub(m, one), f64x2.add(m, one));
  return addProduct(oddSeries(f64x2.add(s, s), f64x2.mul(s, s)), k, both(Math.LN2));
}

/** ln(1 + x), with what rounding took from 1 + x put back to first order. */
export function logOnePlus(x: v128): v128 {
  const sum = f64x2.add(both(1), x);
  const lost = f64x2.sub(x, f64x2.sub(sum, both(1)));
  return f64x2.add(logarithm(sum), f64x2.div(lost, sum));
}

/** x ≥ 0 */
export function cubeRoot(x: v128): v128 {
  // The bits of a double are nearly its logarithm, which gives r = x^(-1/3) to 4%.
  const bias = both(TWO_52 + (1364 - 0.066) * 1048576);
  let r = i64x2.shl(addProduct(bias, highBits(x, 32), both(-1.0 / 3)), 32);
  for (let i = 0; i < 2; i++) {
    // x^(-1/3) = r (1 - e)^(-1/3)
    const e = f64x2.sub(both(1), f64x2.mul(f64x2.mul(x, r), f64x2.mul(r, r)));
    r = addProduct(r, f64x2.mul(r, e), cubic(e, 1.0 / 3, 2.0 / 9, 14.0 / 81, 35.0 / 243));
  }
  return f64x2.mul(f64x2.mul(x, r), r);
}

/** |x| < 1e150 */
export function arctangent(x: v128): v128 {
  // The angle of the point (run, x) is halved three times.
  const x2 = f64x2.mul(x, x);
  let run = both(1);
  for (let i = 0; i < 3; i++) run = f64x2.add(run, f64x2.sqrt(addProduct(x2, run, run)));
  const s = f64x2.div(x, run);
  return oddSeries(f64x2.mul(s, both(8)), f64x2.neg(f64x2.mul(s, s)));
}

/**
 * For x ≥ ½. The trapezoid rule with step ½ on erfc x = (x/π) e^(-x²) ∫ e^(-t²) / (t² + x²) dt,
 * less the share of the poles at t = ±ix while x < 2π, is in error by e^(-4π²).
 */
export function errorComplement(x: v128): v128 {
  const x2 = f64x2.mul(x, x);
  const decay = 0.7788007830714049; // e^(-1/4)
  let sum = f64x2.div(both(0.5), x2);
  let weight: f64 = 1;
  let ratio: f64 = decay;
  for (let n = 1; n <= 12; n++) {
    weight *= ratio;
    ratio *= decay * decay;
    sum = f64x2.add(sum, f64x2.div(both(weight), f64x2.add(x2, both(0.25 * n * n))));
  }
  const factor = f64x2.mul(f64x2.mul(x, both(1 / Math.PI)), expLess(f64x2.neg(x2), 0));
  const poles = f64x2.div(both(-2), expLess(f64x2.mul(x, both(4 * Math.PI)), 1));
  return addProduct(v128.and(poles, f64x2.lt(x, both(2 * Math.PI))), factor, sum);
}
