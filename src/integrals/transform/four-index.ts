/** (ab|cd) → (pq|cd) → (pq|rs). The middle is held for as many p at a time as memory allows. */
import { heapBytesLeft } from "../../compute/heap";
import { threadCount } from "../../compute/runtime";
import { Store } from "../../compute/tensors/store";
import {
  transformBytes,
  transformToBlocks,
  transformToColumns,
  type RowSupply,
} from "../../compute/transform/forward";
import type { Rows } from "../../compute/transform/rows";
import { sliceColumns } from "../../math/matrix";
import {
  allowedLayout,
  contract,
  cornerOf,
  Tensor,
  tidy,
  type Block,
  type Windows,
} from "../../math/tensor/index";
import { ofIrrep, orbitalsIn, rangeOf } from "./orbitals";
import type { IntegralSource, Orbitals, Quartet } from "./source";

/** A row for each ab, in the order of the columns cd. */
export interface RepulsionRows extends RowSupply {
  /** What a pass over them takes. */
  readonly workingBytes: number;
  /** If so, a pass is cheap. */
  readonly kept: boolean;
}

/** With kept integrals, another pass costs less than the first touch of more memory than this. */
const HALF_BYTES = 96 * 2 ** 20;

/** The p from `start` up to `end`, with the q below `width`. If `mirrored`, qp stands in for pq. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly width: number;
  readonly mirrored: boolean;
}

interface Half {
  readonly rows: Rows;
  /** p and q of each row. */
  readonly pairs: readonly (readonly [number, number])[];
  readonly mirrored: boolean;
}

const partners = ({ width, mirrored }: Span, p: number): number =>
  mirrored ? Math.min(width, p + 1) : width;

function pairCount(span: Span): number {
  let count = 0;
  for (let p = span.start; p < span.end; p++) count += partners(span, p);
  return count;
}

function firstHalf(supply: RowSupply, p: Orbitals, q: Orbitals, span: Span): Half {
  const { start, end, width, mirrored } = span;
  const pairs: [number, number][] = [];
  for (let i = start; i < end; i++) for (let j = 0; j < partners(span, i); j++) pairs.push([i, j]);
  const store = new Store(pairs.length * supply.count);
  const sides = [sliceColumns(p.coefficients, start, end), sliceColumns(q.coefficients, 0, width)];
  const listed = pairs.flatMap(([i, j]) => [i - start, j]);
  transformToColumns(supply, sides, listed, store);
  return { rows: { store, packing: supply.packing, count: pairs.length }, pairs, mirrored };
}

/** Writes what the half holds of `target`, whose first p and q are `origin`. */
function secondHalf(half: Half, kets: readonly Orbitals[], target: Tensor, origin = [0, 0]): void {
  const { layout } = target;
  const width = layout.spaces[1].size;
  const blocksOf = new Map<number, { block: Block; corner: number[] }[]>();
  for (const block of layout.blocks.values()) {
    const corner = cornerOf(layout, block);
    for (let p = corner[0]; p < corner[0] + block.sizes[0]; p++) {
      for (let q = corner[1]; q < corner[1] + block.sizes[1]; q++)
        blocksOf.set(p * width + q, [...(blocksOf.get(p * width + q) ?? []), { block, corner }]);
    }
  }
  const uses = half.pairs.map(([p, q]) =>
    [[p, q], ...(half.mirrored && p !== q ? [[q, p]] : [])]
      .map(([i, j]) => [i - origin[0], j - origin[1]])
      .filter(([i, j]) => j >= 0 && j < width && blocksOf.has(i * width + j)),
  );
  const first = uses.findIndex(({ length }) => length > 0);
  if (first < 0) return;
  const count = uses.findLastIndex(({ length }) => length > 0) + 1 - first;
  transformToBlocks(
    { ...half.rows, count, offset: first * half.rows.packing.count },
    kets.map(({ coefficients }) => coefficients),
    (row, deliver) => {
      for (const [p, q] of uses[first + row]) {
        for (const { block, corner } of blocksOf.get(p * width + q) ?? []) {
          const skip = (p - corner[0]) * block.strides[0] + (q - corner[1]) * block.strides[1];
          deliver(block.offset + skip, corner.slice(2), block.sizes.slice(2));
        }
      }
    },
    target.store,
  );
}

