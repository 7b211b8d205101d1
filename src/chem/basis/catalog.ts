import { InputError } from "../input-error";
import { suggest } from "../suggest";
import type { BasisSet } from "./basis-set";
import catalog from "./catalog.json";
import { unpackSet, type PackedSet } from "./packed";

/** The file in data/ of each built-in set. Sets with the same numbers share a file. */
const FILES: Readonly<Record<string, string>> = catalog;

/** In their proper spelling, the commonest families first. */
export const BASIS_NAMES: readonly string[] = Object.keys(FILES);

export const isFittingSet = (name: string): boolean => /-(JKFIT|JFIT|RI)$/.test(name);

/** The same for every way to write one name: `6-31G(d,p)`, `6-31g**`, `631G**`. */
const nameKey = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\u2010-\u2015\u2212-]/g, "")
    .replace(/[∗⁎]/g, "*")
    .replace(/g\(d,?p\)$/, "g**")
    .replace(/g\(d\)$/, "g*")
    .replace(/(ri|mp2)fit$/, "ri");

const NAMES_BY_KEY = new Map(BASIS_NAMES.map((name) => [nameKey(name), name]));

/** The proper spelling of a built-in set. */
export const findBasisName = (name: string): string | undefined => NAMES_BY_KEY.get(nameKey(name));

function unknownBasis(name: string): InputError {
  const closest = NAMES_BY_KEY.get(suggest(nameKey(name), NAMES_BY_KEY.keys()) ?? "");
  const mend = closest
    ? `Did you mean ${closest}?`
    : "Try STO-3G, 6-31G*, cc-pVDZ or def2-SVP, or read a file with basis: {file: NAME}.";
  return new InputError(`Unknown basis set "${name.slice(0, 60)}". ${mend}`);
}

export async function loadBasisSet(name: string): Promise<BasisSet> {
  const proper = findBasisName(name);
  if (proper === undefined) throw unknownBasis(name);
  try {
    const data = (await import(`./data/${FILES[proper]}.json`)) as { default: PackedSet };
    return unpackSet(proper, data.default);
  } catch (cause) {
    const message = `The basis set ${proper} could not be loaded. Check the connection and retry.`;
    throw new Error(message, { cause });
  }
}
