/** The grids behind the names. docs/grids.md has their sizes and errors. */
import { elementByNumber } from "../../chem/elements";
import type { Atom } from "../../chem/molecule";
import { atomGrid, type GridRule } from "./atom-grid";
import type { Recipe } from "./functionals/catalog";
import type { GridName } from "./grid-names";

/** Each has two or three times the points of the one before. */
// prettier-ignore
export const GRID_RULES: readonly GridRule[] = [
  {
    spheres: [22, 10],
    light: [[0.6, 14], [1.5, 50], [7, 86], [Infinity, 14]],
    heavy: [[0.15, 14], [0.35, 50], [0.7, 86], [3, 194], [4.5, 86], [Infinity, 14]],
  },
  {
    spheres: [35, 15],
    light: [[0.4, 14], [1, 50], [2, 110], [7, 194], [11, 86], [Infinity, 50]],
    heavy: [[0.15, 14], [0.4, 50], [0.7, 110], [1, 194], [3, 434], [4, 302], [5.5, 110], [Infinity, 50]],
  },
  {
    spheres: [55, 30],
    light: [[0.3, 26], [0.7, 86], [1.2, 110], [2, 194], [7, 302], [11, 110], [Infinity, 50]],
    heavy: [[0.1, 26], [0.25, 86], [0.5, 194], [0.8, 302], [3, 590], [4, 302], [5.5, 110], [Infinity, 50]],
  },
  {
    spheres: [80, 40],
    light: [[0.3, 50], [0.7, 110], [1.5, 302], [10, 590], [Infinity, 194]],
    heavy: [[0.1, 50], [0.25, 110], [0.5, 302], [0.8, 590], [4, 974], [6, 434], [Infinity, 194]],
  },
  {
    spheres: [120, 50],
    light: [[0.3, 86], [1, 302], [Infinity, 974]],
    heavy: [[0.1, 86], [0.25, 194], [0.6, 590], [Infinity, 1202]],
  },
];

const LEVELS: Readonly<Record<GridName, number>> = { coarse: 0, default: 1, fine: 2, veryFine: 3 };

/** These vary so quickly between the shells of an atom that each name stands for the next grid. */
const ROUGH_PARTS = /^(M06|r2SCAN|wB97X)/;

export function gridRule(name: GridName, { parts }: Recipe): GridRule {
  const rough = Object.keys(parts).some((part) => ROUGH_PARTS.test(part));
  return GRID_RULES[LEVELS[name] + +rough];
}

/** Bohr. A metal is mostly a cation, and much smaller than its covalent radius. */
const LARGEST_CELL = 1.7;

/** The root of the radius shares out space well (Treutler and Ahlrichs). */
export const cellSize = ({ atomicNumber }: Atom): number =>
  Math.sqrt(Math.min(elementByNumber(atomicNumber).covalentRadius, LARGEST_CELL));

/** The grid of each atom as if it were alone. A ghost has that of its element. */
export function atomGrids(atoms: readonly Atom[], rule: GridRule): Float64Array[] {
  const elements = [...new Set(atoms.map(({ atomicNumber }) => atomicNumber))];
  const grids = elements.map((atomicNumber) => atomGrid(atomicNumber, rule));
  return atoms.map(({ atomicNumber }) => grids[elements.indexOf(atomicNumber)]);
}
