// The part of a function that has the symmetry Y_lm about the core, on spheres of given radii
// (McMurchie and Davidson, J. Comput. Phys. 44, 289 (1981)). For a Gaussian at A,
//   exp(-a |r - A|²) = exp(-a (r² + A²)) Σ_λ (2λ + 1) i_λ(2 a r A) P_λ(cos γ),
// and its polynomial is a sum of powers r^N times monomials of the direction.
import { LiftedMonomial, PolynomialShell, Projection } from "../generated/layout";
import { addDouble, addTo, clear, doubleAt, integerAt, recordAt, setDouble } from "../memory";
import { scaledBessels } from "./special-functions";

/** A Gaussian is dropped where it has fallen to exp(-FADED). */
const FADED = 60;

/** Scratch: radial factors [lift][N][λ][point], angular ones [lift][N][λ], Bessel functions. */
export function projectionScratchBytes(job: Projection, degree: i32, lift: i32): usize {
  return 8 * ((lift + 1) * (degree + 1) * job.orders * (job.points + 1) + job.orders + 1);
}

/** r^N Σ_p c_p a^lift exp(-a (r² + A²)) i_λ(2 a r A) */
function fillRadial(job: Projection, shell: PolynomialShell, radial: usize, bessels: usize): void {
  const distance = Math.sqrt(shell.x * shell.x + shell.y * shell.y + shell.z * shell.z);
  const top = shell.degree + job.channels - 1;
  const plane = job.orders * job.points;
  const block = (shell.degree + 1) * plane;
  clear(radial, 8 * (shell.lift + 1) * block);
  for (let point = 0; point < job.points; point++) {
    const r = doubleAt(job.radii, point);
    for (let p = 0; p < shell.primitives; p++) {
      const a = doubleAt(shell.exponents, p);
      const decay = a * (r - distance) * (r - distance);
      if (decay > FADED) continue;
      scaledBessels(top, 2 * a * r * distance, bessels);
      let weight = doubleAt(shell.coefficients, p) * Math.exp(-decay);
      for (let lift = 0; lift <= shell.lift; lift++, weight *= a) {
        for (let order = 0; order <= top; order++) {
          const at = lift * block + order * job.points + point;
          addDouble(radial, at, weight * doubleAt(bessels, order));
        }
      }
    }
  }
  for (let lift = 0; lift <= shell.lift; lift++) {
    for (let at = lift * block + plane; at < (lift + 1) * block; at++) {
      setDouble(radial, at, doubleAt(radial, at - plane) * doubleAt(job.radii, at % job.points));
    }
  }
}

/** Monomials run by degree, and within a degree in alphabetical order. */
function monomialIndex(i: i32, j: i32, k: i32): i32 {
  const degree = i + j + k;
  return (degree * (degree + 1) * (degree + 2)) / 6 + ((j + k) * (j + k + 1)) / 2 + k;
}

/** From the binomial term of x^power in (x - center)^n to that of the next lower power. */
function binomialStep(center: f64, n: i32, power: i32): f64 {
  return (-center * power) / (n - power + 1);
}

/** Adds the angular factors of one monomial, moved to the core by the binomial theorem. */
function addAngular(
  job: Projection,
  shell: PolynomialShell,
  term: LiftedMonomial,
  table: usize,
  angular: usize,
): void {
  const stride = job.channels * job.channels * job.orders;
  let x = term.coefficient;
  for (let i = term.i; i >= 0 && x != 0; x *= binomialStep(shell.x, term.i, i--)) {
    let xy = x;
    for (let j = term.j; j >= 0 && xy != 0; xy *= binomialStep(shell.y, term.j, j--)) {
      let xyz = xy;
      for (let k = term.k; k >= 0 && xyz != 0; xyz *= binomialStep(shell.z, term.k, k--)) {
        const from = monomialIndex(i, j, k) * stride;
        const to = (term.lift * (shell.degree + 1) + i + j + k) * job.orders;
        for (let order = 0; order < job.orders; order++) {
          addDouble(angular, to + order, xyz * doubleAt(table, from + order));
        }
      }
    }
  }
}

/** Writes ∫ Y_lm χ dΩ at each radius, for each function χ of one shell. */
export function projectShell(job: Projection, task: i32, radial: usize): void {
  const shell = recordAt<PolynomialShell>(job.shells, task);
  const factors = (shell.lift + 1) * (shell.degree + 1) * job.orders;
  const lineBytes: usize = 8 * job.points;
  const angular = radial + lineBytes * factors;
  const harmonics = job.channels * job.channels;
  fillRadial(job, shell, radial, angular + 8 * <usize>factors);
  for (let f = 0; f < shell.size; f++) {
    for (let lm = 0; lm < harmonics; lm++) {
      const table = <usize>integerAt(job.tables, task) + 8 * <usize>(lm * job.orders);
      for (let n = 0; n < factors; n++) setDouble(angular, n, 0);
      for (let m = integerAt(shell.starts, f); m < integerAt(shell.starts, f + 1); m++) {
        addAngular(job, shell, recordAt<LiftedMonomial>(shell.monomials, m), table, angular);
      }
      const line = job.values + lineBytes * ((shell.offset + f) * harmonics + lm);
      clear(line, lineBytes);
      for (let n = 0; n < factors; n++) {
        if (doubleAt(angular, n) == 0) continue;
        const weight = f64x2.splat(doubleAt(angular, n));
        const from = radial + lineBytes * n;
        for (let at: usize = 0; at < lineBytes; at += 16) {
          addTo(line + at, f64x2.mul(weight, v128.load(from + at)));
        }
      }
    }
  }
}
