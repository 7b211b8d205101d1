import { splitSymbol } from "../wording";

/** An orbital's label within the `<text>` of a drawing. */
export function SvgSymbol({ text }: { text: string }) {
  const [main, subscript, rest] = splitSymbol(text);
  return (
    <>
      {main}
      <tspan dy={subscript ? 3 : 0} fontSize="0.78em">
        {subscript}
      </tspan>
      <tspan dy={subscript ? -3 : 0}>{rest}</tspan>
    </>
  );
}
