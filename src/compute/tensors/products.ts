/** Lists of matrix products, cut into tiles once and run on any stores. */
import { putIntegers, putRecord, scope } from "../heap";
import { CONSTANTS } from "../layout";
import { LARGEST_TILE, tileSize } from "../linear-algebra";
import { parallel } from "../parallel";
import type { Store } from "./store";

/** A matrix inside one of the stores that the products are run on. */
export interface Strided {
  readonly store: number;
  readonly offset: number;
  readonly rowStride: number;
  readonly columnStride: number;
}

/** C += A B, where the columns of C are neighbours. */
export interface Product {
  readonly rows: number;
  readonly columns: number;
  readonly depth: number;
  readonly a: Strided;
  readonly b: Strided;
  readonly c: Strided;
}

const TILE_WORDS = 15;

/** The same length for each piece, as near as a multiple of 4 allows. */
const evenly = (length: number, most: number): number =>
  4 * Math.ceil(length / Math.ceil(length / most) / 4);

export function prepareProducts(products: readonly Product[]): Int32Array {
  const words: number[] = [];
  const place = ({ store, offset, rowStride, columnStride }: Strided, i: number, j: number) =>
    words.push(store, offset + i * rowStride + j * columnStride, rowStride, columnStride);
  for (const { rows, columns, depth, a, b, c } of products) {
    const tile = tileSize(rows, columns, depth);
    const [height, width] = [evenly(rows, tile), evenly(columns, tile)];
    for (let top = 0; top < rows; top += height) {
      for (let left = 0; left < columns; left += width) {
        words.push(Math.min(height, rows - top), Math.min(width, columns - left), depth);
        place(a, top, 0);
        place(b, 0, left);
        place(c, top, left);
      }
    }
  }
  return Int32Array.from(words);
}

export function runProducts(
  tiles: Int32Array,
  stores: readonly Pick<Store, "address">[],
  factor: number,
): void {
  scope(() => {
    const bases = putIntegers(stores.map(({ address }) => address));
    const job = putRecord("ProductTiles", { bases, factor, tiles: putIntegers(tiles) });
    const panelBytes = 2 * 8 * LARGEST_TILE * CONSTANTS.PANEL_DEPTH;
    parallel("addProductTile", job, tiles.length / TILE_WORDS, panelBytes);
  });
}
