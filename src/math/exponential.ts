import { multiply, transposeTimes } from "./algebra";
import { eigh, matrixFunction } from "./eigh";
import { add, type Matrix } from "./matrix";

/** Of an antisymmetric κ: exp(κ) = cos θ + κ sin θ / θ, where θ² = κᵀκ. */
export function exponential(kappa: Matrix): Matrix {
  const squares = eigh(transposeTimes(kappa, kappa));
  const angle = (square: number): number => Math.sqrt(Math.max(square, 1e-300));
  const cosine = matrixFunction(squares, (x) => Math.cos(angle(x)));
  const sinc = matrixFunction(squares, (x) => Math.sin(angle(x)) / angle(x));
  return add(cosine, multiply(kappa, sinc));
}
