/** The records and kernels of wasm-kernels/grids. */
export const records = {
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

export interface Kernels {
  samplingScratchBytes(sampling: number): number;
}

export const tasks = ["samplePlane"] as const;
