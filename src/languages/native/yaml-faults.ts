import { CST, Lexer, type YAMLError } from "yaml";
import { InputError } from "../../chem/input-error";

/** A block of atoms or of basis functions counts as one token, however long. */
export const LIMITS = { characters: 2 ** 21, tokens: 20_000, aliases: 100, nesting: 20 };

/** Refuses, before it is parsed, a text that would be slow to parse. */
export function checkLimits(text: string): void {
  if (text.length > LIMITS.characters) {
    const message = `The job is longer than the limit of ${LIMITS.characters / 2 ** 20} MiB.`;
    throw new InputError(`${message} Move the molecule or the basis set to a file.`, { line: 1 });
  }
  let [line, tokens, aliases, depth, dashes] = [1, 0, 0, 0, 0];
  const refuse = (what: string) =>
    new InputError(`The job has more than ${what}. Write it more simply.`, { line });
  for (const token of new Lexer().lex(text)) {
    const type = CST.tokenType(token);
    if (type === "flow-map-start" || type === "flow-seq-start") depth++;
    if (type === "flow-map-end" || type === "flow-seq-end") depth = Math.max(0, depth - 1);
    if (type === "seq-item-ind" || type === "explicit-key-ind") dashes++;
    if (type === "newline") dashes = 0;
    if (type === "alias") aliases++;
    if (++tokens > LIMITS.tokens) throw refuse(`${LIMITS.tokens} YAML tokens`);
    if (aliases > LIMITS.aliases) throw refuse(`${LIMITS.aliases} aliases`);
    if (depth + dashes > LIMITS.nesting) throw refuse(`${LIMITS.nesting} levels of nesting`);
    line += token.split("\n").length - 1;
  }
}

const QUOTE_IT = 'Put the value in quotes, as in "[O-]C=O" or "@Ne 0 0 0".';
const LINE_UP = "Line up the keys of one level, and indent what belongs to a key below it.";

/** For a line that fails as YAML, the slips that can be told from its look. */
export function lineSlip(line: string): string | undefined {
  const [, key, mark] = /^\s*([a-z]+)(:(?=\S)| *=)/i.exec(line) ?? [];
  if (mark === ":") return `A space must follow the colon. Write "${key}: " and then the value.`;
  if (mark) return `A key takes a colon, not an equals sign. Write "${key}: " and then the value.`;
  if (/^\s*\w+ *: +(@|\[.*\][^\s#]|.*\w: )/.test(line) && !line.includes("{")) {
    return `YAML takes part of this value for punctuation. ${QUOTE_IT}`;
  }
  return undefined;
}

/** The parser's complaint in a chemist's words, with a mend. */
export function explainYamlError({ code, message }: YAMLError, line: string): string {
  const slip = lineSlip(line);
  if (slip) return slip;
  if (code === "MULTIPLE_DOCS") return 'A file holds one job. Remove the "---" or what follows it.';
  if (/closing .quote/i.test(message)) return "A quotation is not closed. Add the closing quote.";
  const bracket = /end with an? ([}\]])/.exec(message)?.[1];
  if (bracket) return `A bracket is not closed. Add "${bracket}".`;
  if (code === "BAD_SCALAR_START") return `A value cannot start with this character. ${QUOTE_IT}`;
  if (code === "BAD_INDENT" || code === "BLOCK_AS_IMPLICIT_KEY") {
    return `The indentation is wrong here or on the next line. ${LINE_UP}`;
  }
  if (code === "MULTILINE_IMPLICIT_KEY" || /Implicit map keys/.test(message)) {
    return `Expected "key: value" here. ${LINE_UP} Start a comment with "#".`;
  }
  return `This is not valid YAML (${message}). ${LINE_UP}`;
}
