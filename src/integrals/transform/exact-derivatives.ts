/**
 * The derivatives of E = Σ w_pqrs (pq|rs) with exact integrals. The weights of each side are taken
 * half way back, H_pq,cd = Σ_rs w_pqrs C_cr C_ds. With the rows (ab|cd) they give ∂E/∂C; taken all
 * the way back, a few cd at a time, they weigh the derivative integrals.
 */
import { atomCount, type Basis } from "../../chem/basis/basis";
import type { Packing } from "../../compute/fitting-integrals";
import { heapBytesLeft } from "../../compute/heap";
import { threadCount } from "../../compute/runtime";
import { Store } from "../../compute/tensors/store";
import {
  addBackTransformed,
  orbitalSlopes,
  type RowWeights,
} from "../../compute/transform/backward";
import { transformBytes } from "../../compute/transform/forward";
import {
  contractRowDerivatives,
  listPairs,
  twinBatches,
  type ListedPairs,
} from "../../compute/transform/row-integrals";
import { multiplicities } from "../../compute/transform/rows";
import { sliceColumns } from "../../math/matrix";
import { fullStore } from "../../math/tensor/index";
import { addScaled } from "../../math/vector";
import { shellGroups } from "../groups";
import type { RepulsionRows } from "./four-index";
import { rowsInABatch } from "./rows";
import { eachWeight, OrbitalSlopes, type Side } from "./sides";
import type { PairDerivatives } from "./source";

/** The part of the memory that H may take; the rest is for w on its way there. */
const HALF_SHARE = 1 / 2;
/** Derivatives are wanted to fewer digits than energies, and the weights are small. */
const DERIVATIVE_THRESHOLD = 1e4;

/** The p of a side from `start` up to `end`. */
interface Piece {
  readonly side: Side;
  readonly start: number;
  readonly end: number;
}

/** Groups of pieces, each with at most so many pairs pq, or with one p. */
function groupsOf(sides: readonly Side[], most: number): Piece[][] {
  const groups: Piece[][] = [];
  let room = 0;
  for (const side of sides) {
    const width = side.q.space.size;
    for (let start = 0, end; start < side.p.space.size; start = end) {
      if (room < width) [room, groups[groups.length]] = [Math.max(most, width), []];
      end = Math.min(side.p.space.size, start + Math.floor(room / width));
      groups[groups.length - 1].push({ side, start, end });
      room -= (end - start) * width;
    }
  }
  return groups;
}

function halfBack({ side, start, end }: Piece, packing: Packing, memory: number): RowWeights {
  const { p, q } = side;
  const width = q.space.size;
  const store = new Store((end - start) * width * packing.count).clear();
  for (const ket of side.kets) {
    const { r, s, turned, factor } = ket;
    eachWeight(p, q, ket, [start, end], memory, (weights, window) => {
      const count = window.part.size * width;
      const rows = {
        store,
        packing,
        count,
        offset: (window.start - start) * width * packing.count,
      };
      const [ofBra, ofKet] = turned ? [1, count] : [r.space.size * s.space.size, 1];
      const given = {
        orbitals: [r.coefficients, s.coefficients],
        store: fullStore(weights),
        strides: [s.space.size * ofKet, ofKet],
      };
      const offsets = Int32Array.from({ length: count }, (_, n) => n * ofBra);
      addBackTransformed(rows, given, { offsets, factors: new Float64Array(count).fill(factor) });
    });
  }
  const orbitals = [sliceColumns(p.coefficients, start, end), q.coefficients];
  return { orbitals, store, strides: [width * packing.count, packing.count] };
}

/** Prepares the derivative integrals. What it returns adds the gradient of some H to a sum. */
export type NuclearPass = () => { sum: Float64Array; add(halves: readonly RowWeights[]): void };

export const nuclearPass =
  (basis: Basis, kets: ListedPairs, memory: number): NuclearPass =>
  () => {
    const { packing } = kets;
    const threshold = DERIVATIVE_THRESHOLD * kets.threshold;
    const bras = listPairs(shellGroups(basis), threshold, { derivative: 1 });
    // The differentiated pairs come in an order of their own.
    const keyOf = ({ indices }: Packing, k: number) =>
      indices[2 * k] * basis.size + indices[2 * k + 1];
    const columns = new Int32Array(basis.size ** 2).fill(-1);
    for (let k = 0; k < packing.count; k++) columns[keyOf(packing, k)] = k;

    const sum = new Float64Array(3 * atomCount(basis));
    function add(halves: readonly RowWeights[]): void {
      for (const twins of twinBatches(bras, rowsInABatch(packing.count, memory))) {
        const first = bras.starts[twins[0]];
        const count = bras.starts[twins[1]] - first;
        const offsets = Int32Array.from(
          { length: count },
          (_, k) => columns[keyOf(bras.packing, first + k)],
        );
        Store.frame(() => {
          const rows = { store: new Store(count * packing.count).clear(), packing, first, count };
          for (const half of halves) addBackTransformed(rows, half, { offsets });
          addScaled(sum, 1, contractRowDerivatives([bras, kets], twins, rows, sum.length));
        });
      }
    }
    return { sum, add };
  };

export function exactDerivatives(
  supply: RepulsionRows,
  sides: readonly Side[],
  memory: number,
  nuclear?: NuclearPass,
): PairDerivatives {
  const { packing } = supply;
  const slopes = new OrbitalSlopes(packing.size);
  const counts = multiplicities(packing);
  const numbers = Int32Array.from(counts.keys());
  return Store.frame(() => {
    const gradient = nuclear?.();
    const left =
      heapBytesLeft(memory) - supply.workingBytes - transformBytes(packing.size, threadCount());
    for (const pieces of groupsOf(sides, (HALF_SHARE * left) / (8 * packing.count))) {
      Store.frame(() => {
        const halves = pieces.map((piece) => halfBack(piece, packing, memory));
        supply.each((rows) => {
          const range = [rows.first ?? 0, (rows.first ?? 0) + rows.count];
          const places = {
            offsets: numbers.subarray(...range),
            factors: counts.subarray(...range),
          };
          halves.forEach((half, n) =>
            slopes.add(pieces[n].side.spin, half.orbitals, orbitalSlopes(rows, half, places)),
          );
        });
        gradient?.add(halves);
      });
    }
    return { byOrbitals: slopes.sums, gradient: gradient?.sum };
  });
}
