// A made-up molecule for each point group: a few atoms, copied by the group's generators.
import { atomAt } from "../../../src/chem/atom";
import { distance, normalize, scale, X_AXIS, Y_AXIS, Z_AXIS } from "../../../src/chem/geometry";
import type { Atom, Vector3 } from "../../../src/chem/molecule";
import {
  apply,
  compose,
  IDENTITY,
  mapRows,
  type Matrix3,
  rotation,
} from "../../../src/chem/symmetry/matrix3";

const turn = (n: number, axis = Z_AXIS) => rotation(normalize(axis), (2 * Math.PI) / n);
const inversion = mapRows(IDENTITY, (row) => scale(row, -1));
const mirror = (normal: Vector3) => compose(inversion, turn(2, normal));
const improper = (n: number) => compose(mirror(Z_AXIS), turn(n));
const tetrahedral = [turn(2), turn(3, [1, 1, 1])];
const icosahedral = [...tetrahedral, turn(5, [0, 1, (1 + Math.sqrt(5)) / 2])];

/** Name, order, generators. */
export const GROUPS: [string, number, Matrix3[]][] = [
  ["C1", 1, []],
  ["Cs", 2, [mirror(Z_AXIS)]],
  ["Ci", 2, [inversion]],
  ...[2, 3, 4, 5, 6, 7, 8, 14].flatMap((n): [string, number, Matrix3[]][] => [
    [`C${n}`, n, [turn(n)]],
    [`C${n}v`, 2 * n, [turn(n), mirror(Y_AXIS)]],
    [`C${n}h`, 2 * n, [turn(n), mirror(Z_AXIS)]],
    [`S${2 * n}`, 2 * n, [improper(2 * n)]],
    [`D${n}`, 2 * n, [turn(n), turn(2, X_AXIS)]],
    [`D${n}h`, 4 * n, [turn(n), turn(2, X_AXIS), mirror(Z_AXIS)]],
    [`D${n}d`, 4 * n, [improper(2 * n), turn(2, X_AXIS)]],
  ]),
  ["T", 12, tetrahedral],
  ["Td", 24, [...tetrahedral, improper(4)]],
  ["Th", 24, [...tetrahedral, inversion]],
  ["O", 24, [...tetrahedral, turn(4)]],
  ["Oh", 48, [...tetrahedral, turn(4), inversion]],
  ["I", 60, icosahedral],
  ["Ih", 120, [...icosahedral, inversion]],
];

const SEEDS: Vector3[] = [
  [7.1, 0.9, 2.3],
  [-2.2, 8.9, 4.1],
  [3.3, -5.2, -9.7],
  [-9.4, -6.1, 1.2],
];

export function moleculeWith(generators: readonly Matrix3[]): Atom[] {
  return SEEDS.flatMap((seed, kind) => {
    const orbit = [seed];
    for (const point of orbit) {
      for (const image of generators.map((generator) => apply(generator, point))) {
        if (orbit.every((known) => distance(known, image) > 1e-6)) orbit.push(image);
      }
    }
    return orbit.map((position) => atomAt(6 + kind, position));
  });
}
