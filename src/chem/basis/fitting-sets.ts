/** The auxiliary functions with which J and K, or the integrals of correlated methods, are fitted. */
import { InputError } from "../input-error";
import type { Atom, Molecule } from "../molecule";
import type { Basis } from "./basis";
import type { BasisSet } from "./basis-set";
import { buildBasis, type BasisSource } from "./build";
import { findBasisName, loadBasisSet } from "./catalog";

/** Weigend's set for all def2 orbital sets, H to Rn but for Ce to Lu. */
const UNIVERSAL = "def2-QZVPP-JKFIT";

const augmented = (diffuse: boolean): string => (diffuse ? "aug-" : "");

/** The JKFIT set that Psi4 pairs with an orbital set. It may lack the element. */
export function defaultFittingSet(orbitalSet: string, atomicNumber: number): string {
  const name = findBasisName(orbitalSet) ?? "";
  const pople = /^6-31(1?)(\+*)G/.exec(name);
  if (pople) {
    const diffuse = pople[2].length > (atomicNumber <= 2 ? 1 : 0);
    return `${augmented(diffuse)}cc-pV${pople[1] ? "T" : "D"}Z-JKFIT`;
  }
  // The universal set is too small for quintuple zeta, so there the variants take the valence set.
  const zeta = /cc-pV\(?([DTQ])(\+d\))?Z$/.exec(name)?.[1] ?? (/cc-.*[56]/.test(name) && "5");
  if (zeta) return `${augmented(name.includes("aug"))}cc-pV${zeta}Z-JKFIT`;
  const karlsruhe = /^def2-(SV\(P\)|SVP|[TQ]ZVPP?)/.exec(name);
  if (karlsruhe) return `${karlsruhe[0]}-JKFIT`;
  return /^(STO-3G|3-21G)$/.test(name) ? "def2-SVP-JKFIT" : UNIVERSAL;
}

/** The largest RI set, for the elements and orbital sets that have none of their own. */
const UNIVERSAL_RI = "def2-QZVPP-RI";

/** The RI set that was made for an orbital set, or else that Psi4 pairs with it. */
export function defaultCorrelationSet(orbitalSet: string, atomicNumber: number): string {
  const name = findBasisName(orbitalSet) ?? "";
  const like = defaultFittingSet(orbitalSet, atomicNumber).replace("JKFIT", "RI");
  const coreValence = name.replace("cc-pCV", "cc-pwCV");
  return findBasisName(`${coreValence}-RI`) ?? findBasisName(like) ?? UNIVERSAL_RI;
}

/** For each purpose, the set that suits an orbital set, and the one for elements that it lacks. */
const DEFAULTS = {
  scf: [defaultFittingSet, UNIVERSAL],
  correlation: [defaultCorrelationSet, UNIVERSAL_RI],
} as const;

type Purpose = keyof typeof DEFAULTS;

const covers = (set: BasisSet, { atomicNumber }: Atom): boolean =>
  Boolean(set.elements.get(atomicNumber)?.contractions.length);

async function chooseSet(atom: Atom, orbitalSet: string, purpose: Purpose): Promise<BasisSet> {
  const [suited, universal] = DEFAULTS[purpose];
  const own = await loadBasisSet(suited(orbitalSet, atom.atomicNumber));
  return covers(own, atom) ? own : loadBasisSet(universal);
}

function checkSet(set: BasisSet, atom: Atom, hasPotential: boolean): void {
  const mend = "Name another set, or remove densityFitting.";
  if (!covers(set, atom)) {
    throw new InputError(
      `The fitting set ${set.name} has no functions for ${atom.symbol}. ${mend}`,
    );
  }
  if (set.name.startsWith("def2") && atom.atomicNumber > 36 && !atom.ghost && !hasPotential) {
    throw new InputError(
      `The fitting set ${set.name} cannot fit the core of ${atom.symbol}: it was made for use with ` +
        "a core potential. Use a def2 orbital set, or remove densityFitting.",
    );
  }
}

/** The auxiliary basis for `basis`: the set given, or for `true` the one that suits each element. */
export async function buildFittingBasis(
  molecule: Molecule,
  basis: Basis,
  choice: true | BasisSource,
  purpose: Purpose = "scf",
): Promise<Basis> {
  const given = typeof choice === "string" ? await loadBasisSet(choice) : choice;
  const elements = new Map<number, BasisSet>();
  const withPotential = new Set(basis.corePotentials.map(({ atom }) => atom));
  for (const [index, atom] of molecule.atoms.entries()) {
    const set =
      elements.get(atom.atomicNumber) ??
      (given === true
        ? await chooseSet(atom, basis.setNames?.[index] ?? basis.name, purpose)
        : given);
    checkSet(set, atom, withPotential.has(index));
    elements.set(atom.atomicNumber, set.cartesianAssumed ? { ...set, cartesian: false } : set);
  }
  return { ...(await buildBasis(molecule, { elements })), corePotentials: [] };
}
