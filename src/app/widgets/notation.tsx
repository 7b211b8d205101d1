import { splitSymbol } from "../wording";

/** An orbital label or a point group, with its subscript. */
export function SymmetrySymbol({ text }: { text: string }) {
  const [main, subscript, rest] = splitSymbol(text);
  return (
    <span>
      {main}
      {subscript && <sub>{subscript}</sub>}
      {rest}
    </span>
  );
}

/** Such as ³B₁. */
export function TermSymbol({ multiplicity, irrep }: { multiplicity?: number; irrep: string }) {
  return (
    <span>
      {multiplicity && <sup>{multiplicity}</sup>}
      <SymmetrySymbol text={irrep} />
    </span>
  );
}

/** Such as H₂O⁺, from a formula without its charge. */
export function Formula({ formula, charge }: { formula: string; charge: number }) {
  return (
    <span>
      {formula.split(/(\d+)/).map((part, i) => (i % 2 ? <sub key={i}>{part}</sub> : part))}
      {charge !== 0 && (
        <sup>
          {Math.abs(charge) > 1 && Math.abs(charge)}
          {charge > 0 ? "+" : "−"}
        </sup>
      )}
    </span>
  );
}
