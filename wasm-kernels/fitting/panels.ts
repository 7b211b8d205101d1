// Matrices held as the multiply reads them: in panels of four columns, with both sizes padded to a
// multiple of 4. So a product feeds the next one without a copy.
import { Packing } from "../generated/layout";
import { multiplyPanels } from "../linear-algebra/multiply";
import { clear, setDouble } from "../memory";

export function bytesOf(rows: i32, columns: i32): usize {
  return (<usize>(rows * columns)) << 3;
}

/** out += leftᵀ right; if `lower`, only the blocks that reach the lower triangle. */
export function addPanelProduct(
  left: usize,
  rows: i32,
  right: usize,
  columns: i32,
  depth: i32,
  lower: bool,
  out: usize,
): void {
  for (let j = 0; j < columns; j += 4) {
    const panel = right + bytesOf(j, depth);
    for (let i = lower ? j : 0; i < rows; i += 4) {
      const block = out + bytesOf(j, rows) + 32 * <usize>i;
      multiplyPanels(left + bytesOf(i, depth), panel, depth, block, 32, 4, 4);
    }
  }
}

/** out = leftᵀ right */
export function panelProduct(
  left: usize,
  rows: i32,
  right: usize,
  columns: i32,
  depth: i32,
  out: usize,
): void {
  clear(out, bytesOf(rows, columns));
  addPanelProduct(left, rows, right, columns, depth, false, out);
}

export function scatter(packing: Packing, packed: usize, panels: usize): void {
  const end = packed + 8 * <usize>packing.count;
  for (let places = packing.places; packed < end; packed += 8, places += 8) {
    const value = load<f64>(packed);
    setDouble(panels, load<i32>(places), value);
    setDouble(panels, load<i32>(places, 4), value);
  }
}
