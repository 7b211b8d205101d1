// Characters come from how simple functions transform, and symbols from Mulliken's rules.
import type { Vector3 } from "../molecule";
import { HIGHEST_MOMENTUM } from "./linear";
import { inFrame, isProper, type Matrix3, rotationPart } from "./matrix3";
import { equal, EXACT, isInversion, turnAngle } from "./operation";
import { isLinear, isPolyhedral } from "./point-group";
import type { Symmetry } from "./symmetry";

/** A pair of complex irreps, as in C3 or Th, is one real irrep of dimension 2. */
export interface Irrep {
  /** `A1`, `E1g`, `A2''`, `Σg+`, `Πu`; for an atom `S`, `P`, `D`. */
  readonly symbol: string;
  readonly dimension: number;
  /** One for each operation of the symmetry. */
  readonly characters: readonly number[];
}

const irrep = (symbol: string, characters: readonly number[]): Irrep => ({
  symbol,
  dimension: Math.round(characters[0]),
  characters,
});

/** The totally symmetric one first. For a line or an atom, up to angular momentum 6. */
export function irrepsOf(symmetry: Symmetry): Irrep[] {
  const { pointGroup } = symmetry;
  const matrices = standardMatrices(symmetry);
  if (pointGroup === "Kh") return atomIrreps(matrices);
  if (isPolyhedral(pointGroup)) return polyhedralIrreps(pointGroup, matrices);
  return axialIrreps(pointGroup, matrices);
}

/** The operations, for coordinates along Mulliken's axes. */
export const standardMatrices = ({ operations, axes }: Symmetry): Matrix3[] =>
  operations.map(({ matrix }) => inFrame(matrix, axes));

/** Σ factors[g] · g projects onto the irrep. */
export function projectorFactors({ dimension, characters }: Irrep): number[] {
  const squares = characters.reduce((sum, character) => sum + character ** 2, 0);
  return characters.map((character) => (dimension * character) / squares);
}

/** Of the 2l + 1 spherical harmonics, under a rotation. */
function harmonicCharacter(l: number, angle: number): number {
  let sum = 1;
  for (let m = 1; m <= l; m++) sum += 2 * Math.cos(m * angle);
  return sum;
}

const handedness = (m: Matrix3): number => (isProper(m) ? 1 : -1);

/** With the parity of one electron's orbitals, (-1)^l. */
const atomIrreps = (matrices: readonly Matrix3[]): Irrep[] =>
  [..."SPDFGHI"].map((symbol, l) =>
    irrep(
      symbol,
      matrices.map((m) => handedness(m) ** l * harmonicCharacter(l, turnAngle(rotationPart(m)))),
    ),
  );

type Character = (rotation: Matrix3) => number;

const harmonics =
  (l: number): Character =>
  (r) =>
    harmonicCharacter(l, turnAngle(r));
/** A cubic group permutes x², y² and z². This counts those that stay. */
const axesKept: Character = (r) => r[0][0] ** 2 + r[1][1] ** 2 + r[2][2] ** 2;
const swapSign: Character = (r) => (equal(axesKept(r), 1) ? -1 : 1);
/** Seven times the angle swaps C5 with C5², and leaves C2 and C3 as they are. */
const icosahedralT2: Character = (r) => harmonicCharacter(1, 7 * turnAngle(r));

const ROTATION_GROUPS: Record<string, Record<string, Character>> = {
  T: { A: () => 1, E: (r) => axesKept(r) - 1, T: harmonics(1) },
  O: {
    A1: () => 1,
    A2: swapSign,
    E: (r) => axesKept(r) - 1,
    T1: harmonics(1),
    T2: (r) => swapSign(r) * harmonics(1)(r),
  },
  I: {
    A: () => 1,
    T1: harmonics(1),
    T2: icosahedralT2,
    G: (r) => harmonics(3)(r) - icosahedralT2(r),
    H: harmonics(2),
  },
};

function polyhedralIrreps(pointGroup: string, matrices: readonly Matrix3[]): Irrep[] {
  // The rotation parts of Td make up O.
  const characters = Object.entries(ROTATION_GROUPS[pointGroup === "Td" ? "O" : pointGroup[0]]);
  return (pointGroup.endsWith("h") ? ["g", "u"] : [""]).flatMap((parity) =>
    characters.map(([symbol, character]) =>
      irrep(
        symbol + parity,
        matrices.map((m) => (parity === "u" ? handedness(m) : 1) * character(rotationPart(m))),
      ),
    ),
  );
}

