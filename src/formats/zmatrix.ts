import { findElement } from "../chem/elements";
import {
  across,
  add,
  cross,
  norm,
  normalize,
  ORIGIN,
  perpendicular,
  scale,
  subtract,
  Z_AXIS,
} from "../chem/geometry";
import { InputError } from "../chem/input-error";
import type { Atom, Vector3 } from "../chem/molecule";
import { didYouMean } from "../chem/suggest";
import { DEGREE_IN_RADIANS, type LengthUnit, toBohr } from "../chem/units";
import type { VariableUse } from "../chem/variables";
import {
  checkAtomLimit,
  type Geometry,
  isDummy,
  readSpecies,
  type Row,
  rowsOf,
  takeChargeRow,
} from "./geometry-text";
import {
  isInteger,
  parseNumber,
  placeOf,
  quote,
  readNumber,
  splitLines,
  type Token,
} from "./numbers";

/** What the rows so far have laid down, dummy atoms included. */
interface Context {
  readonly units: LengthUnit;
  readonly variables: ReadonlyMap<string, number>;
  readonly points: Vector3[];
  /** The points that carry each label. */
  readonly labels: Map<string, number[]>;
}

const NAME = /^\p{L}[\p{L}\d_]*$/u;
const HEADING = /^(variables|constants):?$/i;
/** Below this sine, three points count as lying on a line. */
const STRAIGHT = 1e-6;

const KINDS = ["distance", "angle", "torsion"] as const;

const ROW_SHAPES = [
  'only its element, as in "O"',
  'an earlier atom and a distance, as in "H 1 0.96"',
  'a distance and an angle, each after an earlier atom, as in "H 1 0.96 2 104.5"',
  'a distance, an angle and a torsion, each after an earlier atom, as in "H 1 1.1 2 109.5 3 120"',
];

const key = (token: Token): string => token.text.toLowerCase();
const fault = (token: Token, message: string) => new InputError(message, placeOf(token));

/**
 * The first atom lies at the origin, the second on +z, the third in the xz plane.
 * Angles are in degrees.
 */
export function readZMatrix(text: string, units: LengthUnit = "angstrom"): Geometry {
  const rows = [...rowsOf(splitLines(text))].filter(([first]) => !HEADING.test(first.text));
  const stated = takeChargeRow(rows);
  const { variables, atomRows } = separateVariables(rows);
  const { atoms, lines, uses } = build(atomRows, variables, units);
  if (atoms.length === 0) {
    throw new InputError('There are no atoms. Start with an element alone, as in "O".', {
      line: 1,
    });
  }
  const positionsWith = (values: ReadonlyMap<string, number>) =>
    build(atomRows, new Map([...variables, ...values]), units).atoms.map((atom) => atom.position);
  const zmatrix = uses.length > 0 && { zmatrix: { units, uses, positionsWith } };
  return { atoms, lines, ...stated, ...zmatrix, warnings: [] };
}

function build(rows: readonly Row[], variables: Context["variables"], units: LengthUnit) {
  const context: Context = { units, variables, points: [], labels: new Map() };
  const atoms: Atom[] = [];
  const lines: number[] = [];
  const uses: VariableUse[] = [];
  /** The atom at each point; -1 for a dummy. */
  const atomOf: number[] = [];
  for (const row of rows) {
    const [name] = row;
    const kind = isDummy(name) ? undefined : readSpecies(name);
    const position = locate(row, context);
    atomOf.push(kind ? atoms.length : -1);
    uses.push(...usesIn(row, context, atomOf));
    const index = context.points.push(position) - 1;
    checkAtomLimit(index + 1, name.line);
    if (!context.labels.get(key(name))?.push(index)) context.labels.set(key(name), [index]);
    if (!kind) continue;
    atoms.push({ ...kind, position });
    lines.push(name.line);
  }
  return { atoms, lines, uses };
}

/** What the variables in the row of the next point stand for. */
function usesIn([, ...words]: Row, context: Context, atomOf: readonly number[]): VariableUse[] {
  const cartesian = words.length === 3;
  const chain = [context.points.length];
  return words.slice(0, 6).flatMap((token, i): VariableUse[] => {
    if (!cartesian && i % 2 === 0) {
      chain.push(readReference(token, context));
      return [];
    }
    const name = key(token).replace(/^[+-]/, "");
    if (!NAME.test(name)) return [];
    const atoms = chain.map((point) => atomOf[point]);
    const kind = cartesian ? "position" : KINDS[chain.length - 2];
    const sign = token.text.startsWith("-") ? -1 : 1;
    return [{ name, kind, sign, atoms: cartesian || atoms.includes(-1) ? undefined : atoms }];
  });
}

const namesAtom = (token: Token): boolean =>
  isDummy(token) || findElement(/^\D*/.exec(token.text)?.[0] || token.text) !== undefined;

