/** The numbers of tensors, in wasm memory. They live until their frame ends, unless it keeps them. */
import { allocate, doublesAt, putRecord, scope } from "../heap";
import { parallel } from "../parallel";
import { runtime } from "../runtime";

const CLEARED_AT_ONCE = 2 ** 16;

/** The stores of each open frame, in the order of their addresses. */
const frames: Store[][] = [];

export class Store {
  private place?: number;

  /** The contents are whatever was there before. */
  constructor(readonly length: number) {
    const frame = frames.at(-1);
    if (!frame) throw new Error("Tensors can be made only inside `tidy`.");
    this.place = allocate(8 * length);
    frame.push(this);
  }

  /** It changes when a frame keeps the store, so read it anew for each kernel call. */
  get address(): number {
    if (this.place === undefined) throw new Error("This tensor was freed when its `tidy` ended.");
    return this.place;
  }

  /** A view, good until a frame ends. */
  get data(): Float64Array {
    return doublesAt(this.address, this.length);
  }

  clear(): this {
    const { address: start, length } = this;
    scope(() => {
      const job = putRecord("Stretch", { start, length, chunk: CLEARED_AT_ONCE });
      parallel("clearChunk", job, Math.ceil(length / CLEARED_AT_ONCE));
    });
    return this;
  }

  /** Runs `work`, then frees all that it allocated but for the stores that `keep` names. */
  static frame<T>(work: () => T, keep: (result: T) => ReadonlySet<Store> = () => new Set()): T {
    const made: Store[] = [];
    let kept: ReadonlySet<Store> = new Set();
    frames.push(made);
    try {
      const result = scope(work);
      if (frames.length > 1) kept = keep(result);
      return result;
    } finally {
      frames.pop();
      for (const store of made) {
        if (kept.has(store)) store.slideDown();
        else store.place = undefined;
      }
    }
  }

  private slideDown(): void {
    const from = this.address / 8;
    this.place = allocate(8 * this.length);
    const to = this.place / 8;
    if (to !== from)
      new Float64Array(runtime().memory.buffer).copyWithin(to, from, from + this.length);
    frames.at(-1)?.push(this);
  }
}
