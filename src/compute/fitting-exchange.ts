/** Contractions of the fitted integrals B^Q_ab with densities in factorised form. */
import type { Packing } from "./fitting-integrals";
import { allocateTable, padded, rowOf, tableBytes, type Table } from "./fitting-tables";
import { allocateZeros, putDoubles, putIntegers, putRecord, putRecords, scope } from "./heap";
import { CONSTANTS } from "./layout";
import type { Operand } from "./linear-algebra";
import { DOUBLE, putPacking, putPanels, SINGLE, type Precision } from "./panels";
import { parallel } from "./parallel";
import { runtime } from "./runtime";

/** D = C S Cᵀ, where S is 1 for the first `positives` columns of C and -1 for the rest. */
export interface DensityFactor {
  /** C, with at least one column. */
  readonly orbitals: Operand;
  readonly positives: number;
  /** S has the blocks (0 1; -1 0) instead, so that D is antisymmetric. Only for a K that is not rough. */
  readonly paired?: boolean;
}

export interface FittedIntegrals {
  /** A row for each Q, a column for each entry of `packing`. */
  readonly table: Table;
  readonly packing: Packing;
}

const triangle = (size: number): number => (size * (size + 1)) / 2;

export function wholeTriangle(size: number): Packing {
  const indices = new Int32Array(2 * triangle(size));
  for (let i = 0, k = 0; i < size; i++) {
    for (let j = 0; j <= i; j++, k += 2) indices.set([i, j], k);
  }
  return { size, count: triangle(size), indices };
}

function putFactors(factors: readonly DensityFactor[], precision: Precision): number {
  let end = 0;
  const records = factors.map(({ orbitals: { rows, columns, data }, positives, paired }) => ({
    orbitals: putPanels(rows, columns, (a, i) => data[a * columns + i], precision),
    transposed: putPanels(columns, rows, (i, a) => data[a * columns + i]),
    positives,
    paired: paired ? 1 : 0,
    packing: putPacking(wholeTriangle(columns)),
    firstColumn: (end += triangle(columns)) - triangle(columns),
  }));
  return putRecords("DensityFactor", records);
}

function putJob(
  { table, packing }: FittedIntegrals,
  factors: readonly DensityFactor[],
  output: { sums?: number; coefficients?: number; densities?: number; coulombs?: number },
  precision = DOUBLE,
): { job: number; scratchBytes: number } {
  const height = precision.padded(packing.size);
  const rank = factors.reduce((most, { orbitals }) => Math.max(most, orbitals.columns), 0);
  const job = putRecord("FittedExchange", {
    fitted: table.address,
    packing: putPacking(packing, precision),
    factors: putFactors(factors, precision),
    factorCount: factors.length,
    unpacked: allocateZeros(runtime().threads * height ** 2),
    ...{ sums: 0, coefficients: 0, densities: 0, coulombs: 0, ...output },
  });
  return { job, scratchBytes: 2 * tableBytes(height, rank) };
}

/** At most this much wasm memory is taken by a call here with so many densities, its tables apart. */
export const exchangeBytes = (size: number, densities: number): number =>
  tableBytes(padded(size), size) *
  ((1.5 * runtime().threads + 3.5) * densities + 4 * runtime().threads + 1);

/**
 * K = Σ_Q B^Q D B^Q for each density, to six digits if `rough`. Given the densities packed, their
 * packed J comes in the same pass.
 */
export function contractExchange(
  fitted: FittedIntegrals,
  factors: readonly DensityFactor[],
  { packed = [], rough }: { packed?: readonly Float64Array[]; rough: boolean },
): { coulomb: Float64Array[]; exchange: Float64Array[] } {
  const { kernels, threads } = runtime();
  const { size, count } = fitted.packing;
  const precision = rough ? SINGLE : DOUBLE;
  const height = precision.padded(size);
  return scope(() => {
    const sums = allocateZeros(threads * factors.length * height ** 2);
    const densities = allocateTable(packed.length, count);
    const coulombs = allocateTable(threads * packed.length, count);
    packed.forEach((density, k) => rowOf(densities, k).set(density));
    const output = { sums, densities: densities.address, coulombs: coulombs.address };
    const { job, scratchBytes } = putJob(fitted, factors, output, precision);
    parallel(
      rough ? "addRoughExchange" : "addFittedExchange",
      job,
      fitted.table.rows,
      scratchBytes,
    );

    const length = packed.length * coulombs.columns;
    kernels.sumThreads(coulombs.values, length, 8 * length, threads);
    const panels = precision.view(sums, threads * factors.length * height ** 2);
    const exchange = factors.map(({ paired }, k) => {
      const mirror = paired ? -1 : 1;
      const matrix = new Float64Array(size * size);
      for (let thread = 0; thread < threads; thread++) {
        const first = (thread * factors.length + k) * height ** 2;
        for (let i = 0; i < size; i++) {
          for (let j = 0; j <= i; j++) {
            matrix[i * size + j] += panels[first + precision.place(i, j, height)];
            matrix[j * size + i] = mirror * matrix[i * size + j];
          }
        }
      }
      return matrix;
    });
    return { coulomb: packed.map((_, k) => rowOf(coulombs, k).slice()), exchange };
  });
}

