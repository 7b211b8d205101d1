// Integrals of 1/|r - C|. Point charges enter as s kets with 1/q = 0.
import {
  BATCH_COLUMNS,
  BATCH_PRIMITIVES,
  PairClass,
  Potential,
  Twin,
  TWIN_BOUND,
  TWIN_EXPANSION,
} from "../generated/layout";
import { addDouble, addTo, doubleAt, integerAt, laneSum, recordAt, setDouble } from "../memory";
import { Batch, emptyBatch, Item, ITEM_BYTES, openBatch } from "./batch";
import { computeBatch, expandKets } from "./repulsion";

/** Lists `count` twins of charges. With `columnBytes` = 0 they all add to one column. */
export function listCharges(
  batch: Batch,
  job: Potential,
  first: i32,
  count: i32,
  columnBytes: i32,
): void {
  emptyBatch(batch);
  for (let i = 0; i < count; i++, batch.itemsEnd += ITEM_BYTES) {
    const item = changetype<Item>(batch.itemsEnd);
    item.primitive = job.charges + <usize>(first + i) * job.chargeClass.primitiveBytes;
    item.column = i * columnBytes;
    item.weight = 1;
  }
  batch.columns = columnBytes ? count : 1;
}

/** Adds one twin's integrals over all charges to the packed matrix. */
export function attractionIntegrals(job: Potential, index: i32, scratch: usize): void {
  const batch = openBatch(job.pairs, job.pairs, scratch);
  const twin = recordAt<Twin>(job.pairs.twins, index);
  const shape = recordAt<PairClass>(job.pairs.classes, twin.pairClass);
  for (let lane = 0; lane < twin.pairs; lane++) {
    for (let first = 0; first < job.twinCount; first += BATCH_PRIMITIVES) {
      listCharges(batch, job, first, min(BATCH_PRIMITIVES, job.twinCount - first), 0);
      const rowBytes = computeBatch(batch, shape, twin, lane, job.chargeClass, 0);
      for (let pair = 0; pair < shape.width; pair++) {
        const sum = laneSum(v128.load(batch.integrals + <usize>pair * rowBytes));
        addDouble(job.packed + twin.packed, 2 * pair + lane, sum);
      }
    }
  }
}

/** d_tuv = Σ_ab D_ab E^ab_tuv for one primitive; both addresses are those of its lane. */
function hermiteDensity(shape: PairClass, primitive: usize, density: usize, out: usize): void {
  for (let h = 0; h < shape.hermites; h++) setDouble(out, h, 0);
  let e = primitive + TWIN_EXPANSION;
  for (let block = shape.contractionsA * shape.contractionsB; block > 0; block--) {
    for (let row = 0, k = 0; row < shape.rows; row++, density += 16) {
      for (; k < integerAt(shape.rowEnds, row); k++, e += 16) {
        addDouble(out, integerAt(shape.hermiteIndices, k), load<f64>(density) * load<f64>(e));
      }
    }
  }
}

/** Adds the potential of the packed density at BATCH_COLUMNS twins of points to their values. */
export function potentialAtPoints(job: Potential, task: i32, scratch: usize): void {
  const batch = openBatch(job.pairs, job.pairs, scratch);
  const first = task * BATCH_COLUMNS;
  const count = min(BATCH_COLUMNS, job.twinCount - first);
  const values = job.values + 16 * <usize>first;
  const weights = batch.integrals;
  listCharges(batch, job, first, count, 16);

  for (let index = 0; index < job.pairs.twinCount; index++) {
    const twin = recordAt<Twin>(job.pairs.twins, index);
    const shape = recordAt<PairClass>(job.pairs.classes, twin.pairClass);
    for (let lane = 0; lane < twin.pairs; lane++) {
      const density = job.packed + twin.packed + 8 * <usize>lane;
      let largest: f64 = 0;
      for (let k = 0; k < shape.width; k++) largest = max(largest, abs(doubleAt(density, 2 * k)));
      for (let k = 0; k < twin.primitiveCount; k++) {
        const primitive = twin.primitives + <usize>k * shape.primitiveBytes + 8 * <usize>lane;
        if (load<f64>(primitive, TWIN_BOUND) * largest <= job.threshold) break;
        hermiteDensity(shape, primitive, density, weights);
        const rowBytes = expandKets(batch, shape, primitive, job.chargeClass);
        for (let h = 0; h < shape.hermites; h++) {
          const weight = f64x2.splat(doubleAt(weights, h));
          const row = batch.half + <usize>h * rowBytes;
          for (let at: usize = 0; at < <usize>(16 * count); at += 16) {
            addTo(values + at, f64x2.mul(weight, v128.load(row + at)));
          }
        }
      }
    }
  }
}
