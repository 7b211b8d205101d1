/** How much of an SCF's work survives screening, counted from exponents and distances alone. */
import { shellSize, type Basis } from "../../chem/basis/basis";
import { distance } from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";

/** A product of Gaussians is e^(−decay) times its size at one centre. Beyond this it is dropped. */
const LAST_DECAY = 20;
/** Bohr. Distances are rounded to this, so that like pairs of atoms are counted once. */
const BIN = 0.5;

export interface Counts {
  /** Unique two-electron integrals. */
  readonly integrals: number;
  /** Quartets of primitives, and the Hermite integrals of those. */
  readonly primitives: number;
  readonly hermites: number;
  /** The same three, for pairs. */
  readonly pairs: Omit<Counts, "pairs">;
}

/** An atom's exponents with their highest l, and its shells with their lowest exponent. */
function profileOf({ shells }: Basis, atom: number) {
  const own = shells.filter((shell) => shell.atom === atom);
  const primitives = new Map<number, number>();
  for (const { exponents, l } of own)
    for (const a of exponents) primitives.set(a, Math.max(l, primitives.get(a) ?? 0));
  const widest = own.map((shell) => [Math.min(...shell.exponents), shellSize(shell)]);
  return { primitives: [...primitives], widest };
}

const hermiteCount = (l: number): number => ((l + 1) * (l + 2) * (l + 3)) / 6;

/** How many ordered pairs of atoms there are of two elements at each distance. */
function atomPairs({ atoms }: Molecule) {
  const found = new Map<number, { i: number; j: number; squared: number; count: number }>();
  atoms.forEach((a, i) =>
    atoms.forEach((b, j) => {
      const bin = Math.round(distance(a.position, b.position) / BIN);
      if (bin > 100) return;
      const key = (bin * 128 + a.atomicNumber) * 128 + b.atomicNumber;
      const entry = found.get(key) ?? { i, j, squared: (bin * BIN) ** 2, count: 0 };
      found.set(key, entry);
      entry.count++;
    }),
  );
  return found.values();
}

export function countWork(molecule: Molecule, basis: Basis): Counts {
  const [integrals, primitives, hermites] = [0, 1, 2].map(() => new Float64Array(LAST_DECAY));
  const profiles = new Map<number, ReturnType<typeof profileOf>>();
  const profile = (atom: number) => {
    const { atomicNumber } = molecule.atoms[atom];
    return (
      profiles.get(atomicNumber) ??
      profiles.set(atomicNumber, profileOf(basis, atom)).get(atomicNumber)!
    );
  };
  for (const { i, j, squared, count } of atomPairs(molecule)) {
    const add = (byDecay: Float64Array, a: number, b: number, weight: number): void => {
      const decay = Math.floor((a * b * squared) / (a + b));
      if (decay < LAST_DECAY) byDecay[decay] += (count * weight) / 2;
    };
    for (const [a, m] of profile(i).widest)
      for (const [b, n] of profile(j).widest) add(integrals, a, b, m * n);
    for (const [a, la] of profile(i).primitives) {
      for (const [b, lb] of profile(j).primitives) {
        add(primitives, a, b, 1);
        add(hermites, a, b, hermiteCount(la + lb));
      }
    }
  }
  const total = (values: Float64Array): number => values.reduce((sum, x) => sum + x, 0);
  const quartets = (byDecay: Float64Array): number =>
    total(byDecay.map((bra, decay) => bra * total(byDecay.subarray(0, LAST_DECAY - decay)))) / 2;
  const each = (count: typeof total) => ({
    integrals: count(integrals),
    primitives: count(primitives),
    hermites: count(hermites),
  });
  return { ...each(quartets), pairs: each(total) };
}
