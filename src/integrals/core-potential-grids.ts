/** The radial and angular quadratures of the semilocal part of a core potential at the origin. */
import { angularFunctions, cartesianPowers } from "../chem/basis/angular";
import type { CorePotentialTerm } from "../chem/basis/core-potential";
import { dot, norm } from "../chem/geometry";
import type { Vector3 } from "../chem/molecule";
import type { AngularTables, PolynomialShell } from "../compute/core-potentials";
import { multiply } from "../math/algebra";
import { gaussLegendre, legendrePolynomials, type Node } from "../math/legendre";
import { tabulate, zeros } from "../math/matrix";

/** Products of a primitive and a term of the potential that are estimated below this are dropped. */
export const NEGLIGIBLE = 1e-13;

/** A range of radii in which the integrand has a peak, and the widest panel that resolves it. */
export interface Peak {
  readonly start: number;
  readonly end: number;
  readonly panel: number;
}

const PANEL_RULE = gaussLegendre(16);
/** That rule integrates exp(-x²) to about 1e-13 on any panel of this width. */
const PANEL_WIDTH = 4.5;

/** Where the primitives of a shell meet the terms of a potential. None, if it is out of reach. */
export function peaksOf(shell: PolynomialShell, terms: readonly CorePotentialTerm[]): Peak[] {
  const distance = norm(shell.center);
  return shell.exponents.flatMap((a, p) =>
    terms.flatMap(({ power, exponent, coefficient }) => {
      const q = a + exponent;
      const [middle, width] = [(a * distance) / q, 1 / Math.sqrt(q)];
      const polynomial = (distance - middle + 3 * width) ** shell.degree * (1 + a) ** shell.lift;
      const solidAngle = (4 * Math.PI) / (1 + a * distance * middle);
      const volume = solidAngle * width * (middle + 3 * width) ** power;
      const height = Math.abs(shell.coefficients[p] * coefficient) * polynomial * volume;
      const fall = Math.log(height / NEGLIGIBLE) - exponent * middle * distance;
      if (!(fall > 0)) return [];
      const reach = width * Math.sqrt(fall);
      const panel = PANEL_WIDTH / Math.sqrt(q + a);
      return { start: middle - reach, end: middle + reach, panel };
    }),
  );
}

/** Gauss-Legendre panels that narrow at the core and at the nuclei of its neighbours. */
export function radialGrid(peaks: readonly Peak[]): Node[] {
  const grid: Node[] = [];
  for (let r = 0, ahead = peaks; ahead.length > 0; ahead = ahead.filter(({ end }) => end > r)) {
    const allowed = ({ start, panel }: Peak): number => Math.max(panel, start - r);
    const half = ahead.reduce((least, peak) => Math.min(least, allowed(peak)), Infinity) / 2;
    for (const { x, weight } of PANEL_RULE) {
      grid.push({ x: r + half * (1 + x), weight: half * weight });
    }
    r += 2 * half;
  }
  return grid;
}

/** A product rule on the unit sphere, exact for polynomials up to degree 2n - 1. */
const sphereGrid = (n: number): { direction: Vector3; weight: number }[] =>
  gaussLegendre(n).flatMap(({ x: z, weight }) =>
    Array.from({ length: 2 * n }, (_, k) => {
      const [angle, sine] = [(Math.PI * k) / n, Math.sqrt(1 - z * z)];
      const direction = [sine * Math.cos(angle), sine * Math.sin(angle), z] as const;
      return { direction, weight: (Math.PI * weight) / n };
    }),
  );

const monomialAt = ([x, y, z]: Vector3, [i, j, k]: Vector3): number => x ** i * y ** j * z ** k;

/** What is smaller among the angular integrals is the rounding error of a zero. */
const ROUNDING = 1e-13;

/** (2λ + 1) ∫ x^i y^j z^k Y_lm P_λ(cos γ) dΩ, where γ is the angle to a centre. */
export function angularTables(degree: number, channels: number): AngularTables {
  const orders = degree + channels;
  const sphere = sphereGrid(orders);
  const powers = Array.from({ length: degree + 1 }, (_, n) => cartesianPowers(n)).flat();
  const harmonics = Array.from({ length: channels }, (_, l) =>
    angularFunctions(l, false).map((terms) =>
      sphere.map(({ direction, weight }) => {
        const parts = terms.map((term) => term.coefficient * monomialAt(direction, term.powers));
        return weight * Math.sqrt((2 * l + 1) / (4 * Math.PI)) * parts.reduce((a, b) => a + b);
      }),
    ),
  ).flat();
  const products = zeros(powers.length * harmonics.length, sphere.length);
  powers.forEach((power, m) => {
    const values = sphere.map(({ direction }) => monomialAt(direction, power));
    harmonics.forEach((harmonic, lm) => {
      const row = (m * harmonics.length + lm) * sphere.length;
      harmonic.forEach((y, point) => (products.data[row + point] = y * values[point]));
    });
  });

  function integrate(center: Vector3): Float64Array {
    // At the core itself only λ = 0 counts, so the angle does not matter.
    const distance = norm(center) || 1;
    const legendre = sphere.map(({ direction }) =>
      legendrePolynomials(orders - 1, dot(direction, center) / distance),
    );
    const zonal = tabulate(sphere.length, orders, (point, n) => (2 * n + 1) * legendre[point][n]);
    return multiply(products, zonal).data.map((value) => (Math.abs(value) < ROUNDING ? 0 : value));
  }

  const known = new Map<string, Float64Array>();
  function towards(center: Vector3): Float64Array {
    const table = known.get(center.join()) ?? integrate(center);
    known.set(center.join(), table);
    return table;
  }
  return { channels, orders, towards };
}
