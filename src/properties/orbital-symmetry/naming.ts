// From how much of each irrep an orbital holds to its label.
import type { Species } from "./operators";

/** An orbital keeps an irrep's name if at least this much of it belongs there. */
const NEARLY_PURE = 0.9;

/** The orbitals as one group sees them. */
export interface Analysis {
  readonly species: readonly Species[];
  /** [orbital][species], summing to 1 for each orbital. */
  readonly weights: readonly number[][];
  /** The species of each orbital; -1 for a mixture. */
  readonly assigned: number[];
}

/** `expectations` is ⟨i| operator |i⟩, as [orbital][operator]. */
export function analyse(species: readonly Species[], expectations: readonly number[][]): Analysis {
  const weights = expectations.map((values) =>
    species.map(({ factors }) => factors.reduce((sum, factor, g) => sum + factor * values[g], 0)),
  );
  return {
    species,
    weights,
    assigned: weights.map((own) => own.findIndex((w) => w >= NEARLY_PURE)),
  };
}

/**
 * Rounding in the geometry is enough to mix orbitals of nearly equal energy, such as the cores of
 * like atoms. If together they hold whole irreps, each takes the one that it has most of.
 */
export function shareOut(
  { species, weights, assigned }: Analysis,
  orbitals: readonly number[],
): void {
  const totals = species.map((_, s) => orbitals.reduce((sum, i) => sum + weights[i][s], 0));
  const quotas = totals.map(Math.round);
  const whole = totals.every((total, s) => Math.abs(total - quotas[s]) < 0.2);
  if (!whole || quotas.reduce((a, b) => a + b) !== orbitals.length) return;

  const claims = orbitals.flatMap((i) => weights[i].map((weight, s) => ({ i, s, weight })));
  const waiting = new Set(orbitals);
  for (const { i, s } of claims.sort((a, b) => b.weight - a.weight)) {
    if (quotas[s] === 0 || !waiting.delete(i)) continue;
    quotas[s]--;
    assigned[i] = s;
  }
}

/**
 * Labels by the full group where it can, else by the subgroup. A symbol that both groups use is
 * left to the subgroup, so that it means one thing. The number counts the sets of that irrep
 * so far, including those with a label from the other group.
 */
export function numberOrbitals(full: Analysis, lower = full): string[] {
  const lowerSymbols = new Set(lower.species.map(({ symbol }) => symbol));
  const seen = new Map([full, lower].map((each) => [each, each.species.map(() => 0)]));
  const used = new Map<string, number>();
  return full.assigned.map((inFull, i) => {
    for (const [{ weights, assigned }, counts] of seen) {
      if (assigned[i] >= 0) counts[assigned[i]]++;
      else weights[i].forEach((weight, s) => (counts[s] += weight));
    }
    const descends =
      inFull < 0 || (lowerSymbols.has(full.species[inFull].symbol) && lower.assigned[i] >= 0);
    const analysis = descends ? lower : full;
    const s = analysis.assigned[i];
    const { symbol, dimension, firstNumber } = analysis.species[s];
    const count = Math.max((used.get(symbol) ?? 0) + 1, Math.round(seen.get(analysis)?.[s] ?? 0));
    used.set(symbol, count);
    return `${firstNumber + Math.floor((count - 1) / dimension)}${symbol}`;
  });
}
