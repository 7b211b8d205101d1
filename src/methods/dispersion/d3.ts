/**
 * The two-body D3 energy, E = -Σ_{A<B} C6 (s6 f6 / r⁶ + s8 (C8 / C6) f8 / r⁸), and its gradient.
 * Grimme, Antony, Ehrlich and Krieg, J. Chem. Phys. 132, 154104 (2010).
 */
import { distance } from "../../chem/geometry";
import type { Atom } from "../../chem/molecule";
import type { DampingParameters } from "./parameters";
import type { Reference, ReferenceElement } from "./reference";

/** The paper's k1, k2 and k3. */
const [STEEPNESS, RADIUS_SCALE, SHARPNESS] = [16, 4 / 3, 4];

interface Sloped {
  readonly value: number;
  readonly slope: number;
}

/** A pair's energy for each unit of its C6, and the slope by r. */
export type PairPotential = (r: number, c8OverC6: number, cutoffRadius: number) => Sloped;

const attraction = (s6: number, sixth: Sloped, weight: number, eighth: Sloped): Sloped => ({
  value: -(s6 * sixth.value + weight * eighth.value),
  slope: -(s6 * sixth.slope + weight * eighth.slope),
});

/** f_n = 1 / (1 + 6 (s_r R₀ / r)^α), with α = 14 for n = 6 and 16 for n = 8. */
export const zeroDamping =
  ({ s6 = 1, s8, sr6 }: DampingParameters["zero"]): PairPotential =>
  (r, c8OverC6, cutoffRadius) => {
    function damped(n: number, radius: number, alpha: number): Sloped {
      const f = 1 / (1 + 6 * (radius / r) ** alpha);
      const value = f / r ** n;
      return { value, slope: (value * (alpha * (1 - f) - n)) / r };
    }
    return attraction(
      s6,
      damped(6, sr6 * cutoffRadius, 14),
      s8 * c8OverC6,
      damped(8, cutoffRadius, 16),
    );
  };

/** Becke and Johnson's 1 / (rⁿ + Rⁿ), with R = a1 √(C8 / C6) + a2. */
export const rationalDamping =
  ({ s6 = 1, s8, a1, a2 }: DampingParameters["BJ"]): PairPotential =>
  (r, c8OverC6) => {
    const radius = a1 * Math.sqrt(c8OverC6) + a2;
    function damped(n: number): Sloped {
      const value = 1 / (r ** n + radius ** n);
      return { value, slope: -n * r ** (n - 1) * value ** 2 };
    }
    return attraction(s6, damped(6), s8 * c8OverC6, damped(8));
  };

/** What a pair adds to the coordination number of each of its atoms, and the slope by r. */
function bondCount(r: number, a: ReferenceElement, b: ReferenceElement): Sloped {
  const ratio = (RADIUS_SCALE * (a.covalentRadius + b.covalentRadius)) / r;
  const value = 1 / (1 + Math.exp(-STEEPNESS * (ratio - 1)));
  return { value, slope: (-STEEPNESS * ratio * value * (1 - value)) / r };
}

/** The normalised Gaussian weight of each reference, and its slope by the coordination number. */
function referenceWeights({ coordinations }: ReferenceElement, coordination: number): Sloped[] {
  const gaps = coordinations.map((reference) => reference - coordination);
  // Measured from the nearest reference, the Gaussians cannot all underflow.
  const least = Math.min(...gaps.map((gap) => gap ** 2));
  const gaussians = gaps.map((gap) => Math.exp(-SHARPNESS * (gap ** 2 - least)));
  const total = gaussians.reduce((sum, gaussian) => sum + gaussian);
  const meanGap = gaps.reduce((sum, gap, i) => sum + (gap * gaussians[i]) / total, 0);
  return gaussians.map((gaussian, i) => ({
    value: gaussian / total,
    slope: (2 * SHARPNESS * (gaps[i] - meanGap) * gaussian) / total,
  }));
}

/** Ghosts take no part, and their rows of the gradient are zero. */
export function dispersionEnergy(
  atoms: readonly Atom[],
  reference: Reference,
  potential: PairPotential,
): { energy: number; gradient: Float64Array } {
  const elements = atoms.map((atom) => reference.elements[atom.atomicNumber - 1]);
  const pairs = atoms.flatMap((first, a) =>
    atoms.slice(0, a).flatMap((second, b) => {
      if (first.ghost || second.ghost) return [];
      const r = distance(first.position, second.position);
      return { a, b, r, bond: bondCount(r, elements[a], elements[b]) };
    }),
  );

  const coordinations = new Float64Array(atoms.length);
  for (const { a, b, bond } of pairs) {
    coordinations[a] += bond.value;
    coordinations[b] += bond.value;
  }
  const weights = atoms.map(({ ghost }, a) =>
    ghost ? [] : referenceWeights(elements[a], coordinations[a]),
  );

  let energy = 0;
  const byCoordination = new Float64Array(atoms.length);
  const slopesAtFixedC6 = pairs.map(({ a, b, r }) => {
    const cutoffRadius = reference.cutoffRadius(atoms[a].atomicNumber, atoms[b].atomicNumber);
    const pair = potential(r, 3 * elements[a].q * elements[b].q, cutoffRadius);
    let c6 = 0;
    weights[a].forEach((u, i) =>
      weights[b].forEach((v, j) => {
        const known = reference.c6(elements[a].first + i, elements[b].first + j);
        c6 += u.value * v.value * known;
        byCoordination[a] += u.slope * v.value * known * pair.value;
        byCoordination[b] += u.value * v.slope * known * pair.value;
      }),
    );
    energy += c6 * pair.value;
    return c6 * pair.slope;
  });

  const gradient = new Float64Array(3 * atoms.length);
  pairs.forEach(({ a, b, r, bond }, p) => {
    const slope = slopesAtFixedC6[p] + (byCoordination[a] + byCoordination[b]) * bond.slope;
    for (let k = 0; k < 3; k++) {
      const along = (slope * (atoms[a].position[k] - atoms[b].position[k])) / r;
      gradient[3 * a + k] += along;
      gradient[3 * b + k] -= along;
    }
  });
  return { energy, gradient };
}
