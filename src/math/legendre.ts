/** A point of a quadrature in one dimension. */
export interface Node {
  readonly x: number;
  readonly weight: number;
}

/** P_0(x) to P_n(x), by Bonnet's recursion. */
export function legendrePolynomials(n: number, x: number): number[] {
  const p = [1, x];
  for (let k = 1; k < n; k++) p.push(((2 * k + 1) * x * p[k] - k * p[k - 1]) / (k + 1));
  return p.slice(0, n + 1);
}

const NEWTON_STEPS = 6;

/** The n-point rule on [-1, 1], exact for polynomials up to degree 2n - 1. */
export const gaussLegendre = (n: number): Node[] =>
  Array.from({ length: n }, (_, i) => {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = 0;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const p = legendrePolynomials(n, x);
      slope = (n * (p[n - 1] - x * p[n])) / (1 - x * x);
      x -= p[n] / slope;
    }
    return { x, weight: 2 / ((1 - x * x) * slope ** 2) };
  });