const layoutFor = (orbitals: readonly Orbitals[]) =>
  allowedLayout(
    orbitals.map(({ space }) => space),
    ofIrrep(0),
  );

type Transforms = Pick<IntegralSource, "repulsion" | "repulsions" | "eachPart">;

export function fourIndex(supply: RepulsionRows, memory: number): Transforms {
  /** How many pairs pq can be held while `spare` bytes stay free. */
  function pairsThatFit(spare: number): number {
    const working = supply.workingBytes + transformBytes(supply.packing.size, threadCount());
    const left = heapBytesLeft(memory) - working - spare;
    return (supply.kept ? Math.min(left, HALF_BYTES) : left) / (8 * supply.count);
  }

  const repulsions: Transforms["repulsions"] = (p, q, kets) => {
    const targets = kets.map((ket) => new Tensor(layoutFor([p, q, ...ket])));
    if (targets.every(({ layout }) => layout.length === 0)) return targets;
    const most = pairsThatFit(0);
    const mirrored = p === q;
    const spanOf = (start: number, end: number): Span => ({
      ...{ start, end, mirrored },
      width: mirrored ? end : q.space.size,
    });
    for (let start = 0, end = 1; start < p.space.size; start = end++) {
      while (end < p.space.size && pairCount(spanOf(start, end + 1)) <= most) end++;
      Store.frame(() => {
        const half = firstHalf(supply, p, q, spanOf(start, end));
        kets.forEach((ket, n) => secondHalf(half, ket, targets[n]));
      });
    }
    return targets;
  };

  const repulsion: Transforms["repulsion"] = (p, q, r, s) =>
    p.space.size * q.space.size <= r.space.size * s.space.size
      ? repulsions(p, q, [[r, s]])[0]
      : tidy(() => contract("rspq->pqrs", repulsion(r, s, p, q)));

  function spanOver([p, q]: Quartet, parts: readonly Windows[]): Span {
    const ranges = parts.flatMap(([window]) => rangeOf(p, window));
    const width = Math.max(...parts.map(([, window]) => rangeOf(q, window)[1]));
    const end = Math.max(...ranges);
    return { start: Math.min(...ranges), end, width, mirrored: p === q && width <= end };
  }

  const eachPart: Transforms["eachPart"] = (orbitals, parts, visit) => {
    const shown = parts.map((windows) => orbitals.map((one, n) => orbitalsIn(one, windows[n])));
    const layouts = shown.map(layoutFor);
    const most = pairsThatFit(4 * 8 * Math.max(0, ...layouts.map(({ length }) => length)));
    const fits = (first: number, end: number) =>
      pairCount(spanOver(orbitals, parts.slice(first, end))) <= most;
    for (let first = 0, end = 1; first < parts.length; first = end++) {
      while (end < parts.length && fits(first, end + 1)) end++;
      Store.frame(() => {
        const [p, q, r, s] = shown[first];
        if (!fits(first, end)) return visit(repulsions(p, q, [[r, s]])[0], first);
        const span = spanOver(orbitals, parts.slice(first, end));
        const half = firstHalf(supply, orbitals[0], orbitals[1], span);
        for (let n = first; n < end; n++) {
          Store.frame(() => {
            const part = new Tensor(layouts[n]);
            const origin = [0, 1].map((axis) => parts[n][axis]?.start ?? 0);
            secondHalf(half, shown[n].slice(2), part, origin);
            visit(part, n);
          });
        }
      });
    }
  };

  return { repulsion, repulsions, eachPart };
}