/** The angle to which an operation that keeps the z axis sends the x axis. */
const azimuth = (m: Matrix3): number => Math.atan2(m[1][0], m[0][0]);
/** 1 if it turns the xy plane, -1 if it flips it over. */
const planeSign = (m: Matrix3): number => handedness(m) * Math.sign(m[2][2]);

/** With one main axis, the pairs cos mφ, sin mφ and z cos mφ, z sin mφ span every irrep. */
function axialIrreps(pointGroup: string, matrices: readonly Matrix3[]): Irrep[] {
  const { name, order } = axialNames(pointGroup, matrices);
  const angles = matrices.map(azimuth);
  const signs = matrices.map(planeSign);
  const found = new Map<string, Irrep>();
  for (let m = 0; m <= (isLinear(pointGroup) ? HIGHEST_MOMENTUM : order); m++) {
    const mix = angles.some((angle) => !equal(Math.sin(m * angle), 0));
    for (const power of [0, 1]) {
      const ofCos = angles.map((angle, g) => matrices[g][2][2] ** power * Math.cos(m * angle));
      const ofSin = ofCos.map((character, g) => character * signs[g]);
      for (const characters of mix ? [ofCos.map((c, g) => c + ofSin[g])] : [ofCos, ofSin]) {
        const symbol = name(characters);
        if (!found.has(symbol)) found.set(symbol, irrep(symbol, characters));
      }
    }
  }
  const rank = ({ symbol }: Irrep): string =>
    (/u|''/.test(symbol) ? "1" : "0") +
    (isLinear(pointGroup) ? "" : symbol.replace(/\d+/, (digits) => digits.padStart(5, "0")));
  return [...found.values()].sort((a, b) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)));
}

/** The index of the least turn about z, with or without a reflection in xy; -1 if there is none. */
export function leastTurn(matrices: readonly Matrix3[], improperToo: boolean): number {
  const turns = [...matrices.keys()].filter((g) => {
    const m = matrices[g];
    const aboutZ = equal(m[2][2], 1) || (improperToo && equal(m[2][2], -1));
    return aboutZ && planeSign(m) > 0 && Math.abs(azimuth(m)) > EXACT;
  });
  return turns.sort((g, h) => turnAngle(matrices[g]) - turnAngle(matrices[h]))[0] ?? -1;
}

/** Mulliken's rules, and the order of the axis that they refer to. */
function axialNames(pointGroup: string, matrices: readonly Matrix3[]) {
  const diagonal = (signs: Vector3): number =>
    matrices.findIndex((m) => signs.every((sign, k) => equal(m[k][k], sign)));
  const inversion = matrices.findIndex(isInversion);
  const horizontal = diagonal([1, 1, -1]);
  const [twofoldX, mirrorXz] = [diagonal([1, -1, -1]), diagonal([1, -1, 1])];
  // Without a centre or a horizontal mirror, as in D2d, an improper axis is the main one.
  const main = leastTurn(matrices, inversion < 0 && horizontal < 0);
  const step = main < 0 ? 2 * Math.PI : turnAngle(matrices[main]);
  const order = Math.round((2 * Math.PI) / step);

  function name(characters: readonly number[]): string {
    const mark = (g: number, even: string, odd: string): string =>
      g < 0 ? "" : characters[g] > 0 ? even : odd;
    const parity = mark(inversion, "g", "u") || mark(horizontal, "'", "''");
    const paired = characters[0] > 1.5;
    const cosine = Math.max(-1, Math.min(1, characters[main] / characters[0]));
    const momentum = Math.round(Math.acos(cosine) / step);

    if (isLinear(pointGroup)) {
      return "ΣΠΔΦΓΗΙ"[momentum] + parity + (paired ? "" : mark(mirrorXz, "+", "-"));
    }
    if (paired) return `E${order > 4 ? momentum : ""}${parity}`;
    if (pointGroup === "D2" || pointGroup === "D2h") {
      const evenAboutZ = characters[main] > 0;
      return (evenAboutZ ? mark(twofoldX, "A", "B1") : mark(twofoldX, "B3", "B2")) + parity;
    }
    const subscript = mark(twofoldX, "1", "2") || mark(mirrorXz, "1", "2");
    return (mark(main, "A", "B") || "A") + subscript + parity;
  }
  return { name, order };
}
