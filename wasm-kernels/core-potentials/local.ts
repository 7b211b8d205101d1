// The local part of a core potential, in closed form. As for the nuclear attraction (McMurchie and
// Davidson, J. Comput. Phys. 26, 218 (1978)), a product of Gaussians is expanded in derivatives of
// an s function at P; Kummer's function takes the place of the Boys function.
import { LiftedMonomial, LocalPotential, PolynomialShell, RadialTerm } from "../generated/layout";
import { addDouble, doubleAt, integerAt, recordAt, setDouble } from "../memory";
import { integerPower, kummerDerivative } from "./special-functions";

/** Scratch, for shells up to this degree: the seeds, E for each axis, and R. */
export function localScratchBytes(degree: i32): usize {
  const side = 2 * degree + 1;
  return 8 * (side + 3 * (degree + 1) * (degree + 1) * side + side * side * side);
}

/**
 * seeds[n] = (2 d/dP²)ⁿ ∫ exp(-p |r - P|²) U(r) dr. With q = p + ζ, a term r^(k - 2) exp(-ζ r²)
 * gives 2π Γ((k + 1)/2) q^(-(k + 1)/2) exp(-p ζ P²/q) M(1 - k/2, 3/2, -p² P²/q).
 * Leaves out terms below `smallest`, and returns whether any is left.
 */
function fillSeeds(
  job: LocalPotential,
  p: f64,
  squared: f64,
  order: i32,
  smallest: f64,
  seeds: usize,
): bool {
  let any = false;
  for (let n = 0; n <= order; n++) setDouble(seeds, n, 0);
  for (let index = 0; index < job.termCount; index++) {
    const term = recordAt<RadialTerm>(job.terms, index);
    const q = p + term.exponent;
    const decay = (p * term.exponent) / q;
    const t = (p - decay) * squared;
    const size = integerPower(1 / Math.sqrt(q), term.power + 1) * Math.exp(-decay * squared);
    const factor = 2 * Math.PI * term.coefficient * size;
    if (abs(factor) * term.gamma * integerPower(1 + t, (term.power - 1) / 2) < smallest) continue;
    any = true;
    // Leibniz's rule, with j derivatives on M and the rest on the exponential.
    for (let j = 0; j <= order; j++) {
      const slope = kummerDerivative(1 - 0.5 * term.power, term.gamma, j, t);
      let part = factor * integerPower((-2 * p * p) / q, j) * slope;
      for (let n = j; n <= order && part != 0; n++) {
        addDouble(seeds, n, part);
        part *= (-2 * decay * (n + 1)) / (n + 1 - j);
      }
    }
  }
  return any;
}

/** R[t][u][v], the derivatives of the first seed by P. Each level overwrites the one above it. */
function fillDerivatives(seeds: usize, order: i32, x: f64, y: f64, z: f64, r: usize): void {
  const side = order + 1;
  for (let n = order; n >= 0; n--) {
    for (let t = order - n; t >= 0; t--) {
      for (let u = order - n - t; u >= 0; u--) {
        for (let v = order - n - t - u; v >= 0 && t + u + v > 0; v--) {
          const at = (t * side + u) * side + v;
          const count = v > 0 ? v : u > 0 ? u : t;
          const step = v > 0 ? 1 : u > 0 ? side : side * side;
          const lower = count > 1 ? (count - 1) * doubleAt(r, at - 2 * step) : 0;
          setDouble(r, at, (v > 0 ? z : u > 0 ? y : x) * doubleAt(r, at - step) + lower);
        }
      }
    }
    setDouble(r, 0, doubleAt(seeds, n));
  }
}

/** E[i][j][t] along one axis, without the exponential factor. */
function fillExpansion(rows: i32, columns: i32, p: f64, pa: f64, pb: f64, e: usize): void {
  const side = rows + columns - 1;
  setDouble(e, 0, 1);
  for (let pair = 1; pair < rows * columns; pair++) {
    const j = pair % columns;
    const top = pair / columns + j;
    const from = (j > 0 ? pair - 1 : pair - columns) * side;
    for (let t = 0; t <= top; t++) {
      let value = t > 0 ? doubleAt(e, from + t - 1) / (2 * p) : 0;
      if (t < top) value += (j > 0 ? pb : pa) * doubleAt(e, from + t);
      if (t + 1 < top) value += (t + 1) * doubleAt(e, from + t + 1);
      setDouble(e, pair * side + t, value);
    }
  }
}

