/** A block-sparse tensor in wasm memory, and the scopes that free it. */
import { Store } from "../../compute/tensors/store";
import { allowedLayout, type Block, type Layout } from "./layout";
import { conserving, type Rule, type Space } from "./space";
import { tape } from "./tape";

export class Tensor {
  readonly store: Store;

  /** Its numbers are whatever was in memory before; see `zeroTensor`. */
  constructor(readonly layout: Layout) {
    this.store = new Store(layout.length);
  }

  get spaces(): readonly Space[] {
    return this.layout.spaces;
  }

  /** All blocks, one after the other. The view is good until a `tidy` ends. */
  get data(): Float64Array {
    return this.store.data;
  }

  dataOf({ offset, length }: Block): Float64Array {
    return this.data.subarray(offset, offset + length);
  }

  clear(): this {
    this.store.clear();
    return this;
  }
}

export const zeroTensor = (spaces: readonly Space[], rule: Rule = conserving()): Tensor =>
  new Tensor(allowedLayout(spaces, rule)).clear();

function storesIn(value: unknown, stores = new Set<Store>(), seen = new Set()): Set<Store> {
  if (value instanceof Tensor) return stores.add(value.store);
  if (value instanceof Store) return stores.add(value);
  if (typeof value !== "object" || !value || ArrayBuffer.isView(value) || seen.has(value))
    return stores;
  seen.add(value);
  for (const part of Object.values(value)) storesIn(part, stores, seen);
  return stores;
}

/**
 * Frees every tensor that `work` makes, but for those in what it returns (in arrays and fields, not
 * in closures), which pass to the enclosing `tidy`. The outermost keeps none. Using a freed tensor
 * throws.
 */
export const tidy = <T>(work: () => T): T =>
  // What is being recorded for its derivatives must stay.
  tape.entries ? work() : Store.frame(work, storesIn);
