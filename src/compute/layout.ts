/**
 * What TypeScript and the kernels agree on. The build writes these constants and records as
 * AssemblyScript, so each is declared once.
 */

const MAX_L = 6;
const MAX_ORDER = 4 * MAX_L;
const KIB = 1024;

export const CONSTANTS = {
  /** i functions. */
  MAX_L,
  /** The highest Hermite order in a two-electron integral. */
  MAX_ORDER,
  /** R_tuv lies at 16 ((t CUBE + u) CUBE + v), so adding indices is adding offsets. */
  CUBE: MAX_ORDER + 1,

  // Fixed places in memory. The module's own constants lie below the first.
  CONTROL: 64 * KIB,
  HERMITE_TABLE: 65 * KIB,
  BOYS_TABLES: 256 * KIB,
  BOYS_TABLE_BYTES: 64 * KIB,
  HEAP: (256 + 64 * (MAX_ORDER + 1)) * KIB,

  /** Rows of a Boys table for each unit of its argument. */
  BOYS_ROWS_PER_UNIT: 8,
  /** A batch of kets closes at this many function pairs or primitive pairs. */
  BATCH_COLUMNS: 64,
  BATCH_PRIMITIVES: 128,
  /** The matrix multiply packs this much of the inner dimension at a time. */
  PANEL_DEPTH: 256,
  /** The eigensolver updates this many rows of the eigenvector matrix in one task. */
  STRIP: 8,

  // A primitive twin is a row of f64x2: 1/p, P, the Schwarz bound, then the coefficients E.
  TWIN_INVERSE_EXPONENT: 0,
  TWIN_CENTER: 16,
  TWIN_BOUND: 64,
  TWIN_EXPANSION: 80,
} as const;

/** From this argument on, F_n(T) for n ≤ order equals its asymptotic form to 1e-15. */
export const boysLimit = (order: number): number => 36 + 3 * order;

