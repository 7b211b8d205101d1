/** The grid of a lone atom: spheres of Lebedev points, with fewer near the nucleus and far out. */
import { elementByNumber } from "../../chem/elements";
import { lebedevRule } from "./lebedev";

/** Spheres of this many points reach out to this distance, in units of the atom's radius. */
type Zones = readonly (readonly [distance: number, points: number])[];

export interface GridRule {
  /** Spheres for the first period, and how many more for each later one. */
  readonly spheres: readonly [first: number, added: number];
  /** For hydrogen and helium, and for the rest. */
  readonly light: Zones;
  readonly heavy: Zones;
}

/** The atomic numbers that end the periods. */
const NOBLE_GASES = [2, 10, 18, 36, 54, 86];
/** Bohr; of carbon. */
const TYPICAL_RADIUS = elementByNumber(6).covalentRadius;

/**
 * Gauss-Chebyshev points of the second kind under the map M4 of Treutler and Ahlrichs, J. Chem.
 * Phys. 102, 346 (1995): r = ξ (1 + x)^0.6 log₂(2 / (1 - x)). The weights include 4π r².
 */
function radialRule(count: number, xi: number): { radius: number; weight: number }[] {
  return Array.from({ length: count }, (_, i) => {
    const angle = (Math.PI * (i + 1)) / (count + 1);
    const x = -Math.cos(angle);
    const logarithm = Math.log(2 / (1 - x));
    const factor = (xi / Math.LN2) * (1 + x) ** 0.6;
    const radius = factor * logarithm;
    const slope = factor * ((0.6 * logarithm) / (1 + x) + 1 / (1 - x));
    const step = (Math.PI / (count + 1)) * Math.sin(angle) * slope;
    return { radius, weight: 4 * Math.PI * radius ** 2 * step };
  });
}

/** x, y, z and weight for each point, about the nucleus and in the axes of the input. */
export function atomGrid(atomicNumber: number, rule: GridRule): Float64Array {
  const { covalentRadius } = elementByNumber(atomicNumber);
  const laterPeriods = NOBLE_GASES.filter((last) => last < atomicNumber).length;
  const count = rule.spheres[0] + rule.spheres[1] * laterPeriods;
  const zones = laterPeriods === 0 ? rule.light : rule.heavy;
  const xi = Math.cbrt(covalentRadius / TYPICAL_RADIUS);
  // A large atom has its inner shells, and a cation its neighbours, no further out than a small one.
  const reach = (distance: number): number =>
    distance * (distance > 1 ? covalentRadius : Math.min(covalentRadius, TYPICAL_RADIUS));
  const points: number[] = [];
  for (const { radius, weight } of radialRule(count, xi)) {
    const [, size] = zones.find(([distance]) => radius < reach(distance))!;
    for (const [x, y, z, share] of lebedevRule(size)) {
      points.push(radius * x, radius * y, radius * z, weight * share);
    }
  }
  return Float64Array.from(points);
}
