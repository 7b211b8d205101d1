/** The records and kernels of wasm-kernels/core-potentials. The potential is at the origin. */
export const records = {
  /** coefficient · x^i y^j z^k · Σ_p c_p a_p^lift exp(-a_p r²), about the centre of its shell. */
  LiftedMonomial: { coefficient: "f64", i: "i32", j: "i32", k: "i32", lift: "i32" },
  PolynomialShell: {
    x: "f64",
    y: "f64",
    z: "f64",
    /** The highest degree and the highest lift of any monomial. */
    degree: "i32",
    lift: "i32",
    primitives: "i32",
    exponents: "usize",
    coefficients: "usize",
    /** Index of the first function in its list of shells. */
    offset: "i32",
    size: "i32",
    /** size + 1 integers: where each function begins among the monomials. */
    starts: "usize",
    monomials: "usize",
  },
  /** coefficient · r^(power - 2) exp(-exponent r²); `gamma` is Γ((power + 1)/2). */
  RadialTerm: { coefficient: "f64", exponent: "f64", gamma: "f64", power: "i32" },
  LocalPotential: {
    bras: "usize",
    kets: "usize",
    ketCount: "i32",
    terms: "usize",
    termCount: "i32",
    threshold: "f64",
    /** [bra function][ket function], zero at the start. */
    values: "usize",
    columns: "i32",
  },
  Projection: {
    shells: "usize",
    /** For each shell, the address of its angular integrals, [monomial][lm][λ]. */
    tables: "usize",
    /** How many values l and λ take. */
    channels: "i32",
    orders: "i32",
    radii: "usize",
    /** Even. */
    points: "i32",
    /** [function][lm][point] */
    values: "usize",
  },
} as const;

export interface Kernels {
  localScratchBytes(degree: number): number;
  projectionScratchBytes(projection: number, degree: number, lift: number): number;
}

export const tasks = ["integrateLocalRow", "projectShell"] as const;
