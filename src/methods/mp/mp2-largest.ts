/** The largest first-order amplitudes, gathered batch by batch. */
import { cornerOf, mix, type Tensor, type Windows } from "../../math/tensor/index";
import type { Amplitude } from "../correlation/solver";
import type { Channel } from "./mp2-pairs";

const LISTED = 8;
/** Smaller amplitudes are the rounding errors of zeros. */
const NEGLIGIBLE = 1e-8;

export class LargestPairs {
  private readonly found = new Map<string, Amplitude>();
  private least = NEGLIGIBLE;

  list(): Amplitude[] {
    return [...this.found.values()]
      .sort((x, y) => Math.abs(y.value) - Math.abs(x.value))
      .slice(0, LISTED);
  }

  /** Between like spins, the amplitude is t less its exchanged form. */
  offer(channel: Channel, windows: Windows, t: Tensor, exchanged?: Tensor): void {
    const amplitudes = exchanged && !channel.closed ? mix([1, t], [-1, exchanged]) : t;
    for (const block of amplitudes.layout.blocks.values()) {
      const values = amplitudes.dataOf(block);
      const corner = cornerOf(amplitudes.layout, block);
      for (let at = 0; at < values.length; at++) {
        if (!(Math.abs(values[at]) > this.least)) continue;
        const numbers = channel.orbitals.map(({ numbers }, axis) => {
          const inside = Math.floor(at / block.strides[axis]) % block.sizes[axis];
          return 1 + numbers[(windows[axis]?.start ?? 0) + corner[axis] + inside];
        });
        this.keep(channel, numbers, values[at]);
      }
    }
  }

  private keep({ alike, closed, spins }: Channel, [i, a, j, b]: number[], value: number): void {
    if (alike && (i > j || (i === j && a > b))) [i, a, j, b] = [j, b, i, a];
    if (alike && !closed && a > b) return;
    const named = closed ? {} : { spins: spins.map((spin) => "ab"[spin]).join("") };
    this.found.set([i, j, a, b, ...spins].join(), { from: [i, j], to: [a, b], ...named, value });
    if (this.found.size >= LISTED) this.least = Math.abs(this.list()[LISTED - 1].value);
  }
}
