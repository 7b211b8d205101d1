import { isMap, isScalar } from "yaml";
import type { Basis, Contraction } from "../../chem/basis/basis";
import type { BasisSet } from "../../chem/basis/basis-set";
import { buildBasis, contractionsFor, corePotentialFor, withCores } from "../../chem/basis/build";
import { isFittingSet, loadBasisSet } from "../../chem/basis/catalog";
import { buildMolecule, MoleculeError } from "../../chem/build-molecule";
import { findElement } from "../../chem/elements";
import { electronCount, spinCounts, type Atom, type Molecule } from "../../chem/molecule";
import { readBasisFile } from "../../formats/basis-file";
import type { ReadFile } from "../files";
import { BASIS_KEYS, DEFAULT_BASIS } from "./keys";
import { readNamedFile } from "./read-file";
import { pairsOf, readOptions, textOf, type Entry, type Pair } from "./read-options";
import type { JobSource, Span } from "./source";

interface Given {
  readonly set: BasisSet;
  readonly at: Span;
}

/** By atomic number; 0 is the default. */
export type GivenSets = ReadonlyMap<number, Given>;
const DEFAULT = 0;

type Value = Pick<Entry, "node" | "at">;

async function readFileSet(source: JobSource, file: Entry<string>, readFile: ReadFile) {
  const passage = await readNamedFile(source, file, readFile);
  return passage && source.attempt(passage, () => readBasisFile(passage.text, file.value));
}

/** A name, a pasted set or `{file: NAME}`. */
async function readSet(source: JobSource, { node, at }: Value, readFile: ReadFile) {
  if (isMap(node) && node.items.length > 0) {
    const { file } = readOptions(source, pairsOf(source, node), { file: BASIS_KEYS.file });
    return file ? readFileSet(source, file, readFile) : undefined;
  }
  const name = textOf(node);
  if (!isScalar(node) || !name) return source.error(`Expected ${BASIS_KEYS.default.expects}.`, at);
  const passage = source.passage(node);
  if (passage.text.trim().includes("\n")) {
    return source.attempt(passage, () => readBasisFile(passage.text, "pasted"));
  }
  if (/\.[a-z]\w*$/i.test(name)) {
    return source.error(`To read a basis set from a file, write {file: ${name}}.`, at);
  }
  if (name.includes("(") && !name.includes(")")) {
    const message = 'The name lacks its ")". Inside braces, quote a name that has a comma';
    return source.error(`${message}, as in "6-31G(d,p)".`, at);
  }
  const set = await source.attempt(at, () => loadBasisSet(name));
  if (set && isFittingSet(set.name)) {
    const message = `${set.name} is made for fitting densities, not for orbitals.`;
    source.warn(`${message} You probably want ${set.name.replace(/-\w+$/, "")}.`, at);
  }
  return set;
}

/** For a job that names no basis set. */
export const defaultSets = async (at: Span): Promise<GivenSets> =>
  new Map([[DEFAULT, { set: await loadBasisSet(DEFAULT_BASIS), at }]]);

/** Undefined after a fault. */
export async function readSets(
  source: JobSource,
  entry: Value,
  readFile: ReadFile,
): Promise<GivenSets | undefined> {
  const sets = new Map<number, Given>();
  const errorsBefore = source.errorCount;
  const add = (z: number, set: BasisSet | undefined, at: Span) => {
    if (sets.has(z)) source.error("These atoms have a basis set already. Keep one.", at);
    if (set) sets.set(z, { set, at });
  };
  const others: Pair[] = [];
  for (const pair of pairsOf(source, entry.node)) {
    const element = findElement(pair.word);
    if (!element) others.push(pair);
    else if (!pair.node) source.error(`Give a basis set for ${element.symbol}.`, pair.keyAt);
    else {
      const at = source.span(pair.node);
      add(element.atomicNumber, await readSet(source, { node: pair.node, at }, readFile), at);
    }
  }
  const keys = isMap(entry.node) ? readOptions(source, others, BASIS_KEYS) : { default: entry };
  if (keys.default) add(DEFAULT, await readSet(source, keys.default, readFile), keys.default.at);
  if ("file" in keys && keys.file) {
    add(DEFAULT, await readFileSet(source, keys.file, readFile), keys.file.at);
  }
  return source.errorCount === errorsBefore ? sets : undefined;
}

function warnOfAssumedKind(source: JobSource, { set, at }: Given): void {
  const [used, other] = set.cartesian ? ["Cartesian (6 d)", "false"] : ["spherical (5 d)", "true"];
  source.warn(
    `The basis set does not say whether it is Cartesian or spherical, so it is taken as ${used}, ` +
      `as its format has it. For the other kind, add "cartesian: ${other}".`,
    at,
  );
}

/** Even STO-2G has an s exponent above Z²/2. Sets for core potentials start with Na. */
const lacksCore = ({ atomicNumber: z, ghost }: Atom, contractions: readonly Contraction[]) =>
  !ghost && z > 10 && !contractions.some((c) => c.l === 0 && Math.max(...c.exponents) > z ** 2 / 2);

/** The charge and the multiplicity must also suit the electrons outside the cores. */
function removeCores(source: JobSource, at: Span, whole: Molecule, basis: Basis) {
  const molecule = withCores(whole, basis);
  try {
    return basis.corePotentials.length > 0 ? buildMolecule(molecule) : molecule;
  } catch (error) {
    if (!(error instanceof MoleculeError)) throw error;
    const removed = electronCount(whole) - electronCount(molecule);
    return source.error(`Core potentials replace ${removed} electrons. ${error.message}`, at);
  }
}

/**
 * Puts the sets on the atoms, and blames each fault on the set that has it. The molecule comes back
 * without the electrons that core potentials replace.
 */
export async function placeSets(
  source: JobSource,
  { sets, at, cartesian }: { sets: GivenSets; at: Span; cartesian?: boolean },
  molecule: Molecule,
): Promise<{ basis: Basis; molecule: Molecule } | undefined> {
  const doubtful = new Set<Given>();
  for (const atom of new Map(molecule.atoms.map((a) => [`${a.symbol}${a.ghost}`, a])).values()) {
    const given = sets.get(atom.atomicNumber) ?? sets.get(DEFAULT);
    if (!given) continue;
    const element = await source.attempt(given.at, () => ({
      contractions: contractionsFor(atom, given.set),
      potential: corePotentialFor(atom, given.set),
    }));
    if (!element) return undefined;
    const { contractions, potential } = element;
    if (!potential?.electrons && lacksCore(atom, contractions) && !isFittingSet(given.set.name)) {
      const message = `The basis set has no functions tight enough for the core of ${atom.symbol}.`;
      source.warn(`${message} If it was made for a core potential, add that to it.`, given.at);
    }
    if (given.set.cartesianAssumed && contractions.some(({ l }) => l >= 2)) doubtful.add(given);
  }
  if (cartesian === undefined) doubtful.forEach((given) => warnOfAssumedKind(source, given));
  const elements = new Map([...sets].map(([z, { set }]) => [z, set]));
  const choice = { default: elements.get(DEFAULT), elements, cartesian };
  const basis = await source.attempt(at, () => buildBasis(molecule, choice));
  const valence = basis && removeCores(source, at, molecule, basis);
  if (!basis || !valence) return undefined;
  const { alpha } = spinCounts(valence);
  if (alpha <= basis.size) return { basis, molecule: valence };
  return source.error(
    `The basis set gives ${basis.size} orbitals, too few for ${alpha} electrons of one spin. ` +
      "Choose a larger set, or check the charge and the multiplicity.",
    at,
  );
}
