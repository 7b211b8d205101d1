import { atomAt } from "../../../src/chem/atom";
import type { Atom } from "../../../src/chem/molecule";
import { randomNumbers } from "../../random";

/** Atoms near the points of a cubic lattice, so that coordination numbers are fractional. */
export function cluster(atomicNumbers: number[], spacing: number, seed: number): Atom[] {
  const random = randomNumbers(seed);
  const side = Math.ceil(Math.cbrt(atomicNumbers.length));
  return atomicNumbers.map((atomicNumber, i) => {
    const cell = [i, i / side, i / side ** 2].map((n) => Math.floor(n) % side);
    const [x, y, z] = cell.map((n) => spacing * (n + 0.15 * random()));
    return atomAt(atomicNumber, [x, y, z]);
  });
}

export const ORGANIC = cluster([6, 1, 8, 1, 7, 6, 1, 16, 1, 17, 6, 1], 3.1, 1);

/** Four clusters that between them hold every element up to plutonium. */
export const MIXED = [0, 1, 2, 3].map((k) =>
  cluster(
    Array.from({ length: 94 }, (_, i) => i + 1).filter((z) => z % 4 === k),
    6.2,
    k + 2,
  ),
);
