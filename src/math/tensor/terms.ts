/** The terms of an equation, as data. `sum` evaluates them. */
import type { Tensor } from "./tensor";

export interface Product {
  readonly factor: number;
  /** The letters of each tensor. */
  readonly indices: readonly string[];
  readonly tensors: readonly Tensor[];
}

/** The sum of `terms`, and `sign` times that sum with the letters of each pair exchanged. */
export interface Mirrored {
  readonly pairs: readonly string[];
  readonly sign: number;
  readonly terms: readonly Term[];
}

export type Term = Product | Mirrored;

/** `term(1 / 2, "ijef,abef", tau, g)` is ½ Σ_ef τ_ijef g_abef, for any number of tensors. */
export function term(factor: number, indices: string, ...tensors: Tensor[]): Product {
  return { factor, indices: indices.split(","), tensors };
}

/** The antisymmetriser: P(ij) X_ij = X_ij - X_ji. `P("ij,ab", ...)` is P(ij) P(ab). */
export const P = (pairs: string, ...terms: Term[]): Term =>
  pairs
    .split(",")
    .reduce<Term[]>((inner, pair) => [{ pairs: [pair], sign: -1, terms: inner }], terms)[0];

/** `withSwapped("ij,ab", X)` is X_ijab + X_jiba, the P of closed-shell equations. */
export const withSwapped = (pairs: string, ...terms: Term[]): Term => ({
  pairs: pairs.split(","),
  sign: 1,
  terms,
});

export function mirrorImage(indices: string, { pairs }: Mirrored): string {
  const partner = (letter: string) =>
    pairs.find((pair) => pair.includes(letter))?.replace(letter, "");
  return [...indices].map((letter) => partner(letter) ?? letter).join("");
}

export const productsIn = (terms: readonly Term[]): Product[] =>
  terms.flatMap((one) => ("terms" in one ? productsIn(one.terms) : one));

/** Each letter must stand twice, counting the result, and for one space. */
export function checkTerm(output: string, given: Term, spaces: Map<string, string>): void {
  if ("terms" in given) {
    given.terms.forEach((inner) => checkTerm(output, inner, spaces));
    const fits = ([p, q]: string) => spaces.has(p) && spaces.get(p) === spaces.get(q);
    if (given.pairs.every(fits)) return;
    throw new RangeError(`The indices ${given.pairs.join()} of ${output} cannot be exchanged.`);
  }
  const { indices, tensors } = given;
  const refuse = (cause: string): never => {
    throw new RangeError(`In ${indices.join()} → ${output}, ${cause}.`);
  };
  if (indices.length !== tensors.length) refuse(`there are ${tensors.length} tensors`);
  const all = [output, ...indices];
  const summed = new Map<string, string>();
  for (const letter of all.join("")) {
    const holders = all.filter((letters) => letters.includes(letter)).length;
    if (holders !== 2 || all.join("").split(letter).length !== 3)
      refuse(`${letter} must stand in exactly two places`);
  }
  tensors.forEach((tensor, n) => {
    if (tensor.spaces.length !== indices[n].length) refuse(`${indices[n]} has the wrong rank`);
    tensor.spaces.forEach(({ key }, axis) => {
      const letter = indices[n][axis];
      const known = output.includes(letter) ? spaces : summed;
      if ((known.get(letter) ?? key) !== key)
        refuse(`${letter} is ${known.get(letter)} and ${key}`);
      known.set(letter, key);
    });
  });
}
