// RAS and GAS, both as limits on the electrons in the first so many parts.
import { countDeterminants, type Subspace } from "../../methods/ci/counting";
import { GAS_KEYS, RAS_KEYS } from "./active-space-keys";
import { readNested, type Entry } from "./read-options";
import type { JobSource } from "./source";

export interface Partition {
  readonly orbitals: number;
  /** Undefined, with the fault noted, if the limits do not suit this many electrons. */
  subspacesFor(electrons: number): Subspace[] | undefined;
}

const total = (counts: readonly number[]): number => counts.reduce((a, b) => a + b, 0);

export function readRas(source: JobSource, entry: Entry): Partition | undefined {
  const { orbitals, holes, particles } = readNested(source, "ras", entry, RAS_KEYS);
  if (orbitals === undefined) source.error('ras needs its "orbitals: [2, 4, 2]", say.', entry.at);
  if (!orbitals) return undefined;
  const [first, second, third] = orbitals.value;
  return {
    orbitals: total(orbitals.value),
    subspacesFor: (electrons) =>
      possible(source, entry, [
        { orbitals: first, least: 2 * first - (holes?.value ?? 2), most: electrons },
        { orbitals: second, least: electrons - (particles?.value ?? 2), most: electrons },
        { orbitals: third, least: electrons, most: electrons },
      ]),
  };
}

export function readGas(source: JobSource, entry: Entry): Partition | undefined {
  const { orbitals, minElectrons, maxElectrons } = readNested(source, "gas", entry, GAS_KEYS);
  if ([orbitals, minElectrons, maxElectrons].includes(undefined))
    source.error("gas needs all of orbitals, minElectrons and maxElectrons.", entry.at);
  if (!orbitals || !minElectrons || !maxElectrons) return undefined;
  const parts = orbitals.value.length;
  const uneven = [minElectrons, maxElectrons].find(({ value }) => value.length !== parts);
  if (uneven) return source.error(`Give one limit for each of the ${parts} parts.`, uneven.at);
  return {
    orbitals: total(orbitals.value),
    subspacesFor(electrons) {
      const wrong = [minElectrons, maxElectrons].find(({ value }) => value.at(-1) !== electrons);
      if (wrong) {
        const rule = "Each limit counts the electrons of its part and of all before it";
        return source.error(`${rule}, so the last must be ${electrons}.`, wrong.at);
      }
      const subspaces = orbitals.value.map((size, k) => ({
        orbitals: size,
        least: minElectrons.value[k],
        most: maxElectrons.value[k],
      }));
      return possible(source, entry, subspaces);
    },
  };
}

function possible(source: JobSource, { at }: Entry, subspaces: Subspace[]) {
  const electrons = subspaces.at(-1)!.most;
  if (countDeterminants(subspaces, 1 + (electrons % 2)) > 0) return subspaces;
  return source.error(`${electrons} electrons cannot keep within these limits. Widen them.`, at);
}
