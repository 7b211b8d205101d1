import { dot } from "../geometry";
import type { Vector3 } from "../molecule";
import { classesOf } from "./classes";
import { functionsOf, functionsOfAtom, type Functions } from "./functions";
import { irrepsOf, standardMatrices, type Irrep } from "./irreps";
import { LINEAR_ORDER } from "./linear";
import { axisOf, isProper, trace, type Matrix3 } from "./matrix3";
import { equal, isInversion, isMirror, turnAngle } from "./operation";
import { isLinear } from "./point-group";
import type { Symmetry } from "./symmetry";

/** It passes through the centre. `direction` is the axis, or the normal of the mirror. */
export interface SymmetryElement {
  readonly kind: "axis" | "improper axis" | "plane" | "point";
  readonly direction: Vector3;
}

export interface Column {
  /** The number of operations, which is infinite in the groups of a line and of an atom. */
  readonly count: number;
  readonly symbol: string;
  /** Of infinitely many, a few. */
  readonly elements: readonly SymmetryElement[];
  /** The atoms that one of its operations leaves in place. */
  readonly unmoved: number;
}

export interface Row extends Functions {
  readonly symbol: string;
  readonly dimension: number;
  /** Text where the character depends on the angle φ. */
  readonly characters: readonly (number | string)[];
  /** How often it occurs among the vibrations. */
  readonly vibrations: number;
}

