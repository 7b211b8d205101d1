import type { Contraction } from "../chem/basis/basis";
import type { BasisSet } from "../chem/basis/basis-set";
import type { CorePotential } from "../chem/basis/core-potential";
import { InputError } from "../chem/input-error";
import {
  BasisTable,
  readBasisElement,
  readContractions,
  readPotentialTerm,
  shellMomenta,
  startsWithNumber,
} from "./basis-table";
import { LineReader, readCount, type Line } from "./line-reader";
import { quote, readNumber, type Token } from "./numbers";

const isSeparator = ([first]: Line): boolean => /^(\*+|\++)$/.test(first.text);

/** `C 0`, `-Sr 0` or `C H O 0`. */
const isElementLine = (line: Line): boolean =>
  line.length > 1 && line.at(-1)?.text === "0" && line.slice(0, -1).every(isElementWord);

const isElementWord = ({ text }: Token): boolean => /^-?[a-z]{1,3}$/i.test(text);

/** `I-ECP 3 28`: a name, the highest angular momentum and the number of core electrons. */
const isPotentialLine = (line: Line): boolean =>
  line.length === 3 && !startsWithNumber(line) && line[0].text.length > 3;

function takeRows(lines: LineReader, count: number, header: Line): Line[] {
  const rows = lines.takeWhile(startsWithNumber);
  if (rows.length === count) return rows;
  const message = `This line announces ${count} rows of numbers, but ${rows.length} follow.`;
  throw new InputError(`${message} Mend the count or the rows.`, header[0]);
}

function readShell(header: Line, lines: LineReader): Contraction[] {
  const [label, count, scale] = header;
  // Gaussian's L is an SP shell; l = 8 has no column for a second coefficient.
  const isSp = label.text.toUpperCase() === "L" && lines.peek()?.length === 3;
  const momenta = shellMomenta(isSp ? "sp" : label.text);
  if (!momenta || header.length < 2) {
    const message = `Expected a shell such as "S 3 1.00", or ****, but found ${quote(label.text)}.`;
    throw new InputError(message, label);
  }
  const rows = takeRows(lines, readCount(count), header);
  return readContractions(
    label,
    momenta,
    rows,
    (scale && readNumber(scale, "a scale factor")) || 1,
  );
}

function readPotential(header: Line, lines: LineReader): CorePotential {
  const parts = [];
  for (let part = 0; part <= readCount(header[1]); part++) {
    if (lines.peek() && !startsWithNumber(lines.peek() as Line)) lines.take();
    const count = lines.take();
    if (!count) throw new InputError("This core potential is cut short. Add its rest.", header[0]);
    const rows = lines.takeWhile((line) => startsWithNumber(line) && line.length > 1);
    if (rows.length !== readCount(count[0])) {
      const message = `This line announces ${count[0].text} terms, but ${rows.length} follow.`;
      throw new InputError(`${message} Mend the count or the rows.`, count[0]);
    }
    parts.push(rows.map(readPotentialTerm));
  }
  const [local, ...semilocal] = parts;
  return { electrons: readCount(header[2]), local, semilocal };
}

function readElements(line: Line): number[] {
  if (!isElementLine(line) && !(line.length === 1 && isElementWord(line[0]))) {
    const message = `Expected an element such as "C 0", but found ${quote(line[0].text)}.`;
    throw new InputError(`${message} Start a comment with "!".`, line[0]);
  }
  return line.filter(isElementWord).map(readBasisElement);
}

/** Gaussian's `Gen` input, with Psi4's optional first line, `spherical` or `cartesian`. */
export function readGaussian94(text: string, name: string): BasisSet {
  const lines = new LineReader(text, /[!#].*/);
  const [kind] = lines.takeWhile(([first]) => /^(spherical|cartesian)$/i.test(first.text));
  const table = new BasisTable();
  for (let line = lines.take(); line; line = lines.take()) {
    if (isSeparator(line)) continue;
    const elements = new Set(readElements(line));
    for (let next = lines.peek(); next && !isSeparator(next); next = lines.peek()) {
      if (isElementLine(next)) break;
      lines.take();
      if (isPotentialLine(next)) {
        const corePotential = readPotential(next, lines);
        for (const z of elements) table.element(z).corePotential = corePotential;
      } else {
        const contractions = readShell(next, lines);
        for (const z of elements) table.addShells(z, contractions, next[0]);
      }
    }
  }
  return table.toSet(name, kind && /^c/i.test(kind[0].text), false);
}
