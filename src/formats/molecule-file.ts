import { InputError } from "../chem/input-error";
import type { LengthUnit } from "../chem/units";
import { type Geometry, rowsOf } from "./geometry-text";
import { isMolfile, readMolfile } from "./molfile";
import { splitLines } from "./numbers";
import { isCountRow, readXyz } from "./xyz";
import { readZMatrix } from "./zmatrix";

const UNREAD_FORMATS = [
  ["MOL2", /^@<TRIPOS>/m],
  ["PDB", /^(ATOM {2}|HETATM)[ \d]{5} /m],
] as const;

/**
 * XYZ, a Z-matrix, or MOL/SDF (always ångström), told from the content; of several frames, the
 * first. Places in errors are lines of the file.
 */
export function readMoleculeFile(
  name: string,
  text: string,
  units: LengthUnit = "angstrom",
): Geometry {
  if (isMolfile(text)) return readMolfile(text);
  for (const [format, mark] of UNREAD_FORMATS) {
    if (!mark.test(text)) continue;
    throw new InputError(`${name} is a ${format} file. Convert it to XYZ, MOL or SDF.`, {
      line: 1,
    });
  }
  // The name only picks the more helpful error for a damaged file.
  if (/\.(mol|sdf)$/i.test(name) && /^M {2}END/m.test(text)) return readMolfile(text);
  return isZMatrix(name, text) ? readZMatrix(text, units) : readXyz(text, units);
}

/** A Z-matrix starts with a variable or a lone element, where XYZ has a count or four words. */
function isZMatrix(name: string, text: string): boolean {
  for (const row of rowsOf(splitLines(text))) {
    // "8" alone may count atoms or be oxygen.
    if (isCountRow(row)) return /\.g?zmat(rix)?$/i.test(name);
    if (row.length !== 2) return row.length === 1 || row[1].text === "=";
  }
  return false;
}
