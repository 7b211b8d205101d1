/** The records and kernels of wasm-kernels/quadrature. */
export const records = {
  /** An atom. Its `size` sets its share of space, and `l` is the highest among its groups. */
  Site: { x: "f64", y: "f64", z: "f64", size: "f64", firstGroup: "i32", endGroup: "i32", l: "i32" },
  /** Blocks of four rows: x, y, z and weight. The points of a block move with one site. */
  PointBlocks: { sites: "usize", siteCount: "i32", points: "usize", owners: "usize" },
  /** One term of a derivative of a basis function: coefficient · monomial · radial derivative. */
  DerivativeTerm: {
    coefficient: "f64",
    derivative: "i32",
    component: "i32",
    monomial: "i32",
    /** Which radial function of the contraction, and how often it is differentiated. */
    radial: "i32",
    radialOrder: "i32",
    /** 1 for the first term of a function's derivative. */
    first: "i32",
  },
  GridBasis: {
    groups: "usize",
    groupCount: "i32",
    /** For each group, the address of its terms: by derivative, and closed by one of order 4. */
    terms: "usize",
    size: "i32",
    l: "i32",
    /** The most radial functions in one group. */
    radials: "i32",
  },
  /** ∂(input of the functional)/∂(variable) has the variable `partner` as a term; -1 stands for 1. */
  VariableLink: { input: "i32", variable: "i32", partner: "i32" },
  GridFunctional: {
    program: "usize",
    scratchBytes: "usize",
    inputs: "i32",
    outputs: "i32",
    spins: "i32",
    /** For each spin: ρ (1), with ∇ρ (4), or with τ too (5). */
    variables: "i32",
    links: "usize",
    linkCount: "i32",
  },
  /** A density matrix D. Unless `rank` is 0, D = L Lᵀ with L in `factor`; 4 divides the rank. */
  GridDensity: { matrix: "usize", factor: "usize", rank: "i32" },
  Integration: {
    /** A group is left out of a block where none of its integrals could reach this. */
    threshold: "f64",
    grid: "PointBlocks",
    basis: "GridBasis",
    functional: "GridFunctional",
    /** How often the task differentiates by nuclear positions. */
    nuclearOrder: "i32",
    /** One density under a functional of two spins is a closed shell that responds as a triplet. */
    densities: "usize",
    densityCount: "i32",
    /** The changes of density, or the sites, that this pass deals with. */
    changes: "usize",
    first: "i32",
    end: "i32",
    /** Each thread adds its results to `sumBytes` of its own. */
    sums: "usize",
    sumBytes: "usize",
  },
} as const;

export interface Kernels {
  pointsInBlock(): number;
  partitionScratchBytes(grid: number): number;
  integrationScratchBytes(job: number, spare: number): number;
}

export const tasks = [
  "partitionBlock",
  "integratePotential",
  "integrateResponse",
  "integrateGradient",
  "integrateHessian",
  "integratePotentialSlopes",
] as const;
