// Exchange from the fitted integrals B^Q_ab, one Q at a time (Weigend, Phys. Chem. Chem. Phys. 4,
// 4285 (2002)). Every matrix here is held in panels.
import {
  DensityFactor,
  FittedExchange,
  FittedWeights,
  Packing,
  PANEL_DEPTH,
} from "../generated/layout";
import { multiplyPanels, pack } from "../linear-algebra/multiply";
import { addDouble, addTo, clear, doubleAt, integerAt, recordAt, setDouble } from "../memory";
import { addPanelProduct, bytesOf, panelProduct, scatter } from "./panels";
import { dotProduct, rowAt, rowBytesOf } from "./tables";

/** Adds the lower triangle to `packed`. */
function gather(packing: Packing, panels: usize, packed: usize): void {
  for (let k = 0; k < packing.count; k++) {
    addDouble(packed, k, doubleAt(panels, integerAt(packing.places, 2 * k)));
  }
}

function unpackRow(job: FittedExchange, q: i32, thread: i32): usize {
  const panels = job.unpacked + bytesOf(job.packing.height, job.packing.height) * thread;
  scatter(job.packing, rowAt(job.fitted, q), panels);
  return panels;
}

/** Copies X to `out` with the rows from `positives` on negated. */
function applySigns(x: usize, rows: i32, columns: i32, positives: i32, out: usize): void {
  for (let j = 0; j < columns; j += 4) {
    for (let i = 0; i < rows; i++, x += 32, out += 32) {
      const sign = f64x2.splat(i < positives ? 1 : -1);
      v128.store(out, f64x2.mul(sign, v128.load(x)));
      v128.store(out, f64x2.mul(sign, v128.load(x, 16)), 16);
    }
  }
}

/** Copies X to `out` with each pair of rows (u, v) turned into (-v, u). */
function turnPairs(x: usize, bytes: usize, out: usize): void {
  for (const end = x + bytes; x < end; x += 64, out += 64) {
    v128.store(out, f64x2.neg(v128.load(x, 32)));
    v128.store(out, f64x2.neg(v128.load(x, 48)), 16);
    v128.store(out, v128.load(x), 32);
    v128.store(out, v128.load(x, 16), 48);
  }
}

/** J += B^Q tr(B^Q D) for each density, while the row is in the cache. */
export function addCoulombOfRow(job: FittedExchange, q: i32, thread: i32): void {
  const row = rowAt(job.fitted, q);
  const bytes = rowBytesOf(job.fitted);
  for (let k = 0; k < job.densities.rows; k++) {
    const weight = f64x2.splat(dotProduct(row, rowAt(job.densities, k), job.fitted.columns));
    const sum = rowAt(job.coulombs, thread * job.factorCount + k);
    for (let at: usize = 0; at < bytes; at += 16) {
      addTo(sum + at, f64x2.mul(weight, v128.load(row + at)));
    }
  }
}

/** K += Xᵀ S X with X = Cᵀ B^Q, for each density. Scratch: two matrices of the size of C. */
export function addFittedExchange(job: FittedExchange, q: i32, x: usize, thread: i32): void {
  const size = job.packing.height;
  const b = unpackRow(job, q, thread);
  addCoulombOfRow(job, q, thread);
  for (let k = 0; k < job.factorCount; k++) {
    const factor = recordAt<DensityFactor>(job.factors, k);
    const rank = factor.packing.height;
    const signed = x + bytesOf(rank, size);
    const sum = job.sums + bytesOf(size, size) * (thread * job.factorCount + k);
    panelProduct(factor.orbitals, rank, b, size, size, x);
    if (factor.paired) turnPairs(x, bytesOf(rank, size), signed);
    else applySigns(x, rank, size, factor.positives, signed);
    addPanelProduct(signed, size, x, size, rank, true, sum);
  }
}

/** Adds Cᵀ B^Q C of each density to row Q of the coefficients. Scratch: as above. */
export function transformFitted(job: FittedExchange, q: i32, x: usize, thread: i32): void {
  const size = job.packing.height;
  const b = unpackRow(job, q, thread);
  for (let k = 0; k < job.factorCount; k++) {
    const factor = recordAt<DensityFactor>(job.factors, k);
    const rank = factor.packing.height;
    const y = x + bytesOf(size, rank);
    panelProduct(b, size, factor.orbitals, rank, size, x);
    clear(y, bytesOf(rank, rank));
    addPanelProduct(x, rank, factor.orbitals, rank, size, true, y);
    gather(factor.packing, y, rowAt(job.coefficients, q) + 8 * <usize>factor.firstColumn);
  }
}

/**
 * One row of Γ^Q = w d^Q P + Σ C (w Z^Q) Cᵀ, the weights of ∂(ab|Q).
 * Scratch: a square matrix over the basis, and two of the size of C.
 */
export function weighPairs(job: FittedWeights, row: i32, sum: usize): void {
  const exchange = job.exchange;
  const size = exchange.packing.height;
  const coefficients = rowAt(exchange.coefficients, integerAt(job.sources, row));
  const out = rowAt(job.result, row);
  const fit = doubleAt(job.weights, job.densityColumn) * doubleAt(coefficients, job.densityColumn);
  for (let k = 0; k < exchange.packing.count; k++)
    setDouble(out, k, fit * doubleAt(job.density, k));
  if (exchange.factorCount == 0) return;

  const z = sum + bytesOf(size, size);
  clear(sum, bytesOf(size, size));
  for (let k = 0; k < exchange.factorCount; k++) {
    const factor = recordAt<DensityFactor>(exchange.factors, k);
    const rank = factor.packing.height;
    const half = z + bytesOf(rank, rank);
    for (let i = 0, column = factor.firstColumn; i < factor.packing.count; i++, column++) {
      setDouble(half, i, doubleAt(job.weights, column) * doubleAt(coefficients, column));
    }
    clear(z, bytesOf(rank, rank));
    scatter(factor.packing, half, z);
    panelProduct(z, rank, factor.transposed, size, rank, half);
    addPanelProduct(half, size, factor.transposed, size, rank, true, sum);
  }
  gather(exchange.packing, sum, out);
}

/** Adds a run of rows of Z w Zᵀ, the weights of ∂(P|Q). Scratch: (run + 4) PANEL_DEPTH f64. */
export function weighMetric(job: FittedWeights, task: i32, right: usize): void {
  const z = job.exchange.coefficients;
  const top = task * job.run;
  const rows = min(job.run, z.rows - top);
  const left = right + bytesOf(4, PANEL_DEPTH);
  for (let k = 0; k < z.columns; k += PANEL_DEPTH) {
    const depth = min(PANEL_DEPTH, z.columns - k);
    pack(rowAt(z, top) + 8 * <usize>k, rowBytesOf(z), 8, rows, depth, left);
    for (let at = 0; at < ((rows + 3) & ~3) * depth; at++) {
      const weight = doubleAt(job.triangleWeights, k + ((at >> 2) % depth));
      setDouble(left, at, weight * doubleAt(left, at));
    }
    for (let j = 0; j < z.rows; j += 4) {
      pack(rowAt(z, j) + 8 * <usize>k, rowBytesOf(z), 8, min(4, z.rows - j), depth, right);
      for (let i = 0; i < rows; i += 4) {
        const block = rowAt(job.result, top + i) + 8 * <usize>j;
        const panel = left + bytesOf(i, depth);
        multiplyPanels(panel, right, depth, block, rowBytesOf(job.result), rows - i, 4);
      }
    }
  }
}
