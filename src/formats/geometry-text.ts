// What the readers of typed geometries share: rows of words, and names of atoms.
import { species, type Species } from "../chem/atom";
import { MAX_ATOMS, TOO_MANY_ATOMS } from "../chem/build-molecule";
import { elements, findElement } from "../chem/elements";
import { InputError } from "../chem/input-error";
import type { Atom } from "../chem/molecule";
import { didYouMean } from "../chem/suggest";
import type { ZMatrixVariables } from "../chem/variables";
import { isInteger, placeOf, quote, refuseDecimalComma, type Token } from "./numbers";

export interface Geometry {
  readonly atoms: Atom[];
  /** The 1-based line of each atom in the text. */
  readonly lines: number[];
  /** Only if the text states it. */
  readonly charge?: number;
  /** Only if the text states it. */
  readonly multiplicity?: number;
  /** Only for a Z-matrix that has variables. */
  readonly zmatrix?: ZMatrixVariables;
  readonly warnings: string[];
}

/** Never empty. */
export type Row = readonly Token[];

/**
 * The rows of `lines`, from index `start` on. A line end or `;` closes a row, spaces and commas
 * part words, `=` is a word of its own, and `#` or `!` starts a comment.
 */
export function* rowsOf(lines: readonly string[], start = 0): Generator<Row, void> {
  for (let index = start; index < lines.length; index++) {
    let row: Token[] = [];
    for (const word of lines[index].split(/[#!]/, 1)[0].matchAll(/[;=]|[^\s;=]+/g)) {
      const [line, column] = [index + 1, word.index + 1];
      if (word[0] === ";") {
        if (row.length > 0) yield row;
        row = [];
        continue;
      }
      refuseDecimalComma({ text: word[0].replace(/,$/, ""), line, column });
      for (const part of word[0].matchAll(/[^,]+/g)) {
        row.push({ text: part[0], line, column: column + part.index });
      }
    }
    if (row.length > 0) yield row;
  }
}

export function checkAtomLimit(count: number, line: number): void {
  if (count > MAX_ATOMS) throw new InputError(TOO_MANY_ATOMS, { line });
}

/** Takes off the line "charge multiplicity" with which Gaussian and Psi4 start a geometry. */
export function takeChargeRow(rows: Row[]): Pick<Geometry, "charge" | "multiplicity"> {
  const [first] = rows;
  if (first?.length !== 2 || !first.every(({ text }) => isInteger(text))) return {};
  rows.shift();
  return { charge: Number(first[0].text), multiplicity: Number(first[1].text) };
}

export const isDummy = ({ text }: Token): boolean => /^xx?(\d+|_\w*)?$/i.test(text);

const HYDROGEN_ISOTOPES = new Map([
  ["d", 2],
  ["t", 3],
]);

/** `O`, `o`, `8` or `oxygen`; labels `O1`, `O_a`; isotopes `18O`, `D`; ghosts `@O`, `Gh(O)`. */
export function readSpecies(token: Token): Species {
  const [, marked, bracketed] = /^(?:@(.+)|gh\((.+)\))$/i.exec(token.text) ?? [];
  const word = marked ?? bracketed ?? token.text;
  const ghost = word !== token.text;
  const [, digits, name = word] = /^(\d*)([a-z]+)(?:[\d_(][\w()']*)?$/i.exec(word) ?? [];

  const heavyHydrogen = HYDROGEN_ISOTOPES.get(name.toLowerCase());
  const element = findElement(heavyHydrogen ? "H" : name);
  if (!element) {
    const known = elements.map((each) => (name.length > 3 ? each.name : each.symbol));
    const hint = isInteger(name) ? "" : didYouMean(name, known);
    throw new InputError(
      `${quote(token.text)} is not an element.${hint} An atom's line starts with its symbol, ` +
        "such as C or Cl, or its atomic number.",
      placeOf(token),
    );
  }
  const massNumber = digits ? Number(digits) : heavyHydrogen;
  return { ...species(element.atomicNumber, massNumber, placeOf(token)), ghost };
}
