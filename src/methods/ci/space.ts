/**
 * A CI vector holds the coefficients of spin-adapted functions, configuration by configuration, so
 * it cannot leave its spin. Operators act on its expansion in determinants with M_S = S.
 */
import type { DeterminantTables } from "../../compute/determinants/tables";
import { spinsOf } from "./counting";
import { spinFunctions, type SpinFunctions } from "./spin-functions";
import { listStrings, withinLimits, type CiOrbitals, type Strings } from "./strings";

/** The configurations with one number of open shells. */
export interface Run extends SpinFunctions {
  readonly configurations: number;
  /** For each configuration, the orbital of each electron, ascending. There may be room for more. */
  readonly electrons: Uint16Array;
  /** The place in a vector of its first function. */
  readonly start: number;
}

export interface CiSpace {
  readonly orbitals: CiOrbitals;
  readonly electrons: number;
  readonly multiplicity: number;
  readonly irrep: number;
  /** The length of a vector. */
  readonly size: number;
  readonly runs: readonly Run[];
  /** The space of the same spin and another irrep, into which operators can lead. */
  ofIrrep(irrep: number): CiSpace;
  /** Made when first needed. */
  tables(): DeterminantTables;
}

export interface CiVector {
  readonly space: CiSpace;
  readonly vector: Float64Array;
}

export const configurationOf = (space: CiSpace, run: Run, index: number): Uint16Array =>
  run.electrons.subarray(index * space.electrons, (index + 1) * space.electrons);

/** Its spin orbitals, as 2 p for α and 2 p + 1 for β, ascending. That order sets its sign. */
export function determinantOf(configuration: Uint16Array, pattern: readonly number[]): number[] {
  let open = 0;
  return Array.from(configuration, (p, k) => {
    if (configuration[k + 1] === p) return 2 * p;
    return 2 * p + +(configuration[k - 1] === p || pattern[open++] < 0);
  });
}

/** Their electrons and their number, by the number of open shells. */
function listConfigurations({ irreps, subspaces }: CiOrbitals, wanted: number, leastOpen: number) {
  const total = subspaces.at(-1)!.most;
  let end = 0;
  const ends = subspaces.map(({ orbitals }) => (end += orbitals));
  // Limits on the electrons in the orbitals below p.
  const limits = Array.from({ length: end + 1 }, (_, p) => ({
    least: Math.max(
      ...subspaces.map(({ least }, k) => (ends[k] < p ? 0 : least - 2 * (ends[k] - p))),
    ),
    most: Math.min(...subspaces.map(({ most }, k) => (ends[k] < p ? total : most))),
  }));
  const lists = Array.from({ length: total + 1 }, () => ({
    count: 0,
    electrons: new Uint16Array(total),
  }));
  const placed = new Uint16Array(total);
  function keep(list: (typeof lists)[number]): void {
    const start = total * list.count++;
    if (start === list.electrons.length) {
      const full = list.electrons;
      (list.electrons = new Uint16Array(2 * start)).set(full);
    }
    for (let k = 0; k < total; k++) list.electrons[start + k] = placed[k];
  }
  function fill(first: number, count: number, open: number, irrep: number): void {
    for (let p = first; count >= limits[p].least && count <= limits[p].most; p++) {
      if (count === total) {
        if (irrep === wanted && open >= leastOpen) keep(lists[open]);
        return;
      }
      placed[count] = p;
      if (count + 1 < total) {
        placed[count + 1] = p;
        fill(p + 1, count + 2, open, irrep);
      }
      fill(p + 1, count + 1, open + 1, irrep ^ irreps[p]);
    }
  }
  fill(0, 0, 0, 0);
  return lists;
}

