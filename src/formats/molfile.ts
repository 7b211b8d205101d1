import { species, type Species } from "../chem/atom";
import { InputError } from "../chem/input-error";
import { type Atom, electronCount } from "../chem/molecule";
import { toBohr } from "../chem/units";
import { checkAtomLimit, type Geometry, readSpecies } from "./geometry-text";
import { readNumber, splitLines, type Token } from "./numbers";

/** An atom's line. `radical` is MDL's code: 1 singlet, 2 doublet, 3 triplet. */
interface Entry {
  readonly name: Token;
  readonly coordinates: readonly Token[];
  charge: number;
  radical: number;
  massNumber?: number;
  massShift?: number;
}

const ADVICE = "Export it in 3D with all its hydrogens, or give its SMILES.";
const DRAWING = `The MOL file is a 2D drawing, and is used as it stands. ${ADVICE}`;

/** The counts line is the fourth, but pasted text often loses a blank header line. */
function findCountsLine(lines: readonly string[]): number {
  const versioned = lines.slice(0, 6).findIndex((line) => /^[\d ]{6,}V[23]000\s*$/i.test(line));
  if (versioned >= 0) return versioned;
  return /^[\d ]{6,}$/.test(lines[3] ?? "") && lines.some((l) => /^M {2}END/.test(l)) ? 3 : -1;
}

export const isMolfile = (text: string): boolean => findCountsLine(splitLines(text)) >= 0;

/** The first record of a MOL or SDF file, V2000 or V3000. Only the listed atoms: none is added. */
export function readMolfile(text: string): Geometry {
  const all = splitLines(text);
  const counts = findCountsLine(all);
  if (counts < 0) {
    throw new InputError(
      'This is not a MOL file: its fourth line should count the atoms and end in "V2000".',
      { line: Math.min(4, all.length) },
    );
  }
  const end = all.findIndex((line, i) => i > counts && /^(M {2}END|\$\$\$\$)/.test(line));
  const lines = end < 0 ? all : all.slice(0, end);
  const entries = /V3000/i.test(lines[counts]) ? readV3000(lines) : readV2000(lines, counts);
  if (entries.length === 0) {
    throw new InputError("The MOL file lists no atoms. Export it again.", { line: counts + 1 });
  }

  const atoms = entries.map((entry): Atom => {
    const [x, y, z] = entry.coordinates.map((t) =>
      toBohr(readNumber(t, "a coordinate"), "angstrom"),
    );
    return { ...speciesOf(entry), position: [x, y, z] };
  });
  const charge = entries.reduce((sum, entry) => sum + entry.charge, 0);
  const unpaired = entries.reduce((sum, entry) => sum + Math.max(entry.radical - 1, 0), 0);
  const spinFits = unpaired > 0 && (electronCount({ atoms, charge }) - unpaired) % 2 === 0;
  return {
    atoms,
    lines: entries.map((entry) => entry.name.line),
    charge,
    multiplicity: spinFits ? unpaired + 1 : undefined,
    warnings: doubts(atoms, lines[counts - 2] ?? ""),
  };
}

function speciesOf({ name, massNumber, massShift }: Entry): Species {
  const plain = readSpecies(name);
  massNumber ??= massShift ? Math.round(plain.mass) + massShift : undefined;
  return massNumber ? species(plain.atomicNumber, massNumber, { line: name.line }) : plain;
}

/** Whether a MOL file is a sketch on paper, which says nothing of the true geometry. */
export function isDrawing(text: string): boolean {
  return isMolfile(text) && readMolfile(text).warnings.includes(DRAWING);
}

function doubts(atoms: readonly Atom[], programLine: string): string[] {
  const has = (symbol: string): boolean => atoms.some((atom) => atom.symbol === symbol);
  const flat = atoms.length > 1 && atoms.every((atom) => atom.position[2] === 0);
  if (flat && /\d2D/.test(programLine)) return [DRAWING];
  return has("C") && !has("H")
    ? [`The MOL file lists no hydrogens, and none were added. If it should have some: ${ADVICE}`]
    : [];
}

