import { isAlias, isNode, isScalar, LineCounter, parseDocument, type Node } from "yaml";
import { InputError, type Place } from "../../chem/input-error";
import type { Problem } from "../../job/result";
import { checkLimits, explainYamlError } from "./yaml-faults";

export interface Span extends Place {
  readonly column: number;
  /** Just past the last character. */
  readonly endColumn?: number;
}

export interface Diagnostic extends Problem {
  readonly severity: "error" | "warning";
  readonly endColumn?: number;
}

/** A text inside the job or in a file that it names, and the way back from a place in it. */
export interface Passage {
  readonly text: string;
  readonly fileName?: string;
  readonly locate: (place?: Place) => Span;
}

const TAB_STOP = 8;

/** YAML forbids tabs in indentation. */
export const expandIndent = (line: string): string =>
  line.replace(/^[ \t]+/, (indent) => {
    let width = 0;
    for (const blank of indent) width += blank === "\t" ? TAB_STOP - (width % TAB_STOP) : 1;
    return " ".repeat(width);
  });

/** YAML wants no line of a block less indented than its first; pasted tables often have one. */
const loosenBlock = (line: string): string =>
  line.replace(/^( *(?!title)\w+ *: +)[|>][+-]?(?= *$| +#)/i, "$1|1");

/** A job copied from a chat or a web page may come in Markdown's fences. */
const withoutFence = (line: string): string => line.replace(/^```\w* *$/, "");

/** The YAML of a job, with every value as text, and the problems found in it so far. */
export class JobSource {
  readonly problems: (Diagnostic & Span)[] = [];
  readonly root: Node | undefined;
  /** After this one, other problems are likely its echoes. */
  readonly syntaxError: (Diagnostic & Span) | undefined;
  private readonly lines: readonly string[];
  private readonly yaml: string;
  private readonly counter = new LineCounter();
  private readonly document;

  constructor(text: string) {
    checkLimits(text);
    this.lines = text.split("\n");
    this.yaml = this.lines.map((line) => loosenBlock(expandIndent(withoutFence(line)))).join("\n");
    this.document = parseDocument(this.yaml, {
      schema: "failsafe",
      uniqueKeys: false,
      prettyErrors: false,
      lineCounter: this.counter,
    });
    this.root = this.document.contents ?? undefined;
    const [error] = this.document.errors;
    if (!error) return;
    const span = this.between(...error.pos);
    const message = explainYamlError(error, this.line(span.line));
    this.syntaxError = { severity: "error", message, ...span };
  }

  get errorCount(): number {
    return this.problems.filter(({ severity }) => severity === "error").length;
  }

  line(number: number): string {
    return this.lines[number - 1] ?? "";
  }

  /** A column of the parsed text, as a column of what was typed. */
  private typedColumn(line: number, column: number): number {
    const typed = this.line(line);
    return Math.max(1, column - (expandIndent(typed).length - typed.length));
  }

  private between(from: number, to: number): Span {
    const [start, end] = [from, to].map((offset) => this.counter.linePos(offset));
    const line = Math.max(1, start.line);
    const column = this.typedColumn(line, start.col);
    const last = end.line === line ? this.typedColumn(line, end.col) : this.line(line).length + 1;
    return { line, column, endColumn: Math.max(last, column + 1) };
  }

  span(node: Node | undefined): Span {
    return this.between(node?.range?.[0] ?? 0, node?.range?.[1] ?? 0);
  }

  /** The node itself, or what it is an alias of. */
  resolve(node: unknown): Node | undefined {
    if (!isAlias(node)) return isNode(node) ? node : undefined;
    return node.resolve(this.document) ?? node;
  }

  /** As it was typed. */
  raw(node: Node): string {
    return this.yaml.slice(node.range?.[0], node.range?.[1]);
  }

  /** A scalar with its lines as they were typed, which YAML would fold or unindent. */
  passage(node: Node): Passage {
    const span = this.span(node);
    if (isScalar(node) && node.type?.startsWith("QUOTE")) {
      return { text: String(node.value), locate: () => span };
    }
    const isBlock = isScalar(node) && node.type?.startsWith("BLOCK");
    const indent = " ".repeat(this.counter.linePos(node.range?.[0] ?? 0).col - 1);
    const text = isBlock ? this.raw(node).replace(/^.*\n?/, "") : indent + this.raw(node);
    const locate = (place?: Place): Span => {
      if (!place) return span;
      const line = Math.min(this.lines.length, span.line + place.line - (isBlock ? 0 : 1));
      const typed = this.line(line);
      const first = Math.max(1, typed.search(/\S/) + 1);
      if (!place.column) return { line, column: first, endColumn: typed.trimEnd().length + 1 };
      const column = this.typedColumn(line, place.column);
      return {
        line,
        column,
        endColumn: column + Math.max(1, typed.slice(column - 1).search(/\s|$/)),
      };
    };
    return { text, locate };
  }

  error(message: string, at: Span): undefined {
    this.problems.push({ severity: "error", message, ...at });
    return undefined;
  }

  warn(message: string, at: Span): void {
    this.problems.push({ severity: "warning", message, ...at });
  }

  /** Runs `work`; if it finds bad input, notes that at `where` and gives undefined. */
  async attempt<T>(where: Span | Passage, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!("locate" in where)) return this.error(error.message, where);
      return this.errorIn(where, error.message, error.place);
    }
  }

  errorIn({ fileName, locate }: Passage, message: string, place?: Place): undefined {
    const at = locate(place);
    const key = at.line > locate().line && /^\s*([a-z]+):(\s|$)/i.exec(this.line(at.line))?.[1];
    if (key) {
      const cause = `The key ${key} is indented so far that it is part of the text above it.`;
      return this.error(`${cause} Line it up with the other keys, using spaces.`, at);
    }
    const inside = [
      fileName,
      place && `line ${place.line}`,
      place?.column && `column ${place.column}`,
    ];
    const prefix = fileName === undefined ? "" : `${inside.filter(Boolean).join(", ")}: `;
    return this.error(prefix + message, at);
  }
}
