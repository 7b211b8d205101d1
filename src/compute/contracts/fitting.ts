/** The records and kernels of wasm-kernels/fitting. `run` is how many lines one task takes. */
export const records = {
  /** A row-major matrix whose rows are padded with zeros to `columns`, a multiple of 4. */
  Table: { values: "usize", rows: "i32", columns: "i32" },
  /** (bra|Q) for the auxiliary twins from `firstKet` up to `endKet`, or its derivatives. */
  ThreeCenter: {
    threshold: "f64",
    /** 1/ω² for the operator erf(ω r)/r, or 0 for 1/r. */
    attenuation: "f64",
    bras: "Pairs",
    kets: "Pairs",
    firstKet: "i32",
    endKet: "i32",
    run: "i32",
    /** The integrals, or the weights of their derivatives: a row for Q, a column for the bra. */
    table: "Table",
    /** The row of each auxiliary function, and the column of each [a][b]; -1 for none. */
    rowOf: "usize",
    columnOf: "usize",
    partners: "i32",
    /** [thread][coordinate] */
    gradients: "usize",
    coordinates: "i32",
  },
  Cholesky: {
    /** The factorisation ends when no diagonal element above this is left. */
    threshold: "f64",
    matrix: "Table",
    /** L, with its rows in the order of the matrix; and L⁻ᵀ, in the order of the pivots. */
    factor: "Table",
    inverse: "Table",
    residuals: "usize",
    pivots: "usize",
    rank: "i32",
  },
  /** The table becomes U times itself, or Uᵀ times itself, for an upper triangular U. */
  TriangularProduct: {
    upper: "Table",
    transposed: "i32",
    panels: "usize",
    table: "Table",
    run: "i32",
  },
  /** Each row of `across` has a number for each column; of `down`, one for each row. */
  VectorProducts: { table: "Table", across: "Table", down: "Table", run: "i32" },
  /** Where each of `count` packed numbers lies in symmetric panels: a lower and an upper place. */
  Packing: { places: "usize", count: "i32", height: "i32" },
  /** D = C S Cᵀ, where S is 1 for the first `positives` columns of C and -1 for the rest. */
  DensityFactor: {
    /** C and Cᵀ, as panels. */
    orbitals: "usize",
    transposed: "usize",
    positives: "i32",
    /** 1 if the density is antisymmetric, and the columns of C come in pairs. */
    paired: "i32",
    /** Of a matrix over the columns of C, and where that begins in a row of coefficients. */
    packing: "Packing",
    firstColumn: "i32",
  },
  FittedExchange: {
    fitted: "Table",
    packing: "Packing",
    factors: "usize",
    factorCount: "i32",
    /** [thread]: panels for one row of `fitted`, zero at the start. */
    unpacked: "usize",
    /** [thread][factor]: panels that sum the lower triangle of K; or the table of Cᵀ B^Q C. */
    sums: "usize",
    coefficients: "Table",
    /** No rows, or one for each factor's packed density; and [thread][factor], one for its J. */
    densities: "Table",
    coulombs: "Table",
  },
  /** The weights of the derivative integrals. The last weighted column is the fitted density. */
  FittedWeights: {
    exchange: "FittedExchange",
    /** For each column of coefficients: its weight in a sum over the whole matrix... */
    weights: "usize",
    /** ...and in a sum over one triangle. */
    triangleWeights: "usize",
    densityColumn: "i32",
    /** The total density, packed. */
    density: "usize",
    /** For each row of the result, the row of coefficients. */
    sources: "usize",
    result: "Table",
    run: "i32",
  },
} as const;

export interface Kernels {
  threeCenterScratchBytes(job: number): number;
  choleskyStep(job: number): number;
  packTriangle(job: number): void;
}

export const tasks = [
  "storeThreeCenter",
  "contractThreeCenter",
  "invertColumn",
  "multiplyTriangle",
  "dotRows",
  "combineRows",
  "addFittedExchange",
  "addRoughExchange",
  "transformFitted",
  "weighPairs",
  "weighMetric",
] as const;
