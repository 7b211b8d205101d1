/** coefficient · x^i y^j z^k */
export interface Monomial {
  readonly coefficient: number;
  readonly powers: readonly [number, number, number];
}

/** A homogeneous polynomial with the same norm on the sphere as z^l. */
export type AngularFunction = readonly Monomial[];

export const factorial = (n: number): number => (n <= 1 ? 1 : n * factorial(n - 1));
const binomial = (n: number, k: number): number => factorial(n) / factorial(k) / factorial(n - k);
export const doubleFactorial = (n: number): number => (n <= 1 ? 1 : n * doubleFactorial(n - 2));

/** In alphabetical order: xx, xy, xz, yy, yz, zz. */
export function cartesianPowers(l: number): [number, number, number][] {
  const powers: [number, number, number][] = [];
  for (let i = l; i >= 0; i--) {
    for (let j = l - i; j >= 0; j--) powers.push([i, j, l - i - j]);
  }
  return powers;
}

function cartesianFunction(powers: [number, number, number], l: number): AngularFunction {
  const squaredNorm = powers.reduce((product, n) => product * doubleFactorial(2 * n - 1), 1);
  return [{ coefficient: Math.sqrt(doubleFactorial(2 * l - 1) / squaredNorm), powers }];
}

/** Helgaker, Jørgensen and Olsen, Molecular Electronic-Structure Theory, eqs. 6.4.47-50; w = 2v. */
function solidHarmonic(l: number, signedM: number): AngularFunction {
  const m = Math.abs(signedM);
  const firstW = signedM < 0 ? 1 : 0;
  const norm =
    Math.sqrt((m === 0 ? 1 : 2) * factorial(l + m) * factorial(l - m)) / (2 ** m * factorial(l));
  return cartesianPowers(l).flatMap((powers) => {
    const t = (l - m - powers[2]) / 2;
    if (t < 0 || !Number.isInteger(t)) return [];
    let sum = 0;
    for (let w = firstW; w <= m; w += 2) {
      const u = (powers[1] - w) / 2;
      if (u < 0 || u > t || !Number.isInteger(u)) continue;
      sum += (-1) ** (t + (w - firstW) / 2) * binomial(t, u) * binomial(m, w);
    }
    const coefficient = norm * sum * 0.25 ** t * binomial(l, t) * binomial(l - t, m + t);
    return sum === 0 ? [] : [{ coefficient, powers }];
  });
}

/**
 * The functions of a shell, in order. p is always x, y, z. From d on, spherical shells run from
 * m = -l to l (xy, yz, z², xz, x² - y²), with no Condon-Shortley phase.
 */
export function angularFunctions(l: number, cartesian: boolean): AngularFunction[] {
  if (cartesian || l < 2) return cartesianPowers(l).map((powers) => cartesianFunction(powers, l));
  return Array.from({ length: 2 * l + 1 }, (_, i) => solidHarmonic(l, i - l));
}