/** A definition is "r = 0.96", of which a line may hold several, or Gaussian's "r 0.96". */
function separateVariables(rows: readonly Row[]) {
  const used = new Set(rows.flatMap((row) => row.slice(2).map((t) => key(t).replace(/^[+-]/, ""))));
  const variables = new Map<string, number>();
  const define = (name: Token, value: Token): void => {
    if (!NAME.test(name.text)) {
      throw fault(name, `${quote(name.text)} cannot name a variable. Start with a letter.`);
    }
    if (variables.has(key(name))) {
      throw fault(name, `The variable ${name.text} is defined twice. Remove one definition.`);
    }
    variables.set(key(name), readNumber(value, `the value of ${name.text}`));
  };

  const atomRows: Row[] = [];
  for (const row of rows) {
    if (row.some(({ text }) => text === "=")) {
      for (let i = 0; i < row.length; i += 3) {
        if (row[i + 1]?.text !== "=" || !row[i + 2]) {
          throw fault(row[i], 'Define a variable by a name and a number, as in "r = 0.96".');
        }
        define(row[i], row[i + 2]);
      }
    } else if (row.length === 2 && (used.has(key(row[0])) || !namesAtom(row[0]))) {
      define(row[0], row[1]);
    } else {
      atomRows.push(row);
    }
  }
  return { variables, atomRows };
}

function readValue(token: Token, { variables }: Context): number {
  const name = token.text.replace(/^[+-]/, "");
  if (!NAME.test(name)) return readNumber(token, "a number or a variable");
  const value = variables.get(name.toLowerCase());
  if (value !== undefined) return token.text.startsWith("-") ? -value : value;
  throw fault(
    token,
    `The variable ${quote(name)} has no value.${didYouMean(name, variables.keys())} ` +
      `Define it on a line of its own, as in "${name} = 1.0".`,
  );
}

function readReference(token: Token, { points, labels }: Context): number {
  const choice = points.length === 1 ? "Use 1" : `Use a number from 1 to ${points.length}`;
  if (isInteger(token.text)) {
    const index = Number(token.text) - 1;
    if (index >= 0 && index < points.length) return index;
    throw fault(token, `Atom ${token.text} is not defined before this line. ${choice}.`);
  }
  const matches = labels.get(key(token)) ?? [];
  if (matches.length === 1) return matches[0];
  const cause = matches.length === 0 ? "names no earlier atom" : "names more than one atom";
  throw fault(token, `${quote(token.text)} ${cause}. ${choice}, or a label of its own.`);
}

function locate([name, ...words]: Row, context: Context): Vector3 {
  const length = (token: Token): number => toBohr(readValue(token, context), context.units);
  if (words.length === 3) return [length(words[0]), length(words[1]), length(words[2])];

  // Gaussian ends a full row with 0 to say that the last number is a torsion.
  if (words.length === 7 && parseNumber(words[6].text) === 0) words.pop();
  const needed = Math.min(context.points.length, 3);
  if (words.length !== 2 * needed) {
    const number = context.points.length + 1;
    throw fault(
      words[2 * needed] ?? name,
      `Atom ${number} of a Z-matrix takes ${ROW_SHAPES[needed]}.`,
    );
  }
  if (needed === 0) return ORIGIN;

  const references = words.filter((_, i) => i % 2 === 0).map((t) => readReference(t, context));
  const repeated = references.findIndex((index, i) => references.indexOf(index) < i);
  if (repeated >= 0) {
    const message = `Atom ${references[repeated] + 1} is used twice on this line.`;
    throw fault(words[2 * repeated], `${message} Refer to ${needed} different atoms.`);
  }
  const [bonded, second, third] = references.map((index) => context.points[index]);

  const bondLength = length(words[1]);
  if (bondLength <= 0) throw fault(words[1], "A distance must be greater than zero.");
  if (needed === 1) return add(bonded, scale(Z_AXIS, bondLength));

  const bend = readValue(words[3], context) * DEGREE_IN_RADIANS;
  if (norm(subtract(second, bonded)) === 0) {
    const pair = `Atoms ${references[0] + 1} and ${references[1] + 1}`;
    throw fault(words[2], `${pair} coincide, so they define no angle. Move one of them.`);
  }
  const axis = normalize(subtract(second, bonded));
  const twist = third ? readValue(words[5], context) * DEGREE_IN_RADIANS : 0;
  const foot = add(bonded, scale(axis, bondLength * Math.cos(bend)));
  if (Math.abs(Math.sin(bend)) < 1e-12) return foot;

  const arm = third ? subtract(third, second) : perpendicular(axis);
  if (norm(across(arm, axis)) <= STRAIGHT * norm(arm)) {
    throw fault(
      words[4],
      `Atoms ${references.map((index) => index + 1).join(", ")} are collinear, so they define ` +
        "no torsion. Refer to an atom off that line, or put a dummy atom X there.",
    );
  }
  const eclipsed = normalize(across(arm, axis));
  const out = add(scale(eclipsed, Math.cos(twist)), scale(cross(eclipsed, axis), Math.sin(twist)));
  return add(foot, scale(out, bondLength * Math.sin(bend)));
}
