import type { Contraction } from "../chem/basis/basis";
import type { BasisSet } from "../chem/basis/basis-set";
import type { CorePotential, CorePotentialTerm } from "../chem/basis/core-potential";
import { findElement } from "../chem/elements";
import { InputError } from "../chem/input-error";
import type { Line } from "./line-reader";
import { quote, readNumber, type Token } from "./numbers";

/** The most primitives in a shell, and the most shells on an element. */
export const MAX_SHELL_TABLE = 300;

/** Beyond i, so that a file may hold such shells for elements that a job does not use. */
const LETTERS = "spdfghiklm";

/** The angular momenta of a shell label: `[2]` for D, `[0, 1]` for SP. */
export function shellMomenta(label: string): number[] | undefined {
  const letters = label.toLowerCase();
  if (letters === "sp" || letters === "spd") return [...letters].map((_, l) => l);
  if (letters === "j") return [7];
  return letters.length === 1 && LETTERS.includes(letters) ? [LETTERS.indexOf(letters)] : undefined;
}

export const startsWithNumber = ([first]: Line): boolean => /^[-+]?[.,]?\d/.test(first.text);

/** Gaussian puts a minus sign before an element that the molecule may lack. */
export function readBasisElement(word: Token): number {
  const element = findElement(word.text.replace(/^-/, ""));
  if (element) return element.atomicNumber;
  throw new InputError(`${quote(word.text)} is not an element. Expected a symbol such as C.`, word);
}

const readCoefficient = (word: Token): number => readNumber(word, "a coefficient");

function readExponent(word: Token, scale: number): number {
  const exponent = readNumber(word, "an exponent") * scale ** 2;
  if (exponent >= 1e-8 && exponent <= 1e12) return exponent;
  const message = `An exponent must lie between 1e-8 and 1e12, but this is ${exponent}.`;
  throw new InputError(`${message} The exponent comes first in its row.`, word);
}

function checkLength(count: number, what: string, place: Token): void {
  if (count <= MAX_SHELL_TABLE) return;
  throw new InputError(`The limit is ${MAX_SHELL_TABLE} ${what}. Use a smaller set.`, place);
}

/**
 * One contraction for each column of coefficients, without its zeros. A label such as SP has one
 * column for each letter.
 */
export function readContractions(
  label: Token,
  momenta: readonly number[],
  rows: readonly Line[],
  scale = 1,
): Contraction[] {
  if (rows.length === 0) {
    const message = `This ${label.text} shell is empty. Add rows of an exponent and a coefficient.`;
    throw new InputError(message, label);
  }
  const columns = momenta.length > 1 ? momenta.length : Math.max(1, rows[0].length - 1);
  checkLength(rows.length, "primitives in a shell", label);
  checkLength(columns, "shells on an element", label);
  const table = rows.map((row) => {
    const numbers = [readExponent(row[0], scale), ...row.slice(1).map(readCoefficient)];
    if (numbers.length === columns + 1) return numbers;
    const wanted = columns === 1 ? "a coefficient" : `${columns} coefficients`;
    const message = `Each row of this ${label.text} shell needs an exponent and ${wanted}`;
    throw new InputError(`${message}, but this one has ${row.length} numbers.`, row[0]);
  });
  const contractions = Array.from({ length: columns }, (_, column) => {
    const used = table.filter((row) => row[column + 1] !== 0);
    const [exponents, coefficients] = [0, column + 1].map((i) => used.map((row) => row[i]));
    return { l: momenta[column] ?? momenta[0], exponents, coefficients };
  }).filter(({ exponents }) => exponents.length > 0);
  if (contractions.length > 0) return contractions;
  throw new InputError("Every coefficient of this shell is zero. Mend or remove it.", label);
}

export function readPotentialTerm(row: Line): CorePotentialTerm {
  if (row.length < 3) {
    const message = "A row of a core potential needs a power, an exponent and a coefficient.";
    throw new InputError(message, row[0]);
  }
  const [power, exponent] = [readNumber(row[0], "a power"), readNumber(row[1], "an exponent")];
  return { power, exponent, coefficient: readCoefficient(row[2]) };
}

/** Gathers what a reader finds for each element. */
export class BasisTable {
  private readonly elements = new Map<
    number,
    { contractions: Contraction[]; corePotential?: CorePotential }
  >();

  element(atomicNumber: number) {
    const element = this.elements.get(atomicNumber) ?? { contractions: [] };
    this.elements.set(atomicNumber, element);
    return element;
  }

  addShells(atomicNumber: number, contractions: readonly Contraction[], label: Token): void {
    const count = this.element(atomicNumber).contractions.push(...contractions);
    checkLength(count, "shells on an element", label);
  }

  /** `cartesian` is what the file says, if anything. */
  toSet(name: string, cartesian: boolean | undefined, formatDefault: boolean): BasisSet {
    if (this.elements.size === 0) {
      const message = "No basis functions were found. Give a set in Gaussian94 or NWChem format.";
      throw new InputError(message, { line: 1 });
    }
    const cartesianAssumed = cartesian === undefined;
    return {
      name,
      cartesian: cartesian ?? formatDefault,
      cartesianAssumed,
      elements: this.elements,
    };
  }
}
