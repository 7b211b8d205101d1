/** Spin-free operators on CI vectors, and the densities that are their adjoints. */
import { allocateZeros, doublesAt, putDoubles, putIntegers, putRecord, scope } from "../heap";
import { parallel } from "../parallel";
import { runtime, threadCount } from "../runtime";
import { longestOf, panelBytes, PlacedVector, type DeterminantTables } from "./tables";

/** A numbering of the pairs p n + q by irrep. Two pairs may share a slot. */
export interface PairSlots {
  readonly slots: Int32Array;
  readonly slotStarts: Int32Array;
}

export interface CiOperator {
  /** Of a⁺_p a_q. */
  readonly singles: Float64Array;
  /** Of a⁺_p a⁺_r a_s a_q for one spin, with p < r at r (r - 1) / 2 + p, and q < s likewise. */
  readonly pairs?: Float64Array;
  /** Of E^α_pq E^β_rs, at the slots of pq and sr. */
  readonly opposite?: PairSlots & { readonly matrix: Float64Array };
}

export interface CiFunction {
  readonly tables: DeterminantTables;
  readonly vector: Float64Array;
}

const TILE = 64;

interface Sides {
  readonly bra: PlacedVector;
  readonly ket: PlacedVector;
  readonly findsDensity: boolean;
}

/** Of a singlet, only the α half of the work is done. */
const spinsOf = ({ alpha, beta }: DeterminantTables): number[] => (alpha === beta ? [0] : [0, 1]);

function sameSpin(
  { bra, ket, findsDensity }: Sides,
  spin: number,
  kind: "singles" | "pairs",
  matrix: number,
): void {
  const { alpha, beta } = ket.tables;
  const { completions, starts, tuples } = (spin ? beta : alpha)[kind];
  const { groupStarts } = spin ? alpha : beta;
  const strips: number[] = [];
  for (let group = 0; group + 1 < groupStarts.length; group++) {
    const size = groupStarts[group + 1] - groupStarts[group];
    const width = 4 * Math.ceil(size / Math.ceil(size / TILE) / 4);
    for (let first = 0; first < size; first += width)
      strips.push(group, first, Math.min(width, size - first));
  }
  const longest = longestOf(starts);
  const job = putRecord("SameSpin", {
    bra: bra.record,
    ket: ket.record,
    onBeta: spin,
    remainders: starts.length - 1,
    completions: putIntegers(completions),
    starts: putIntegers(starts),
    longest,
    strips: putIntegers(strips),
    tile: TILE,
    matrix,
    tuples,
    findsDensity: +findsDensity,
  });
  const bytes = 8 * ((4 + 2 * TILE) * longest + TILE ** 2);
  parallel(
    "sameSpinStrip",
    job,
    strips.length / 3,
    bytes + panelBytes(TILE + Math.max(TILE, longest)),
  );
}

function oppositeSpin(
  { bra, ket, findsDensity }: Sides,
  { slots, slotStarts }: PairSlots,
  matrix: number,
): void {
  const { alpha, beta } = ket.tables;
  const links = Math.max(longestOf(alpha.linkStarts, 8), longestOf(beta.linkStarts, 8));
  const longest = 4 * Math.ceil(links / 4);
  const job = putRecord("OppositeSpin", {
    bra: bra.record,
    ket: ket.record,
    triangle: +(alpha === beta),
    slots: putIntegers(slots),
    slotStarts: putIntegers(slotStarts),
    longest,
    matrix,
    findsDensity: +findsDensity,
  });
  const bytes = 8 * ((5 + slotStarts[8]) * longest + beta.groupIrreps.length);
  parallel("oppositeSpinRow", job, alpha.groupOf.length, bytes);
}

function checkStrings(bra: DeterminantTables, ket: DeterminantTables): void {
  if (bra.alpha !== ket.alpha)
    throw new RangeError("The two CI spaces do not share their strings.");
}

/** The part of `operator` · `from` that lies in the space `to`. */
export function applyOperator(
  operator: CiOperator,
  from: CiFunction,
  to: DeterminantTables,
): Float64Array {
  checkStrings(to, from.tables);
  const { singles, pairs, opposite } = operator;
  const spins = spinsOf(to);
  const result = scope(() => {
    const ket = new PlacedVector(from.tables, from.vector);
    const sides = { bra: new PlacedVector(to), ket, findsDensity: false };
    for (const spin of spins) {
      scope(() => sameSpin(sides, spin, "singles", putDoubles(singles)));
      if (pairs) scope(() => sameSpin(sides, spin, "pairs", putDoubles(pairs)));
    }
    if (opposite) scope(() => oppositeSpin(sides, opposite, putDoubles(opposite.matrix)));
    return sides.bra.project();
  });
  if (spins.length === 1) for (let i = 0; i < result.length; i++) result[i] *= 2;
  return result;
}

/** What all threads add to a square matrix. */
function summed(size: number, work: (matrix: number) => void): Float64Array {
  const length = size * size;
  return scope(() => {
    const matrix = allocateZeros(length * threadCount());
    work(matrix);
    runtime().kernels.sumThreads(matrix, length, 8 * length, threadCount());
    return doublesAt(matrix, length).slice();
  });
}

/**
 * ⟨bra| · |ket⟩ of each operator in a `CiOperator`, for α and then β; those of two electrons only
 * if `slots` is given. Of a singlet, `opposite` is right only when added to its α-β mirror image.
 */
export function densityParts(left: CiFunction, right: CiFunction, slots?: PairSlots) {
  const { tables } = right;
  checkStrings(left.tables, tables);
  return scope(() => {
    const ket = new PlacedVector(tables, right.vector);
    const same = left.tables === tables && left.vector === right.vector;
    const bra = same ? ket : new PlacedVector(left.tables, left.vector);
    const sides = { bra, ket, findsDensity: true };
    const bySpin = (kind: "singles" | "pairs"): Float64Array[] => {
      const [alpha, beta = alpha] = spinsOf(tables).map((spin) =>
        summed(tables.alpha[kind].tuples, (matrix) => sameSpin(sides, spin, kind, matrix)),
      );
      return [alpha, beta];
    };
    const singles = bySpin("singles");
    if (!slots) return { singles };
    const opposite = summed(slots.slotStarts[8], (matrix) => oppositeSpin(sides, slots, matrix));
    const halves = 2 / spinsOf(tables).length;
    return { singles, pairs: bySpin("pairs"), opposite: opposite.map((x) => halves * x) };
  });
}
