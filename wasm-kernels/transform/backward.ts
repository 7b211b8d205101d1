// The derivatives of E = Σ_rows tr(Hᵀ Lᵀ M R) by the matrix M of each row, and by L and R. A task
// is RUN rows. L has the fewer columns. All matrices here are row-major.
import { PANEL_DEPTH, RowWeights } from "../generated/layout";
import { addTile } from "../linear-algebra/multiply";
import { addDouble, clear, doubleAt, integerAt, setDouble } from "../memory";
import { bytes, rowStart, RUN, wholeRows } from "./rows";

/** Room for a matrix, in whole cache lines. */
function room(rows: i32, columns: i32): usize {
  return bytes((rows * columns + 7) & ~7);
}

function longestSide(job: RowWeights): i32 {
  return max(job.size, job.rightCount) + 4;
}

// Scratch: the panels of the multiply, H, a matrix like Lᵀ, a square one, then spare rows.
function weightsAt(job: RowWeights, scratch: usize): usize {
  return scratch + room(2 * longestSide(job), PANEL_DEPTH);
}

function thinAt(job: RowWeights, scratch: usize): usize {
  return weightsAt(job, scratch) + room(job.leftCount, job.rightCount);
}

function squareAt(job: RowWeights, scratch: usize): usize {
  return thinAt(job, scratch) + room(job.leftCount, job.size);
}

function spareAt(job: RowWeights, scratch: usize): usize {
  return squareAt(job, scratch) + room(job.size, job.size);
}

export function rowWeightsScratchBytes(job: RowWeights): usize {
  return spareAt(job, 0) + room(job.rows.triangular ? RUN : 0, job.columns);
}

/** C += A B, where each of A and B may be held as its transpose. */
function multiply(
  rows: i32,
  columns: i32,
  depth: i32,
  a: usize,
  transposeA: bool,
  b: usize,
  transposeB: bool,
  c: usize,
  scratch: usize,
): void {
  const aRow = bytes(transposeA ? 1 : depth);
  const aDepth = bytes(transposeA ? rows : 1);
  const bColumn = bytes(transposeB ? depth : 1);
  const bDepth = bytes(transposeB ? 1 : columns);
  addTile(rows, columns, depth, 1, a, aRow, aDepth, b, bColumn, bDepth, c, bytes(columns), scratch);
}

/** Copies the H of a row, times its factor, and leaves H Rᵀ in the thin matrix. */
function weighRight(job: RowWeights, row: i32, scratch: usize): void {
  const h = weightsAt(job, scratch);
  const thin = thinAt(job, scratch);
  const factor = doubleAt(job.factors, row);
  const count = job.rightCount;
  const stride = job.rightStride;
  for (let i = 0; i < job.leftCount; i++) {
    const from: usize = job.weights + bytes(integerAt(job.offsets, row) + i * job.leftStride);
    for (let j = 0; j < count; j++)
      setDouble(h, i * count + j, factor * doubleAt(from, j * stride));
  }
  clear(thin, room(job.leftCount, job.size));
  multiply(job.leftCount, job.size, count, h, false, job.right, true, thin, scratch);
}

/** Adds the symmetric part of L H Rᵀ to each row. */
export function addBackTransformed(job: RowWeights, task: i32, scratch: usize): void {
  const size = job.size;
  const indices = job.indices;
  const g = squareAt(job, scratch);
  for (let row = task * RUN; row < min(job.rows.count, (task + 1) * RUN); row++) {
    if (integerAt(job.offsets, row) < 0) continue;
    weighRight(job, row, scratch);
    clear(g, room(size, size));
    multiply(size, size, job.leftCount, job.left, false, thinAt(job, scratch), false, g, scratch);
    const out = rowStart(job.rows, row);
    for (let k = job.columns - 1; k >= 0; k--) {
      const a = integerAt(indices, 2 * k);
      const b = integerAt(indices, 2 * k + 1);
      addDouble(out, k, (doubleAt(g, a * size + b) + doubleAt(g, b * size + a)) * 0.5);
    }
  }
}

/** Adds (∂E/∂L)ᵀ = H Rᵀ M and (∂E/∂R)ᵀ = Hᵀ Lᵀ M to the thread's sums. */
export function addOrbitalSlopes(job: RowWeights, task: i32, scratch: usize, thread: i32): void {
  const size = job.size;
  const few = job.leftCount;
  const indices = job.indices;
  const count = min(RUN, job.rows.count - task * RUN);
  const rows = wholeRows(job.rows, task * RUN, count, spareAt(job, scratch));
  const thin = thinAt(job, scratch);
  const m = squareAt(job, scratch);
  const byLeft: usize = job.sums + bytes(thread * (few + job.rightCount) * size);
  const byRight: usize = byLeft + bytes(few * size);
  clear(m, room(size, size));
  for (let r = 0; r < count; r++) {
    const packed: usize = rows + bytes(r * job.rows.stride);
    for (let k = job.columns - 1; k >= 0; k--) {
      const a = integerAt(indices, 2 * k);
      const b = integerAt(indices, 2 * k + 1);
      setDouble(m, a * size + b, doubleAt(packed, k));
      setDouble(m, b * size + a, doubleAt(packed, k));
    }
    weighRight(job, task * RUN + r, scratch);
    multiply(few, size, size, thin, false, m, false, byLeft, scratch);
    clear(thin, room(few, size));
    multiply(few, size, size, job.left, true, m, false, thin, scratch);
    multiply(
      job.rightCount,
      size,
      few,
      weightsAt(job, scratch),
      true,
      thin,
      false,
      byRight,
      scratch,
    );
  }
}
