/**
 * The particle ladder as a symmetric matrix between pairs of orbitals.
 * For one set of orbitals it falls into two over a ≥ b and e ≥ f (Scuseria, Janssen and Schaefer,
 * J. Chem. Phys. 89, 7382 (1988)):
 *   R_ab ± R_ba = Σ_(e ≥ f) [(ae|bf) ± (af|be)] (x_ef ± x_fe) / (1 + δ_ef).
 * Each falls into one for each irrep of the pair, of which the lower triangle is held, in panels.
 */
import { prepareProducts, runProducts, type Product } from "../../compute/tensors/products";
import { Store } from "../../compute/tensors/store";
import { gatherPairSums, scatterPairSums } from "../../compute/transform/pair-sums";
import { windowOf, type Tensor } from "../../math/tensor/index";
import { pairSets, pairSumsOf, type LadderProduct, type PairSet } from "./ladder-pairs";
import { plainOrbitals } from "./orbitals";
import type { IntegralSource, Orbitals } from "./source";

/** A panel is made from about so many integrals, for at most so many a. */
const PANEL_INTEGRALS = 2 ** 22;
const PANEL_HEIGHT = 12;

/** The rows ab with a from `start` up to `end`, and all columns ef with e below `end`. */
interface Panel {
  readonly start: number;
  readonly end: number;
  /** For each set of pairs, its rows and where their matrix lies. */
  readonly pieces: readonly { top: number; bottom: number; offset: number }[];
  readonly length: number;
}

function cutPanels(sets: readonly PairSet[], size: number, partners: (end: number) => number) {
  const panels: Panel[] = [];
  const integrals = (start: number, end: number) => (end - start) * end * partners(end) ** 2;
  for (let start = 0, end = 1; start < size; start = end++) {
    const last = Math.min(size, start + PANEL_HEIGHT);
    while (end < last && integrals(start, end + 1) <= PANEL_INTEGRALS) end++;
    let length = 0;
    const pieces = sets.map(({ before }) => {
      const piece = { top: before[start], bottom: before[end], offset: length };
      length += (piece.bottom - piece.top) * piece.bottom;
      return piece;
    });
    panels.push({ start, end, pieces, length });
  }
  return panels;
}

function fillPanel(sets: readonly PairSet[], panel: Panel, integrals: Tensor, out: Store): void {
  const [, depth, width] = integrals.spaces.map(({ size }) => size);
  const square = width * width;
  sets.forEach(({ sign, firsts, seconds, weights }, n) => {
    const { top, bottom, offset } = panel.pieces[n];
    const [e, f] = [firsts.subarray(0, bottom), seconds.subarray(0, bottom)];
    const sums = {
      sign,
      rows: e.subarray(top).map((a, k) => (a - panel.start) * depth * square + f[top + k] * width),
      rowWeights: weights.subarray(top, bottom),
      firsts: e.map((_, k) => e[k] * square + f[k]),
      seconds: e.map((_, k) => (sign ? f[k] * square + e[k] : 0)),
      columnWeights: weights.subarray(0, bottom),
    };
    gatherPairSums(sums, integrals.store, out, offset);
  });
}

/** Where the amplitudes of a set of pairs lie in their packed form, and so do the results. */
interface Place {
  readonly offset: number;
  readonly rows: number;
  readonly width: number;
}

/** The stores are x, the panel and R. A panel also stands for its mirror image above the diagonal. */
const productsOf = ({ pieces }: Panel, places: readonly Place[]): Product[] =>
  pieces
    .flatMap(({ top, bottom, offset }, n) => {
      const { rows, width } = places[n];
      const from = (store: number, column: number) => ({
        ...{ store, offset: places[n].offset + column },
        ...{ rowStride: width, columnStride: 1 },
      });
      const panel = { store: 1, offset, rowStride: bottom, columnStride: 1 };
      const turned = { ...panel, rowStride: 1, columnStride: bottom };
      return [
        { rows, columns: bottom - top, depth: bottom, a: from(0, 0), b: turned, c: from(2, top) },
        { rows, columns: top, depth: bottom - top, a: from(0, top), b: panel, c: from(2, 0) },
      ];
    })
    .filter(({ rows, columns, depth }) => rows * columns * depth > 0);

/** What all panels take, and how to make the product, keeping those that fit in so many bytes. */
export function panelLadder(
  eachPart: IntegralSource["eachPart"],
  [first, second]: readonly Orbitals[],
  antisymmetric: boolean,
): { bytes: number; prepare(bytes: number): LadderProduct } {
  const same = first === second;
  const sets = pairSets(first.space, second.space, same ? (antisymmetric ? [-1] : [1, -1]) : [0]);
  const size = sets.length > 0 ? first.space.size : 0;
  const panels = cutPanels(sets, size, (end) => (same ? end : second.space.size));

  const a = plainOrbitals("a", first.coefficients);
  const b = same ? a : plainOrbitals("b", second.coefficients);
  function build(some: readonly Panel[], use: (panel: Panel, integrals: Tensor) => void): void {
    const parts = some.map(({ start, end }) => {
      const below = windowOf(a.space, 0, end);
      return [windowOf(a.space, start, end), below, ...(same ? [below, below] : [])];
    });
    if (parts.length > 0) eachPart([a, a, b, b], parts, (part, n) => use(some[n], part));
  }

  function prepare(bytes: number): LadderProduct {
    // The last panels cost most to rebuild.
    const kept = new Map<Panel, Store>();
    for (const panel of panels.toReversed())
      if ((bytes -= 8 * panel.length) >= 0) kept.set(panel, new Store(panel.length));
    const rebuilt = panels.slice(0, panels.length - kept.size);
    build(panels.slice(rebuilt.length), (panel, g) => fillPanel(sets, panel, g, kept.get(panel)!));

    return (full, rows) => {
      const sums = sets.map((set) => pairSumsOf(set, rows, second.space.size));
      let length = 0;
      const places = sums.map(({ rows, firsts }) => {
        const place = { offset: length, rows: rows.length, width: firsts.length };
        length += place.rows * place.width;
        return place;
      });
      const [packed, result] = [new Store(length), new Store(length).clear()];
      sums.forEach((one, n) => gatherPairSums(one, full, packed, places[n].offset));

      function multiply(store: Store, panel: Panel): void {
        const tiles = prepareProducts(productsOf(panel, places));
        runProducts(tiles, [packed, store, result], same ? 1 / 2 : 1);
      }
      kept.forEach(multiply);
      build(rebuilt, (panel, integrals) => {
        const store = new Store(panel.length);
        fillPanel(sets, panel, integrals, store);
        multiply(store, panel);
      });

      full.clear();
      sums.forEach((one, n) => scatterPairSums(one, full, result, places[n].offset));
    };
  }
  return { bytes: panels.reduce((all, { length }) => all + 8 * length, 0), prepare };
}
