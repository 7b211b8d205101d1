import { InputError } from "../input-error";
import type { Atom, Molecule } from "../molecule";
import { shellSize, type Basis, type Contraction, type Shell } from "./basis";
import { SHELL_LETTERS, type BasisSet } from "./basis-set";
import { loadBasisSet } from "./catalog";
import { potentialFault, type CorePotential, type PlacedPotential } from "./core-potential";

/** The name of a built-in set, or a set that was read from a file. */
export type BasisSource = string | BasisSet;

export interface BasisAssignment {
  readonly default?: BasisSource;
  /** By atomic number. */
  readonly elements?: ReadonlyMap<number, BasisSource>;
  /** Overrides what each set says. */
  readonly cartesian?: boolean;
}

export type BasisChoice = string | BasisAssignment;

/** The functions of `set` for this atom; throws when they cannot be used. */
export function contractionsFor(atom: Atom, set: BasisSet): readonly Contraction[] {
  const { symbol } = atom;
  const element = set.elements.get(atom.atomicNumber);
  const other = `Choose another set, or one for ${symbol} alone, as in`;
  const example = `basis: {default: ..., ${symbol}: def2-SVP}.`;
  if (!element?.contractions.length) {
    const z = atom.atomicNumber;
    const mend = z <= 57 || (z >= 72 && z <= 86) ? `${other} ${example}` : OWN_FILE;
    throw new InputError(`The basis set ${set.name} has no functions for ${symbol}. ${mend}`);
  }
  const highest = element.contractions.reduce((most, { l }) => Math.max(most, l), 0);
  if (highest >= SHELL_LETTERS.length) {
    throw new InputError(
      `The basis set ${set.name} has functions with l = ${highest} for ${symbol}; the limit is ` +
        "l = 6 (i functions). Choose a smaller set, or remove those shells.",
    );
  }
  return element.contractions;
}

const OWN_FILE = "Give a set for it, with basis: {file: NAME}.";

/** The potential of `set` for this atom; throws when it cannot be used. A ghost has no core. */
export function corePotentialFor(atom: Atom, set: BasisSet): CorePotential | undefined {
  const potential = atom.ghost ? undefined : set.elements.get(atom.atomicNumber)?.corePotential;
  const fault = potential && potentialFault(potential, atom.atomicNumber);
  if (!fault) return potential;
  throw new InputError(`The core potential for ${atom.symbol} in ${set.name} ${fault}`);
}

/** The set of each element of the molecule, by atomic number. */
async function loadSets({ atoms }: Molecule, choice: BasisAssignment) {
  const sets = new Map<number, BasisSet>();
  const loaded = new Map<string, BasisSet>();
  for (const { atomicNumber, symbol } of atoms) {
    const source = choice.elements?.get(atomicNumber) ?? choice.default;
    if (source === undefined) {
      throw new InputError(`No basis set is given for ${symbol}. Add "${symbol}:" or "default:".`);
    }
    if (typeof source === "string") {
      const set = loaded.get(source) ?? (await loadBasisSet(source));
      loaded.set(source, set);
      sets.set(atomicNumber, set);
    } else sets.set(atomicNumber, source);
  }
  return sets;
}

/** `6-31G`, or with several sets `cc-pVTZ (O), 6-31G (C, H)`. */
function describe(symbolsBySet: ReadonlyMap<string, ReadonlySet<string>>): string {
  const parts = [...symbolsBySet];
  if (parts.length === 1) return parts[0][0];
  return parts.map(([name, symbols]) => `${name} (${[...symbols].join(", ")})`).join(", ");
}

/** Places a basis set on every atom, ghosts too. */
export async function buildBasis(molecule: Molecule, choice: BasisChoice): Promise<Basis> {
  const assignment = typeof choice === "string" ? { default: choice } : choice;
  const sets = await loadSets(molecule, assignment);
  const symbolsBySet = new Map<string, Set<string>>();
  const shells: Shell[] = [];
  const corePotentials: PlacedPotential[] = [];
  let size = 0;
  molecule.atoms.forEach((atom, index) => {
    const set = sets.get(atom.atomicNumber) as BasisSet;
    const cartesian = assignment.cartesian ?? set.cartesian;
    symbolsBySet.set(set.name, (symbolsBySet.get(set.name) ?? new Set<string>()).add(atom.symbol));
    for (const contraction of contractionsFor(atom, set)) {
      shells.push({ ...contraction, atom: index, center: atom.position, cartesian, offset: size });
      size += shellSize({ l: contraction.l, cartesian });
    }
    const potential = corePotentialFor(atom, set);
    if (potential) corePotentials.push({ atom: index, center: atom.position, potential });
  });
  const setNames = molecule.atoms.map((atom) => sets.get(atom.atomicNumber)!.name);
  return { name: describe(symbolsBySet), setNames, shells, size, corePotentials };
}

/** The molecule without the electrons that the core potentials of `basis` stand for. */
export function withCores(molecule: Molecule, { corePotentials }: Basis): Molecule {
  const cores = new Map(corePotentials.map(({ atom, potential }) => [atom, potential.electrons]));
  const atoms = molecule.atoms.map((atom, index) =>
    cores.get(index) === atom.coreElectrons ? atom : { ...atom, coreElectrons: cores.get(index) },
  );
  return { ...molecule, atoms };
}

/** Only shells from d on can differ; without any, what the sets say. */
export function functionKind({ shells }: Basis): "spherical" | "cartesian" | "mixed" {
  const telling = shells.filter(({ l }) => l >= 2);
  const kinds = new Set((telling.length > 0 ? telling : shells).map((shell) => shell.cartesian));
  if (kinds.size > 1) return "mixed";
  return kinds.has(true) ? "cartesian" : "spherical";
}
