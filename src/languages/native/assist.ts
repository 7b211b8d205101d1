// Completion and hover help, as plain data for any editor. Lines and columns count from 1.
import { BASIS_NAMES, findBasisName, isFittingSet } from "../../chem/basis/catalog";
import { describeBasis } from "../../chem/basis/describe";
import { findElement } from "../../chem/elements";
import { findInLibrary, libraryEntries, type LibraryEntry } from "../../chem/library/library";
import type { Choice, Option, Options } from "../../job/option";
import { STEPS } from "../../job/steps/registry";
import { SCAN_OPTIONS } from "../../job/steps/surface/scan-options";
import { cursorAt, type Cursor } from "./cursor";
import { BASIS_KEYS, JOB_KEYS, MOLECULE_KEYS } from "./keys";
import { findWord } from "./read-options";

export interface Completion {
  label: string;
  /** What replaces the columns: a key comes with its colon. */
  insertText: string;
  kind: "key" | "value";
  /** Markdown. */
  help: string;
}

interface Columns {
  startColumn: number;
  /** Just past the last character. */
  endColumn: number;
}

const STEP_OPTIONS: Options = Object.fromEntries(
  STEPS.map(({ keyword, help, options }) => [keyword, { help, expects: "options", keys: options }]),
);

const keysOf = (option?: Option): Options =>
  option?.isMolecule ? MOLECULE_KEYS : (option?.keys ?? {});

function child(parent: Option | undefined, word: string): Option | undefined {
  if (parent === JOB_KEYS.basis && findElement(word)) return BASIS_KEYS.default;
  const keys = parent === JOB_KEYS.run ? STEP_OPTIONS : keysOf(parent);
  return keys[findWord(word, Object.keys(keys)) ?? ""];
}

const JOB: Option = { help: "", expects: "", keys: JOB_KEYS };
const optionAt = (path: readonly string[]) => path.reduce<Option | undefined>(child, JOB);

const takesBasis = (option?: Option) => option === JOB_KEYS.basis || option === BASIS_KEYS.default;
const takesName = (option?: Option) =>
  option === JOB_KEYS.molecule || option?.isMolecule || option === MOLECULE_KEYS.name;

const describeMolecule = ({ formula, pointGroup, multiplicity, source }: LibraryEntry): string =>
  `${formula}, ${pointGroup}, multiplicity ${multiplicity}. Geometry: ${source.replaceAll("*", "\\*")}.`;

function valuesOf(option: Option | undefined): readonly Choice[] {
  if (takesBasis(option)) {
    const names = BASIS_NAMES.filter((name) => !isFittingSet(name));
    return names.map((name) => ({ name, help: describeBasis(name) }));
  }
  if (takesName(option))
    return libraryEntries.map((entry) => ({ name: entry.name, help: describeMolecule(entry) }));
  return (option === SCAN_OPTIONS.methods ? JOB_KEYS.method : option)?.choices ?? [];
}

const keyHelp = (option: Option): string =>
  option.default === undefined ? option.help : `${option.help}\n\nDefault: ${option.default}.`;

/** The items of these lists are values too. */
const LISTS: readonly (Option | undefined)[] = [JOB_KEYS.run, SCAN_OPTIONS.methods];
const wantsValue = ({ inValue, path }: Cursor) => inValue || LISTS.includes(optionAt(path));

function completionsAt(cursor: Cursor): Completion[] {
  const option = optionAt(cursor.path);
  if (wantsValue(cursor)) {
    return valuesOf(option).map(({ name, help }) => {
      const needsQuotes = cursor.inBrackets && !cursor.quoted && name.includes(",");
      return { label: name, insertText: needsQuotes ? `"${name}"` : name, kind: "value", help };
    });
  }
  return Object.entries(keysOf(option)).map(([label, key]) => ({
    label,
    insertText: cursor.beforeColon ? label : `${label}: `,
    kind: "key",
    help: keyHelp(key),
  }));
}

/** Everything that may stand at this place; the editor filters it by what is typed. */
export function complete(
  text: string,
  line: number,
  column: number,
): Columns & { items: Completion[] } {
  const cursor = cursorAt(text, line, column);
  if (!cursor) return { items: [], startColumn: column, endColumn: column };
  const { startColumn, endColumn } = cursor;
  return { items: completionsAt(cursor), startColumn, endColumn };
}

function explain(cursor: Cursor): Choice | undefined {
  const { word } = cursor;
  const option = optionAt(cursor.path);
  if (!wantsValue(cursor)) {
    const key = child(option, word);
    const name = findWord(word, Object.keys(keysOf(option)));
    return key && name ? { name, help: keyHelp(key) } : undefined;
  }
  const proper = takesName(option) ? findInLibrary(word)?.name : findBasisName(word);
  return valuesOf(option).find(({ name }) => name === proper || findWord(word, [name]));
}

/** `help` is Markdown; `title` is plain text. */
export function hover(
  text: string,
  line: number,
  column: number,
): (Columns & { title: string; help: string }) | undefined {
  const cursor = cursorAt(text, line, column);
  const found = cursor?.word ? explain(cursor) : undefined;
  if (!cursor || !found) return undefined;
  const { startColumn, word } = cursor;
  return { title: found.name, help: found.help, startColumn, endColumn: startColumn + word.length };
}
