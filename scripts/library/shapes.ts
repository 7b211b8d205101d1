// Rough starting geometries, in ångström, for what a SMILES cannot say.
import type { Atom } from "../../src/chem/molecule";
import { readXyz } from "../../src/formats/xyz";
import { readZMatrix } from "../../src/formats/zmatrix";

export const zMatrix = (text: string): Atom[] => readZMatrix(text).atoms;

const at = (symbol: string, x: number, y: number, z: number): Atom[] =>
  readXyz(`${symbol} ${x} ${y} ${z}`).atoms;

/** `phase` is in steps of the ring. */
export const ring = (symbol: string, count: number, radius: number, z = 0, phase = 0): Atom[] =>
  Array.from({ length: count }, (_, k) => {
    const angle = (2 * Math.PI * (k + phase)) / count;
    return at(symbol, radius * Math.cos(angle), radius * Math.sin(angle), z);
  }).flat();

export const onAxis = (symbol: string, ...heights: number[]): Atom[] =>
  heights.flatMap((z) => at(symbol, 0, 0, z));

/** A line of atoms, evenly spaced. */
export const chain = (symbols: string, step: number): Atom[] =>
  symbols.split(" ").flatMap((symbol, i) => onAxis(symbol, i * step));

export const bipyramid = (symbol: string, equator: number, r: number): Atom[] => [
  ...ring(symbol, equator, r),
  ...onAxis(symbol, r, -r),
];

export const tetrahedron = (symbol: string, r: number): Atom[] => [
  ...ring(symbol, 3, (r * Math.sqrt(8)) / 3, -r / 3),
  ...onAxis(symbol, r),
];

export const around = (center: string, ...ligands: Atom[][]): Atom[] => [
  ...onAxis(center, 0),
  ...ligands.flat(),
];

const PHI = (1 + Math.sqrt(5)) / 2;

/** Every cyclic order of each point, with every choice of signs. */
function cage(symbol: string, unit: number, points: number[][]): Atom[] {
  const signs = (x: number): number[] => (x === 0 ? [0] : [x * unit, -x * unit]);
  return points
    .flatMap(([a, b, c]) =>
      signs(a).flatMap((x) => signs(b).flatMap((y) => signs(c).map((z) => [x, y, z]))),
    )
    .flatMap(([x, y, z]) => [at(symbol, x, y, z), at(symbol, y, z, x), at(symbol, z, x, y)].flat());
}

export const icosahedron = (symbol: string, r: number): Atom[] =>
  cage(symbol, r / Math.hypot(1, PHI), [[0, 1, PHI]]);

export const buckyball = cage("C", 0.71, [
  [0, 1, 3 * PHI],
  [1, 2 + PHI, 2 * PHI],
  [PHI, 2, 2 * PHI + 1],
]);

/** Z-matrix rows for hydrogens on a carbon, by torsions from two other atoms. */
const hydrogens = (carbon: number, next: number, other: number, torsions: number[]): string =>
  torsions.map((torsion) => `H ${carbon} 1.09 ${next} 110 ${other} ${torsion}`).join("\n");

const STAGGERED = [180, 60, -60];
const FLANKING = [121, -121];

export const gaucheButane = zMatrix(`C; C 1 1.53; C 2 1.53 1 113; C 3 1.53 2 113 1 65
  ${hydrogens(1, 2, 3, STAGGERED)}; ${hydrogens(2, 3, 1, FLANKING)}
  ${hydrogens(3, 2, 4, FLANKING)}; ${hydrogens(4, 3, 2, STAGGERED)}`);

export const glycine =
  zMatrix(`N; C 1 1.45; C 2 1.52 1 115; O 3 1.21 2 125 1 0; O 3 1.35 2 111 1 180
  ${hydrogens(1, 2, 3, [58, -58])}; ${hydrogens(2, 3, 1, FLANKING)}; H 5 0.97 3 107 4 0`);

export function methylcyclohexane(axial: boolean): Atom[] {
  const side = axial ? 121 : -121;
  return zMatrix(`C; C 1 1.53; C 2 1.53 1 111.3
    C 3 1.53 2 111.3 1 55; C 4 1.53 3 111.3 2 -55; C 5 1.53 4 111.3 3 55
    C 1 1.53 2 110 6 ${side}; ${hydrogens(1, 2, 6, [-side])}
    ${[2, 3, 4, 5, 6].map((c) => hydrogens(c, c - 1, (c % 6) + 1, FLANKING)).join("\n")}
    ${hydrogens(7, 1, 8, STAGGERED)}`);
}
