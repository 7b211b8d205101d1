// Two-electron integrals in matrix form (Neese, J. Comput. Chem. 44, 381 (2023)):
// (ab|cd) = Σ_p E^ab(p) Σ_q R(p, q) E^cd(q), HJO eq. 9.9.33. R is taken at Q - P, which moves
// the sign (-1)^(t+u+v) to the bra's index.
import { expandUnrolledKets, fillCube } from "../generated/kets";
import { PairClass, Twin, TWIN_BOUND, TWIN_EXPANSION } from "../generated/layout";
import { writeSeeds } from "../generated/seeds";
import { addProduct, addTo, clear, integerAt } from "../memory";
import { Batch, dropItems, Item, ITEM_BYTES } from "./batch";
import { hermiteAt } from "./hermite";

function addSigned(at: usize, index: i32, value: v128): void {
  addTo(at, f64x2.mul(f64x2.splat(hermiteAt(index).sign), value));
}

/** One primitive ket against the bra's Hermite indices h to h + 3, for any class. */
function expandFourRows(batch: Batch, ket: PairClass, item: Item, h: i32, hermites: i32): void {
  const count = min(4, hermites - h);
  const r0 = batch.cube + hermiteAt(h).cube;
  const r1 = batch.cube + hermiteAt(count > 1 ? h + 1 : h).cube;
  const r2 = batch.cube + hermiteAt(count > 2 ? h + 2 : h).cube;
  const r3 = batch.cube + hermiteAt(count > 3 ? h + 3 : h).cube;
  const rowBytes = batch.rowBytes;
  let out = batch.half + <usize>h * rowBytes + item.column;
  let e = item.primitive + TWIN_EXPANSION;
  for (let block = ket.contractionsA * ket.contractionsB; block > 0; block--) {
    let offsets = ket.cubeOffsets;
    for (let row = 0; row < ket.rows; row++, out += 16) {
      const end = ket.cubeOffsets + 4 * <usize>integerAt(ket.rowEnds, row);
      let sum0 = f64x2.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      do {
        const offset = load<usize>(offsets);
        const coefficient = v128.load(e);
        sum0 = addProduct(sum0, coefficient, v128.load(r0 + offset));
        sum1 = addProduct(sum1, coefficient, v128.load(r1 + offset));
        sum2 = addProduct(sum2, coefficient, v128.load(r2 + offset));
        sum3 = addProduct(sum3, coefficient, v128.load(r3 + offset));
        offsets += 4;
        e += 16;
      } while (offsets < end);
      addSigned(out, h, sum0);
      if (count > 1) addSigned(out + rowBytes, h + 1, sum1);
      if (count > 2) addSigned(out + 2 * rowBytes, h + 2, sum2);
      if (count > 3) addSigned(out + 3 * rowBytes, h + 3, sum3);
    }
  }
}

/**
 * Writes `batch.half` for one primitive of the bra, at the address of its lane. The items must
 * not be empty; only the columns up to the last item's are written, and their bytes are returned.
 */
export function expandKets(batch: Batch, bra: PairClass, primitive: usize, ket: PairClass): usize {
  const last = changetype<Item>(batch.itemsEnd - ITEM_BYTES);
  const usedBytes = (last.column + 16 * <usize>ket.width + 63) & ~63;
  batch.rowBytes = usedBytes;
  clear(batch.half, usedBytes * bra.hermites);

  const order = bra.order + ket.order;
  writeSeeds(order, batch, primitive);
  if (expandUnrolledKets(batch, bra, ket)) return usedBytes;
  let seed = batch.seeds;
  for (let at = batch.items; at < batch.itemsEnd; at += ITEM_BYTES, seed += 16 * (4 + order)) {
    fillCube(order, seed, batch.cube);
    for (let h = 0; h < bra.hermites; h += 4) {
      expandFourRows(batch, ket, changetype<Item>(at), h, bra.hermites);
    }
  }
  return usedBytes;
}

