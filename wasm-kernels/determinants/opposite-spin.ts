// σ(Iα, Iβ) = Σ ⟨Iα|E_pq|Jα⟩ ⟨Iβ|E_rs|Jβ⟩ W_pq,sr C(Jα, Jβ) (Olsen et al., J. Chem. Phys. 89, 2185 (1988)).
// For one Iα, W and C are gathered over its links. Of their product, only the elements (sr, Jβ)
// that belong to a link are formed, four at a time.
import { OppositeSpin } from "../generated/layout";
import {
  addDouble,
  addProduct,
  addTo,
  clear,
  doubleAt,
  integerAt,
  laneSum,
  recordAt,
} from "../memory";
import { bytesOf, rowOf, signOf } from "./blocks";

/** Of α: a row of the ket and one of the matrix. Of β: an element of the bra and a row of the block. */
@unmanaged
class Link {
  coefficients!: usize;
  weights!: usize;
  factor!: f64;
}

const LINK_BYTES: usize = 16;

function listAlphaLinks(
  job: OppositeSpin,
  alpha: i32,
  group: i32,
  matrix: usize,
  list: usize,
): i32 {
  const strings = job.bra.alpha;
  const at = 8 * alpha + (job.ket.irrep ^ integerAt(job.ket.beta.groupIrreps, group));
  const slots = integerAt(job.slotStarts, 8);
  let count = 0;
  for (let k = integerAt(strings.linkStarts, at); k < integerAt(strings.linkStarts, at + 1); k++) {
    const row = rowOf(job.ket, integerAt(strings.links, 2 * k), group);
    if (row == 0) continue;
    const pair = integerAt(strings.links, 2 * k + 1);
    const link = recordAt<Link>(list, count++);
    link.coefficients = row;
    link.weights = matrix + bytesOf(integerAt(job.slots, pair >> 1) * slots);
    link.factor = signOf(pair);
  }
  return count;
}

/** Fills `block` with some columns of the links' rows of the matrix, or adds it to them. */
function exchange(
  job: OppositeSpin,
  list: usize,
  count: i32,
  irrep: i32,
  block: usize,
  line: usize,
): void {
  const first = integerAt(job.slotStarts, irrep);
  const end = integerAt(job.slotStarts, irrep + 1);
  const adds = job.findsDensity;
  for (let k = 0; k < count; k++) {
    const weights = recordAt<Link>(list, k).weights;
    const factor = recordAt<Link>(list, k).factor;
    let at = block + bytesOf(k);
    for (let slot = first; slot < end; slot++, at += line) {
      if (adds) addDouble(weights, slot, factor * load<f64>(at));
      else store<f64>(at, factor * doubleAt(weights, slot));
    }
  }
}

function addFourProducts(four: usize, column: usize, line: usize): void {
  const a = recordAt<Link>(four, 0).weights;
  const b = recordAt<Link>(four, 1).weights;
  const c = recordAt<Link>(four, 2).weights;
  const d = recordAt<Link>(four, 3).weights;
  let sumA = f64x2.splat(0);
  let sumB = sumA;
  let sumC = sumA;
  let sumD = sumA;
  let at: usize = 0;
  do {
    const x = v128.load(column + at);
    const y = v128.load(column + at, 16);
    sumA = f64x2.add(sumA, addProduct(f64x2.mul(x, v128.load(a + at)), y, v128.load(a + at, 16)));
    sumB = f64x2.add(sumB, addProduct(f64x2.mul(x, v128.load(b + at)), y, v128.load(b + at, 16)));
    sumC = f64x2.add(sumC, addProduct(f64x2.mul(x, v128.load(c + at)), y, v128.load(c + at, 16)));
    sumD = f64x2.add(sumD, addProduct(f64x2.mul(x, v128.load(d + at)), y, v128.load(d + at, 16)));
    at += 32;
  } while (at < line);
  addToBra(recordAt<Link>(four, 0), sumA);
  addToBra(recordAt<Link>(four, 1), sumB);
  addToBra(recordAt<Link>(four, 2), sumC);
  addToBra(recordAt<Link>(four, 3), sumD);
}

function addToBra(link: Link, sum: v128): void {
  addDouble(link.coefficients, 0, link.factor * laneSum(sum));
}

function braOf(link: Link): v128 {
  return f64x2.splat(link.factor * load<f64>(link.coefficients));
}

function addToFourDensities(four: usize, column: usize, line: usize): void {
  const a = recordAt<Link>(four, 0).weights;
  const b = recordAt<Link>(four, 1).weights;
  const c = recordAt<Link>(four, 2).weights;
  const d = recordAt<Link>(four, 3).weights;
  const braA = braOf(recordAt<Link>(four, 0));
  const braB = braOf(recordAt<Link>(four, 1));
  const braC = braOf(recordAt<Link>(four, 2));
  const braD = braOf(recordAt<Link>(four, 3));
  for (let at: usize = 0; at < line; at += 16) {
    const x = v128.load(column + at);
    addTo(a + at, f64x2.mul(braA, x));
    addTo(b + at, f64x2.mul(braB, x));
    addTo(c + at, f64x2.mul(braC, x));
    addTo(d + at, f64x2.mul(braD, x));
  }
}

/**
 * The links from a β string to the bra's row, filled up to a multiple of 4 with empty ones.
 * It gives the end of the list.
 * `rows` has, for each group, where string 0 would lie in that row, and 1 if the row has no part there.
 */