function readV2000(lines: readonly string[], counts: number): Entry[] {
  const count = Number(lines[counts].slice(0, 3));
  const entries = Array.from({ length: count || 0 }, (_, i): Entry => {
    const line = counts + i + 2;
    const text = lines[line - 1] ?? "";
    const field = (from: number, to: number): Token => ({
      text: text.slice(from, to).trim(),
      line,
      column: from + 1,
    });
    if (!/^[a-z*]/i.test(field(31, 34).text)) {
      throw new InputError(
        `The MOL file promises ${count} atoms, but atom ${i + 1} is missing or out of its ` +
          "columns. Export the file again.",
        { line: Math.min(line, lines.length) },
      );
    }
    // Codes 1 to 7 mean +3 to -3, except 4, a doublet.
    const code = Number(field(36, 39).text);
    return {
      name: field(31, 34),
      coordinates: [field(0, 10), field(10, 20), field(20, 30)],
      charge: code ? 4 - code : 0,
      radical: code === 4 ? 2 : 0,
      massShift: Number(field(34, 36).text),
    };
  });
  applyPropertyLines(lines, entries);
  return entries;
}

const PROPERTIES = { CHG: "charge", RAD: "radical", ISO: "massNumber" } as const;

/** "M  CHG  2   1   1   4  -1": a count, then pairs of an atom and its value. */
function applyPropertyLines(lines: readonly string[], entries: Entry[]): void {
  if (lines.some((line) => /^M {2}(CHG|RAD)/.test(line))) {
    // These lines replace every charge and radical of the atom block.
    for (const entry of entries) entry.charge = entry.radical = 0;
  }
  lines.forEach((line, index) => {
    const [, property] =
      Object.entries(PROPERTIES).find(([tag]) => line.startsWith(`M  ${tag}`)) ?? [];
    if (!property) return;
    const numbers = line.slice(9).trim().split(/\s+/).map(Number);
    for (let i = 0; i + 1 < numbers.length; i += 2) {
      const entry = entries[numbers[i] - 1];
      if (!entry || !Number.isInteger(numbers[i + 1])) {
        throw new InputError("This line should pair listed atoms with whole numbers.", {
          line: index + 1,
        });
      }
      entry[property] = numbers[i + 1];
    }
  });
}

/** "M  V30 1 C 0.5 1.2 0 0 CHG=1"; a line that ends in "-" goes on in the next. */
function readV3000(lines: readonly string[]): Entry[] {
  const begin = lines.findIndex((line) => /^M {2}V30 BEGIN ATOM/i.test(line));
  const end = lines.findIndex((line) => /^M {2}V30 END ATOM/i.test(line));
  if (begin < 0 || end < begin) {
    throw new InputError("The MOL file has no whole ATOM block. Export it again.", {
      line: lines.length,
    });
  }
  const entries: Entry[] = [];
  for (let index = begin + 1; index < end; index++) {
    const line = index + 1;
    const parts = [lines[index].slice(7).trimEnd()];
    while (parts[parts.length - 1].endsWith("-") && index + 1 < end) {
      parts.push(lines[++index].slice(7).trimEnd());
    }
    const joined = parts.map((part) => part.replace(/-$/, "")).join("");
    const [, name, ...rest] = joined
      .trim()
      .split(/\s+/)
      .map((text) => ({ text, line }));
    if (rest.length < 3) {
      throw new InputError("An atom needs a number, an element and three coordinates.", { line });
    }
    const option = (tag: string) => Number(new RegExp(` ${tag}=(-?\\d+)`).exec(joined)?.[1] ?? 0);
    entries.push({
      name,
      coordinates: rest.slice(0, 3),
      charge: option("CHG"),
      radical: option("RAD"),
      massNumber: option("MASS"),
    });
    checkAtomLimit(entries.length, line);
  }
  const counts = lines.findIndex((line) => /^M {2}V30 COUNTS/i.test(line));
  const count = Number(lines[counts]?.split(/\s+/)[3] ?? entries.length);
  if (count !== entries.length) {
    throw new InputError(
      `The MOL file promises ${count} atoms, but lists ${entries.length}. Export it again.`,
      { line: counts + 1 },
    );
  }
  return entries;
}
