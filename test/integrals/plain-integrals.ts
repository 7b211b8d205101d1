// A slow twin of the kernels that shares nothing with them but the angular functions. Writing
// 1/r = (2/√π) ∫ exp(-t² r²) dt makes every integral a product of Gaussian moments along x, y and
// z, and the integral over t is done by Gauss-Legendre quadrature.
import { angularFunctions } from "../../src/chem/basis/angular";
import { shellSize } from "../../src/chem/basis/basis";

/** A basis from [atom, center, l, exponents, coefficients, cartesian] rows. */
export function basisOf(rows) {
  let size = 0;
  const shells = rows.map(([atom, center, l, exponents, coefficients, cartesian = false]) => {
    const shell = { atom, center, l, exponents, coefficients, cartesian, offset: size };
    size += shellSize(shell);
    return shell;
  });
  return { name: "test", shells, size, corePotentials: [] };
}

/** Nodes and weights on [0, 1], by Newton's method on the Legendre polynomial. */
const QUADRATURE = Array.from({ length: 48 }, (_, i, n = 48) => {
  let x = Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
  let slope;
  for (let step = 0; step < 8; step++) {
    let [p, lower] = [x, 1];
    for (let k = 2; k <= n; k++) [p, lower] = [((2 * k - 1) * x * p - (k - 1) * lower) / k, p];
    slope = (n * (x * p - lower)) / (x * x - 1);
    x -= p / slope;
  }
  return [(x + 1) / 2, 1 / ((1 - x * x) * slope * slope)];
});

/** Coefficients, in powers of x - origin, of (x - a)^i (x - b)^j. */
function polynomial(origin, a, i, b, j) {
  let result = [1];
  for (const root of [...Array(i).fill(a), ...Array(j).fill(b)]) {
    result = [...result, 0].map((c, k) => c * (origin - root) + (result[k - 1] ?? 0));
  }
  return result;
}

/** E[f(X) g(Y)] for centred normal X and Y, by Isserlis' recursion. */
function expectation(f, g, xx, yy = 0, xy = 0) {
  const moments = f.map(() => g.map(() => 0));
  const moment = (m, n) => (m < 0 || n < 0 ? 0 : moments[m][n]);
  let sum = 0;
  for (let m = 0; m < f.length; m++) {
    for (let n = 0; n < g.length; n++) {
      if (m > 0) moments[m][n] = (m - 1) * xx * moment(m - 2, n) + n * xy * moment(m - 1, n - 1);
      else moments[m][n] = n === 0 ? 1 : (n - 1) * yy * moment(0, n - 2);
      sum += f[m] * g[n] * moments[m][n];
    }
  }
  return sum;
}

function product(a, b) {
  const p = a.exponent + b.exponent;
  const center = a.center.map((x, k) => (a.exponent * x + b.exponent * b.center[k]) / p);
  const squared = a.center.reduce((sum, x, k) => sum + (x - b.center[k]) ** 2, 0);
  const charge = (Math.PI / p) ** 1.5 * Math.exp((-a.exponent * b.exponent * squared) / p);
  const along = (k, origin) =>
    polynomial(origin, a.center[k], a.powers[k], b.center[k], b.powers[k]);
  return { p, center, along, weight: a.weight * b.weight * charge };
}

const products = (f, g) => f.flatMap((a) => g.map((b) => product(a, b)));

export function overlap(f, g) {
  const axes = ({ p, center, along }) =>
    center.map((x, k) => expectation(along(k, x), [1], 0.5 / p));
  return products(f, g).reduce((sum, ab) => sum + axes(ab).reduce((x, y) => x * y, ab.weight), 0);
}

/** The repulsion of two products; u² = t² / (α + t²) is the variable of integration. */
function repel(ab, cd) {
  const alpha = 1 / (1 / ab.p + 1 / cd.p);
  const apart = ab.center.map((x, k) => x - cd.center[k]);
  const t = alpha * apart.reduce((sum, x) => sum + x * x, 0);
  const reach = Math.min(1, Math.sqrt(100 / t));
  let sum = 0;
  for (const [node, weight] of QUADRATURE) {
    const pull = alpha * (reach * node) ** 2;
    const [xx, yy] = [ab.p, cd.p].map((p) => (1 - pull / p) / (2 * p));
    let value = reach * weight * Math.exp((-t * pull) / alpha);
    for (let k = 0; k < 3; k++) {
      const f = ab.along(k, ab.center[k] - (pull / ab.p) * apart[k]);
      const g = cd.along(k, cd.center[k] + (pull / cd.p) * apart[k]);
      value *= expectation(f, g, xx, yy, pull / (2 * ab.p * cd.p));
    }
    sum += value;
  }
  return ab.weight * cd.weight * 2 * Math.sqrt(alpha / Math.PI) * sum;
}

export function repulsion(f, g, h, k) {
  const kets = products(h, k);
  return products(f, g).reduce((sum, ab) => kets.reduce((s, cd) => s + repel(ab, cd), sum), 0);
}

export function potential(f, g, center) {
  const point = { p: Infinity, center, along: () => [1], weight: 1 };
  return products(f, g).reduce((sum, ab) => sum + repel(ab, point), 0);
}

const raised = (a, axis, by, factor) => ({
  ...a,
  weight: a.weight * factor,
  powers: a.powers.with(axis, a.powers[axis] + by),
});

export const derivative = (f, axis) =>
  f.flatMap((a) => [
    raised(a, axis, 1, -2 * a.exponent),
    ...(a.powers[axis] > 0 ? [raised(a, axis, -1, a.powers[axis])] : []),
  ]);

export const timesCoordinate = (f, axis, origin) =>
  f.flatMap((a) => [raised(a, axis, 1, 1), raised(a, axis, 0, a.center[axis] - origin[axis])]);

export const valueAt = (f, point) =>
  f.reduce((sum, { center, exponent, powers, weight }) => {
    const along = point.map((x, k) => x - center[k]);
    return (
      sum + along.reduce((v, x, k) => v * x ** powers[k] * Math.exp(-exponent * x * x), weight)
    );
  }, 0);

function normalized(f, factor = 1) {
  const norm = Math.sqrt(overlap(f, f));
  return f.map((a) => ({ ...a, weight: (factor * a.weight) / norm }));
}

/** Each function of the basis as a list of Cartesian primitives. */
export const plainFunctions = ({ shells }) =>
  shells.flatMap(({ l, cartesian, center, exponents, coefficients }) =>
    angularFunctions(l, cartesian).map((terms) => {
      const primitive = (exponent) =>
        terms.map(({ coefficient, powers }) => ({ center, exponent, powers, weight: coefficient }));
      return normalized(exponents.flatMap((a, i) => normalized(primitive(a), coefficients[i])));
    }),
  );
