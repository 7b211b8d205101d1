import fc from "fast-check";
import { add, normalize } from "../../src/chem/geometry";
import type { Atom, Vector3 } from "../../src/chem/molecule";
import { apply, rotation } from "../../src/chem/symmetry/matrix3";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { randomNumbers } from "../random";

export const seeds = fc.integer({ min: 1, max: 1e9 });
export const runs = (numRuns: number) => ({ seed: 2, numRuns });

export const mapPositions = (atoms: readonly Atom[], f: (r: Vector3) => Vector3): Atom[] =>
  atoms.map((atom) => ({ ...atom, position: f(atom.position) }));

/** The same molecule turned, shifted and listed in another order. */
export function scrambled(atoms: readonly Atom[], seed: number): Atom[] {
  const random = randomNumbers(seed);
  const vector = (size: number): Vector3 => [size * random(), size * random(), size * random()];
  const [turn, shift] = [rotation(normalize(vector(1)), 3 * random()), vector(10)];
  return mapPositions(atoms, (r) => add(apply(turn, r), shift))
    .map((atom) => ({ atom, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ atom }) => atom);
}

/** As if printed in ångström and read back. */
export function rounded(atoms: readonly Atom[], decimals: number): Atom[] {
  const round = (x: number) => Number((x * BOHR_IN_ANGSTROM).toFixed(decimals)) / BOHR_IN_ANGSTROM;
  return mapPositions(atoms, ([x, y, z]) => [round(x), round(y), round(z)]);
}

/** What a function throws. */
export function thrownBy(action: () => unknown): unknown {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}