/** Lays out the blocks of determinants, and finds each determinant of each configuration in them. */
function tablesOf(space: CiSpace, alpha: Strings, beta: Strings): DeterminantTables {
  const { irrep, runs, electrons: total } = space;
  const sizeOf = ({ groupStarts }: Strings, g: number): number =>
    groupStarts[g + 1] - groupStarts[g];
  const groups = beta.fillings.length;
  const offsets = new Int32Array(alpha.fillings.length * groups).fill(-1);
  let length = 0;
  offsets.forEach((_, block) => {
    const [a, b] = [Math.floor(block / groups), block % groups];
    if ((alpha.groupIrreps[a] ^ beta.groupIrreps[b]) !== irrep) return;
    if (!withinLimits(space.orbitals.subspaces, alpha.fillings[a], beta.fillings[b])) return;
    offsets[block] = length;
    length += sizeOf(alpha, a) * sizeOf(beta, b);
  });

  function placeOf(rankA: number, rankB: number): number {
    const i = alpha.indexOfRank.get(rankA)!;
    const j = beta.indexOfRank.get(rankB)!;
    const a = alpha.groupOf[i];
    const b = beta.groupOf[j];
    const row = i - alpha.groupStarts[a];
    return offsets[a * groups + b] + row * sizeOf(beta, b) + j - beta.groupStarts[b];
  }

  const places = new Int32Array(length);
  let next = 0;
  /** In the order of the patterns. Each α electron passes the β ones before it, hence the sign. */
  function visit(
    list: Uint16Array,
    at: number,
    end: number,
    a: number,
    b: number,
    rankA: number,
    rankB: number,
    swaps: number,
  ): void {
    for (; at + 1 < end && list[at] === list[at + 1]; at += 2) {
      if (a === alpha.steps.length || b === beta.steps.length) return;
      swaps += b;
      rankA += alpha.steps[a++][list[at]];
      rankB += beta.steps[b++][list[at]];
    }
    if (at === end) {
      places[next++] = 2 * placeOf(rankA, rankB) + (swaps & 1);
      return;
    }
    if (a < alpha.steps.length)
      visit(list, at + 1, end, a + 1, b, rankA + alpha.steps[a][list[at]], rankB, swaps + b);
    if (b < beta.steps.length)
      visit(list, at + 1, end, a, b + 1, rankA, rankB + beta.steps[b][list[at]], swaps);
  }
  for (const { configurations, electrons } of runs) {
    for (let k = 0; k < configurations; k++)
      visit(electrons, k * total, (k + 1) * total, 0, 0, 0, 0, 0);
  }
  return { alpha, beta, irrep, offsets, runs, places };
}

/** The spaces of one spin, by irrep. */
export function ciSpaces(orbitals: CiOrbitals, multiplicity: number): (irrep: number) => CiSpace {
  const electrons = orbitals.subspaces.at(-1)!.most;
  const [alphas, betas] = spinsOf(electrons, multiplicity);
  const functions: SpinFunctions[] = [];
  const spaces: CiSpace[] = [];
  let alpha: Strings | undefined;
  let beta: Strings | undefined;

  function spaceOf(irrep: number): CiSpace {
    let size = 0;
    const runs = listConfigurations(orbitals, irrep, multiplicity - 1).flatMap((list, open) => {
      if (list.count === 0) return [];
      const spin = (functions[open] ??= spinFunctions(open, multiplicity));
      const start = size;
      size += list.count * spin.coupling.rows;
      return {
        ...spin,
        configurations: list.count,
        electrons: list.electrons,
        start,
      };
    });
    let tables: DeterminantTables | undefined;
    const space: CiSpace = {
      ...{ orbitals, electrons, multiplicity, irrep, size, runs, ofIrrep },
      tables() {
        alpha ??= listStrings(orbitals, alphas, betas);
        beta ??= alphas === betas ? alpha : listStrings(orbitals, betas, alphas);
        return (tables ??= tablesOf(space, alpha, beta));
      },
    };
    return space;
  }
  const ofIrrep = (irrep: number): CiSpace => (spaces[irrep] ??= spaceOf(irrep));
  return ofIrrep;
}
