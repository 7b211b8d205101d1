import { multiplyMatrices } from "../compute/linear-algebra";
import type { Matrix } from "./matrix";

/** A B */
export const multiply = (a: Matrix, b: Matrix): Matrix => multiplyMatrices(a, b);

/** Aᵀ B */
export const transposeTimes = (a: Matrix, b: Matrix): Matrix =>
  multiplyMatrices({ ...a, transposed: true }, b);

/** A Bᵀ */
export const timesTranspose = (a: Matrix, b: Matrix): Matrix =>
  multiplyMatrices(a, { ...b, transposed: true });

/** Cᵀ A C: the operator A in the basis of the columns of C. */
export const transform = (a: Matrix, c: Matrix): Matrix => transposeTimes(c, multiply(a, c));

/** C A Cᵀ: the density A, given in the basis of the columns of C, in the basis of its rows. */
export const backTransform = (a: Matrix, c: Matrix): Matrix => timesTranspose(multiply(c, a), c);
