// A job as a YAML tree that can be changed and written back, with every comment still in it.
import { isMap, isNode, isScalar, parseDocument, Scalar, stringify, visit } from "yaml";
import { YAMLMap, YAMLSeq, type Document, type Node, type Pair } from "yaml";
import { InputError } from "../chem/input-error";
import { findWord } from "../languages/native/read-options";
import { expandIndent } from "../languages/native/source";
import { checkLimits } from "../languages/native/yaml-faults";

export type Value =
  string | number | boolean | readonly Value[] | { readonly [key: string]: Value };

const STYLE = { flowCollectionPadding: false, lineWidth: 0 };

/** A new key goes before those that follow it here. Any other key goes before `run`. */
const USUAL_ORDER = ["title", "molecule", "basis", "method"];

export const isWord = (node: unknown, words: readonly string[]): boolean =>
  findWord(String(isScalar(node) ? node.value : node), words) !== undefined;

export const pairOf = (map: unknown, key: string): Pair | undefined =>
  isMap(map) ? map.items.find((pair) => isWord(pair.key, [key])) : undefined;

/** On the nodes and anywhere inside them. */
export function commentsOf(...nodes: unknown[]): string[] {
  const comments: string[] = [];
  for (const node of nodes.filter(isNode)) {
    visit(node, {
      Node: (_, { commentBefore, comment }) =>
        void comments.push(...[commentBefore ?? [], comment ?? []].flat()),
    });
  }
  return comments;
}

/** The lines of a node as comments, so that what was much to type is not lost. */
export const commentedOut = (node: Node): string[] =>
  stringify(node, { ...STYLE, schema: "failsafe" })
    .trimEnd()
    .split("\n")
    .map((line) => ` ${line}`);

/** Puts `comments` above a node. */
export function annotate(node: unknown, comments: readonly string[]): void {
  if (comments.length === 0 || !isNode(node)) return;
  node.commentBefore = [...comments, node.commentBefore ?? []].flat().join("\n");
}

export function nodeOf(value: Value): Node {
  if (typeof value !== "object") {
    const scalar = new Scalar(String(value));
    if (scalar.value.includes("\n")) scalar.type = Scalar.BLOCK_LITERAL;
    return scalar;
  }
  const node = Array.isArray(value) ? new YAMLSeq() : new YAMLMap();
  for (const [key, item] of Object.entries(value)) {
    if (isMap(node)) node.set(new Scalar(key), nodeOf(item));
    else node.add(nodeOf(item));
  }
  return Object.assign(node, { flow: true });
}

/** Returns the pair of the key. The comments of the old value are the caller's to keep. */
export function put(map: YAMLMap, key: string, node: Node): Pair {
  const old = pairOf(map, key);
  if (old) return Object.assign(old, { value: node });
  map.set(new Scalar(key), node);
  const later = USUAL_ORDER.includes(key) ? USUAL_ORDER.slice(USUAL_ORDER.indexOf(key) + 1) : [];
  const next = map.items.findIndex((pair) => isWord(pair.key, [...later, "run"]));
  if (next >= 0) map.items.splice(next, 0, ...map.items.splice(-1));
  return map.items.at(next) as Pair;
}

export function set(map: YAMLMap, key: string, value: Value): void {
  const [old, node] = [pairOf(map, key)?.value, nodeOf(value)];
  const isName = (each: unknown): each is Scalar =>
    isScalar(each) && !String(each.value).includes("\n");
  if (isName(old) && isName(node)) {
    old.value = node.value;
    return;
  }
  const pair = put(map, key, node);
  // A name in place of a pasted basis set, say.
  const muchTyped = isNode(old) && !isName(old) && isName(node);
  annotate(pair.key, muchTyped ? commentedOut(old) : commentsOf(old));
}

/** Their comments go to the next key, or else to the end of the map. */
export function remove(map: unknown, keys: readonly string[]): void {
  if (!isMap(map)) return;
  for (const pair of map.items.filter(({ key }) => isWord(key, keys))) {
    const at = map.items.indexOf(pair);
    const comments = commentsOf(pair.key, pair.value);
    map.items.splice(at, 1);
    if (at < map.items.length) annotate(map.items[at].key, comments);
    else if (comments.length > 0) map.comment = [...comments, map.comment ?? []].flat().join("\n");
  }
}

/** The map under a key, made if there is none. `molecule: water` becomes `name: water` in it. */
export function section(parent: YAMLMap, key: string): YAMLMap {
  const old = pairOf(parent, key)?.value;
  if (isMap(old)) return old;
  const map = new YAMLMap();
  if (key === "molecule" && isScalar(old) && old.value) put(map, "name", old);
  else annotate(map, commentsOf(old));
  put(parent, key, map);
  return map;
}

/** The reader of jobs takes lines as they were typed, where YAML would join them. */
function keepLines(document: Document, yaml: string): void {
  visit(document, {
    Pair(_, { key, value }) {
      if (!isScalar(value) || !value.range || isWord(key, ["title"])) return;
      const lines = yaml.slice(value.range[0], value.range[1]).trimEnd().split("\n");
      if (lines.length < 2 || value.type?.startsWith("QUOTE")) return;
      if (value.type === Scalar.BLOCK_LITERAL && !lines[0].startsWith("|1")) return;
      if (value.type !== Scalar.PLAIN) lines.shift();
      value.value = lines.map((line) => `${line.trim()}\n`).join("");
      value.type = Scalar.BLOCK_LITERAL;
    },
  });
}

/** Undefined for bad input, which the checker reports. */
export function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export interface JobDocument {
  readonly job: YAMLMap;
  readonly write: () => string;
}

/**
 * Undefined unless the text is a YAML map, or empty. As forgiving as the reader of jobs about tabs,
 * fences and ragged coordinates.
 */
export const parseJob = (text: string): JobDocument | undefined => unlessFaulty(() => parse(text));

function parse(text: string): JobDocument | undefined {
  checkLimits(text);
  const lines = text.split("\n").filter((line) => !/^```\w* *$/.test(line));
  const plain = lines.map(expandIndent).join("\n");
  const loose = plain.replace(/^( *(?!title)\w+ *: +)[|>][+-]?(?= *$| +#)/gim, "$1|1");
  for (const yaml of [plain, loose]) {
    const document: Document = parseDocument(yaml, { schema: "failsafe" });
    document.contents ??= new YAMLMap();
    if (document.errors.length > 0 || !isMap(document.contents)) continue;
    keepLines(document, yaml);
    return { job: document.contents, write: () => document.toString(STYLE) };
  }
  return undefined;
}
