import { findElement } from "../chem/elements";
import { InputError } from "../chem/input-error";
import type { Atom } from "../chem/molecule";
import { type LengthUnit, toBohr } from "../chem/units";
import {
  checkAtomLimit,
  type Geometry,
  isDummy,
  readSpecies,
  type Row,
  rowsOf,
  takeChargeRow,
} from "./geometry-text";
import { isInteger, parseNumber, placeOf, quote, readNumber, splitLines } from "./numbers";

/** Which words of a row hold the element and x; y and z follow x. */
interface Columns {
  readonly element: number;
  readonly x: number;
}

const PLAIN: Columns = { element: 0, x: 1 };

/** Lines of "element x y z", or the first frame of an XYZ or extended XYZ file. */
export function readXyz(text: string, units: LengthUnit = "angstrom"): Geometry {
  const lines = splitLines(text);
  const [first] = rowsOf(lines);
  if (first && isCountRow(first)) return readFrame(lines, first, units);

  const rows: Row[] = [];
  for (const row of rowsOf(lines)) checkAtomLimit(rows.push(row) - 1, row[0].line);
  const stated = takeChargeRow(rows);
  const columns = guessColumns(rows);
  return { ...readAtoms(rows, columns, units, false), ...stated, warnings: [] };
}

export const isCountRow = (row: Row): boolean => row.length === 1 && /^\d+$/.test(row[0].text);

function readFrame(lines: readonly string[], [counted]: Row, units: LengthUnit): Geometry {
  const count = Number(counted.text);
  checkAtomLimit(count, counted.line);
  let comment = lines[counted.line] ?? "";
  let rows = frameRows(lines, counted.line + 1);
  if (rows.length === count - 1 && /^\s*\S+(\s+[+-]?[\d.][\d.de+-]*){3}\s*$/i.test(comment)) {
    // The comment line was left out, and what stands in its place is the first atom.
    [comment, rows] = ["", frameRows(lines, counted.line)];
  }
  const commas = rows.some(([{ line }]) => lines[line - 1].includes(","));
  const atoms = readAtoms(rows, declaredColumns(comment), units, !commas);
  if (rows.length !== count) {
    throw new InputError(
      `The count line says ${count} atoms, but the list has ${rows.length}. Correct the count ` +
        "or the list, and keep one comment line between them.",
      placeOf(counted),
    );
  }
  const periodic = /\blattice\s*=/i.test(comment);
  return {
    ...atoms,
    charge: integerKey(comment, "charge"),
    multiplicity: integerKey(comment, "multiplicity"),
    warnings: periodic ? ["The lattice is ignored: the atoms are taken as one molecule."] : [],
  };
}

/** Up to the next frame, or the end. */
function frameRows(lines: readonly string[], start: number): Row[] {
  const rows: Row[] = [];
  for (const row of rowsOf(lines, start)) {
    if (isCountRow(row)) break;
    checkAtomLimit(rows.push(row), row[0].line);
  }
  return rows;
}

function integerKey(comment: string, key: string): number | undefined {
  const value = new RegExp(`(?:^|\\s)${key}="?([+-]?\\d+)(?:\\.0*)?(?![\\w.])`, "i").exec(comment);
  return value ? Number(value[1]) : undefined;
}

/** Extended XYZ lists its columns as name:type:width, as in Properties=species:S:1:pos:R:3. */
function declaredColumns(comment: string): Columns {
  const fields = /\bproperties="?([\w:]+)/i.exec(comment)?.[1].toLowerCase().split(":") ?? [];
  const starts = new Map<string, number>();
  for (let i = 0, start = 0; i + 2 < fields.length; i += 3) {
    starts.set(fields[i], start);
    start += Number(fields[i + 2]) || 1;
  }
  return {
    element: starts.get("species") ?? starts.get("z") ?? PLAIN.element,
    x: starts.get("pos") ?? PLAIN.x,
  };
}

/** Tables pasted from GAMESS ("O 8.0 x y z") and Gaussian ("1 8 0 x y z") have more columns. */
function guessColumns(rows: readonly Row[]): Columns {
  const fromGamess = (row: Row): boolean => {
    const element = findElement(row[0].text.replace(/(?<=\D)\d{1,5}$/, ""));
    return row.length === 5 && element?.atomicNumber === (parseNumber(row[1].text) ?? NaN);
  };
  const fromGaussian = (row: Row, index: number): boolean =>
    row.length === 6 && row[0].text === String(index + 1) && isInteger(row[2].text);
  if (rows.every(fromGamess)) return { element: 0, x: 2 };
  return rows.every(fromGaussian) ? { element: 1, x: 3 } : PLAIN;
}

function readAtoms(
  rows: readonly Row[],
  columns: Columns,
  units: LengthUnit,
  allowMoreColumns: boolean,
): Pick<Geometry, "atoms" | "lines"> {
  const atoms: Atom[] = [];
  const lines: number[] = [];
  for (const row of rows) {
    const name = row[columns.element] ?? row[0];
    if (isDummy(name)) continue;
    const kind = readSpecies(name);
    const [x, y, z] = row
      .slice(columns.x, columns.x + 3)
      .map((token) => toBohr(readNumber(token, "a coordinate"), units));
    if (z === undefined) {
      throw new InputError(
        `${quote(name.text)} needs three coordinates, as in "${kind.symbol} 0 0 1.2". ` +
          'If this is a Z-matrix, give it under "zmatrix".',
        placeOf(name),
      );
    }
    const extra = row[columns.x + 3];
    if (extra && !allowMoreColumns) {
      throw new InputError(
        `${quote(extra.text)} is one word too many: a line holds an element and three ` +
          "coordinates. Look for a decimal comma or a stray space.",
        placeOf(extra),
      );
    }
    atoms.push({ ...kind, position: [x, y, z] });
    lines.push(name.line);
  }
  if (atoms.length === 0) {
    throw new InputError('There are no atoms. Give one a line, as in "O 0 0 0.117".', { line: 1 });
  }
  return { atoms, lines };
}