export interface CharacterTable {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

/** Tables with infinitely many rows stop at Φ and at F. */
const HIGHEST_LISTED = 3;

function elementsOf(matrices: readonly Matrix3[]): SymmetryElement[] {
  const [first] = matrices;
  if (equal(trace(first), 3)) return [];
  if (isInversion(first)) return [{ kind: "point", direction: [0, 0, 1] }];
  const kind = isProper(first) ? "axis" : isMirror(first) ? "plane" : "improper axis";
  const axes = matrices.map(axisOf);
  return axes
    .filter((axis, k) => axes.findIndex((other) => equal(Math.abs(dot(axis, other)), 1)) === k)
    .map((direction) => ({ kind, direction }));
}

const unmovedBy = ({ operations, idealAtoms }: Symmetry, g: number): number =>
  operations[g].permutation.filter((to, from) => to === from && !idealAtoms[from].ghost).length;

const columnOf = (
  symmetry: Symmetry,
  symbol: string,
  count: number,
  members: readonly number[],
): Column => ({
  count,
  symbol,
  elements: elementsOf(members.map((g) => symmetry.operations[g].matrix)),
  unmoved: unmovedBy(symmetry, members[0]),
});

/** Γ_vib = Γ_3N - Γ_trans - Γ_rot, where each unmoved atom adds the trace of the operation to Γ_3N. */
function rowOf(symmetry: Symmetry, irrep: Irrep, characters: Row["characters"]): Row {
  const matrices = standardMatrices(symmetry);
  const functions = functionsOf(irrep, matrices);
  let [along, squares] = [0, 0];
  irrep.characters.forEach((character, g) => {
    along += character * unmovedBy(symmetry, g) * trace(matrices[g]);
    squares += character ** 2;
  });
  // A line does not turn about itself.
  const turns = functions.rotations.filter((r) => r !== "Rz" || !isLinear(symmetry.pointGroup));
  const rigid = (functions.translations.length + turns.length) / irrep.dimension;
  const { symbol, dimension } = irrep;
  const vibrations = Math.max(0, Math.round(along / squares - rigid));
  return { symbol, dimension, characters, vibrations, ...functions };
}

function finiteTable(symmetry: Symmetry): CharacterTable {
  const classes = classesOf(symmetry);
  return {
    columns: classes.map(({ symbol, members }) =>
      columnOf(symmetry, symbol, members.length, members),
    ),
    rows: irrepsOf(symmetry).map((irrep) =>
      rowOf(
        symmetry,
        irrep,
        classes.map(({ members }) => irrep.characters[members[0]]),
      ),
    ),
  };
}

const cosine = (m: number): string => `2cos${m > 1 ? m : ""}φ`;

/** Read from the finite group that stands in, whose least turn serves as φ. */
function linearTable(symmetry: Symmetry): CharacterTable {
  const matrices = standardMatrices(symmetry);
  const step = (2 * Math.PI) / LINEAR_ORDER;
  const turns = (m: Matrix3) => equal(turnAngle(m), step);
  const diagonal = (m: Matrix3) => equal(Math.abs(m[0][0]), 1);
  const kinds: [string, number, (m: Matrix3) => boolean][] = [
    ["E", 1, (m) => equal(trace(m), 3)],
    ["C∞(φ)", 2, (m) => isProper(m) && turns(m)],
    ["σv", Infinity, (m) => isMirror(m) && m[2][2] > 0 && diagonal(m)],
    ["i", 1, isInversion],
    ["S∞(φ)", 2, (m) => !isProper(m) && turns(m)],
    ["C2′", Infinity, (m) => isProper(m) && m[2][2] < 0 && diagonal(m)],
  ];
  const classes = kinds
    .map(([symbol, count, test]) => ({
      symbol,
      count,
      members: [...matrices.keys()].filter((g) => test(matrices[g])),
    }))
    .filter(({ members }) => members.length > 0);
  const rows = irrepsOf(symmetry).flatMap((irrep) => {
    const m = "ΣΠΔΦΓΗΙ".indexOf(irrep.symbol[0]);
    const characters = classes.map(({ count, members }) => {
      const character = irrep.characters[members[0]];
      return count === 2 && m > 0 ? (character < 0 ? "−" : "") + cosine(m) : character;
    });
    return m > HIGHEST_LISTED ? [] : [rowOf(symmetry, irrep, characters)];
  });
  return {
    columns: classes.map(({ symbol, count, members }) =>
      columnOf(symmetry, symbol, count, members),
    ),
    rows,
  };
}

/** χ(φ) = 1 + 2 cos φ + ... + 2 cos lφ. An improper rotation is the inversion after a turn by φ + π. */
function atomTable({ axes }: Symmetry): CharacterTable {
  const column = (symbol: string, count: number, kind?: SymmetryElement["kind"]): Column => ({
    symbol,
    count,
    elements: kind
      ? axes.slice(kind === "point" ? 2 : 0).map((direction) => ({ kind, direction }))
      : [],
    unmoved: 1,
  });
  const rowFor = (l: number, parity: number): Row => {
    const series = (sign: number, step: number) => {
      const terms = Array.from(
        { length: l },
        (_, m) => (sign * step ** (m + 1) > 0 ? "+" : "−") + cosine(m + 1),
      );
      return l === 0 ? sign : (sign > 0 ? "1" : "−1") + terms.join("");
    };
    const dimension = 2 * l + 1;
    return {
      symbol: "SPDF"[l] + (parity > 0 ? "g" : "u"),
      dimension,
      characters: [
        dimension,
        series(1, 1),
        parity * dimension,
        series(parity, -1),
        parity * (-1) ** l,
      ],
      vibrations: 0,
      ...functionsOfAtom(l, parity),
    };
  };
  return {
    columns: [
      column("E", 1),
      column("C∞(φ)", Infinity, "axis"),
      column("i", 1, "point"),
      column("S∞(φ)", Infinity, "improper axis"),
      column("σ", Infinity, "plane"),
    ],
    rows: [1, -1].flatMap((parity) =>
      Array.from({ length: HIGHEST_LISTED + 1 }, (_, l) => rowFor(l, parity)),
    ),
  };
}

/** A pair of complex irreps is one row, their sum. */
export function characterTable(symmetry: Symmetry): CharacterTable {
  if (symmetry.pointGroup === "Kh") return atomTable(symmetry);
  return isLinear(symmetry.pointGroup) ? linearTable(symmetry) : finiteTable(symmetry);
}
