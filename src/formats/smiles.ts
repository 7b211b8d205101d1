import { species } from "../chem/atom";
import { elementByNumber } from "../chem/elements";
import { add } from "../chem/geometry";
import { InputError, type Place } from "../chem/input-error";
import { withLibraryGeometry } from "../chem/library/look-alike";
import { type Atom, electronCount, type Vector3 } from "../chem/molecule";
import { standardOrientation } from "../chem/symmetry/symmetry";
import { toBohr } from "../chem/units";
import type { Geometry } from "./geometry-text";
import { splitLines } from "./numbers";
import { type CheckedSmiles, checkSmiles } from "./smiles-syntax";
import { atomIndices, loadToolkit, positionOf, relax } from "./toolkit";
import type { Structure, Toolkit } from "./toolkit";

const CONFORMER_SEED = 1;
/** Bohr: how far from symmetric a structure may be and still be made symmetric. */
const SYMMETRY_TOLERANCE = { relaxed: 0.05, rough: 0.3 };

const ROUGH =
  "MMFF94 does not cover this SMILES, so its geometry is only a rough guess. " +
  "Check it, or give coordinates.";

/**
 * One likely conformer, always the same, relaxed with MMFF94 and made exactly symmetric.
 * Each fragment lists its hydrogens last. What follows the SMILES on its line is a title.
 */
export async function readSmiles(text: string): Promise<Required<Omit<Geometry, "zmatrix">>> {
  const { smiles, place } = findSmiles(text);
  const checked = checkSmiles(smiles, place.line, place.column - 1);
  const toolkit = await loadToolkit();
  const structure = embed(toolkit, checked, place);

  const warnings = new Set<string>();
  const fragments = structure.getFragments().map((fragment) => {
    const relaxed = fragment.getAllAtoms() === 1 || relax(toolkit, fragment);
    const atoms = atomsOf(fragment, place);
    // MMFF94 takes on some inorganic molecules that it was not made for, such as SF4.
    const trusted = relaxed && atoms.some(({ symbol }) => symbol === "C" || symbol === "H");
    const known = trusted ? undefined : withLibraryGeometry(atoms, chargeOf(fragment));
    if (!relaxed && !known) warnings.add(ROUGH);
    return known ?? standardOrientation(atoms, SYMMETRY_TOLERANCE[relaxed ? "relaxed" : "rough"]);
  });
  if (smiles === "O=O") {
    warnings.add("O=O is singlet oxygen. For the triplet ground state, write [O][O].");
  }

  const atoms = lineUp(fragments);
  const charge = chargeOf(structure);
  return {
    atoms,
    lines: atoms.map(() => place.line),
    charge,
    multiplicity: multiplicityOf(toolkit, structure, atoms, charge),
    warnings: [...warnings],
  };
}

function findSmiles(text: string): { smiles: string; place: Required<Place> } {
  const [first, second] = splitLines(text).flatMap((line, index) => {
    const word = /\S+/.exec(line);
    return word ? [{ smiles: word[0], place: { line: index + 1, column: word.index + 1 } }] : [];
  });
  if (!first) throw new InputError("The SMILES is empty. Ethanol, for one, is CCO.", { line: 1 });
  if (second) {
    throw new InputError("A SMILES takes one line. Join fragments with a dot: O.O", second.place);
  }
  return first;
}

const sumOverAtoms = (structure: Structure, term: (atom: number) => number): number =>
  atomIndices(structure).reduce((sum, i) => sum + term(i), 0);

const chargeOf = (structure: Structure): number =>
  sumOverAtoms(structure, (i) => structure.getAtomCharge(i));

/** The structure in three dimensions, with its hydrogens. */
function embed(toolkit: Toolkit, { numbered, hydrogens }: CheckedSmiles, place: Place): Structure {
  let cause = "an atom may have too many bonds, or a ring too much strain";
  try {
    const structure = toolkit.Molecule.fromSmiles(numbered);
    structure.ensureHelperArrays(toolkit.Molecule.cHelperNeighbours);
    for (const i of atomIndices(structure)) {
      // A bracket atom has the hydrogens that it states; OpenChemLib would add one to O=[N]=O.
      const excess = structure.getImplicitHydrogens(i) - hydrogens[structure.getAtomMapNo(i) - 1];
      if (excess === 1) structure.setAtomRadical(i, toolkit.Molecule.cAtomRadicalStateD);
      if (excess === 2) structure.setAtomRadical(i, toolkit.Molecule.cAtomRadicalStateT);
    }
    const conformer = new toolkit.ConformerGenerator(CONFORMER_SEED);
    if (conformer.getOneConformerAsMolecule(structure)) return structure;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    cause = /SmilesParser: ([^;.]*)/.exec(message)?.[1] ?? cause;
  }
  throw new InputError(`No structure fits this SMILES: ${cause}. Check its bonds.`, place);
}

const atomsOf = (fragment: Structure, place: Place): Atom[] =>
  atomIndices(fragment).map((i) => {
    const [x, y, z] = positionOf(fragment, i).map((length) => toBohr(length, "angstrom"));
    const kind = species(fragment.getAtomicNo(i), fragment.getAtomMass(i) || undefined, place);
    return { ...kind, position: [x, y, z] };
  });

/** Side by side along z, each beyond the van der Waals reach of the one before. */
function lineUp(fragments: readonly Atom[][]): Atom[] {
  const edge = (atoms: readonly Atom[], side: number): number =>
    Math.max(...atoms.map((a) => side * a.position[2] + elementByNumber(a.atomicNumber).vdwRadius));
  return fragments.reduce((placed, next) => {
    const shift: Vector3 = [0, 0, edge(placed, 1) + edge(next, -1)];
    return [...placed, ...next.map((atom) => ({ ...atom, position: add(atom.position, shift) }))];
  });
}

/** Radical electrons are taken as parallel. A lone neutral atom is in its ground state. */
function multiplicityOf(
  { Molecule }: Toolkit,
  structure: Structure,
  atoms: readonly Atom[],
  charge: number,
): number {
  if (atoms.length === 1 && charge === 0)
    return elementByNumber(atoms[0].atomicNumber).multiplicity;
  const unpaired = sumOverAtoms(structure, (i) => {
    const state = structure.getAtomRadical(i);
    return state === Molecule.cAtomRadicalStateT
      ? 2
      : Number(state === Molecule.cAtomRadicalStateD);
  });
  const electrons = electronCount({ atoms, charge });
  return 1 + ((electrons - unpaired) % 2 === 0 ? unpaired : electrons % 2);
}
