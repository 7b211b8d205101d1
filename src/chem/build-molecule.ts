import { bondStretch } from "./bonds";
import { distance, norm } from "./geometry";
import { InputError } from "./input-error";
import { type Atom, electronCount, type Molecule } from "./molecule";
import { closePairs, neighbourSearch } from "./neighbours";
import { BOHR_IN_ANGSTROM, toBohr } from "./units";

export const MAX_ATOMS = 10_000;
export const TOO_MANY_ATOMS = `There may be at most ${MAX_ATOMS} atoms. Use a smaller model.`;

const CLOSEST_ANGSTROM = 0.05;
const FARTHEST_ANGSTROM = 1e6;

/** Names the atom (by index) or the key at fault, so that the caller can point at its line. */
export class MoleculeError extends InputError {
  constructor(
    message: string,
    readonly culprit: { readonly atom?: number; readonly key?: "charge" | "multiplicity" } = {},
  ) {
    super(message);
  }
}

export interface MoleculeDraft {
  readonly atoms: readonly Atom[];
  /** Default 0. */
  readonly charge?: number;
  /** Default: the lowest that the electrons allow. */
  readonly multiplicity?: number;
}

/** Fills in the defaults, and throws a `MoleculeError` for a molecule that cannot exist. */
export function buildMolecule({ atoms, charge = 0, multiplicity }: MoleculeDraft): Molecule {
  checkAtoms(atoms);
  const electrons = electronCount({ atoms, charge });
  checkCharge(charge, electrons);
  multiplicity ??= 1 + (electrons % 2);
  checkMultiplicity(multiplicity, electrons);
  return { atoms, charge, multiplicity };
}

const describePair = (atoms: readonly Atom[], i: number, j: number): string =>
  `Atoms ${i + 1} (${atoms[i].symbol}) and ${j + 1} (${atoms[j].symbol})`;

const angstromsApart = (a: Atom, b: Atom): string =>
  `${(distance(a.position, b.position) * BOHR_IN_ANGSTROM).toFixed(3)} Å apart`;

function checkAtoms(atoms: readonly Atom[]): void {
  if (atoms.length === 0) throw new MoleculeError("The molecule has no atoms. Add at least one.");
  if (atoms.length > MAX_ATOMS) throw new MoleculeError(TOO_MANY_ATOMS, { atom: MAX_ATOMS });
  if (atoms.every((atom) => atom.ghost)) {
    throw new MoleculeError("Every atom is a ghost. Take the @ off at least one.", { atom: 0 });
  }
  const positions = atoms.map((atom) => atom.position);
  const stray = positions.findIndex((r) => !(norm(r) * BOHR_IN_ANGSTROM <= FARTHEST_ANGSTROM));
  if (stray >= 0) {
    throw new MoleculeError(
      `Atom ${stray + 1} (${atoms[stray].symbol}) is not within ${FARTHEST_ANGSTROM} Å of the ` +
        "origin. Look for a lost decimal point.",
      { atom: stray },
    );
  }
  for (const [i, j] of closePairs(positions, toBohr(CLOSEST_ANGSTROM, "angstrom"))) {
    throw new MoleculeError(
      `${describePair(atoms, i, j)} coincide: they are ${angstromsApart(atoms[i], atoms[j])}. ` +
        "Look for a repeated line or a lost minus sign.",
      { atom: j },
    );
  }
}

function checkCharge(charge: number, electrons: number): void {
  const fault = (message: string) => new MoleculeError(message, { key: "charge" });
  if (!Number.isSafeInteger(charge)) {
    throw fault(`The charge must be a whole number, such as 0, 1 or -1, not ${charge}.`);
  }
  if (electrons < 1) {
    const neutral = electrons + charge;
    throw fault(
      `A charge of ${charge} leaves no electrons: the neutral molecule has ${neutral}. ` +
        `Use a charge of at most ${neutral - 1}.`,
    );
  }
}

function checkMultiplicity(multiplicity: number, electrons: number): void {
  const fault = (message: string) => new MoleculeError(message, { key: "multiplicity" });
  if (!Number.isInteger(multiplicity) || multiplicity < 1) {
    throw fault(
      `The multiplicity is 2S + 1, a whole number from 1 (singlet) up, not ${multiplicity}.`,
    );
  }
  const noun = electrons === 1 ? "electron" : "electrons";
  const cause = `${electrons} ${noun} cannot have multiplicity ${multiplicity}`;
  if (multiplicity > electrons + 1) {
    throw fault(`${cause}: with every spin parallel it is ${electrons + 1}. Use that or less.`);
  }
  if ((electrons + multiplicity) % 2 === 0) {
    const [count, needed] = electrons % 2 ? ["odd", "even"] : ["even", "odd"];
    const nearest = [multiplicity - 1, multiplicity + 1].filter((m) => m > 0 && m <= electrons + 1);
    throw fault(
      `${cause}: an ${count} number of electrons needs an ${needed} multiplicity. ` +
        `Use multiplicity ${nearest.join(" or ")}, or change the charge.`,
    );
  }
}

/** Doubts about a geometry that is allowed but probably not what was meant. */
export function geometryWarnings({ atoms }: Pick<Molecule, "atoms">): string[] {
  return [...shortDistanceWarnings(atoms), ...bohrWarnings(atoms.filter((atom) => !atom.ghost))];
}

/** Of the sum of the covalent radii. A triple bond has 0.77; ångström read as bohr has 0.53. */
const SHORT_STRETCH = 0.65;

function shortDistanceWarnings(atoms: readonly Atom[]): string[] {
  const positions = atoms.map((atom) => atom.position);
  for (const [i, j] of closePairs(positions, toBohr(1.3, "angstrom"))) {
    const [a, b] = [atoms[i], atoms[j]];
    if (a.ghost || b.ghost || bondStretch(a, b) >= SHORT_STRETCH) continue;
    return [
      `${describePair(atoms, i, j)} are only ${angstromsApart(a, b)}, much closer than in a ` +
        "bond. Check their coordinates and the units.",
    ];
  }
  return [];
}

const NOBLE_GASES = new Set(["He", "Ne", "Ar", "Kr", "Xe", "Rn"]);

/**
 * Bohr read as ångström leaves no atom bonded, and would give each a bond if it were undone.
 * Two atoms, or hydrogens alone, are more likely a bond stretched on purpose.
 */
function bohrWarnings(atoms: readonly Atom[]): string[] {
  const bonding = atoms.filter((atom) => !NOBLE_GASES.has(atom.symbol));
  if (bonding.length < 3 || bonding.every((atom) => atom.atomicNumber === 1)) return [];
  const positions = bonding.map((atom) => atom.position);
  const near = neighbourSearch(positions, toBohr(6, "angstrom"));
  const looksLikeBohr = bonding.every((atom, i) => {
    const others = near(atom.position).filter((j) => j !== i);
    const stretch = Math.min(...others.map((j) => bondStretch(atom, bonding[j])));
    return stretch > 1.35 && stretch * BOHR_IN_ANGSTROM < 1.25;
  });
  if (!looksLikeBohr) return [];
  return [
    "The coordinates look like bohr: read as ångström, no two atoms are bonded. " +
      'If they are in bohr, add "units: bohr" to the molecule.',
  ];
}
