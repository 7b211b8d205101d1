/** Matrices as the multiply reads them: in panels whose rows have 32 bytes. */
import type { Packing } from "./fitting-integrals";
import { allocateZeros, doublesAt, floatsAt, putIntegers, putRecord } from "./heap";

export interface Precision {
  /** Rounds up to whole panels. */
  padded(count: number): number;
  place(row: number, column: number, height: number): number;
  view(address: number, length: number): Float64Array | Float32Array;
  /** Smaller numbers become 0, since their products could be subnormal, which is slow. */
  readonly tiny: number;
}

const precisionOf = (bits: number, view: Precision["view"], tiny: number): Precision => ({
  padded: (count) => Math.ceil(count / (1 << bits)) << bits,
  place: (row, column, height) =>
    (((column >> bits) * height + row) << bits) + (column % (1 << bits)),
  view,
  tiny,
});

export const DOUBLE = precisionOf(2, doublesAt, 0);
export const SINGLE = precisionOf(3, floatsAt, 1e-12);

export function putPanels(
  rows: number,
  columns: number,
  element: (i: number, j: number) => number,
  { padded, place, view, tiny } = DOUBLE,
): number {
  const height = padded(rows);
  const length = height * padded(columns);
  const address = allocateZeros(length);
  const panels = view(address, length);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const value = element(i, j);
      panels[place(i, j, height)] = Math.abs(value) < tiny ? 0 : value;
    }
  }
  return address;
}

export function putPacking({ size, count, indices }: Packing, { padded, place } = DOUBLE): number {
  const height = padded(size);
  const places = indices.map((index, k) => place(index, indices[k ^ 1], height));
  return putRecord("Packing", { places: putIntegers(places), count, height });
}
