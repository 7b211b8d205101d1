/**
 * Strong contraction gives each outer orbital its own perturbers, so its energy changes, by some
 * microhartrees, when two orbitals of one energy are mixed. It is averaged over all such mixtures.
 */
import type { Orbital } from "../mcscf/orbitals";
import { choices } from "./choices";

/** Orbital energies that differ by less than this are equal. */
const SAME_ENERGY = 1e-6;
/** A quarter turn only exchanges the two orbitals. So many even steps of it are averaged. */
const ANGLES = 4;

/** One orbital, or two that can be mixed, by their places in their space. */
export type Shell = readonly number[];

/** The same sum over the labels of some shells, in other orbitals. */
export interface Mixtures {
  /** Each turned label, over the labels as they were. */
  readonly vectors: readonly Float64Array[];
  readonly weight: number;
}

/** In a level of three or more orbitals, only those of one irrep are mixed. */
export function shellsOf(ascending: readonly Orbital[]): Shell[] {
  const levels: number[][] = [];
  ascending.forEach(({ value }, p) => {
    if (p > 0 && value - ascending[p - 1].value < SAME_ENERGY) levels.at(-1)!.push(p);
    else levels.push([p]);
  });
  return levels.flatMap((level) => {
    if (level.length <= 2) return [level];
    const irreps = new Set(level.map((p) => ascending[p].irrep));
    return [...irreps]
      .map((irrep) => level.filter((p) => ascending[p].irrep === irrep))
      .flatMap((own) => (own.length === 2 ? [own] : own.map((p) => [p])));
  });
}

/** A step of a finite difference mixes orbitals that are as close as this. */
const NEAR_ENERGY = 1e-4;

/** Whether more levels coincide than would by accident. */
export function isDegenerate(ascending: readonly number[]): boolean {
  const close = ascending.filter((level, p) => p > 0 && level - ascending[p - 1] < NEAR_ENERGY);
  return close.length > ascending.length / 20;
}

const known = new Map<string, Mixtures>();

/** For the labels with one orbital from each shell. A shell that comes twice turns as one. */
export function mixturesOf(shells: readonly Shell[]): Mixtures {
  const pairs = shells.filter(({ length }) => length === 2);
  const distinct = [...new Set(pairs)];
  const owners = pairs.map((pair) => distinct.indexOf(pair));
  const key = owners.join();
  if (!known.has(key)) {
    const steps = Array.from({ length: ANGLES }, (_, k) => (k * Math.PI) / (2 * ANGLES));
    const turns = choices(distinct.map(() => steps));
    const labels = choices(pairs.map(() => [0, 1]));
    const vector = (angles: number[], turned: number[]): Float64Array =>
      Float64Array.from(labels, (given) =>
        owners.reduce(
          (all, owner, k) => all * Math.cos(angles[owner] + ((turned[k] - given[k]) * Math.PI) / 2),
          1,
        ),
      );
    const vectors = turns.flatMap((angles) => labels.map((turned) => vector(angles, turned)));
    known.set(key, { vectors, weight: 1 / turns.length });
  }
  return known.get(key)!;
}
