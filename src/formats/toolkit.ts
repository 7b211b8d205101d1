// OpenChemLib, which knows SMILES, conformers and the MMFF94 force field.
import type * as OpenChemLib from "openchemlib";
import { atomAt } from "../chem/atom";
import { bondStretch } from "../chem/bonds";
import { add, scale } from "../chem/geometry";
import type { Vector3 } from "../chem/molecule";
import { BOHR_IN_ANGSTROM } from "../chem/units";

export type Toolkit = typeof OpenChemLib;
export type Structure = OpenChemLib.Molecule;

/** Steps × atoms², which keeps the force field to a few seconds. */
const MOST_PAIR_STEPS = 6e6;
/** Of the sum of the covalent radii, for a double and a triple bond. */
const LONGEST_STRETCH: Record<number, number> = { 2: 0.96, 3: 0.87 };

let loading: Promise<Toolkit> | undefined;

/** Megabytes of code and tables, so they load on first use. A failed load is tried again. */
export function loadToolkit(): Promise<Toolkit> {
  loading ??= Promise.all([
    import("openchemlib"),
    // The package does not export this file, and its own loaders would bypass the bundler.
    import("../../node_modules/openchemlib/dist/resources.json"),
  ]).then(
    ([toolkit, resources]) => {
      toolkit.Resources.register(resources.default);
      return toolkit;
    },
    (error: unknown) => {
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

export const atomIndices = (structure: Structure): number[] => [
  ...Array(structure.getAllAtoms()).keys(),
];

/** Ångström. */
export const positionOf = (structure: Structure, i: number): Vector3 => [
  structure.getAtomX(i),
  structure.getAtomY(i),
  structure.getAtomZ(i),
];

export function moveAtoms(structure: Structure, positions: readonly Vector3[]): void {
  positions.forEach(([x, y, z], i) => {
    structure.setAtomX(i, x);
    structure.setAtomY(i, y);
    structure.setAtomZ(i, z);
  });
}

/** Where it has no parameters, as for CO2 and N2, the toolkit makes do with those of a single bond. */
function hasShortMultipleBonds(structure: Structure): boolean {
  return [...Array(structure.getAllBonds()).keys()].every((bond) => {
    const [a, b] = ([0, 1] as const).map((end) => {
      const i = structure.getBondAtom(end, bond);
      return atomAt(
        structure.getAtomicNo(i),
        scale(positionOf(structure, i), 1 / BOHR_IN_ANGSTROM),
      );
    });
    const order = structure.isAromaticBond(bond) ? 1 : structure.getBondOrder(bond);
    return bondStretch(a, b) < (LONGEST_STRETCH[order] ?? Infinity);
  });
}

/** False, with the atoms unmoved, where the force field has no parameters or fails. */
export function relax(toolkit: Toolkit, fragment: Structure): boolean {
  fragment.ensureHelperArrays(toolkit.Molecule.cHelperNeighbours);
  const start = atomIndices(fragment).map((i) => positionOf(fragment, i));
  // A nudge gets off saddle points, and off straight angles, where torsions are undefined.
  const nudge = (k: number): number => 0.02 * Math.sin(k * k);
  moveAtoms(
    fragment,
    start.map((r, i) => add(r, [nudge(3 * i), nudge(3 * i + 1), nudge(3 * i + 2)])),
  );
  let energy = NaN;
  try {
    const field = new toolkit.ForceFieldMMFF94(fragment, "MMFF94");
    const maxIts = Math.min(4000, Math.ceil(MOST_PAIR_STEPS / start.length ** 2));
    field.minimise({ maxIts, gradTol: 1e-6, funcTol: 1e-10 });
    energy = field.getTotalEnergy();
  } catch {
    // An atom has no MMFF94 type.
  }
  if (Number.isFinite(energy) && hasShortMultipleBonds(fragment)) return true;
  moveAtoms(fragment, start);
  return false;
}
