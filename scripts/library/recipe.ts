import type { Atom } from "../../src/chem/molecule";

/** A SMILES, or atoms. */
export type Start = string | readonly Atom[];

export type Source =
  | { readonly kind: "g2" | "s22"; readonly key: string }
  | { readonly kind: "psi4"; readonly start: Start; readonly level: string }
  | { readonly kind: "xtb"; readonly start: Start }
  | { readonly kind: "atom" };

/**
 * Names parted by "; ", the proper one first; the formula, which ends in the charge as in
 * "SO4^2-"; the point group that the geometry must have; its source; the multiplicity unless 1.
 */
export type Recipe = readonly [string, string, string, Source, number?];

export const g2 = (key: string): Source => ({ kind: "g2", key });
export const s22 = (key: string): Source => ({ kind: "s22", key });
export const psi4 = (start: Start, level = "HF/6-31G*"): Source => ({ kind: "psi4", start, level });
export const anion = (start: Start): Source => psi4(start, "HF/6-31+G*");
export const xtb = (start: Start): Source => ({ kind: "xtb", start });
export const atom: Source = { kind: "atom" };
