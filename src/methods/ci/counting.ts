/** The size of a CI problem, found without listing it. */

/** One of the parts into which a restricted or generalised active space is cut. */
export interface Subspace {
  readonly orbitals: number;
  /** Limits on the electrons in this part and all before it together. */
  readonly least: number;
  readonly most: number;
}

/** A complete space has one part. */
export const completeSpace = (electrons: number, orbitals: number): Subspace[] => [
  { orbitals, least: electrons, most: electrons },
];

export function binomial(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let result = 1;
  for (let i = 1; i <= Math.min(k, n - k); i++) result = Math.round((result * (n + 1 - i)) / i);
  return result;
}

/** The α and β electrons of the component M_S = S. */
export const spinsOf = (electrons: number, multiplicity: number): [number, number] => [
  (electrons + multiplicity - 1) / 2,
  (electrons - multiplicity + 1) / 2,
];

/** Of all irreps together, with M_S = S. */
export function countDeterminants(subspaces: readonly Subspace[], multiplicity: number): number {
  const [alpha, beta] = spinsOf(subspaces.at(-1)!.most, multiplicity);
  if (beta < 0) return 0;
  /** Ways to have a α and b β electrons in the parts so far, at a (beta + 1) + b. */
  let ways = new Float64Array((alpha + 1) * (beta + 1)).fill(1, 0, 1);
  for (const { orbitals, least, most } of subspaces) {
    const choices = Array.from({ length: alpha + 1 }, (_, k) => binomial(orbitals, k));
    const next = new Float64Array(ways.length);
    ways.forEach((count, place) => {
      const [a, b] = [Math.floor(place / (beta + 1)), place % (beta + 1)];
      for (let i = a; count > 0 && i <= alpha; i++) {
        for (let j = Math.max(b, least - i); j <= Math.min(beta, most - i); j++)
          next[i * (beta + 1) + j] += count * choices[i - a] * choices[j - b];
      }
    });
    ways = next;
  }
  return ways.at(-1)!;
}

/** Each multiplet of a higher spin has one component among the determinants too. */
export function countStates(subspaces: readonly Subspace[], multiplicity: number): number {
  const all = countDeterminants(subspaces, multiplicity);
  return Number.isFinite(all) ? all - countDeterminants(subspaces, multiplicity + 2) : all;
}
