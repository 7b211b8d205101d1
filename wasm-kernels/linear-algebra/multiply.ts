// Matrix multiply with packed panels (Goto and van de Geijn, ACM TOMS 34, 12 (2008)).
import { Multiply, PANEL_DEPTH } from "../generated/layout";
import { addDouble, addProduct, addTo, doubleAt, setDouble } from "../memory";

/** Lines that lie side by side are read across, so that each cache line is fetched once. */
function packNeighbours(source: usize, stride: usize, count: i32, depth: i32, panels: usize): void {
  const panelBytes = (<usize>depth) << 5;
  for (let k = 0; k < depth; k += 8) {
    const steps = min(8, depth - k);
    for (let line = 0; line < count; line += 4) {
      let from: usize = source + <usize>k * stride + ((<usize>line) << 3);
      let to: usize = panels + <usize>(line >> 2) * panelBytes + ((<usize>k) << 5);
      for (let step = 0; step < steps; step++, from += stride, to += 32) {
        v128.store(to, v128.load(from));
        v128.store(to, v128.load(from, 16), 16);
      }
    }
  }
}

/** Copies `count` lines of `depth` numbers into panels of four lines, padded with zeros. */
export function pack(
  source: usize,
  lineStride: usize,
  depthStride: usize,
  count: i32,
  depth: i32,
  panels: usize,
): void {
  const packed = lineStride == 8 ? count & ~3 : 0;
  if (packed > 0) packNeighbours(source, depthStride, packed, depth, panels);
  panels += (<usize>(packed * depth)) << 3;
  for (let line = packed; line < count; line += 4) {
    const lines = min(4, count - line);
    let from = source + <usize>line * lineStride;
    for (let k = 0; k < depth; k++, from += depthStride, panels += 32) {
      if (lines == 4) {
        store<f64>(panels, load<f64>(from));
        store<f64>(panels, load<f64>(from + lineStride), 8);
        store<f64>(panels, load<f64>(from + 2 * lineStride), 16);
        store<f64>(panels, load<f64>(from + 3 * lineStride), 24);
        continue;
      }
      for (let i = 0; i < 4; i++) {
        setDouble(panels, i, i < lines ? load<f64>(from + <usize>i * lineStride) : 0);
      }
    }
  }
}

/** Adds the first `columns` of four sums to a row of C. */
function addRow(c: usize, left: v128, right: v128, columns: i32): void {
  if (columns >= 2) addTo(c, left);
  else addDouble(c, 0, f64x2.extract_lane(left, 0));
  if (columns >= 4) addTo(c + 16, right);
  else if (columns == 3) addDouble(c, 2, f64x2.extract_lane(right, 0));
}

/** A 4 × 4 block of C, summed in eight registers; a larger block would spill. */
export function multiplyPanels(
  a: usize,
  b: usize,
  depth: i32,
  c: usize,
  rowBytes: usize,
  rows: i32,
  columns: i32,
): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  const end = a + 32 * <usize>depth;
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    const a0 = v128.load64_splat(a);
    left0 = addProduct(left0, a0, left);
    right0 = addProduct(right0, a0, right);
    const a1 = v128.load64_splat(a, 8);
    left1 = addProduct(left1, a1, left);
    right1 = addProduct(right1, a1, right);
    const a2 = v128.load64_splat(a, 16);
    left2 = addProduct(left2, a2, left);
    right2 = addProduct(right2, a2, right);
    const a3 = v128.load64_splat(a, 24);
    left3 = addProduct(left3, a3, left);
    right3 = addProduct(right3, a3, right);
    a += 32;
    b += 32;
  } while (a < end);
  addRow(c, left0, right0, columns);
  if (rows > 1) addRow(c + rowBytes, left1, right1, columns);
  if (rows > 2) addRow(c + 2 * rowBytes, left2, right2, columns);
  if (rows > 3) addRow(c + 3 * rowBytes, left3, right3, columns);
}

function scale(panels: usize, count: i32, factor: f64): void {
  const factors = f64x2.splat(factor);
  const end: usize = panels + ((<usize>count) << 3);
  for (let at = panels; at < end; at += 16) v128.store(at, f64x2.mul(factors, v128.load(at)));
}

/**
 * C += factor · A B, with strides in bytes.
 * Scratch: PANEL_DEPTH f64 for each row and each column, both counted up to a multiple of 4.
 */
export function addTile(
  rows: i32,
  columns: i32,
  fullDepth: i32,
  factor: f64,
  a: usize,
  aRowStride: usize,
  aDepthStride: usize,
  b: usize,
  bColumnStride: usize,
  bDepthStride: usize,
  c: usize,
  rowBytes: usize,
  scratch: usize,
): void {
  const paddedRows = (rows + 3) & ~3;
  const paddedColumns = (columns + 3) & ~3;
  const panelsA = scratch;
  const panelsB = scratch + 8 * <usize>(paddedRows * PANEL_DEPTH);
  for (let k = 0; k < fullDepth; k += PANEL_DEPTH) {
    const depth = min(PANEL_DEPTH, fullDepth - k);
    pack(a + <usize>k * aDepthStride, aRowStride, aDepthStride, rows, depth, panelsA);
    pack(b + <usize>k * bDepthStride, bColumnStride, bDepthStride, columns, depth, panelsB);
    if (factor != 1) {
      scale(rows < columns ? panelsA : panelsB, min(paddedRows, paddedColumns) * depth, factor);
    }
    for (let i = 0; i < rows; i += 4) {
      const panelA = panelsA + 8 * <usize>(i * depth);
      for (let j = 0; j < columns; j += 4) {
        const panelB = panelsB + 8 * <usize>(j * depth);
        const block = c + <usize>i * rowBytes + 8 * <usize>j;
        multiplyPanels(panelA, panelB, depth, block, rowBytes, rows - i, columns - j);
      }
    }
  }
}

/** Writes one tile of C. Scratch: 2 · tile · PANEL_DEPTH f64; the tile is a multiple of 4. */
export function multiplyTile(job: Multiply, task: i32, scratch: usize): void {
  const tilesAcross = (job.columns + job.tile - 1) / job.tile;
  const top = (task / tilesAcross) * job.tile;
  const left = (task % tilesAcross) * job.tile;
  const rows = min(job.tile, job.rows - top);
  const columns = min(job.tile, job.columns - left);
  const rowBytes: usize = 8 * <usize>job.columns;
  const corner = job.c + <usize>top * rowBytes + 8 * <usize>left;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) setDouble(corner + <usize>i * rowBytes, j, 0);
  }
  addTile(
    rows,
    columns,
    job.depth,
    1,
    job.a + <usize>top * job.aRowStride,
    job.aRowStride,
    job.aDepthStride,
    job.b + <usize>left * job.bColumnStride,
    job.bColumnStride,
    job.bDepthStride,
    corner,
    rowBytes,
    scratch,
  );
}

/** Adds the copies that the other threads made, `stride` bytes apart, to the first. */
export function sumThreads(first: usize, length: i32, stride: usize, threads: i32): void {
  for (let thread = 1; thread < threads; thread++) {
    const copy = first + <usize>thread * stride;
    for (let i = 0; i < length; i++) addDouble(first, i, doubleAt(copy, i));
  }
}

/** A becomes A + Aᵀ. */
export function addTranspose(matrix: usize, size: i32): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const sum = doubleAt(matrix, i * size + j) + doubleAt(matrix, j * size + i);
      setDouble(matrix, i * size + j, sum);
      setDouble(matrix, j * size + i, sum);
    }
  }
}
