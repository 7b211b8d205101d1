// Matrix multiply with packed panels (Goto and van de Geijn, ACM TOMS 34, 12 (2008)).
import { Multiply, PANEL_DEPTH } from "../generated/layout";
import { addDouble, addProduct, addTo, doubleAt, setDouble } from "../memory";

/** Copies `count` lines of `depth` numbers into panels of four lines, padded with zeros. */
export function pack(
  source: usize,
  lineStride: usize,
  depthStride: usize,
  count: i32,
  depth: i32,
  panels: usize,
): void {
  for (let line = 0; line < count; line += 4) {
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
  const a = job.a + <usize>top * job.aRowStride;
  const b = job.b + <usize>left * job.bColumnStride;
  const panelsA = scratch;
  const panelsB = scratch + 8 * <usize>(job.tile * PANEL_DEPTH);
  for (let k = 0; k < job.depth; k += PANEL_DEPTH) {
    const depth = min(PANEL_DEPTH, job.depth - k);
    pack(a + <usize>k * job.aDepthStride, job.aRowStride, job.aDepthStride, rows, depth, panelsA);
    pack(
      b + <usize>k * job.bDepthStride,
      job.bColumnStride,
      job.bDepthStride,
      columns,
      depth,
      panelsB,
    );
    for (let i = 0; i < rows; i += 4) {
      const panelA = panelsA + 8 * <usize>(i * depth);
      for (let j = 0; j < columns; j += 4) {
        const panelB = panelsB + 8 * <usize>(j * depth);
        const c = corner + <usize>i * rowBytes + 8 * <usize>j;
        multiplyPanels(panelA, panelB, depth, c, rowBytes, rows - i, columns - j);
      }
    }
  }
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
