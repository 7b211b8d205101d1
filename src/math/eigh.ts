import { diagonalize } from "../compute/linear-algebra";
import { timesTranspose } from "./algebra";
import { pickColumns, scaleColumns, type Matrix } from "./matrix";

export interface Eigensystem {
  /** Ascending. */
  readonly values: number[];
  /** One column for each value. */
  readonly vectors: Matrix;
}

/** Diagonalises a real symmetric matrix. */
export function eigh(a: Matrix): Eigensystem {
  const { values, vectors } = diagonalize(a.data, a.rows);
  const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
  return {
    values: order.map((i) => values[i]),
    vectors: pickColumns({ rows: a.rows, columns: a.rows, data: vectors }, order),
  };
}

/** f(A) = U f(λ) Uᵀ */
export function matrixFunction({ values, vectors }: Eigensystem, f: (x: number) => number): Matrix {
  return timesTranspose(scaleColumns(vectors, values.map(f)), vectors);
}
