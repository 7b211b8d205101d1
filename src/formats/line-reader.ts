import { InputError } from "../chem/input-error";
import { isInteger, quote, splitLines, type Token } from "./numbers";

/** The words of a line; never empty. */
export type Line = readonly Token[];

/** Hands out the lines of a text that have words, one at a time. */
export class LineReader {
  private readonly lines: readonly string[];
  private index = 0;
  private next: Line | undefined;

  constructor(
    text: string,
    private readonly comment: RegExp,
  ) {
    this.lines = splitLines(text);
    this.take();
  }

  peek(): Line | undefined {
    return this.next;
  }

  take(): Line | undefined {
    const taken = this.next;
    this.next = undefined;
    while (!this.next && this.index < this.lines.length) {
      const words = [...this.lines[this.index++].replace(this.comment, "").matchAll(/\S+/g)];
      if (words.length === 0) continue;
      this.next = words.map((word) => ({
        text: word[0],
        line: this.index,
        column: word.index + 1,
      }));
    }
    return taken;
  }

  takeWhile(test: (line: Line) => boolean): Line[] {
    const lines: Line[] = [];
    for (let line = this.next; line && test(line); line = this.next) {
      lines.push(line);
      this.take();
    }
    return lines;
  }
}

export function readCount(token: Token): number {
  if (isInteger(token.text) && Number(token.text) >= 0) return Number(token.text);
  throw new InputError(`${quote(token.text)} is not a count. Expected a whole number.`, token);
}
