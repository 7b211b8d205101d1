/** The grids behind the names. docs/grids.md has their sizes and errors. */
import { elementByNumber } from "../../chem/elements";
import type { Atom } from "../../chem/molecule";
import { atomGrid, type GridRule } from "./atom-grid";
import type { GridName } from "./grid-names";

// prettier-ignore
export const GRID_RULES: Readonly<Record<GridName, GridRule>> = {
  coarse: {
    spheres: [24, 10],
    light: [[0.5, 14], [1.2, 50], [8, 86], [Infinity, 26]],
    heavy: [[0.2, 14], [0.5, 50], [4, 110], [Infinity, 50]],
  },
  default: {
    spheres: [40, 15],
    light: [[0.3, 14], [1, 50], [1.7, 110], [10, 194], [Infinity, 86]],
    heavy: [[0.1, 14], [0.35, 50], [0.6, 110], [4, 302], [Infinity, 110]],
  },
  fine: {
    spheres: [60, 20],
    light: [[0.3, 26], [1, 86], [1.7, 194], [12, 434], [Infinity, 194]],
    heavy: [[0.1, 26], [0.35, 86], [0.6, 194], [5, 590], [Infinity, 194]],
  },
  veryFine: {
    spheres: [100, 30],
    light: [[0.3, 50], [1, 194], [Infinity, 770]],
    heavy: [[0.1, 50], [0.35, 194], [0.6, 434], [Infinity, 974]],
  },
};

/** The root of the radius shares out space well (Treutler and Ahlrichs). */
export const cellSize = ({ atomicNumber }: Atom): number =>
  Math.sqrt(elementByNumber(atomicNumber).covalentRadius);

/** The grid of each atom as if it were alone. A ghost has that of its element. */
export function atomGrids(atoms: readonly Atom[], rule: GridRule): Float64Array[] {
  const elements = [...new Set(atoms.map(({ atomicNumber }) => atomicNumber))];
  const grids = elements.map((atomicNumber) => atomGrid(atomicNumber, rule));
  return atoms.map(({ atomicNumber }) => grids[elements.indexOf(atomicNumber)]);
}
