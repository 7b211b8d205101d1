import { allocate, doublesAt, putDoubles, putRecord, scope } from "./heap";
import { CONSTANTS } from "./layout";
import { parallel } from "./parallel";
import { runtime } from "./runtime";

const { PANEL_DEPTH, STRIP } = CONSTANTS;

/** A row-major matrix, or its transpose. */
export interface Operand {
  readonly data: Float64Array;
  readonly rows: number;
  readonly columns: number;
  readonly transposed?: boolean;
}

/** Below this many multiplications, waking the helpers costs more than it saves. */
export const SERIAL_PRODUCT = 200_000;
export const LARGEST_TILE = 192;

/** Square tiles, as large as leaves every thread a few. */
export function tileSize(rows: number, columns: number, depth: number): number {
  const { threads } = runtime();
  const serial = threads === 1 || rows * columns * depth < SERIAL_PRODUCT;
  const longest = Math.max(rows, columns);
  const fair = serial ? longest : Math.max(32, Math.sqrt((rows * columns) / (2 * threads)));
  const cuts = Math.ceil(longest / Math.min(fair, LARGEST_TILE));
  return 4 * Math.ceil(longest / cuts / 4);
}

export function multiplyMatrices(a: Operand, b: Operand): Operand {
  const [rows, depth] = a.transposed ? [a.columns, a.rows] : [a.rows, a.columns];
  const [depthB, columns] = b.transposed ? [b.columns, b.rows] : [b.rows, b.columns];
  if (depth !== depthB) throw new RangeError(`Inner sizes ${depth} and ${depthB} differ.`);
  if (rows * columns * depth === 0)
    return { rows, columns, data: new Float64Array(rows * columns) };
  return scope(() => {
    const tile = tileSize(rows, columns, depth);
    const c = allocate(8 * rows * columns);
    const job = putRecord("Multiply", {
      rows,
      columns,
      depth,
      tile,
      a: putDoubles(a.data),
      aRowStride: a.transposed ? 8 : 8 * a.columns,
      aDepthStride: a.transposed ? 8 * a.columns : 8,
      b: putDoubles(b.data),
      bColumnStride: b.transposed ? 8 * b.columns : 8,
      bDepthStride: b.transposed ? 8 : 8 * b.columns,
      c,
    });
    const tiles = Math.ceil(rows / tile) * Math.ceil(columns / tile);
    parallel("multiplyTile", job, tiles, 2 * 8 * tile * PANEL_DEPTH);
    return { rows, columns, data: doublesAt(c, rows * columns).slice() };
  });
}

/** Rotations are applied in batches that fit the second-level cache. */
const ROTATION_BYTES = 2 ** 19;

/** Eigenvalues in no order, and eigenvectors as columns. Reads the lower triangle. */
export function diagonalize(
  data: Float64Array,
  size: number,
): { values: Float64Array; vectors: Float64Array } {
  if (!data.every(Number.isFinite)) throw new RangeError("The matrix is not finite.");
  const { kernels } = runtime();
  return scope(() => {
    const strips = Math.ceil(size / STRIP);
    const matrix = putDoubles(data);
    const diagonal = allocate(8 * size);
    const rotations = allocate(ROTATION_BYTES + 16 * (size + 1));
    const problem = putRecord("Eigenproblem", {
      size,
      matrix,
      diagonal,
      offDiagonal: allocate(8 * size),
      work: allocate(8 * size),
      strips: allocate(8 * STRIP * size * strips),
      rotations,
      rotationsEnd: rotations,
      rotationsLimit: rotations + ROTATION_BYTES,
    });
    kernels.tridiagonalize(problem);
    parallel("startStrip", problem, strips);
    // QL takes about size² rotations; thirty times that means that it is not converging.
    let batchesLeft = 1 + (30 * 16 * size * size) / ROTATION_BYTES;
    for (let done = 0; !done;) {
      if (batchesLeft-- <= 0) throw new Error("The eigensolver did not converge.");
      done = kernels.recordRotations(problem);
      parallel("rotateStrip", problem, strips);
    }
    parallel("finishStrip", problem, strips);
    return {
      values: doublesAt(diagonal, size).slice(),
      vectors: doublesAt(matrix, size * size).slice(),
    };
  });
}
