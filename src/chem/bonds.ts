import { elementByNumber } from "./elements";
import { distance } from "./geometry";
import type { Atom } from "./molecule";
import { closePairs } from "./neighbours";
import { toBohr } from "./units";

/** Indices of two atoms, the lower first. */
export type Bond = [number, number];

/** How much longer than the sum of the covalent radii a bond may be. */
const SLACK = toBohr(0.45, "angstrom");

const radius = (atom: Atom): number => elementByNumber(atom.atomicNumber).covalentRadius;

/** The distance over the sum of the covalent radii: near 1 for a single bond. */
export const bondStretch = (a: Atom, b: Atom): number =>
  distance(a.position, b.position) / (radius(a) + radius(b));

/** Bonds to draw, guessed from distances in linear time. No bond joins a ghost to a real atom. */
export function findBonds(atoms: readonly Atom[]): Bond[] {
  const reach = 2 * atoms.reduce((most, atom) => Math.max(most, radius(atom)), 0) + SLACK;
  const positions = atoms.map((atom) => atom.position);
  const bonds: Bond[] = [];
  for (const [i, j] of closePairs(positions, reach)) {
    const [a, b] = [atoms[i], atoms[j]];
    const longest = radius(a) + radius(b) + SLACK;
    if (a.ghost === b.ghost && distance(a.position, b.position) <= longest) bonds.push([i, j]);
  }
  return bonds;
}
