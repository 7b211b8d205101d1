/**
 * The records and kernels of wasm-kernels/determinants. A signed index is 2 · index, plus 1 for a
 * minus sign.
 */
export const records = {
  /** The strings of one spin, in groups of one irrep and one filling, sorted by irrep. */
  StringSet: {
    count: "i32",
    groupCount: "i32",
    /** i32: the group of each string; the first string of each group, then the count; its irrep. */
    groupOf: "usize",
    groupStarts: "usize",
    groupIrreps: "usize",
    /** i32 pairs: a string J and the signed p n + q with ⟨I|E_pq|J⟩ = ±1, by I and then by J. */
    links: "usize",
    /** i32: where the links from I to the strings of an irrep start, at 8 I + irrep. */
    linkStarts: "usize",
  },
  /** Coefficients of determinants: a row-major block for each allowed α group and β group. */
  CiVector: {
    alpha: "StringSet",
    beta: "StringSet",
    irrep: "i32",
    /** i32: where each block starts in `data`, or -1. */
    offsets: "usize",
    data: "usize",
  },
  /** An operator on one or two electrons of the same spin. */
  SameSpin: {
    bra: "CiVector",
    ket: "CiVector",
    onBeta: "i32",
    /** Strings K with these electrons taken out. */
    remainders: "i32",
    /** i32 pairs: a string, and the signed tuple of orbitals that makes it from K. By K. */
    completions: "usize",
    starts: "usize",
    /** The most completions of one K. */
    longest: "i32",
    /** i32 for each task: a group of the other spin, a first string in it, and a width. */
    strips: "usize",
    /** The most strings in a strip, and rows in a product. */
    tile: "i32",
    /** tuples × tuples: the operator, or one density for each thread. */
    matrix: "usize",
    tuples: "i32",
    findsDensity: "i32",
  },
  /** An operator on one α and one β electron. */
  OppositeSpin: {
    bra: "CiVector",
    ket: "CiVector",
    /** Only the part of the bra with I_β ≤ I_α counts, and its diagonal counts half. */
    triangle: "i32",
    /** i32: the slot of each p n + q, and the first slot of each irrep, then their number. */
    slots: "usize",
    slotStarts: "usize",
    /** The most links of one string, counted up to a multiple of 4. */
    longest: "i32",
    /** slots × slots: the operator, or one density for each thread. */
    matrix: "usize",
    findsDensity: "i32",
  },
  /** Between spin-adapted functions and determinants. */
  SpinCoupling: {
    /**
     * i32 for each task: configurations, the functions and determinants of each, and where they
     * start in `functions`, `places` and `couplings`.
     */
    batches: "usize",
    /** Row-major matrices of functions × determinants. */
    couplings: "usize",
    /** i32: the signed place in `determinants` of each determinant of each configuration. */
    places: "usize",
    functions: "usize",
    determinants: "usize",
  },
} as const;

export type Kernels = unknown;

export const tasks = ["sameSpinStrip", "oppositeSpinRow", "expandBatch", "projectBatch"] as const;
