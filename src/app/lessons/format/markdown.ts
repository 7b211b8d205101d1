// Markdown as tokens. It is never turned into HTML.
import { Marked, type MarkedToken, type Token, type TokenizerExtension } from "marked";

/** H~2~O and cm^−1^. */
export interface Script {
  readonly type: "sub" | "sup";
  readonly raw: string;
  readonly text: string;
}

export type Piece = MarkedToken | Script;

const scripts: TokenizerExtension = {
  name: "script",
  level: "inline",
  start: (source) => /[~^]/.exec(source)?.index,
  tokenizer(source): Script | undefined {
    const [raw, sign, text] = /^([~^])([^\s~^]{1,30})\1/.exec(source) ?? [];
    return raw ? { type: sign === "~" ? "sub" : "sup", raw, text } : undefined;
  },
};

const marked = new Marked({ extensions: [scripts] });

/** The library's own type also admits the tokens of extensions that are not in use. */
export const pieces = (tokens: readonly Token[] = []) => tokens as readonly Piece[];

export const lex = (text: string): readonly Piece[] => pieces(marked.lexer(text));

export function childrenOf(piece: Piece): readonly Piece[] {
  if (piece.type === "list") return piece.items;
  if (piece.type !== "table") return pieces("tokens" in piece ? piece.tokens : []);
  return [piece.header, ...piece.rows].flat().flatMap((cell) => pieces(cell.tokens));
}

/** Of the tree of tokens. What lies deeper is shown as it was typed. */
export const DEEPEST = 24;

/** In the order of the text. */
export const allPieces = (top: readonly Piece[], depth = 0): Piece[] =>
  depth > DEEPEST
    ? []
    : top.flatMap((piece) => [piece, ...allPieces(childrenOf(piece), depth + 1)]);

function wordsOf(piece: Piece): string {
  const children = childrenOf(piece);
  if (children.length === 0) return "text" in piece ? piece.text : " ";
  return children.map(wordsOf).join(piece.type === "list" || piece.type === "table" ? " " : "");
}

export const plainText = (text: string): string =>
  lex(text).map(wordsOf).join(" ").replace(/\s+/g, " ").trim();
