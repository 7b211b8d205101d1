/** The product of two tensors: gather each into a matrix where need be, multiply, and scatter. */
import { prepareCopies, runCopies, type Box, type Copies } from "../../compute/tensors/copies";
import { prepareProducts, runProducts, type Strided } from "../../compute/tensors/products";
import { Store } from "../../compute/tensors/store";
import { couplings, type Sides } from "./couplings";
import { nameOf, shared, type Indexed } from "./layout";
import { gather, halves, inPlace, lengthOf, reversed, type Side } from "./matrices";
import { memo } from "./memo";
import type { Operand } from "./permute";

/** Numbers that are copied at once. A larger product runs in batches, whatever its size. */
const BATCH = 2 ** 21;

/** What a contraction needs beside its operands and its result. */
export const CONTRACTION_BYTES = 8 * BATCH;

/** The stores of a product are A, B and C, then a copy of each. */
const COPY = 3;

/** Products that share no element of C, so that they can run together. */
interface Batch {
  readonly copies: readonly { boxes: Copies; length: number; full: boolean }[];
  readonly tiles: Int32Array;
}

const shapesOf = ({ rows, columns, depth }: Sides): [Side, Side][] => [
  [rows, depth],
  [depth, columns],
  [rows, columns],
];

/** For A, B and C: the matrix in the tensor's own memory, if the multiply can use it there. */
const placesOf = (tensors: readonly Indexed[], sides: Sides) =>
  shapesOf(sides).map(([rows, columns], n) => {
    const place = inPlace(tensors[n], rows, columns);
    return n < 2 || place?.columnStride === 1 ? place : undefined;
  });

/** Cuts the longest side that is copied, until the copies fit. */
function pieces(tensors: readonly Indexed[], sides: Sides): { sides: Sides; copied: number }[] {
  const places = placesOf(tensors, sides);
  const shapes = shapesOf(sides).filter((_, n) => !places[n]);
  const sizes = shapes.map(([rows, columns]) => lengthOf(rows) * lengthOf(columns));
  const copied = sizes.reduce((a, b) => a + b, 0);
  if (copied <= BATCH) return [{ sides, copied }];
  const [rows, columns] = shapes[sizes.indexOf(Math.max(...sizes))];
  const longest = lengthOf(rows) > lengthOf(columns) ? rows : columns;
  const name = longest === sides.rows ? "rows" : longest === sides.depth ? "depth" : "columns";
  return halves(longest).flatMap((half) => pieces(tensors, { ...sides, [name]: half }));
}

function batchOf(tensors: readonly Indexed[], members: readonly Sides[]): Batch {
  const copies = tensors.map((_, n) => ({ boxes: [] as Box[], length: 0, full: n < 2 }));
  const products = members.map((sides) => {
    const places = placesOf(tensors, sides);
    const [a, b, c] = shapesOf(sides).map(([rows, columns], n): Strided => {
      const place = places[n];
      if (place) return { store: n, ...place };
      // The copy keeps the tensor's contiguous index on its contiguous side.
      const turned = n < 2 && rows.indices.includes(tensors[n].indices.slice(-1));
      const [outer, inner] = turned ? [columns, rows] : [rows, columns];
      const offset = copies[n].length;
      const { boxes, full } = gather(tensors[n], outer, inner, offset);
      copies[n].boxes = copies[n].boxes.concat(n < 2 ? boxes : boxes.map(reversed));
      copies[n].full &&= full;
      copies[n].length += lengthOf(rows) * lengthOf(columns);
      const [rowStride, columnStride] = turned ? [1, lengthOf(inner)] : [lengthOf(inner), 1];
      return { store: COPY + n, offset, rowStride, columnStride };
    });
    const [rows, columns, depth] = [sides.rows, sides.columns, sides.depth].map(lengthOf);
    return { rows, columns, depth, a, b, c };
  });
  return {
    copies: copies.map((copy) => ({ ...copy, boxes: prepareCopies(copy.boxes) })),
    tiles: prepareProducts(products),
  };
}

/** Indices that two tensors share are ordered as in the larger, which may then need no copy. */
const common = (x: Indexed, y: Indexed): string =>
  x.layout.length >= y.layout.length ? shared(x.indices, y.indices) : shared(y.indices, x.indices);

function plan(a: Indexed, b: Indexed, c: Indexed): Batch[] {
  const tensors = [a, b, c];
  const indices = { rows: common(a, c), columns: common(b, c), depth: common(a, b) };
  const batches: { members: Sides[]; copied: number }[] = [];
  for (const coupling of couplings(a, b, indices)) {
    pieces(tensors, coupling).forEach(({ sides, copied }, n) => {
      const last = batches.at(-1);
      if (last && n === 0 && last.copied + copied <= BATCH) {
        last.members.push(sides);
        last.copied += copied;
      } else batches.push({ members: [sides], copied });
    });
  }
  return batches.map(({ members }) => batchOf(tensors, members));
}

const plans = memo<Batch[]>();

/** C += factor · A B, summed over the indices that A and B share. */
export function addProduct(c: Operand, factor: number, first: Operand, second: Operand): void {
  // The columns of the multiply must be neighbours in C.
  const [a, b] = second.indices.includes(c.indices.slice(-1)) ? [first, second] : [second, first];
  const stores = [a, b, c].map(({ tensor }) => tensor.store);
  for (const { copies, tiles } of plans([a, b, c].map(nameOf).join(), () => plan(a, b, c))) {
    Store.frame(() => {
      const copied = copies.map(({ length, full }) =>
        full ? new Store(length) : new Store(length).clear(),
      );
      runCopies(copies[0].boxes, stores[0], copied[0]);
      runCopies(copies[1].boxes, stores[1], copied[1]);
      runProducts(tiles, [...stores, ...copied], factor);
      runCopies(copies[2].boxes, copied[2], stores[2], 1);
    });
  }
}
