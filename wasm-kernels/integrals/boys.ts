// Tables of the Boys function F_n(T), one for each order n. A row serves the interval around
// T₀: seven coefficients of a polynomial in x = (T - T₀) · BOYS_ROWS_PER_UNIT, then exp(-T₀).
// All carry the factor 2/√π of the Coulomb integral. generate/seeds.ts writes the look-up.
import { BOYS_ROWS_PER_UNIT, BOYS_TABLE_BYTES, BOYS_TABLES } from "../generated/layout";
import { addDouble, setDouble } from "../memory";

/** exp(T) F_n(T) by its series (HJO eq. 9.8.11). */
function scaledBoys(n: i32, t: f64): f64 {
  let term: f64 = 1.0 / (2 * n + 1);
  let sum = term;
  for (let k = n + 1; term > 1e-17 * sum; k++) {
    term *= (2 * t) / (2 * k + 1);
    sum += term;
  }
  return sum;
}

export function fillBoysTable(order: i32, limit: i32): void {
  const step: f64 = 1.0 / BOYS_ROWS_PER_UNIT;
  for (let i = 0; i <= limit * BOYS_ROWS_PER_UNIT; i++) {
    const row: usize = BOYS_TABLES + order * BOYS_TABLE_BYTES + 64 * i;
    const t = step * i;
    const decay = (2 / sqrt(Math.PI)) * Math.exp(-t);

    // Taylor's series (eq. 9.8.12) from the seventh term down, by recursion (eq. 9.8.14).
    let boys = decay * scaledBoys(order + 7, t);
    let weight = -(step ** 7) / 5040;
    const seventh = weight * boys;
    for (let k = 6; k >= 0; k--) {
      boys = (2 * t * boys + decay) / (2 * (order + k) + 1);
      weight *= -(k + 1) / step;
      setDouble(row, k, weight * boys);
    }
    // On |x| ≤ 1/2, x⁷ differs from this quintic by a Chebyshev polynomial 64 times smaller.
    addDouble(row, 5, (seventh * 7) / 16);
    addDouble(row, 3, (seventh * -7) / 128);
    addDouble(row, 1, (seventh * 7) / 4096);
    setDouble(row, 7, decay);
  }
}