/** A field is a number, an address (`usize`), or the address of another record. */
export const RECORDS = {
  /** C = A B, with A and B read through strides in bytes, and C row-major. */
  Multiply: {
    rows: "i32",
    columns: "i32",
    depth: "i32",
    tile: "i32",
    a: "usize",
    aRowStride: "usize",
    aDepthStride: "usize",
    b: "usize",
    bColumnStride: "usize",
    bDepthStride: "usize",
    c: "usize",
  },
  Eigenproblem: {
    size: "i32",
    /** Holds the matrix, then the Householder vectors, then the eigenvectors. */
    matrix: "usize",
    diagonal: "usize",
    offDiagonal: "usize",
    work: "usize",
    strips: "usize",
    rotations: "usize",
    rotationsEnd: "usize",
    rotationsLimit: "usize",
  },

  /** One entry of the table of Hermite indices, in order of t + u + v. */
  Hermite: {
    t: "i32",
    u: "i32",
    v: "i32",
    cube: "usize",
    /** The recursion lowers this axis, whose index is `factor` + 1, by this cube offset. */
    axis: "usize",
    step: "usize",
    factor: "f64",
    /** (-1)^(t + u + v) */
    sign: "f64",
  },
  /** coefficient · x^i y^j z^k */
  Term: { coefficient: "f64", i: "i32", j: "i32", k: "i32" },
  /** An angular function. `radial` picks its contraction coefficients: 1 for the p of an sp. */
  Component: { terms: "usize", termCount: "i32", radial: "i32" },
  /** Shells on one centre that share exponents: `contractions` sets of `size` functions. */
  Group: {
    x: "f64",
    y: "f64",
    z: "f64",
    l: "i32",
    size: "i32",
    components: "usize",
    contractions: "i32",
    /** Radial functions in one contraction: 2 for sp, else 1. */
    radials: "i32",
    primitives: "i32",
    exponents: "usize",
    /** [contraction][radial][primitive], normalised. */
    coefficients: "usize",
    offset: "i32",
  },
  /** Group pairs of one shape. Their matrices E (function pair × Hermite) share a sparsity. */
  PairClass: {
    order: "i32",
    hermites: "i32",
    sizeA: "i32",
    sizeB: "i32",
    contractionsA: "i32",
    contractionsB: "i32",
    /** All function pairs: the product of the four counts above. */
    width: "i32",
    nonzeros: "i32",
    /** Compressed rows: where each of the sizeA × sizeB rows ends, then for each nonzero... */
    rowEnds: "usize",
    /** ...its Hermite index, and that index's cube offset. */
    hermiteIndices: "usize",
    cubeOffsets: "usize",
    /** Which unrolled kernels serve this class, or -1. */
    unrolled: "i32",
    primitiveBytes: "usize",
    firstTwin: "i32",
    twinCount: "i32",
  },
  /** Two group pairs of a class, one in each SIMD lane. */
  Twin: {
    /** The larger Schwarz bound of the two, and the largest from here to the end of the class. */
    bound: "f64",
    tailBound: "f64",
    /** The largest density element of either pair, in the current build. */
    density: "f64",
    pairClass: "i32",
    /** Group indices. With one pair only, lane 1 repeats lane 0's and holds zeros. */
    a0: "i32",
    b0: "i32",
    a1: "i32",
    b1: "i32",
    pairs: "i32",
    primitives: "usize",
    primitiveCount: "i32",
    /** Byte offset of the twin's `width` f64x2 in a packed matrix. */
    packed: "usize",
  },
  /** Measures every pair of groups; the results are packed lower triangles. */
  Survey: {
    groups: "usize",
    classes: "usize",
    /** Each group's shape, and the class of each pair of shapes. */
    shapes: "usize",
    shapeCount: "i32",
    classOfShapes: "usize",
    bounds: "usize",
    counts: "usize",
  },
  Pairs: {
    size: "i32",
    groups: "usize",
    groupCount: "i32",
    classes: "usize",
    classCount: "i32",
    twins: "usize",
    twinCount: "i32",
    packedBytes: "usize",
    /** The largest of each among the classes; they size the scratch space. */
    maxWidth: "i32",
    maxHermites: "i32",
    maxPrimitives: "i32",
  },

  /** One-electron operators that are products of a factor for each axis. */
  Products: {
    x: "f64",
    y: "f64",
    z: "f64",
    size: "i32",
    groups: "usize",
    operatorCount: "i32",
    factors: "usize",
    matrices: "usize",
  },
  /** Point charges two at a time, laid out as primitive twins. */
  Potential: {
    threshold: "f64",
    pairs: "Pairs",
    chargeClass: "PairClass",
    charges: "usize",
    twinCount: "i32",
    packed: "usize",
    values: "usize",
  },
  /** The first `count` kets of a class are kept for a bra: `wide` as f64, the rest as f32. */
  StoredRow: { wide: "i32", count: "i32", lane0: "usize", lane1: "usize" },
  CoulombExchange: {
    threshold: "f64",
    largestDensity: "f64",
    pairs: "Pairs",
    /** [bra twin][ket class] */
    storedRows: "usize",
    densityCount: "i32",
    densities: "usize",
    packedDensities: "usize",
    /** The largest density element of each pair of groups. */
    groupDensities: "usize",
    /** [thread][density]: packed J, and K before it is added to its transpose. 0 if unwanted. */
    coulomb: "usize",
    exchange: "usize",
    threads: "i32",
  },
  /** Σ_k weight_k ψ_k², or the one ψ itself if there are no weights, on a regular grid. */
  Sampling: {
    x: "f64",
    y: "f64",
    z: "f64",
    spacing: "f64",
    ny: "i32",
    nz: "i32",
    groups: "usize",
    groupCount: "i32",
    /** Squared distance past which each group is negligible. */
    reaches: "usize",
    /** exp(-a (z - Z)²) along the grid, for every primitive of every group. */
    profiles: "usize",
    orbitalCount: "i32",
    /** [function][orbital] */
    coefficients: "usize",
    weights: "usize",
    values: "usize",
  },
} as const;

export type RecordName = keyof typeof RECORDS;
export type RecordValues<Name extends RecordName> = Record<keyof (typeof RECORDS)[Name], number>;

export interface FieldPlace {
  readonly name: string;
  readonly type: string;
  readonly offset: number;
}

/** Fields in declared order at their natural alignment, as AssemblyScript places them. */
export function placeFields(record: RecordName): { fields: FieldPlace[]; bytes: number } {
  let end = 0;
  const fields = Object.entries(RECORDS[record]).map(([name, type]) => {
    const size = type === "f64" ? 8 : 4;
    const offset = Math.ceil(end / size) * size;
    end = offset + size;
    return { name, type, offset };
  });
  return { fields, bytes: Math.ceil(end / 8) * 8 };
}
