import { atomAt } from "../atom";
import { type Element, elements, findElement } from "../elements";
import { ORIGIN } from "../geometry";
import { InputError } from "../input-error";
import type { Atom, Molecule } from "../molecule";
import { didYouMean } from "../suggest";
import { standardOrientation } from "../symmetry/symmetry";
import { toBohr } from "../units";
import data from "./molecules.json";

export interface LibraryEntry {
  readonly name: string;
  readonly aliases: readonly string[];
  /** As a chemist writes it, with the charge: `NH3`, `OH-`, `SO4^2-`. */
  readonly formula: string;
  readonly charge: number;
  /** Of the ground state, unless the name says otherwise. */
  readonly multiplicity: number;
  readonly pointGroup: string;
  /** How the geometry was found, and by whom or what. */
  readonly source: string;
}

/** Exactly symmetric, in Mulliken's orientation, with the centre of mass at the origin. */
export type LibraryMolecule = LibraryEntry & Molecule;

type Stored = (typeof data.molecules)[number];

export const libraryEntries: readonly LibraryEntry[] = data.molecules;

/** Bohr: covers the rounding of the stored coordinates. */
const ROUNDING = 2e-4;

/** Without case, spaces or punctuation, but with a final sign: `SO₄²⁻` and `so4 2-` agree. */
export const keyOf = (text: string): string =>
  text
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/sulph/g, "sulf")
    .replace(/[\s_^,]|-(?!$)/g, "");

/** As in `OH-` and `SO4^2-`. */
export const chargeSuffix = (charge: number): string =>
  charge === 0
    ? ""
    : `${Math.abs(charge) > 1 ? `^${Math.abs(charge)}` : ""}${charge > 0 ? "+" : "-"}`;

function index(spellings: (entry: Stored) => string[]): Map<string, Stored[]> {
  const entries = new Map<string, Stored[]>();
  for (const entry of data.molecules) {
    for (const key of spellings(entry).map(keyOf)) {
      entries.set(key, [...(entries.get(key) ?? []), entry]);
    }
  }
  return entries;
}

const byName = index(({ name, aliases }) => [name, ...aliases]);
const byHillFormula = index(({ hill, charge }) => [hill + chargeSuffix(charge)]);
const byFormula = index(({ formula }) => [formula]);

/** Several for a formula that isomers share. */
function matches(text: string): readonly Stored[] {
  const key = keyOf(text);
  return byName.get(key) ?? byHillFormula.get(key) ?? byFormula.get(key) ?? [];
}

/**
 * By name, alias or formula, or an element as a lone atom. `nitrogen` is N2, and `N` or
 * `nitrogen atom` the atom. Letter case matters only between a symbol and a formula: Co, CO.
 */
export function findInLibrary(name: string): LibraryMolecule | undefined {
  const element = findElement(keyOf(name).replace(/^atomic|atom$/, ""));
  const found = element?.symbol === name.trim() ? [] : matches(name);
  if (found.length === 1) return unpack(found[0]);
  return element && loneAtom(element);
}

/** As `findInLibrary`, but a miss is an `InputError` with suggestions. */
export function libraryMolecule(name: string): LibraryMolecule {
  const molecule = findInLibrary(name);
  if (molecule) return molecule;
  const isomers = matches(name).map((entry) => entry.name);
  if (isomers.length > 0) {
    throw new InputError(`${name} has isomers. Name one of them: ${isomers.join("; ")}.`);
  }
  const known = [
    ...libraryEntries.flatMap((entry) => [entry.name, ...entry.aliases, entry.formula]),
    ...elements.map((element) => element.name),
  ];
  throw new InputError(
    `"${name.slice(0, 60)}" is not in the library.${didYouMean(name.trim(), known)} ` +
      'Any other molecule can be given by "smiles", "xyz" or "zmatrix".',
  );
}

function unpack(stored: Stored): LibraryMolecule {
  const atoms = stored.xyz.split(";").map((row): Atom => {
    const [symbol, ...words] = row.split(" ");
    const [x, y, z] = words.map((word) => toBohr(Number(word), "angstrom"));
    return atomAt(elements.findIndex((element) => element.symbol === symbol) + 1, [x, y, z]);
  });
  const { name, aliases, formula, charge, multiplicity, pointGroup, source } = stored;
  const entry = { name, aliases, formula, charge, multiplicity, pointGroup, source };
  return { ...entry, atoms: standardOrientation(atoms, ROUNDING) };
}

const loneAtom = ({ name, symbol, atomicNumber, multiplicity }: Element): LibraryMolecule => ({
  name: `${name} atom`,
  aliases: [],
  formula: symbol,
  charge: 0,
  multiplicity,
  pointGroup: "Kh",
  source: "lone atom",
  atoms: [atomAt(atomicNumber, ORIGIN)],
});
