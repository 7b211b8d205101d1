import type { Vector3 } from "../molecule";
import type { PlacedPotential } from "./core-potential";

/** One contracted shell of an element, with the numbers of the basis file. */
export interface Contraction {
  readonly l: number;
  readonly exponents: readonly number[];
  /** Of normalised primitives. The integrals normalise the contracted function. */
  readonly coefficients: readonly number[];
}

/** A contraction placed on an atom. Its functions are those of `angularFunctions(l, cartesian)`. */
export interface Shell extends Contraction {
  readonly atom: number;
  readonly center: Vector3;
  readonly cartesian: boolean;
  /** Index of the shell's first function in the basis. */
  readonly offset: number;
}

/**
 * Shells atom by atom, in the order of the basis file; an SP shell is an S and then a P.
 * Every function has unit norm.
 */
export interface Basis {
  readonly name: string;
  /** The set of each atom. */
  readonly setNames?: readonly string[];
  readonly shells: readonly Shell[];
  readonly size: number;
  /** In the order of the atoms. A ghost has none. */
  readonly corePotentials: readonly PlacedPotential[];
}

export const shellSize = ({ l, cartesian }: Pick<Shell, "l" | "cartesian">): number =>
  cartesian ? ((l + 1) * (l + 2)) / 2 : 2 * l + 1;

/** Every atom, a ghost too, has functions. */
export const atomCount = ({ shells }: Basis): number => shells.at(-1)!.atom + 1;

export const atomOfFunctions = ({ shells }: Basis): number[] =>
  shells.flatMap((shell) => Array<number>(shellSize(shell)).fill(shell.atom));
