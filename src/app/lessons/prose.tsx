// Markdown as React elements. HTML in it stays text, and nothing in it is fetched.
import { Eye } from "lucide-react";
import { Fragment, memo, useMemo, type ReactNode } from "react";
import { childrenOf, DEEPEST, lex, pieces, type Piece } from "./format/markdown";
import { isViewLink, readView } from "./format/views";
import { showView } from "./show";

/** Draws a code block that stands for something else. */
type Special = (piece: Piece) => ReactNode;

/** The browser knows the names of characters. It is given one name at a time, and no markup. */
const withCharacters = (text: string) =>
  text.replace(
    /&#?\w{1,30};/g,
    (name) => new DOMParser().parseFromString(`<p>${name}`, "text/html").body.textContent ?? name,
  );

function Link({ href, children }: { href: string; children: ReactNode }) {
  if (isViewLink(href)) {
    return (
      <button type="button" className="view-link" onClick={() => void showView(readView(href))}>
        <Eye size={13} aria-hidden />
        {children}
      </button>
    );
  }
  if (!/^(https?:\/\/|mailto:)/i.test(href)) return children;
  return (
    <a href={href} title={href} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}

const WRAPPERS = { strong: "strong", em: "em", del: "del", blockquote: "blockquote" } as const;

function draw(piece: Piece, depth: number, special?: Special): ReactNode {
  if (depth > DEEPEST) return piece.raw;
  const inner = (children = childrenOf(piece)) => drawAll(children, depth + 1, special);
  switch (piece.type) {
    case "paragraph":
      return <p>{inner()}</p>;
    case "heading":
      return piece.depth > 2 ? <h4>{inner()}</h4> : <h3>{inner()}</h3>;
    case "text":
      return piece.tokens ? inner() : withCharacters(piece.text);
    case "escape":
      return piece.text;
    case "strong":
    case "em":
    case "del":
    case "blockquote": {
      const Tag = WRAPPERS[piece.type];
      return <Tag>{inner()}</Tag>;
    }
    case "sub":
    case "sup":
      return <piece.type>{piece.text}</piece.type>;
    case "codespan":
      return <code>{piece.text}</code>;
    case "code":
      return special?.(piece) ?? <pre>{piece.text}</pre>;
    case "list":
      return piece.ordered ? <ol start={Number(piece.start)}>{inner()}</ol> : <ul>{inner()}</ul>;
    case "list_item":
      return <li>{inner()}</li>;
    case "link":
      return <Link href={piece.href}>{inner()}</Link>;
    case "image":
      return <Link href={isViewLink(piece.href) ? "" : piece.href}>[Picture: {piece.text}]</Link>;
    case "table": {
      const row = (Cell: "th" | "td", cells: typeof piece.header, key?: number) => (
        <tr key={key}>
          {cells.map(({ align, tokens }, n) => (
            <Cell key={n} style={{ textAlign: align ?? "left" }}>
              {inner(pieces(tokens))}
            </Cell>
          ))}
        </tr>
      );
      return (
        <table>
          <thead>{row("th", piece.header)}</thead>
          <tbody>{piece.rows.map((cells, n) => row("td", cells, n))}</tbody>
        </table>
      );
    }
    case "br":
    case "hr":
      return <piece.type />;
    case "space":
    case "def":
      return null;
    default: {
      // HTML, which stays text. A comment is the teacher's note.
      const text = piece.raw.replace(/<!--.*?-->/gs, "");
      return piece.type === "html" && piece.block ? text.trim() && <p>{text}</p> : text;
    }
  }
}

const drawAll = (all: readonly Piece[], depth: number, special?: Special) =>
  all.map((piece, n) => <Fragment key={n}>{draw(piece, depth, special)}</Fragment>);

export const Prose = memo(function Prose(props: { body: readonly Piece[]; special?: Special }) {
  return drawAll(props.body, 0, props.special);
});

/** `inline` leaves out the paragraph around one line of text. */
export function Markdown({ text, inline }: { text: string; inline?: boolean }) {
  const body = useMemo(() => {
    const all = lex(text);
    return inline && all[0]?.type === "paragraph" ? childrenOf(all[0]) : all;
  }, [text, inline]);
  return <Prose body={body} />;
}