/** Σ_tuv E_t E_u E_v R_tuv; the tables of x, y and z and then R follow each other from `e`. */
function integrateMonomials(
  a: LiftedMonomial,
  b: LiftedMonomial,
  rows: i32,
  columns: i32,
  e: usize,
): f64 {
  const side = rows + columns - 1;
  const ex = (a.i * columns + b.i) * side;
  const ey = ((rows + a.j) * columns + b.j) * side;
  const ez = ((2 * rows + a.k) * columns + b.k) * side;
  const r = 3 * rows * columns * side;
  let sum: f64 = 0;
  for (let t = 0; t <= a.i + b.i; t++) {
    for (let u = 0; u <= a.j + b.j; u++) {
      let line: f64 = 0;
      for (let v = 0; v <= a.k + b.k; v++) {
        line += doubleAt(e, ez + v) * doubleAt(e, r + (t * side + u) * side + v);
      }
      sum += doubleAt(e, ex + t) * doubleAt(e, ey + u) * line;
    }
  }
  return sum;
}

/** Adds what the primitives with exponents a and b give to each pair of functions. */
function addPrimitives(
  job: LocalPotential,
  bra: PolynomialShell,
  ket: PolynomialShell,
  a: f64,
  b: f64,
  weight: f64,
  e: usize,
): void {
  for (let f = 0; f < bra.size; f++) {
    for (let m = integerAt(bra.starts, f); m < integerAt(bra.starts, f + 1); m++) {
      const left = recordAt<LiftedMonomial>(bra.monomials, m);
      const factor = weight * left.coefficient * integerPower(a, left.lift);
      for (let g = 0; g < ket.size; g++) {
        let sum: f64 = 0;
        for (let n = integerAt(ket.starts, g); n < integerAt(ket.starts, g + 1); n++) {
          const right = recordAt<LiftedMonomial>(ket.monomials, n);
          const integral = integrateMonomials(left, right, bra.degree + 1, ket.degree + 1, e);
          sum += right.coefficient * integerPower(b, right.lift) * integral;
        }
        addDouble(job.values, (bra.offset + f) * job.columns + ket.offset + g, factor * sum);
      }
    }
  }
}

function squaredLength(x: f64, y: f64, z: f64): f64 {
  return x * x + y * y + z * z;
}

function integrateShells(
  job: LocalPotential,
  bra: PolynomialShell,
  ket: PolynomialShell,
  seeds: usize,
): void {
  const order = bra.degree + ket.degree;
  const rows = bra.degree + 1;
  const columns = ket.degree + 1;
  const tableBytes: usize = 8 * rows * columns * (order + 1);
  const e = seeds + 8 * <usize>(order + 1);
  const apart = squaredLength(bra.x - ket.x, bra.y - ket.y, bra.z - ket.z);
  // The integrand lies between the three centres, which bounds the polynomials.
  const extent = 2 + Math.sqrt(apart) + Math.sqrt(squaredLength(bra.x, bra.y, bra.z));
  const smallest = job.threshold / integerPower(extent, order);
  for (let i = 0; i < bra.primitives; i++) {
    for (let j = 0; j < ket.primitives; j++) {
      const a = doubleAt(bra.exponents, i);
      const b = doubleAt(ket.exponents, j);
      const p = a + b;
      const overlap = Math.exp((-a * b * apart) / p);
      const weight = doubleAt(bra.coefficients, i) * doubleAt(ket.coefficients, j) * overlap;
      const size = abs(weight) * integerPower(1 + a, bra.lift) * integerPower(1 + b, ket.lift);
      const x = (a * bra.x + b * ket.x) / p;
      const y = (a * bra.y + b * ket.y) / p;
      const z = (a * bra.z + b * ket.z) / p;
      if (!fillSeeds(job, p, squaredLength(x, y, z), order, smallest / size, seeds)) continue;
      fillExpansion(rows, columns, p, x - bra.x, x - ket.x, e);
      fillExpansion(rows, columns, p, y - bra.y, y - ket.y, e + tableBytes);
      fillExpansion(rows, columns, p, z - bra.z, z - ket.z, e + 2 * tableBytes);
      fillDerivatives(seeds, order, x, y, z, e + 3 * tableBytes);
      addPrimitives(job, bra, ket, a, b, weight, e);
    }
  }
}

/** Adds ⟨bra| U |ket⟩ for one bra shell and all kets to `job.values`. */
export function integrateLocalRow(job: LocalPotential, task: i32, scratch: usize): void {
  const bra = recordAt<PolynomialShell>(job.bras, task);
  for (let k = 0; k < job.ketCount; k++) {
    integrateShells(job, bra, recordAt<PolynomialShell>(job.kets, k), scratch);
  }
}
