/** Tensors as the triples kernel reads them, with the virtual orbitals in quads of four. */
import { prepareCopies, runCopies, type Box } from "../../compute/tensors/copies";
import { Store } from "../../compute/tensors/store";
import type { Panels } from "../../compute/triples";
import type { Segment, Space, Tensor } from "../../math/tensor/index";
import { keyOf, pick, product, stridesOf } from "../../math/tensor/layout";

export const labelOf = ({ irrep, spin }: Segment): number => irrep + (spin < 0 ? 8 : 0);

/** Where each segment starts, if each is padded to a multiple of `unit`. */
export function padding({ segments }: Space, unit: number): { starts: number[]; size: number } {
  let size = 0;
  const starts = segments.map((segment) => {
    const start = size;
    size += unit * Math.ceil(segment.size / unit);
    return start;
  });
  return { starts, size };
}

/** The full array of x_ia or x_ijab. */
export function padded({ layout, spaces, store }: Tensor): Store {
  const axes = spaces.map((space, axis) => padding(space, 2 * axis < spaces.length ? 1 : 4));
  const sizes = axes.map(({ size }) => size);
  const strides = stridesOf(sizes);
  const boxes = [...layout.blocks.values()].map((block) => ({
    from: block.offset,
    to: block.at.reduce((all, segment, n) => all + axes[n].starts[segment] * strides[n], 0),
    axes: block.sizes.map((size, n) => ({ size, from: block.strides[n], to: strides[n] })),
  }));
  const full = new Store(product(sizes)).clear();
  runCopies(prepareCopies(boxes), store, full);
  return full;
}

/** `indices` orders p and q, which choose a panel, the virtual c across it, and the summed d. */
export interface Factor {
  readonly sign: number;
  readonly indices: string;
  readonly tensor: Tensor;
}

const blocksOf = ({ tensor, indices }: Factor) =>
  [...tensor.layout.blocks.values()].map(({ at, offset, sizes, strides }) => ({
    offset,
    at: pick(at, indices, "pqc"),
    sizes: pick(sizes, indices, "pqcd"),
    strides: pick(strides, indices, "pqcd"),
  }));

/** The copies of a block into panels of this depth: its whole quads, then what is left. */
function boxesOf(block: ReturnType<typeof blocksOf>[number], to: number, depth: number): Box[] {
  const [p, q, c, d] = block.sizes;
  const [pFrom, qFrom, cFrom, dFrom] = block.strides;
  const panel = 4 * depth;
  const row = panel * Math.ceil(c / 4);
  const box = (first: number, quads: number, lines: number): Box => ({
    from: block.offset + 4 * first * cFrom,
    to: to + first * panel,
    axes: [
      { size: p, from: pFrom, to: q * row },
      { size: q, from: qFrom, to: row },
      { size: quads, from: 4 * cFrom, to: panel },
      { size: d, from: dFrom, to: 4 },
      { size: lines, from: cFrom, to: 1 },
    ],
  });
  return [...(c >= 4 ? [box(0, c >> 2, 4)] : []), ...(c % 4 > 0 ? [box(c >> 2, 1, c % 4)] : [])];
}

/** Lays the factors end to end along d, so that one product sums over them all. q is padded to `qUnit`. */
export function panelsOf(factors: readonly Factor[], qUnit: number): Panels {
  const [pSpace, qSpace, cSpace] = pick(factors[0].tensor.spaces, factors[0].indices, "pqc");
  const [qs, cs] = [padding(qSpace, qUnit), padding(cSpace, 4)];
  const blocks = factors.map(blocksOf);
  const byKey = blocks.map((list) => new Map(list.map((block) => [keyOf(block.at), block])));
  const table = new Int32Array((2 * pSpace.size * qs.size * cs.size) / 4);
  const boxes = factors.map((): Box[] => []);
  let length = 0;
  for (const [key, { at, sizes }] of new Map(byKey.flatMap((map) => [...map]))) {
    const parts = byKey.map((map) => map.get(key));
    const depth = parts.reduce((all, part) => all + (part?.sizes[3] ?? 0), 0);
    let to = length;
    parts.forEach((part, n) => {
      if (!part) return;
      boxes[n].push(...boxesOf(part, to, depth));
      to += 4 * part.sizes[3];
    });
    for (let p = 0; p < sizes[0]; p++) {
      for (let q = 0; q < sizes[1]; q++) {
        const row = (pSpace.segments[at[0]].start + p) * qs.size + qs.starts[at[1]] + q;
        for (let c = 0; c < sizes[2]; c += 4, length += 4 * depth)
          table.set([length, depth], (row * cs.size + cs.starts[at[2]] + c) / 2);
      }
    }
  }
  const numbers = new Store(length).clear();
  factors.forEach(({ sign, tensor }, n) =>
    runCopies(prepareCopies(boxes[n]), tensor.store, numbers, sign),
  );
  return { numbers, table };
}
