/** The records and kernels of wasm-kernels/integrals. */
export const records = {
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
    atom: "i32",
  },
  /** By which of A_x, A_y, A_z, B_x, B_y, B_z (0 to 5) a pair is differentiated; -1 for none. */
  Derivative: { first: "i32", second: "i32" },
  /** Group pairs of one shape. Their matrices E (function pair × Hermite) share a sparsity. */
  PairClass: {
    order: "i32",
    hermites: "i32",
    sizeA: "i32",
    sizeB: "i32",
    contractionsA: "i32",
    contractionsB: "i32",
    /** 1, 6 or 21 of them: the pair itself, or its first or second derivatives. */
    derivatives: "usize",
    derivativeCount: "i32",
    /** Of one contraction's E: [derivative][function a][function b]. */
    rows: "i32",
    /** The rows of all contractions. */
    width: "i32",
    nonzeros: "i32",
    /** Compressed rows: where each row ends, then for each nonzero... */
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
    /** If set, every group is paired with group 0 alone. */
    singles: "i32",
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
    groupCount: "i32",
    operatorCount: "i32",
    /** For each operator and axis, which factor; for each factor, the powers in r^e ∂^n. */
    operators: "usize",
    factors: "usize",
    factorCount: "i32",
    /** If set, only the lower triangle is computed, and mirrored. */
    symmetric: "i32",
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
  /** The first `count` kets of a class are kept for a bra: `wide` as f32, the rest in 16 bits. */
  StoredRow: { wide: "i32", count: "i32", lane0: "usize", lane1: "usize" },
  CoulombExchange: {
    threshold: "f64",
    largestDensity: "f64",
    /** 1/ω² for the operator erf(ω r)/r, or 0 for 1/r. */
    attenuation: "f64",
    pairs: "Pairs",
    /** `pairs` again; or their first derivatives, which give J and K for each coordinate. */
    bras: "Pairs",
    outputs: "i32",
    /** [density], packed as the bras are: the densities, and their J if the bras are not `pairs`. */
    braDensities: "usize",
    braCoulomb: "usize",
    /** [bra twin][ket class] */
    storedRows: "usize",
    densityCount: "i32",
    /** The densities after so many are antisymmetric, and have no J. */
    symmetricCount: "i32",
    densities: "usize",
    packedDensities: "usize",
    /** The largest density element of each pair of groups. */
    groupDensities: "usize",
    /** [thread][density][output]: packed J, and K before it is added to its transpose. 0 if unwanted. */
    coulomb: "usize",
    exchange: "usize",
  },
  /** Derivative integrals times Γ = coulomb P_ab P_cd - exchange Σ_k (D_ac D_bd + D_ad D_bc)/2. */
  PairDensity: {
    coulomb: "f64",
    exchange: "f64",
    /** Gives the bras, the kets (`pairs`), the densities D and the threshold. */
    build: "CoulombExchange",
    total: "usize",
    /** [thread]: a gradient, or a Hessian before it is added to its transpose. */
    sums: "usize",
    coordinates: "i32",
    length: "i32",
  },
  /** Derivatives of the attraction to the nuclei, which are the charges of `potential`. */
  Attraction: {
    potential: "Potential",
    atoms: "i32",
    /** As in PairDensity. */
    sums: "usize",
    length: "i32",
    /** If not 0, the first derivative of the matrix by each coordinate. */
    matrices: "usize",
  },
} as const;

export interface Kernels {
  fillHermiteTable(): void;
  fillBoysTable(order: number, limit: number): void;
  packDensity(pairs: number, matrix: number, packed: number): void;
  unpackSymmetric(pairs: number, packed: number, matrix: number): void;
  measureDensities(build: number): void;
  expansionScratchBytes(primitives: number, values: number): number;
  batchScratchBytes(bras: number, kets: number): number;
  buildScratchBytes(build: number): number;
  productScratchBytes(factors: number): number;
  pairDensityScratchBytes(job: number): number;
}

export const tasks = [
  "surveyPairs",
  "expandTwin",
  "productIntegrals",
  "attractionIntegrals",
  "potentialAtPoints",
  "storeIntegrals",
  "contractIntegrals",
  "contractPairDensity",
  "attractionDerivatives",
] as const;
