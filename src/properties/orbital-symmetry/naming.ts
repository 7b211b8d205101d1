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
 * Each orbital takes its label from the first analysis that has one for it. The number counts the
 * sets of that irrep up to there, and that includes orbitals labelled by another analysis.
 */
export function numberOrbitals(analyses: readonly Analysis[]): string[] {
  const seen = analyses.map(({ species }) => species.map(() => 0));
  const used = new Map<string, number>();
  return analyses[0].assigned.map((_, i) => {
    analyses.forEach(({ weights, assigned }, a) => {
      if (assigned[i] >= 0) seen[a][assigned[i]]++;
      else weights[i].forEach((weight, s) => (seen[a][s] += weight));
    });
    const a = analyses.findIndex(({ assigned }) => assigned[i] >= 0);
    const s = analyses[a].assigned[i];
    const { symbol, dimension, firstNumber } = analyses[a].species[s];
    const count = Math.max((used.get(symbol) ?? 0) + 1, Math.round(seen[a][s]));
    used.set(symbol, count);
    return `${firstNumber + Math.floor((count - 1) / dimension)}${symbol}`;
  });
}
