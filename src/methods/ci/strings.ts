/** Strings: the orbitals that the electrons of one spin occupy, in ascending order. */
import { InputError } from "../../chem/input-error";
import type { Removals, StringTables } from "../../compute/determinants/tables";
import { binomial, type Subspace } from "./counting";

/** The orbitals of a CI. Those of each subspace follow each other. */
export interface CiOrbitals {
  readonly irreps: readonly number[];
  readonly subspaces: readonly Subspace[];
}

export interface Strings extends StringTables {
  /** For each group, the electrons in each subspace and all before it. */
  readonly fillings: readonly (readonly number[])[];
  /** A string has the rank Σ_k steps[k][its k-th orbital]. */
  readonly steps: readonly (readonly number[])[];
  readonly indexOfRank: ReadonlyMap<number, number>;
}

/** Every way to spread the electrons of one spin over the subspaces, summed from the first. */
function allFillings(subspaces: readonly Subspace[], electrons: number): number[][] {
  let fillings: number[][] = [[]];
  for (const { orbitals } of subspaces) {
    fillings = fillings.flatMap((filling) => {
      const before = filling.at(-1) ?? 0;
      const length = Math.min(orbitals, electrons - before) + 1;
      return Array.from({ length }, (_, k) => [...filling, before + k]);
    });
  }
  return fillings.filter((filling) => filling.at(-1) === electrons);
}

export const withinLimits = (
  subspaces: readonly Subspace[],
  alpha: readonly number[],
  beta: readonly number[],
): boolean =>
  subspaces.every(
    ({ least, most }, k) => alpha[k] + beta[k] >= least && alpha[k] + beta[k] <= most,
  );

function stringsWith(subspaces: readonly Subspace[], filling: readonly number[]): number[][] {
  let strings: number[][] = [[]];
  let start = 0;
  subspaces.forEach(({ orbitals }, k) => {
    for (let left = filling[k] - (filling[k - 1] ?? 0); left > 0; left--) {
      strings = strings.flatMap((string) => {
        const first = Math.max(start, (string.at(-1) ?? -1) + 1);
        const length = start + orbitals - left + 1 - first;
        return Array.from({ length }, (_, p) => [...string, first + p]);
      });
    }
    start += orbitals;
  });
  return strings;
}

/** Where each list starts when they are joined, and then where the last ends. */
function startsOf(lengths: ArrayLike<number>): Int32Array {
  const starts = new Int32Array(lengths.length + 1);
  for (let k = 0; k < lengths.length; k++) starts[k + 1] = starts[k] + lengths[k];
  return starts;
}

/** For each remainder K, its completions as `Removals` lists them. */
function remaindersOf(strings: readonly number[][], steps: Strings["steps"], taken: 1 | 2) {
  const lists = new Map<number, number[]>();
  strings.forEach((string, index) => {
    for (let j = 0; j < string.length; j++) {
      for (let i = taken === 1 ? -1 : 0; i < (taken === 1 ? 0 : j); i++) {
        let rank = 0;
        for (let k = 0, kept = 0; k < string.length; k++)
          if (k !== i && k !== j) rank += steps[kept++][string[k]];
        const tuple = i < 0 ? string[j] : (string[j] * (string[j] - 1)) / 2 + string[i];
        if (!lists.has(rank)) lists.set(rank, []);
        lists.get(rank)!.push(index, 2 * tuple + ((i + j + 1) & 1));
      }
    }
  });
  return [...lists.values()];
}

function asRemovals(lists: readonly number[][], tuples: number): Removals {
  const starts = startsOf(lists.map(({ length }) => length / 2));
  const completions = new Int32Array(2 * starts[lists.length]);
  lists.forEach((list, k) => completions.set(list, 2 * starts[k]));
  return { completions, starts, tuples };
}

/** Two strings are linked by E_pq if they complete the same remainder with p and with q. */
function linksOf(remainders: readonly number[][], irreps: readonly number[], orbitals: number) {
  const ways = irreps.map((): { list: number[]; signed: number }[] => []);
  const counts = new Int32Array(8 * irreps.length);
  for (const list of remainders) {
    for (let j = 0; j < list.length; j += 2) {
      ways[list[j]].push({ list, signed: list[j + 1] });
      for (let i = 0; i < list.length; i += 2) counts[8 * list[i] + irreps[list[j]]]++;
    }
  }
  const linkStarts = startsOf(counts);
  const next = linkStarts.slice();
  const links = new Int32Array(2 * linkStarts[counts.length]);
  ways.forEach((ofString, other) => {
    for (const { list, signed } of ofString) {
      for (let i = 0; i < list.length; i += 2) {
        const at = 2 * next[8 * list[i] + irreps[other]]++;
        const pair = (list[i + 1] >> 1) * orbitals + (signed >> 1);
        links[at] = other;
        links[at + 1] = 2 * pair + ((list[i + 1] ^ signed) & 1);
      }
    }
  });
  return { links, linkStarts };
}

/** The strings that keep within the limits together with some string of `partners` electrons. */
export function listStrings(
  { irreps, subspaces }: CiOrbitals,
  electrons: number,
  partners: number,
): Strings {
  const n = irreps.length;
  if (binomial(n, Math.min(electrons, n >> 1)) > Number.MAX_SAFE_INTEGER)
    throw new InputError("The active space has too many strings to number. Make it smaller.");
  const others = allFillings(subspaces, partners);
  const groups = allFillings(subspaces, electrons)
    .filter((filling) => others.some((other) => withinLimits(subspaces, filling, other)))
    .flatMap((filling) => {
      const byIrrep = Array.from({ length: 8 }, (): number[][] => []);
      for (const string of stringsWith(subspaces, filling))
        byIrrep[string.reduce((all, p) => all ^ irreps[p], 0)].push(string);
      return byIrrep.map((strings, irrep) => ({ strings, irrep, filling }));
    })
    .filter(({ strings }) => strings.length > 0)
    .sort((a, b) => a.irrep - b.irrep);

  const strings = groups.flatMap((group) => group.strings);
  const groupOf = groups.flatMap((group, index) => group.strings.map(() => index));
  const steps = Array.from({ length: electrons }, (_, k) =>
    irreps.map((_, p) => binomial(p, k + 1)),
  );
  const rankOf = (string: number[]): number => string.reduce((all, p, k) => all + steps[k][p], 0);
  const singles = remaindersOf(strings, steps, 1);
  return {
    fillings: groups.map(({ filling }) => filling),
    steps,
    indexOfRank: new Map(strings.map((string, index) => [rankOf(string), index])),
    groupOf: Int32Array.from(groupOf),
    groupStarts: startsOf(groups.map((group) => group.strings.length)),
    groupIrreps: Int32Array.from(groups, ({ irrep }) => irrep),
    singles: asRemovals(singles, n),
    pairs: asRemovals(remaindersOf(strings, steps, 2), (n * (n - 1)) / 2),
    ...linksOf(
      singles,
      groupOf.map((group) => groups[group].irrep),
      n,
    ),
  };
}