function listBetaLinks(
  job: OppositeSpin,
  at: i32,
  last: i32,
  rows: usize,
  block: usize,
  line: usize,
  list: usize,
): usize {
  const strings = job.bra.beta;
  const links = strings.links;
  const slots = job.slots;
  const end = links + bytesOf(integerAt(strings.linkStarts, at + 1));
  let to = list;
  let row: usize = 1;
  let groupEnd = 0;
  for (let from = links + bytesOf(integerAt(strings.linkStarts, at)); from < end; from += 8) {
    const beta = load<i32>(from);
    if (beta >= groupEnd) {
      if (beta > last) break;
      const group = integerAt(strings.groupOf, beta);
      groupEnd = min(last + 1, integerAt(strings.groupStarts, group + 1));
      row = <usize>integerAt(rows, group);
    }
    if (row == 1) continue;
    const pair = load<i32>(from, 4);
    const link = changetype<Link>(to);
    link.coefficients = row + bytesOf(beta);
    link.weights = block + line * <usize>integerAt(slots, pair >> 1);
    // ±1 or ±½, put together from its bits.
    const size: u64 = beta == last ? reinterpret<u64>(0.5) : reinterpret<u64>(1.0);
    link.factor = reinterpret<f64>(size | ((<u64>pair) << 63));
    to += LINK_BYTES;
  }
  for (; (to - list) & (3 * LINK_BYTES); to += LINK_BYTES) v128.store(to, v128.load64_zero(list));
  return to;
}

/** The ket's coefficients of one β string, over the α links. It takes them in pairs. */
function gatherColumn(list: usize, end: usize, offset: usize, column: usize): void {
  for (; list < end; list += 2 * LINK_BYTES, column += 16) {
    const first = v128.load64_zero(load<usize>(list) + offset);
    v128.store(column, v128.load64_lane(load<usize>(list, LINK_BYTES) + offset, first, 1));
  }
}

/** Fills in `rows` for `listBetaLinks`. False if nothing of the row counts. */
function findRows(job: OppositeSpin, alpha: i32, last: i32, rows: usize): bool {
  let found = false;
  for (let group = 0; group < job.bra.beta.groupCount; group++) {
    const row = rowOf(job.bra, alpha, group);
    const first = integerAt(job.bra.beta.groupStarts, group);
    store<usize>(rows + ((<usize>group) << 2), row == 0 ? 1 : row - bytesOf(first));
    if (row != 0 && first <= last) found = true;
  }
  return found;
}

/**
 * bra += W ket, or the thread's density += ⟨bra|E_pq E_rs|ket⟩, for one α string of the bra.
 * Scratch: (5 + slots) · longest f64, and one more for each β group.
 */
export function oppositeSpinRow(job: OppositeSpin, task: i32, scratch: usize, thread: i32): void {
  const strings = job.bra.beta;
  // The long rows of a triangle come first.
  const alpha = job.bra.alpha.count - 1 - task;
  const last = job.triangle ? alpha : strings.count;
  const irrep =
    job.bra.irrep ^ integerAt(job.bra.alpha.groupIrreps, integerAt(job.bra.alpha.groupOf, alpha));
  const slots = integerAt(job.slotStarts, 8);
  const matrix = job.matrix + bytesOf(job.findsDensity * thread * slots * slots);
  const alphaLinks = scratch;
  const betaLinks: usize = alphaLinks + LINK_BYTES * <usize>job.longest;
  const column: usize = betaLinks + LINK_BYTES * <usize>job.longest;
  const block = column + bytesOf(job.longest);
  const rows = block + bytesOf(job.longest * slots);
  if (!findRows(job, alpha, last, rows)) return;

  for (let group = 0; group < strings.groupCount; group++) {
    const depth = listAlphaLinks(job, alpha, group, matrix, alphaLinks);
    if (depth == 0) continue;
    const line = bytesOf((depth + 3) & ~3);
    const pairIrrep = irrep ^ integerAt(strings.groupIrreps, group);
    const firstSlot = <usize>integerAt(job.slotStarts, pairIrrep);
    clear(column, line);
    clear(block, line * (<usize>integerAt(job.slotStarts, pairIrrep + 1) - firstSlot));
    if (!job.findsDensity) exchange(job, alphaLinks, depth, pairIrrep, block, line);

    // An odd list repeats its first link. That meets zeros in the block, or is not read from it.
    const alphaEnd: usize = alphaLinks + LINK_BYTES * <usize>depth;
    if (depth & 1) v128.store(alphaEnd, v128.load(alphaLinks));
    const slotZero: usize = block - line * firstSlot;
    const first = integerAt(strings.groupStarts, group);
    for (let beta = first; beta < integerAt(strings.groupStarts, group + 1); beta++) {
      const end = listBetaLinks(job, 8 * beta + irrep, last, rows, slotZero, line, betaLinks);
      if (end == betaLinks) continue;
      gatherColumn(alphaLinks, alphaEnd, bytesOf(beta - first), column);
      for (let four = betaLinks; four < end; four += 4 * LINK_BYTES) {
        if (job.findsDensity) addToFourDensities(four, column, line);
        else addFourProducts(four, column, line);
      }
    }
    if (job.findsDensity) exchange(job, alphaLinks, depth, pairIrrep, block, line);
  }
}
