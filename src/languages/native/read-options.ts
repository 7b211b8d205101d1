import { isMap, isScalar, isSeq, type Node } from "yaml";
import { suggest } from "../../chem/suggest";
import { parseNumber, plainText, quote } from "../../formats/numbers";
import { listed, type Option, type Options, type ValueOf } from "../../job/option";
import { homeOfKey } from "./keys";
import type { JobSource, Span } from "./source";

export interface Entry<T = unknown> {
  /** Absent where the option has no type of its own. */
  readonly value: T;
  readonly node: Node;
  readonly at: Span;
  readonly keyAt: Span;
}

/** An entry is null where its key was given with a faulty value. */
export type Entries<O extends Options> = { [K in keyof O]?: Entry<ValueOf<O[K]>> | null };

const squeeze = (word: string): string =>
  plainText(word.normalize("NFKC"))
    .toLowerCase()
    .replace(/[\s_-]/g, "");

/** The known word that `word` is, in any letter case: `max_iterations` is `maxIterations`. */
export const findWord = (word: string, known: readonly string[]): string | undefined =>
  known.find((candidate) => squeeze(candidate) === squeeze(word));

/** The text of a scalar, without the curly quotes of a word processor. */
export function textOf(node: Node | undefined): string | undefined {
  if (!isScalar(node)) return undefined;
  const text = typeof node.value === "string" ? node.value.trim() : "";
  return text.replace(/^[“‘„](.*)[”’“]$/, "$1");
}

/** Why `word` is none of `known`. `kind` is "key", "method" or the like. */
export function refusal(
  kind: string,
  word: string,
  known: readonly string[],
  planned: readonly string[] = [],
): string {
  const available = known.length > 0 ? `Use ${listed(known)}.` : "Remove it.";
  const later = findWord(word, planned);
  if (later) {
    const mend = kind === "key" ? "Remove it." : available;
    return `The ${kind} ${later} is not available in this version. ${mend}`;
  }
  const closest = suggest(word, [...known, ...planned]);
  const unknown = `Unknown ${kind} ${quote(word)}.`;
  if (closest === undefined) return `${unknown} ${available}`;
  const caveat = planned.includes(closest) ? " It is not available in this version." : "";
  return `${unknown} Did you mean ${closest}?${caveat}`;
}

export const truthOf = (text: string): boolean | null =>
  /^(true|yes|on)$/i.test(text) || (/^(false|no|off)$/i.test(text) ? false : null);

/** Everything that a typed word could mean; the option's type picks one. */
function meanings(text: string, { choices = [] }: Option): unknown[] {
  const names = choices.map(({ name }) => name);
  return [findWord(text, names), parseNumber(text), truthOf(text), text];
}

function complaint(key: string, option: Option, text: string | undefined): string {
  if (text === "") return `${key} has no value. Give ${option.expects}, or remove it.`;
  const closest = text && suggest(text, option.choices?.map(({ name }) => name) ?? []);
  const comma = text && /^-?\d+,\d/.test(text) ? " Write a decimal point, not a comma." : "";
  const found = text === undefined ? "" : `, not ${quote(text)}`;
  const hint = closest ? ` Did you mean ${closest}?` : comma;
  return `${key} takes ${option.expects}${found}.${hint}`;
}

/** Numbers and words, or lists of them. */
function listOf(source: JobSource, list: Node, nested = false): unknown[] | undefined {
  if (!isSeq(list)) return undefined;
  return list.items.map((item) => {
    const node = source.resolve(item);
    if (isSeq(node) && !nested) return listOf(source, node, true);
    const text = textOf(node) ?? "";
    return parseNumber(text) ?? text;
  });
}

function readEntry(source: JobSource, key: string, option: Option, pair: Pair): Entry | null {
  const { node, keyAt } = pair;
  const text = node ? textOf(node) : "";
  const at = text === "" ? keyAt : source.span(node);
  if (node && text !== "") {
    if (!option.type) return { value: undefined, node, at, keyAt };
    for (const meaning of text === undefined ? [listOf(source, node)] : meanings(text, option)) {
      const { success, data: value } = option.type.safeParse(meaning);
      if (success) return { value, node, at, keyAt };
    }
  }
  source.error(complaint(key, option, text), at);
  return null;
}

export interface Pair {
  readonly word: string;
  readonly keyAt: Span;
  readonly node: Node | undefined;
}

export function pairsOf(source: JobSource, map: Node | undefined): Pair[] {
  return (isMap(map) ? map.items : []).map((item) => {
    const key = source.resolve(item.key);
    return { word: textOf(key) ?? "", keyAt: source.span(key), node: source.resolve(item.value) };
  });
}

function unknownKey(word: string, known: readonly string[], planned: readonly string[]): string {
  if (findWord(`${word}s`, known)) return refusal("key", word, known, planned);
  const home = homeOfKey((keys) => findWord(word, keys) !== undefined);
  if (home === "") return `The key ${word} belongs at the top level. Remove its indentation.`;
  if (home) return `The key ${word} belongs under "${home}:". Move it there, and indent it.`;
  if (/^\w+:\S/.test(word)) return `A space must follow the colon in ${quote(word)}.`;
  return refusal("key", word, known, planned);
}

/** Checks each pair against `options`, and notes every fault in `source`. */
export function readOptions<O extends Options>(
  source: JobSource,
  pairs: readonly Pair[],
  options: O,
  planned: readonly string[] = [],
): Entries<O> {
  const known = Object.keys(options);
  const entries: Record<string, Entry | null> = {};
  for (const pair of pairs) {
    const key = findWord(pair.word, known);
    if (key === undefined) {
      source.error(unknownKey(pair.word, known, planned), pair.keyAt);
      // A misspelt key is not missing as well.
      const meant = suggest(pair.word, known);
      if (meant && !pairs.some(({ word }) => findWord(word, [meant]))) entries[meant] = null;
    } else if (key in entries) source.error(`${key} is given twice. Keep one.`, pair.keyAt);
    else entries[key] = readEntry(source, key, options[key], pair);
  }
  return entries as Entries<O>;
}

/** The options in the map under a key, which may be absent. */
export function readNested<O extends Options>(
  source: JobSource,
  key: string,
  entry: Pick<Entry, "node" | "at"> | null | undefined,
  options: O,
): Entries<O> {
  if (entry && !isMap(entry.node)) {
    const known = Object.keys(options);
    const takes = known.length > 0 ? `the keys ${listed(known, "and")}` : "no options";
    source.error(`${key} takes ${takes}. Write each option as "key: value".`, entry.at);
  }
  return readOptions(source, pairsOf(source, entry?.node), options);
}
