import { doubleAt, setDouble } from "../memory";

const PRECISION = 1e-17;

export function integerPower(base: f64, exponent: i32): f64 {
  let result: f64 = 1;
  for (let i = 0; i < exponent; i++) result *= base;
  return result;
}

/** i_n(x) / xⁿ, by its power series. */
function besselSeries(n: i32, x: f64): f64 {
  let term: f64 = 1;
  for (let k = 1; k <= n; k++) term /= 2 * k + 1;
  let sum = term;
  for (let k = 1; term > PRECISION * sum; k++) {
    term *= (x * x) / (2 * k * (2 * (n + k) + 1));
    sum += term;
  }
  return sum;
}

/** Writes exp(-x) i_n(x), the modified spherical Bessel functions, for n = 0 to `top` + 1. */
export function scaledBessels(top: i32, x: f64, out: usize): void {
  // Going up loses a factor of exp(n²/x) in accuracy; going down loses nothing.
  if (x > 20 && 4 * x > top * top) {
    setDouble(out, 0, 0.5 / x);
    setDouble(out, 1, (0.5 / x) * (1 - 1 / x));
    for (let n = 1; n <= top; n++) {
      setDouble(out, n + 1, doubleAt(out, n - 1) - ((2 * n + 1) / x) * doubleAt(out, n));
    }
    return;
  }
  setDouble(out, top + 1, besselSeries(top + 1, x));
  setDouble(out, top, besselSeries(top, x));
  for (let n = top; n > 0; n--) {
    setDouble(out, n - 1, (2 * n + 1) * doubleAt(out, n) + x * x * doubleAt(out, n + 1));
  }
  let factor = Math.exp(-x);
  for (let n = 0; n <= top + 1; n++, factor *= x) setDouble(out, n, factor * doubleAt(out, n));
}

/** Γ(3/2 - a) (-d/dt)ⁿ M(a, 3/2, -t), where M is Kummer's function and `gamma` is Γ(3/2 - a). */
export function kummerDerivative(a: f64, gamma: f64, n: i32, t: f64): f64 {
  let rising: f64 = 1;
  for (let k = 0; k < n; k++) rising *= a + k;
  if (rising == 0) return 0;
  if (a == 0) return gamma;
  let term: f64 = 1;
  let sum: f64 = 1;
  if (t > 50 + 5 * n) {
    // The asymptotic series, whose terms fall until k is about t - n.
    for (let k = 0; abs(term) > PRECISION && k < 45; k++) {
      term *= ((a + n + k) * (a - 0.5 + k)) / ((k + 1) * t);
      sum += term;
    }
    return rising * 0.5 * Math.sqrt(Math.PI) * Math.pow(t, -a - n) * sum;
  }
  // Kummer's transformation, M(a, b, -t) = exp(-t) M(b - a, b, t), leaves only positive terms.
  for (let k = 0; term > PRECISION * sum; k++) {
    term *= ((1.5 - a + k) * t) / ((1.5 + n + k) * (k + 1));
    sum += term;
  }
  for (let k = 0; k < n; k++) rising /= 1.5 + k;
  return rising * gamma * Math.exp(-t) * sum;
}
