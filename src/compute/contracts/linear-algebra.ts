/** The records and kernels of wasm-kernels/linear-algebra. */
export const records = {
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
} as const;

export interface Kernels {
  tridiagonalize(problem: number): void;
  recordRotations(problem: number): number;
  sumThreads(first: number, length: number, stride: number, threads: number): void;
  addTranspose(matrix: number, size: number): void;
}

export const tasks = ["multiplyTile", "startStrip", "rotateStrip", "finishStrip"] as const;