/** A row of coefficients holds the lower triangle of Cᵀ B^Q C for each density, and one number. */
export const coefficientCount = (factors: readonly DensityFactor[]): number =>
  factors.reduce((sum, { orbitals }) => sum + triangle(orbitals.columns), 1);

/** The table of Cᵀ B^Q C for each density, with `last` as its last column. */
export function transformFitted(
  fitted: FittedIntegrals,
  factors: readonly DensityFactor[],
  last: Float64Array,
): Table {
  const count = coefficientCount(factors);
  const table = allocateTable(fitted.table.rows, count);
  for (let q = 0; q < table.rows; q++) rowOf(table, q)[count - 1] = last[q];
  if (factors.length === 0) return table;
  scope(() => {
    const { job, scratchBytes } = putJob(fitted, factors, { coefficients: table.address });
    parallel("transformFitted", job, table.rows, scratchBytes);
  });
  return table;
}

/** The weights of the derivative integrals, as tables that live until the scope ends. */
export interface DerivativeWeights {
  /** Γ^Q_ab, for these rows of the coefficients. */
  ofPairs(sources: readonly number[]): Table;
  /** Γ_PQ */
  ofMetric(): Table;
}

const ROWS_IN_A_TASK = 64;

/**
 * With the coefficients Z^Q of the orbital pairs and d^Q of the `density` P:
 *   Γ^Q = coulomb d^Q P - exchange Σ C S Z^Q S Cᵀ,
 *   Γ_PQ = coulomb d^P d^Q - exchange Σ tr(S Z^P S Z^Q).
 */
export function derivativeWeights(
  fitted: FittedIntegrals,
  factors: readonly DensityFactor[],
  { coefficients, density }: { coefficients: Table; density: Float64Array },
  { coulomb, exchange }: { coulomb: number; exchange: number },
): DerivativeWeights {
  const weights = new Float64Array(coefficients.columns);
  const triangleWeights = new Float64Array(coefficients.columns);
  let column = 0;
  for (const { orbitals, positives } of factors) {
    for (let i = 0; i < orbitals.columns; i++) {
      for (let j = 0; j <= i; j++, column++) {
        weights[column] = i < positives === j < positives ? -exchange : exchange;
        triangleWeights[column] = (i === j ? 1 : 2) * weights[column];
      }
    }
  }
  weights[column] = triangleWeights[column] = coulomb;
  const { job, scratchBytes } = putJob(fitted, factors, {
    sums: 0,
    coefficients: coefficients.address,
  });
  const shared = {
    exchange: job,
    weights: putDoubles(weights),
    triangleWeights: putDoubles(triangleWeights),
    densityColumn: column,
    density: putDoubles(density),
    run: ROWS_IN_A_TASK,
  };
  const jobFor = (result: Table, sources: readonly number[]): number =>
    putRecord("FittedWeights", {
      ...shared,
      result: result.address,
      sources: putIntegers(sources),
    });
  return {
    ofPairs(sources) {
      const { size, count } = fitted.packing;
      const result = allocateTable(sources.length, count, count);
      const bytes = scratchBytes + tableBytes(padded(size), size);
      parallel("weighPairs", jobFor(result, sources), result.rows, bytes);
      return result;
    },
    ofMetric() {
      const result = allocateTable(coefficients.rows, coefficients.rows);
      const bytes = tableBytes(ROWS_IN_A_TASK + 4, CONSTANTS.PANEL_DEPTH);
      parallel("weighMetric", jobFor(result, []), Math.ceil(result.rows / ROWS_IN_A_TASK), bytes);
      return result;
    },
  };
}
