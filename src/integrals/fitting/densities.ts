/** Density matrices in the forms that the fitted integrals take. */
import type { DensityFactor } from "../../compute/fitting-exchange";
import type { Packing } from "../../compute/fitting-integrals";
import { eigh } from "../../math/eigh";
import { at, pickColumns, scaleColumns, tabulate, zeros, type Matrix } from "../../math/matrix";
import { addScaled, largestElement } from "../../math/vector";

/** Eigenvalues this much smaller than the largest are the rounding errors of zeros. */
const ROUNDING = 1e-13;

/** D = C S Cᵀ with as few columns as its rank: an SCF density gives one for each occupied orbital. */
export function factorize(density: Matrix): DensityFactor {
  const { values, vectors } = eigh(density);
  const least = ROUNDING * Math.max(-values[0], values.at(-1)!);
  const kept = [...values.keys()].filter((k) => Math.abs(values[k]) > least).reverse();
  if (kept.length === 0) return { orbitals: zeros(density.rows, 1), positives: 1 };
  const roots = kept.map((k) => Math.sqrt(Math.abs(values[k])));
  return {
    orbitals: scaleColumns(pickColumns(vectors, kept), roots),
    positives: kept.filter((k) => values[k] > 0).length,
  };
}

/** D = Σ (u vᵀ - v uᵀ), by elimination on the largest element. C lists each u and v in turn. */
export function factorizeAntisymmetric({ rows: size, data }: Matrix): DensityFactor {
  const rest = data.slice();
  const rowOf = (i: number): Float64Array => rest.subarray(i * size, (i + 1) * size);
  const least = ROUNDING * largestElement(data);
  const columns: Float64Array[] = [];
  while (columns.length < size) {
    let pivot = 0;
    for (let k = 1; k < rest.length; k++) if (rest[k] > rest[pivot]) pivot = k;
    if (rest[pivot] <= least) break;
    const root = Math.sqrt(rest[pivot]);
    const [u, v] = [Math.floor(pivot / size), pivot % size].map((i) =>
      rowOf(i).map((value) => value / root),
    );
    for (let i = 0; i < size; i++) {
      addScaled(rowOf(i), -u[i], v);
      addScaled(rowOf(i), v[i], u);
    }
    columns.push(u, v);
  }
  const orbitals = tabulate(size, Math.max(2, columns.length), (i, k) => columns[k]?.[i] ?? 0);
  return { orbitals, positives: 0, paired: true };
}

/** The listed elements, with those off the diagonal times `offDiagonal`. */
export function packMatrix({ count, indices }: Packing, matrix: Matrix, offDiagonal: number) {
  const packed = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const [a, b] = [indices[2 * k], indices[2 * k + 1]];
    packed[k] = (a === b ? 1 : offDiagonal) * at(matrix, a, b);
  }
  return packed;
}

export function unpackMatrix({ size, count, indices }: Packing, packed: Float64Array): Matrix {
  const matrix = zeros(size);
  for (let k = 0; k < count; k++) {
    const [a, b] = [indices[2 * k], indices[2 * k + 1]];
    matrix.data[a * size + b] = matrix.data[b * size + a] = packed[k];
  }
  return matrix;
}
