/** Coulomb's law between points and Gaussian clouds, and so between them and the nuclei. */
import { dot, subtract } from "../../chem/geometry";
import { nuclearCharge, type Molecule, type Vector3 } from "../../chem/molecule";
import type { Site } from "../../integrals/charges";

/** Beyond this r²/spread, a cloud acts as a point to within rounding. */
const FAR = 40;

/**
 * The energy of two unit charges, s = erf(r/√spread)/r with the sum of their spreads, then
 * (1/r d/dr) s and (1/r d/dr)² s. These are multiples of the Boys functions F₀, F₁ and F₂.
 */
export function coulombLaw(squaredDistance: number, spread: number): [number, number, number] {
  if (squaredDistance >= FAR * spread) {
    const s = 1 / Math.sqrt(squaredDistance);
    return [s, -s / squaredDistance, (3 * s) / squaredDistance ** 2];
  }
  const x = squaredDistance / spread;
  const decay = Math.exp(-x);
  let f2 = 0;
  for (let term = decay / 5, k = 7; term > 1e-17 * f2; term *= (2 * x) / k, k += 2) f2 += term;
  const f1 = (2 * x * f2 + decay) / 3;
  const peak = 2 / Math.sqrt(Math.PI * spread);
  return [peak * (2 * x * f1 + decay), (-2 * peak * f1) / spread, (4 * peak * f2) / spread ** 2];
}

/** Adds `factor` times a vector to the three numbers of one atom or site. */
export function addAt(gradient: Float64Array, index: number, factor: number, v: Vector3): void {
  for (let k = 0; k < 3; k++) gradient[3 * index + k] += factor * v[k];
}

export const nuclearPotential = ({ atoms }: Molecule, sites: readonly Site[]): Float64Array =>
  Float64Array.from(sites, ({ position, spread = 0 }) =>
    atoms.reduce((sum, atom) => {
      const r = subtract(atom.position, position);
      return atom.ghost ? sum : sum + nuclearCharge(atom) * coulombLaw(dot(r, r), spread)[0];
    }, 0),
  );

/** The derivatives of the energy of the nuclei among charges: by each atom, then by each site. */
export function nuclearGradient(
  { atoms }: Molecule,
  sites: readonly Site[],
  charges: ArrayLike<number>,
): Float64Array {
  const gradient = new Float64Array(3 * (atoms.length + sites.length));
  atoms.forEach((atom, a) => {
    if (atom.ghost) return;
    sites.forEach(({ position, spread = 0 }, k) => {
      const r = subtract(atom.position, position);
      const slope = nuclearCharge(atom) * charges[k] * coulombLaw(dot(r, r), spread)[1];
      addAt(gradient, a, slope, r);
      addAt(gradient, atoms.length + k, -slope, r);
    });
  });
  return gradient;
}
