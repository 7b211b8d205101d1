// What each editing tool does to the atoms, and what it has to say about it.
import { distance } from "../../chem/geometry";
import { InputError } from "../../chem/input-error";
import { findLewis } from "../../chem/lewis";
import { withLibraryGeometry } from "../../chem/library/look-alike";
import type { Atom, Molecule } from "../../chem/molecule";
import { findSymmetry } from "../../chem/symmetry/symmetry";
import { BOHR_IN_ANGSTROM, DEGREE_IN_RADIANS, toBohr } from "../../chem/units";
import { readSpecies } from "../../formats/geometry-text";
import { relaxWithMmff } from "../../formats/structure";
import { listed } from "../../job/option";
import { addAtom, addHydrogens, changeAtom } from "../../surface/building/place-atoms";
import { setMeasure } from "../../surface/building/set-measure";
import { relaxSimply } from "../../surface/building/simple-field";
import { messageOf } from "../../surface/positions";
import type { Origins } from "../rewrite-molecule";

/** `atoms` are those that the user chose, in order. Lengths are in ångström, angles in degrees. */
export type Edit = { readonly atoms: readonly number[] } & (
  | { readonly tool: "add" | "change"; readonly element: string }
  | { readonly tool: "delete" | "hydrogens" | "clean" }
  | { readonly tool: "set"; readonly value: number }
  | { readonly tool: "symmetrise"; readonly tolerance: number }
);

export interface Edited {
  /** Absent if there was nothing to do. */
  readonly atoms?: readonly Atom[];
  readonly origins?: Origins;
  readonly note: string;
}

/** Bohr. A force field stops about this far from the symmetric minimum. */
const RELAXED_TOLERANCE = 0.03;

const namesOf = ({ atoms }: Molecule, chosen: readonly number[]): string[] =>
  chosen.map((i) => `${atoms[i].symbol}${i + 1}`);

const hydrogens = (count: number): string => `${count} hydrogen${count === 1 ? "" : "s"}`;

