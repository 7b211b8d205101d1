import { expandIndent } from "./source";

/** Where a place in a job stands. Told from the lines alone: half-typed text is seldom valid YAML. */
export interface Cursor {
  /** The keys that enclose it, outermost first. */
  readonly path: readonly string[];
  /** In the value of the last key of `path`; else where a key or a list item goes. */
  readonly inValue: boolean;
  /** The whole key or value there, which may be empty. */
  readonly word: string;
  readonly inBrackets: boolean;
  readonly quoted: boolean;
  readonly beforeColon: boolean;
  readonly startColumn: number;
  readonly endColumn: number;
}

/** A list item lies inside its key even when it is not indented. */
const depthOf = (line: string): number => /^ *(- *)?/.exec(expandIndent(line))?.[0].length ?? 0;

function enclosingKeys(above: readonly string[], line: string): string[] {
  const path: string[] = [];
  let depth = depthOf(line);
  for (const earlier of above.toReversed()) {
    if (depth === 0) break;
    const key = /^\s*(?:- +)?(\w+) *:(\s|$)/.exec(earlier)?.[1];
    if (key === undefined || depthOf(earlier) >= depth) continue;
    path.unshift(key);
    depth = depthOf(earlier);
  }
  return path;
}

/** Brackets, commas, and words; a comma between parentheses is part of a name. */
const PIECE = /[{}[\],]|:(?=\s|$)|(?:\([^()]{0,20}\)|[^{}[\],:])+|:/g;

export function cursorAt(text: string, lineNumber: number, column: number): Cursor | undefined {
  const lines = text.split(/\r\n?|\n/);
  const line = lines[lineNumber - 1];
  const at = column - 1;
  if (line === undefined || /(^|\s)#/.test(line.slice(0, at))) return undefined;
  const code = line.replace(/(^|\s)#.*/, "").replace(/^(\s*)-(?=\s|$)/, "$1 ");
  const path = enclosingKeys(
    lines.slice(0, lineNumber - 1),
    line.trim() ? line : line.slice(0, at),
  );
  let inValue = false;
  let flow = 0;
  let word = { text: "", start: at };
  let last = "";
  for (const { 0: piece, index } of code.matchAll(PIECE)) {
    if (!/^[{}[\],:]$/.test(piece)) {
      const start = index + Math.max(0, piece.search(/[^\s"']|$/));
      last = piece
        .replace(/^[\s"']+/, "")
        .trimEnd()
        .replace(/["']$/, "");
      if (start <= at && at <= index + piece.length) word = { text: last, start };
    } else if (index >= at) break;
    else if (piece === ":" && !inValue) {
      path.push(last);
      inValue = true;
    } else if (piece === "{" || piece === "[") [inValue, flow] = [false, flow + 1];
    else if (piece !== ":" && flow > 0) {
      if (inValue) path.pop();
      [inValue, flow] = piece === "," ? [false, flow] : [true, flow - 1];
    }
  }
  const startColumn = word.start + 1;
  const endColumn = Math.max(column, startColumn + word.text.length);
  const quoted = /["']/.test(code.charAt(word.start - 1));
  const beforeColon = /^ *:/.test(code.slice(endColumn - 1));
  const surroundings = { path, inValue, inBrackets: flow > 0, quoted, beforeColon };
  return { ...surroundings, word: word.text, startColumn, endColumn };
}
