/**
 * The records and kernels of wasm-kernels/triples. Virtual orbitals are counted in quads of four,
 * each of one label: the irrep, plus 8 for β spin.
 */
export const records = {
  /** Panels of four virtual orbitals, for the matrix multiply. */
  TriplesPanels: {
    numbers: "usize",
    /** i32 by [p][q][quad]: where the panel starts, in f64, and its depth, which is 0 for none. */
    table: "usize",
  },
  /** Its product s_ia p_jkbc is a disconnected triple. */
  Disconnected: { singles: "usize", pairs: "usize" },
  OccupiedTriple: {
    i: "i32",
    j: "i32",
    k: "i32",
    /** The product of the irreps, plus 8 for each β spin. */
    label: "i32",
    /** ε_i + ε_j + ε_k */
    level: "f64",
  },
  Triples: {
    occupied: "i32",
    quads: "i32",
    /** The most quads that share a label. */
    width: "i32",
    /** i32, for each quad. */
    labels: "usize",
    /** i32, for each of 16 labels: its first quad, and the one after its last. */
    ranges: "usize",
    /** ε_a, with a large number where a quad is padded. */
    levels: "usize",
    left: "TriplesPanels",
    right: "TriplesPanels",
    disconnected: "usize",
    disconnectedCount: "i32",
    /** An OccupiedTriple for each task, and an f64 for its energy. */
    triples: "usize",
    energies: "usize",
  },
} as const;

export type Kernels = unknown;

export const tasks = ["closedShellTriple", "spinOrbitalTriple"] as const;
