import type { Molecule } from "./molecule";

/** Carbon, hydrogen, then the rest by alphabet; all by alphabet without carbon. No ghosts. */
export function hillFormula({ atoms }: Pick<Molecule, "atoms">): string {
  const counts = new Map<string, number>();
  for (const { symbol, ghost } of atoms) {
    if (!ghost) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  }
  const first = counts.has("C") ? ["C", "H"].filter((symbol) => counts.has(symbol)) : [];
  return [...new Set([...first, ...[...counts.keys()].sort()])]
    .map((symbol) => (counts.get(symbol) === 1 ? symbol : `${symbol}${counts.get(symbol)}`))
    .join("");
}
