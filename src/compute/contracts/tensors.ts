/** The records and kernels of wasm-kernels/tensors. Offsets and strides count f64, not bytes. */
export const records = {
  /** to = factor · from, or to += factor · from, for a list of strided boxes. */
  Copies: {
    from: "usize",
    to: "usize",
    factor: "f64",
    adds: "i32",
    /** i32: rank, two offsets, then a size and two strides for each axis, outermost first. */
    boxes: "usize",
    /** i32: where in `boxes` each task starts, and where the last one ends. */
    starts: "usize",
  },
  /** C += factor · A B, for a list of tiles. */
  ProductTiles: {
    /** Addresses, which a tile names by their place in this list. */
    bases: "usize",
    factor: "f64",
    /** i32: rows, columns, depth; then base, offset and two strides for each of A, B and C. */
    tiles: "usize",
  },
  Stretch: { start: "usize", length: "i32", chunk: "i32" },
} as const;

export type Kernels = unknown;

export const tasks = ["copyBoxes", "addProductTile", "clearChunk"] as const;
