/** The records and kernels of wasm-kernels/transform. Offsets and strides count f64, not bytes. */
export const records = {
  /** Packed symmetric matrices, one in each row. */
  PairRows: {
    values: "usize",
    count: "i32",
    stride: "i32",
    /** The number of the first row, where these are a batch of many. */
    first: "i32",
    /** If set, the rows form a symmetric matrix themselves, of which the lower triangle is held. */
    triangular: "i32",
  },
  /** The integrals (ab|cd) of some bra twins with all kets: a row for ab, a column for cd. */
  RowIntegrals: {
    threshold: "f64",
    bras: "Pairs",
    kets: "Pairs",
    endTwin: "i32",
    /** For each number of a packed matrix, its row or its column (i32; -1 for none)... */
    rowOf: "usize",
    columnOf: "usize",
    /** ...and 2 where its expansion holds a half, else 1 (f64). */
    factors: "usize",
    rows: "PairRows",
    /** If set, only (ab|ab) is computed. */
    diagonal: "i32",
    /** [thread][coordinate] */
    gradients: "usize",
    coordinates: "i32",
  },
  /** Y = Lᵀ M R for the matrix M of each row. L and R are panels, with their widths padded. */
  RowTransform: {
    rows: "PairRows",
    packing: "Packing",
    /** [thread]: panels for one M, zero at the start. */
    unpacked: "usize",
    left: "usize",
    right: "usize",
    leftWidth: "i32",
    rightWidth: "i32",
    out: "usize",
    /** i32: what is taken from Y, and how the list is cut. Each kernel says which. */
    list: "usize",
    starts: "usize",
    count: "i32",
    outStride: "i32",
  },
  /** A matrix H of weights for each row, between the orbitals in the columns of L and R. */
  RowWeights: {
    rows: "PairRows",
    /** i32: the two functions of each column. */
    indices: "usize",
    columns: "i32",
    size: "i32",
    left: "usize",
    right: "usize",
    leftCount: "i32",
    rightCount: "i32",
    weights: "usize",
    /** i32: where each row's H starts, or -1 if it has none. */
    offsets: "usize",
    leftStride: "i32",
    rightStride: "i32",
    /** f64, for each row. */
    factors: "usize",
    /** [thread][orbital of L, then of R][function] */
    sums: "usize",
  },
  /** J and K of one density, from triangular rows. */
  RowDigest: {
    rows: "PairRows",
    indices: "usize",
    size: "i32",
    density: "usize",
    /** f64: ½ for a function paired with itself, else 1. */
    halves: "usize",
    /** [thread]: J and then K, before each is added to its transpose. */
    sums: "usize",
  },
  /** R_a += T_b M and R_b += T_a M, for the matrix M of each row ab. */
  RowLadder: {
    rows: "PairRows",
    packing: "Packing",
    indices: "usize",
    /** [thread]: panels for one M, zero at the start. */
    unpacked: "usize",
    /** [function]: panels of T, with `count` columns, a multiple of 4. */
    amplitudes: "usize",
    count: "i32",
    /** [thread][function][count][function], with the functions padded. */
    sums: "usize",
  },
  /** packed[r][c] = w_r w_c (full[row_r + first_c] + sign · full[row_r + second_c]) */
  PairSums: {
    sign: "f64",
    full: "usize",
    packed: "usize",
    rowCount: "i32",
    columnCount: "i32",
    run: "i32",
    rows: "usize",
    firsts: "usize",
    seconds: "usize",
    rowWeights: "usize",
    columnWeights: "usize",
  },
} as const;

export interface Kernels {
  rowTransformScratchBytes(job: number): number;
  rowWeightsScratchBytes(job: number): number;
}

export const tasks = [
  "storeRows",
  "contractRowDerivatives",
  "transformToColumns",
  "transformToBlocks",
  "addBackTransformed",
  "addOrbitalSlopes",
  "addRowLadder",
  "digestRows",
  "gatherPairSums",
  "scatterPairSums",
] as const;