/** integrals += E · half for one primitive of the bra, four columns at a time. */
function expandBra(batch: Batch, bra: PairClass, primitive: usize, outBytes: usize): void {
  const rowBytes = batch.rowBytes;
  const rows = bra.rows;
  let out = batch.integrals;
  let first = primitive + TWIN_EXPANSION;
  for (let block = bra.contractionsA * bra.contractionsB; block > 0; block--) {
    let indices = bra.hermiteIndices;
    for (let row = 0; row < rows; row++, out += outBytes) {
      const end = bra.hermiteIndices + 4 * <usize>integerAt(bra.rowEnds, row);
      for (; indices + 8 < end && end - indices != 16; indices += 12, first += 48) {
        addThreeRows(out, batch.half, rowBytes, indices, first);
      }
      for (; indices + 4 < end; indices += 8, first += 32) {
        addTwoRows(out, batch.half, rowBytes, indices, first);
      }
      for (; indices < end; indices += 4, first += 16) {
        addOneRow(out, batch.half, rowBytes, indices, first);
      }
    }
  }
}

function addOneRow(out: usize, half: usize, bytes: usize, indices: usize, e: usize): void {
  let x0 = half + bytes * load<usize>(indices);
  const e0 = v128.load64_splat(e);
  for (const end = out + bytes; out < end; out += 32, x0 += 32) {
    v128.store(out, addProduct(v128.load(out), e0, v128.load(x0)));
    v128.store(out, addProduct(v128.load(out, 16), e0, v128.load(x0, 16)), 16);
  }
}

function addTwoRows(out: usize, half: usize, bytes: usize, indices: usize, e: usize): void {
  let x0 = half + bytes * load<usize>(indices);
  let x1 = half + bytes * load<usize>(indices, 4);
  const e0 = v128.load64_splat(e);
  const e1 = v128.load64_splat(e, 16);
  for (const end = out + bytes; out < end; out += 32, x0 += 32, x1 += 32) {
    const left = addProduct(v128.load(out), e0, v128.load(x0));
    const right = addProduct(v128.load(out, 16), e0, v128.load(x0, 16));
    v128.store(out, addProduct(left, e1, v128.load(x1)));
    v128.store(out, addProduct(right, e1, v128.load(x1, 16)), 16);
  }
}

function addThreeRows(out: usize, half: usize, bytes: usize, indices: usize, e: usize): void {
  let x0 = half + bytes * load<usize>(indices);
  let x1 = half + bytes * load<usize>(indices, 4);
  let x2 = half + bytes * load<usize>(indices, 8);
  const e0 = v128.load64_splat(e);
  const e1 = v128.load64_splat(e, 16);
  const e2 = v128.load64_splat(e, 32);
  for (const end = out + bytes; out < end; out += 32, x0 += 32, x1 += 32, x2 += 32) {
    let left = addProduct(v128.load(out), e0, v128.load(x0));
    let right = addProduct(v128.load(out, 16), e0, v128.load(x0, 16));
    left = addProduct(left, e1, v128.load(x1));
    right = addProduct(right, e1, v128.load(x1, 16));
    v128.store(out, addProduct(left, e2, v128.load(x2)));
    v128.store(out, addProduct(right, e2, v128.load(x2, 16)), 16);
  }
}

/**
 * Writes `batch.integrals` for one lane of a bra twin, leaving out primitive quartets whose
 * weighted bound is below `cutoff`. Uses up the items. Returns the bytes in a row.
 */
export function computeBatch(
  batch: Batch,
  bra: PairClass,
  twin: Twin,
  lane: i32,
  ket: PairClass,
  cutoff: f64,
): usize {
  const outBytes: usize = (16 * batch.columns + 63) & ~63;
  clear(batch.integrals, outBytes * bra.width);
  let primitive = twin.primitives + 8 * <usize>lane;
  for (let left = twin.primitiveCount; left > 0; left--, primitive += bra.primitiveBytes) {
    const bound = load<f64>(primitive, TWIN_BOUND);
    if (bound == 0) break;
    dropItems(batch, cutoff / bound);
    if (batch.itemsEnd == batch.items) break;
    expandKets(batch, bra, primitive, ket);
    expandBra(batch, bra, primitive, outBytes);
  }
  return outBytes;
}
