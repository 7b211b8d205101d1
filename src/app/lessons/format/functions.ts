// What an answer may do with the numbers of a run.
import { angle, distance, torsion } from "../../../chem/geometry";
import type { Vector3 } from "../../../chem/molecule";
import {
  DEBYE_PER_AU,
  DEGREE_IN_RADIANS,
  HARTREE_IN_EV,
  HARTREE_IN_KCAL_PER_MOL,
  HARTREE_IN_KJ_PER_MOL,
  HARTREE_IN_WAVENUMBERS,
} from "../../../chem/units";

export const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", (a, b) => a ** b],
]);

/** The last five take atomic units to the unit that they name. */
export const OF_NUMBER = new Map<string, (x: number) => number>([
  ["abs", Math.abs],
  ["sqrt", Math.sqrt],
  ["exp", Math.exp],
  ["ln", Math.log],
  ["eV", (x) => x * HARTREE_IN_EV],
  ["kJmol", (x) => x * HARTREE_IN_KJ_PER_MOL],
  ["kcalmol", (x) => x * HARTREE_IN_KCAL_PER_MOL],
  ["wavenumber", (x) => x * HARTREE_IN_WAVENUMBERS],
  ["debye", (x) => x * DEBYE_PER_AU],
]);

const sum = (list: number[]) => list.reduce((a, b) => a + b, 0);

export const OF_LIST = new Map<string, (list: number[]) => number>([
  ["min", (list) => list.reduce((a, b) => Math.min(a, b), Infinity)],
  ["max", (list) => list.reduce((a, b) => Math.max(a, b), -Infinity)],
  ["sum", sum],
  ["norm", (list) => Math.sqrt(sum(list.map((x) => x * x)))],
  ["count", (list) => list.length],
]);

/** Ångström and degrees, from the positions of so many atoms. */
export const OF_ATOMS = new Map<string, { atoms: number; of: (points: Vector3[]) => number }>([
  ["distance", { atoms: 2, of: ([a, b]) => distance(a, b) }],
  ["angle", { atoms: 3, of: ([a, b, c]) => angle(a, b, c) / DEGREE_IN_RADIANS }],
  ["torsion", { atoms: 4, of: ([a, b, c, d]) => torsion(a, b, c, d) / DEGREE_IN_RADIANS }],
]);

export const FUNCTIONS = [...OF_NUMBER.keys(), ...OF_LIST.keys(), ...OF_ATOMS.keys()];
