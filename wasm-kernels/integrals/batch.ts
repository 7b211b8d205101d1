// A batch is the kets of one class that meet a bra together, so that every loop is long.
import {
  BATCH_COLUMNS,
  BATCH_PRIMITIVES,
  MAX_ORDER,
  PairClass,
  Pairs,
  Twin,
  TWIN_BOUND,
} from "../generated/layout";
import { CUBE_BYTES } from "./hermite";

/** A primitive twin of the batch. */
@unmanaged
export class Item {
  primitive!: usize;
  /** Byte offset of its twin's first column. */
  column!: usize;
  /** Its Schwarz bound times the density that it meets. */
  weight!: f64;
}

export const ITEM_BYTES: usize = 16;

/** Lies at the start of a thread's scratch space, ahead of the arrays that it points to. */
@unmanaged
export class Batch {
  /** 1/ω² for the operator erf(ω r)/r, or 0 for 1/r. */
  attenuation!: f64;
  items!: usize;
  itemsEnd!: usize;
  /** For each item: f64x2 Q - P, then R^n_000. */
  seeds!: usize;
  cube!: usize;
  /** [bra Hermite][column] f64x2: the integrals with only the ket expanded. */
  half!: usize;
  /** [bra function pair][column] f64x2. A column is a function pair of a ket twin. */
  integrals!: usize;
  columns!: i32;
  rowBytes!: usize;
  /** The first byte past all these arrays. */
  end!: usize;
}

/** A batch closes only after it has passed its limits, and columns are padded to four. */
export function mostColumns(pairs: Pairs): usize {
  return BATCH_COLUMNS + pairs.maxWidth + 4;
}

function mostItems(pairs: Pairs): usize {
  return BATCH_PRIMITIVES + pairs.maxPrimitives;
}

const HEADER_BYTES: usize = 64;
const SEED_BYTES: usize = 16 * (4 + MAX_ORDER);

export function batchScratchBytes(bras: Pairs, kets: Pairs): usize {
  const rows = <usize>(bras.maxHermites + bras.maxWidth);
  const lists = mostItems(kets) * (ITEM_BYTES + SEED_BYTES);
  return HEADER_BYTES + lists + CUBE_BYTES + mostColumns(kets) * rows * 16;
}

export function openBatch(bras: Pairs, kets: Pairs, scratch: usize): Batch {
  const batch = changetype<Batch>(scratch);
  batch.attenuation = 0;
  batch.items = scratch + HEADER_BYTES;
  batch.seeds = batch.items + mostItems(kets) * ITEM_BYTES;
  batch.cube = batch.seeds + mostItems(kets) * SEED_BYTES;
  batch.half = batch.cube + CUBE_BYTES;
  batch.integrals = batch.half + mostColumns(kets) * bras.maxHermites * 16;
  batch.end = scratch + batchScratchBytes(bras, kets);
  emptyBatch(batch);
  return batch;
}

export function emptyBatch(batch: Batch): void {
  batch.itemsEnd = batch.items;
  batch.columns = 0;
}

export function isFull(batch: Batch): bool {
  return (
    batch.columns >= BATCH_COLUMNS || batch.itemsEnd - batch.items >= ITEM_BYTES * BATCH_PRIMITIVES
  );
}

/** Appends a ket twin, and its primitives with their bounds times `density`. */
export function addKet(batch: Batch, shape: PairClass, twin: Twin, density: f64): void {
  const column = (<usize>batch.columns) << 4;
  const step = shape.primitiveBytes;
  let primitive = twin.primitives;
  let at = batch.itemsEnd;
  for (let left = twin.primitiveCount; left > 0; left--, primitive += step, at += ITEM_BYTES) {
    const item = changetype<Item>(at);
    const bound = f64x2.pmax(
      v128.load64_splat(primitive, TWIN_BOUND),
      v128.load64_splat(primitive, TWIN_BOUND + 8),
    );
    item.primitive = primitive;
    item.column = column;
    item.weight = f64x2.extract_lane(bound, 0) * density;
  }
  batch.itemsEnd = at;
  batch.columns += shape.width;
}

/** Drops the items whose weight is below `least`, without a branch to mispredict. */
export function dropItems(batch: Batch, least: f64): void {
  const end = batch.itemsEnd;
  let kept = batch.items;
  for (let at = kept; at < end; at += ITEM_BYTES) {
    const weight = changetype<Item>(at).weight;
    v128.store(kept, v128.load(at));
    kept += ITEM_BYTES * <usize>(weight >= least);
  }
  batch.itemsEnd = kept;
}
