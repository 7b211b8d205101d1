import table from "./elements.json";
import { toBohr } from "./units";

export interface Element {
  readonly atomicNumber: number;
  readonly symbol: string;
  /** In lower case. */
  readonly name: string;
  /** Dalton, of the most abundant isotope, or else the longest-lived. */
  readonly mass: number;
  /** Bohr. */
  readonly covalentRadius: number;
  /** Bohr. */
  readonly vdwRadius: number;
  /** `#rrggbb` */
  readonly colour: string;
  /** Of the free atom, by Hund's first rule. */
  readonly multiplicity: number;
}

/** Dalton. Undefined for an isotope that does not exist or lasts less than a minute. */
export const isotopeMass = (atomicNumber: number, massNumber: number): number | undefined =>
  table.elements[atomicNumber - 1]?.masses.find((mass) => Math.round(mass) === massNumber);

export const elements: readonly Element[] = table.elements.map((row, index) => ({
  atomicNumber: index + 1,
  symbol: row.symbol,
  name: row.name,
  mass: isotopeMass(index + 1, row.massNumber) ?? row.massNumber,
  covalentRadius: toBohr(row.covalent, "angstrom"),
  vdwRadius: toBohr(row.vdw, "angstrom"),
  colour: row.colour,
  multiplicity: row.multiplicity,
}));

const BRITISH_NAMES = new Map([
  ["aluminium", "aluminum"],
  ["caesium", "cesium"],
  ["sulphur", "sulfur"],
]);

const byWord = new Map(
  elements.flatMap((element) =>
    [element.symbol.toLowerCase(), element.name, String(element.atomicNumber)].map(
      (word) => [word, element] as const,
    ),
  ),
);

export function elementByNumber(atomicNumber: number): Element {
  const element = elements[atomicNumber - 1];
  if (!element) throw new RangeError(`No element has the atomic number ${atomicNumber}`);
  return element;
}

/** By symbol, name or atomic number, in any letter case. */
export function findElement(text: string): Element | undefined {
  const word = text.trim().toLowerCase();
  return byWord.get(BRITISH_NAMES.get(word) ?? word);
}
