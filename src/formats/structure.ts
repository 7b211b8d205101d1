// From atoms in space to the bonded structure that MMFF94 and SMILES need.
import { elementByNumber } from "../chem/elements";
import { scale } from "../chem/geometry";
import { findLewis, type Lewis, valenceElectrons } from "../chem/lewis";
import type { Atom, Molecule } from "../chem/molecule";
import { BOHR_IN_ANGSTROM } from "../chem/units";
import { atomIndices, loadToolkit, moveAtoms, positionOf, relax } from "./toolkit";
import type { Structure, Toolkit } from "./toolkit";

/**
 * Without ghosts. The toolkit reorders atoms, so each carries its index, from 1, as a map number.
 * Undefined where the toolkit would take it for another molecule.
 */
function structureOf({ Molecule }: Toolkit, atoms: readonly Atom[], lewis: Lewis) {
  const real = [...atoms.keys()].filter((i) => !atoms[i].ghost);
  if (real.some((i) => valenceElectrons(atoms[i]) === undefined)) return undefined;
  const structure: Structure = new Molecule(atoms.length, lewis.bonds.length + 1);
  const radicals = [0, Molecule.cAtomRadicalStateD, Molecule.cAtomRadicalStateT];
  for (const i of real) {
    const { atomicNumber, mass } = atoms[i];
    const n = structure.addAtom(atomicNumber);
    structure.setAtomMapNo(n, i + 1, false);
    structure.setAtomCharge(n, lewis.charges[i]);
    structure.setAtomRadical(n, radicals[lewis.open[i]] ?? 0);
    if (mass !== elementByNumber(atomicNumber).mass) structure.setAtomMass(n, Math.round(mass));
  }
  moveAtoms(
    structure,
    real.map((i) => scale(atoms[i].position, BOHR_IN_ANGSTROM)),
  );
  lewis.bonds.forEach(([i, j], b) => {
    if (atoms[i].ghost) return;
    structure.setBondOrder(structure.addBond(real.indexOf(i), real.indexOf(j)), lewis.orders[b]);
  });
  structure.ensureHelperArrays(Molecule.cHelperNeighbours);
  const mostBonds = ({ atomicNumber }: Atom) =>
    atomicNumber <= 2 ? 1 : atomicNumber <= 12 ? 4 : 8;
  const bridged = real.some((i) => lewis.neighbours[i].length > mostBonds(atoms[i]));
  const lacksHydrogens = atomIndices(structure).some((n) => structure.getImplicitHydrogens(n) > 0);
  return bridged || lacksHydrogens ? undefined : structure;
}

/** Undefined where MMFF94 has no parameters, as for radicals, carbon ions and inorganic compounds. */
export async function relaxWithMmff(molecule: Molecule, lewis: Lewis) {
  const organic = molecule.atoms.some(({ symbol }) => symbol === "C" || symbol === "H");
  const ionicCarbon = molecule.atoms.some((a, i) => a.symbol === "C" && lewis.charges[i] !== 0);
  if (!organic || ionicCarbon || lewis.open.some((valences) => valences > 0)) return undefined;
  const toolkit = await loadToolkit();
  const structure = structureOf(toolkit, molecule.atoms, lewis);
  if (!structure || !relax(toolkit, structure)) return undefined;
  const atoms = [...molecule.atoms];
  for (const n of atomIndices(structure)) {
    const i = structure.getAtomMapNo(n) - 1;
    atoms[i] = { ...atoms[i], position: scale(positionOf(structure, n), 1 / BOHR_IN_ANGSTROM) };
  }
  return { ...molecule, atoms };
}

/** With its charges, isotopes and stereochemistry. Undefined if no simple formula describes it. */
export async function writeSmiles(molecule: Molecule): Promise<string | undefined> {
  const structure = structureOf(await loadToolkit(), molecule.atoms, findLewis(molecule));
  if (!structure) return undefined;
  for (const n of atomIndices(structure)) structure.setAtomMapNo(n, 0, false);
  return structure.toIsomericSmiles({ kekulizedOutput: true });
}
