// The ways to name active orbitals: by count, by number, by irrep and by atomic character.
import { isMap, isSeq, type Node } from "yaml";
import { loadBasisSet } from "../../chem/basis/catalog";
import { findElement } from "../../chem/elements";
import type { Molecule } from "../../chem/molecule";
import { parseNumber, plainText, quote } from "../../formats/numbers";
import { listed } from "../../job/option";
import type { AtomicShell, IrrepCounts } from "../../methods/mcscf/settings";
import { ACTIVE_SPACE_KEYS } from "./active-space-keys";
import { pairsOf, textOf, type Entry } from "./read-options";
import type { JobSource, Span } from "./source";

/** What the active space must fit. */
export interface Setting {
  /** Without the electrons of core potentials. */
  readonly molecule: Molecule;
  readonly functions: number;
  /** Orbitals that FCI leaves out. */
  readonly frozen: number;
  /** The subgroup of D2h that the orbitals will keep. */
  readonly group: { readonly name: string; readonly irreps: readonly string[] };
}

export function wholeOf(node: Node | undefined): number | undefined {
  const value = parseNumber(textOf(node) ?? "") ?? NaN;
  return Number.isInteger(value) && value >= 0 ? value : undefined;
}

export const itemsOf = (source: JobSource, node: Node): (Node | undefined)[] =>
  isSeq(node) ? node.items.map((item) => source.resolve(item)) : [node];

const spelling = (irrep: string): string =>
  plainText(irrep.normalize("NFKC")).toLowerCase().replace(/[′’]/g, "'").replace(/["”]/g, "''");

export function readIrrep(source: JobSource, word: string, at: Span, { group }: Setting) {
  const irrep = group.irreps.find((name) => spelling(name) === spelling(word));
  const known = `The states and orbitals are sorted in ${group.name}. Use ${listed(group.irreps)}.`;
  return irrep ?? source.error(`${quote(word)} is not an irrep here. ${known}`, at);
}

export function readIrrepCounts(
  source: JobSource,
  { node, at }: Entry,
  setting: Setting,
): IrrepCounts {
  const counts: Record<string, number> = {};
  if (!isMap(node)) source.error(`Give ${ACTIVE_SPACE_KEYS.closed.expects}.`, at);
  for (const pair of pairsOf(source, node)) {
    const irrep = readIrrep(source, pair.word, pair.keyAt, setting);
    const count = wholeOf(pair.node);
    if (!irrep) continue;
    if (irrep in counts) source.error(`${irrep} is given twice. Keep one.`, pair.keyAt);
    else if (count !== undefined) counts[irrep] = count;
    else source.error(`${irrep} takes a count of orbitals, as in "${irrep}: 2".`, pair.keyAt);
  }
  return counts;
}

/** Counted from 0. */
export function readNumbers(source: JobSource, { node }: Entry, { functions }: Setting): number[] {
  const numbers = new Set<number>();
  for (const item of itemsOf(source, node)) {
    const [number, at] = [wholeOf(item), source.span(item)];
    if (!number || number > functions)
      source.error(`Give the number of an orbital, from 1 to ${functions}.`, at);
    else if (numbers.has(number - 1)) source.error(`Orbital ${number} is listed twice.`, at);
    else numbers.add(number - 1);
  }
  return [...numbers];
}

/** The atomic orbitals are those of this set. */
const MINIMAL_SET = "STO-3G";

async function shellsNamed(source: JobSource, text: string, at: Span, { atoms }: Molecule) {
  const [, who, n, letter, axis] = /^(\S+)\s+(\d)([spd])((?<=p)[xyz])?$/i.exec(text) ?? [];
  if (!who) {
    const form =
      'Write an element or the number of an atom, then a shell, as in "N 2p" or "3 2pz".';
    return source.error(`${quote(text)} is not an atomic orbital. ${form}`, at);
  }
  const chosen = [...atoms.keys()].filter((a) =>
    /^\d+$/.test(who)
      ? a === Number(who) - 1
      : !atoms[a].ghost && atoms[a].atomicNumber === findElement(who)?.atomicNumber,
  );
  if (chosen.length === 0)
    return source.error(`The molecule has no atom ${quote(who)}. Name one that it has.`, at);
  const { symbol, atomicNumber } = atoms[chosen[0]];
  const l = "spd".indexOf(letter.toLowerCase());
  const { elements } = await loadBasisSet(MINIMAL_SET);
  const shell = elements.get(atomicNumber)?.contractions.filter((one) => one.l === l)[+n - l - 1];
  if (!shell) {
    const cause = `${symbol} has no ${n}${letter} shell in ${MINIMAL_SET}, which gives the atomic orbitals.`;
    return source.error(`${cause} Name a core or valence shell, or list the orbitals.`, at);
  }
  const along = axis ? { axis: "xyz".indexOf(axis.toLowerCase()) } : {};
  return chosen.map((atom): AtomicShell => ({ ...shell, atom, ...along }));
}

export async function readCharacter(source: JobSource, entry: Entry, { molecule }: Setting) {
  const shells: AtomicShell[] = [];
  const items = itemsOf(source, entry.node);
  if (items.length === 0) source.error(`Give ${ACTIVE_SPACE_KEYS.character.expects}.`, entry.at);
  for (const item of items) {
    for (const text of plainText(textOf(item) ?? "").split(","))
      shells.push(...((await shellsNamed(source, text.trim(), source.span(item), molecule)) ?? []));
  }
  return shells;
}
