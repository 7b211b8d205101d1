/** The counterpoise correction: Boys and Bernardi, Mol. Phys. 19, 553 (1970). */
import { atomsFor, moleculeOf, type Fragment } from "../chem/fragments";
import { add, scale } from "../chem/geometry";
import type { Molecule } from "../chem/molecule";
import type { Point, Request, Surface } from "./surface";

/** The surface of a fragment, in its own functions or in those of the whole complex. */
export interface Part {
  readonly fragment: Fragment;
  readonly ghosts: boolean;
  readonly surface: Surface;
}

export const solveParts = (parts: readonly Part[], complex: Molecule, request: Request): Point[] =>
  parts.map(({ fragment, ghosts, surface }, n) =>
    surface.at(moleculeOf(complex, fragment, ghosts), {
      ...request,
      near: request.near?.parts?.[n],
    }),
  );

/** E = E_AB(AB) + Σ_A [E_A(A) − E_A(AB)], where the brackets name the basis set. */
export function counterpoiseSurface(whole: Surface, parts: readonly Part[]): Surface {
  const surfaces = [whole, ...parts.map(({ surface }) => surface)];
  return {
    analyticOrder: surfaces.every(({ analyticOrder }) => analyticOrder > 0) ? 1 : 0,
    at(molecule, request) {
      const complex = whole.at(molecule, request);
      const points = solveParts(parts, molecule, request);
      let { energy, dipole } = complex;
      const gradient = complex.gradient?.slice();
      points.forEach((point, n) => {
        const { fragment, ghosts } = parts[n];
        const sign = ghosts ? -1 : 1;
        energy += sign * point.energy;
        dipole = dipole && point.dipole && add(dipole, scale(point.dipole, sign));
        const atoms = atomsFor(molecule, fragment, ghosts);
        point.gradient?.forEach((slope, k) => {
          if (gradient) gradient[3 * atoms[Math.floor(k / 3)] + (k % 3)] += sign * slope;
        });
      });
      return { ...complex, energy, dipole, gradient, parts: points };
    },
  };
}