function kindOf(element: string) {
  if (element.trim() === "") throw new InputError("Give an element, such as C, Cl, D or 13C.");
  try {
    return readSpecies({ text: element.trim(), line: 1 });
  } catch (error) {
    // The rest of the message is about the lines of a file.
    throw new InputError(messageOf(error).replace(/ (An atom's line|A number before).*/, ""));
  }
}

function add(molecule: Molecule, element: string, chosen: readonly number[]): Edited {
  const kind = kindOf(element);
  let { atoms } = molecule;
  for (const host of chosen.length > 0 ? chosen : [undefined]) {
    atoms = addAtom({ ...molecule, atoms }, kind, host);
  }
  const where = chosen.length > 0 ? `to ${listed(namesOf(molecule, chosen), "and")}` : "nearby";
  return { atoms, note: `Added ${element.trim()} ${where}.` };
}

function change(molecule: Molecule, element: string, chosen: readonly number[]): Edited {
  const kind = kindOf(element);
  const { atoms } = chosen.reduce((changed, i) => changeAtom(changed, i, kind), molecule);
  const names = listed(namesOf(molecule, chosen), "and");
  return { atoms, note: `Changed ${names} to ${element.trim()}.` };
}

/** Hydrogens that would be left bonded to nothing go too, unless they are all that is left. */
function remove(molecule: Molecule, chosen: readonly number[]): Edited {
  const { neighbours } = findLewis(molecule);
  const others = [...molecule.atoms.keys()].filter((i) => !chosen.includes(i));
  if (others.length === 0) {
    throw new InputError("A molecule needs an atom. To start afresh, use Build.");
  }
  const stays = (i: number) =>
    molecule.atoms[i].symbol !== "H" ||
    neighbours[i].length === 0 ||
    neighbours[i].some((j) => !chosen.includes(j));
  const origins = others.some(stays) ? others.filter(stays) : others;
  const also = others.length - origins.length;
  const names = listed(namesOf(molecule, chosen), "and");
  const note = `Deleted ${names}${also > 0 ? `, with ${hydrogens(also)}` : ""}.`;
  return { atoms: origins.map((i) => molecule.atoms[i]), origins, note };
}

function fillValences(molecule: Molecule, chosen: readonly number[]): Edited {
  const atoms = addHydrogens(molecule, chosen.length > 0 ? chosen : [...molecule.atoms.keys()]);
  const added = atoms.length - molecule.atoms.length;
  if (added > 0) return { atoms, note: `Added ${hydrogens(added)}.` };
  return { note: "No hydrogens are missing, to judge by the bond lengths and the charge." };
}

function set(molecule: Molecule, chosen: readonly number[], typed: number): Edited {
  const value = chosen.length === 2 ? toBohr(typed, "angstrom") : typed * DEGREE_IN_RADIANS;
  const measure = `${namesOf(molecule, chosen).join("–")} to ${typed}${chosen.length === 2 ? " Å" : "°"}`;
  try {
    const result = setMeasure(molecule, { atoms: chosen, value });
    const how = result.bent ? " No group could move rigidly, so the molecule bent to fit." : "";
    return { atoms: result.molecule.atoms, note: `Set ${measure}.${how}` };
  } catch (error) {
    throw new InputError(messageOf(error));
  }
}

async function clean(molecule: Molecule): Promise<Edited> {
  const lewis = findLewis(molecule);
  const tidy = (relaxed: Molecule) => findSymmetry(relaxed, RELAXED_TOLERANCE).idealAtoms;
  const relaxed = lewis.bonds.length > 0 && (await relaxWithMmff(molecule, lewis));
  if (relaxed) return { atoms: tidy(relaxed), note: "Cleaned up with MMFF94." };

  const lack = "MMFF94 does not cover this molecule";
  const hasGhosts = molecule.atoms.some((atom) => atom.ghost);
  const known = !hasGhosts && withLibraryGeometry(molecule.atoms, molecule.charge);
  if (known) return { atoms: known, note: `${lack}, so it has the library's geometry.` };
  if (lewis.bonds.length === 0) return { note: "No atoms are bonded, so none was moved." };
  return {
    atoms: tidy(relaxSimply(molecule, lewis)),
    note: `${lack}, so covalent radii and VSEPR shaped it. That is rough: optimise it.`,
  };
}

function symmetrise(molecule: Molecule, tolerance: number): Edited {
  const { pointGroup, idealAtoms } = findSymmetry(molecule, toBohr(tolerance, "angstrom"));
  const group = pointGroup.replace("inf", "∞");
  if (group === "C1") return { note: `No symmetry within ${tolerance} Å. Try a larger tolerance.` };
  const moves = idealAtoms.map((atom, i) => distance(atom.position, molecule.atoms[i].position));
  const most = Math.max(...moves) * BOHR_IN_ANGSTROM;
  if (most < 2e-6) return { note: `It is ${group} already, with no more within ${tolerance} Å.` };
  const moved = (Math.ceil(most * 1000) / 1000).toFixed(3);
  return { atoms: idealAtoms, note: `Made it ${group}. No atom moved more than ${moved} Å.` };
}

/** Throws an `InputError` for what cannot be done. */
export async function editMolecule(molecule: Molecule, edit: Edit): Promise<Edited> {
  switch (edit.tool) {
    case "add":
      return add(molecule, edit.element, edit.atoms);
    case "change":
      return change(molecule, edit.element, edit.atoms);
    case "delete":
      return remove(molecule, edit.atoms);
    case "hydrogens":
      return fillValences(molecule, edit.atoms);
    case "set":
      return set(molecule, edit.atoms, edit.value);
    case "clean":
      return clean(molecule);
    case "symmetrise":
      return symmetrise(molecule, edit.tolerance);
  }
}
