// Finds molecules of the library as their name or formula is typed.
import { atomAt } from "../atom";
import { findElement } from "../elements";
import { hillFormula } from "../formula";
import { ORIGIN } from "../geometry";
import { suggest } from "../suggest";
import { findInLibrary, keyOf, type LibraryEntry } from "./library";
import data from "./molecules.json";

const LONGEST_QUERY = 100;

/** Of a formula in any order, such as `CH3CH2OH` or `(CH3)2CO`. Its charge is left out. */
function hillOf(query: string): string | undefined {
  const formula = query
    .normalize("NFKC")
    .replace(/\s|(\^\d*)?[-+−]$/g, "")
    .replace(/\((\w+)\)(\d?)/g, (_, group: string, times: string) => group.repeat(+times || 1));
  if (!/^([A-Z][a-z]?\d{0,2})+$/.test(formula)) return undefined;
  const atoms = [];
  for (const [, symbol, count] of formula.matchAll(/([A-Z][a-z]?)(\d*)/g)) {
    const element = findElement(symbol);
    if (!element) return undefined;
    for (let n = 0; n < (+count || 1); n++) atoms.push(atomAt(element.atomicNumber, ORIGIN));
  }
  return hillFormula({ atoms });
}

/** The best first: the very name or formula, its isomers, then what begins with it or holds it. */
export function searchLibrary(query: string): LibraryEntry[] {
  const key = keyOf(query);
  if (key === "") return data.molecules;
  if (key.length > LONGEST_QUERY) return [];
  const hill = hillOf(query);
  const ranks = data.molecules.map((entry) => {
    const words = [entry.name, ...entry.aliases, entry.formula, entry.hill].map(keyOf);
    const rank = [
      words.includes(key),
      entry.hill === hill,
      words.some((word) => word.startsWith(key)),
      words.some((word) => word.includes(key)),
    ].indexOf(true);
    return { entry, rank };
  });
  const found = ranks.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank);
  const names = data.molecules.flatMap(({ name, aliases }) => [name, ...aliases]);
  const element = findElement(query);
  const meant = found.length > 0 ? undefined : suggest(query.trim(), names);
  const first = [query, element && `${element.name} atom`, meant].flatMap(
    (name) => (name && findInLibrary(name)) || [],
  );
  const entries = [...first, ...found.map(({ entry }) => entry)];
  return entries.filter(({ name }, n) => entries.findIndex((other) => other.name === name) === n);
}
