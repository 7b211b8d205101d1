/** The electrons beside charges that are not nuclei. */
import { atomCount, type Basis } from "../chem/basis/basis";
import type { Vector3 } from "../chem/molecule";
import { differentiateAttraction } from "../compute/derivatives";
import { scope } from "../compute/heap";
import { integrateCharges, integrateDensity } from "../compute/one-electron";
import { putShellPairs } from "../compute/shell-pairs";
import { square, type Matrix } from "../math/matrix";
import { shellGroups } from "./groups";

/** The place of a charge: a cloud exp(-r²/spread), or without a spread a point. */
export interface Site {
  readonly position: Vector3;
  readonly spread?: number;
}

const NEGLIGIBLE = 1e-15;

const pointsOf = (sites: readonly Site[]): number[] => sites.flatMap((site) => site.position);
const spreadsOf = (sites: readonly Site[]): number[] => sites.map((site) => site.spread ?? 0);
const opposite = (charges: ArrayLike<number>): number[] => Array.from(charges, (q) => -q);

/** The energy of an electron among the charges: -Σ_k q_k (ab|k). */
export const chargeAttraction = (
  basis: Basis,
  sites: readonly Site[],
  charges: ArrayLike<number>,
): Matrix =>
  scope(() => {
    const pairs = putShellPairs(shellGroups(basis));
    return square(integrateCharges(pairs, pointsOf(sites), opposite(charges), spreadsOf(sites)));
  });

/** The potential of the electrons at each site: -Σ_ab D_ab (ab|k). */
export const electronPotential = (
  basis: Basis,
  sites: readonly Site[],
  { data }: Matrix,
): Float64Array =>
  scope(() => {
    const pairs = putShellPairs(shellGroups(basis));
    return integrateDensity(pairs, data, pointsOf(sites), NEGLIGIBLE, spreadsOf(sites));
  }).map((value) => -value);

/** The derivatives of -Σ D_ab q_k (ab|k): by x, y, z of each atom, and then of each site. */
export function chargeGradient(
  basis: Basis,
  sites: readonly Site[],
  charges: ArrayLike<number>,
  density: Matrix,
): Float64Array {
  // The kernel takes its first charges to be the atoms, so those are given none.
  const atoms = Array<Site>(atomCount(basis)).fill({ position: [0, 0, 0] });
  const all = [...atoms, ...sites];
  const sources = {
    points: pointsOf(all),
    spreads: spreadsOf(all),
    charges: [...atoms.map(() => 0), ...opposite(charges)],
  };
  return scope(() => {
    const pairs = putShellPairs(shellGroups(basis), { derivative: 1 });
    return differentiateAttraction(pairs, sources, density.data, { order: 1 }).sums;
  });
}
