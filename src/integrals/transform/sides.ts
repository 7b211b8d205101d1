/** The derivative of Σ w_pqrs (pq|rs) has two sides: in one pq changes, in the other rs. */
import { heapBytesLeft } from "../../compute/heap";
import { Store } from "../../compute/tensors/store";
import { multiply } from "../../math/algebra";
import { add, transpose, zeros, type Matrix } from "../../math/matrix";
import { partOf, Tensor, windowOf, type Window } from "../../math/tensor/index";
import type { Orbitals, PairBlock } from "./source";

export interface Ket {
  readonly r: Orbitals;
  readonly s: Orbitals;
  readonly weights: PairBlock["weights"];
  /** The weights are w_rspq. */
  readonly turned: boolean;
  readonly factor: number;
}

/** The pair that changes, with all that it meets. No space is empty. */
export interface Side {
  readonly p: Orbitals;
  readonly q: Orbitals;
  readonly spin: number;
  readonly kets: Ket[];
}

export function sidesOf(blocks: readonly PairBlock[]): Side[] {
  const sides: Side[] = [];
  function join(p: Orbitals, q: Orbitals, spin: number, ket: Ket): void {
    const known = sides.find((side) => side.p === p && side.q === q && side.spin === spin);
    if (known) known.kets.push(ket);
    else sides.push({ p, q, spin, kets: [ket] });
  }
  for (const { orbitals, spins = [0, 0], weights, symmetric } of blocks) {
    if (orbitals.some(({ space }) => space.size === 0)) continue;
    const [p, q, r, s] = orbitals;
    join(p, q, spins[0], { r, s, weights, turned: false, factor: symmetric ? 2 : 1 });
    if (!symmetric) join(r, s, spins[1], { r: p, s: q, weights, turned: true, factor: 1 });
  }
  return sides;
}

/** A window of weights takes at most this part of the memory that is left, and so many bytes. */
const WEIGHTS_SHARE = 1 / 8;
const WEIGHTS_BYTES = 64 * 2 ** 20;

/** Lends `visit` the weights for the p of a range, one window after the other. */
export function eachWeight(
  p: Orbitals,
  q: Orbitals,
  { r, s, weights, turned }: Ket,
  [start, end]: readonly number[],
  memory: number,
  visit: (weights: Tensor, window: Window) => void,
): void {
  const bytes = Math.min(WEIGHTS_BYTES, WEIGHTS_SHARE * heapBytesLeft(memory));
  const step = Math.max(1, Math.floor(bytes / (8 * q.space.size * r.space.size * s.space.size)));
  for (let first = start; first < end; first += step) {
    const window = windowOf(p.space, first, Math.min(end, first + step));
    const windows = turned ? [undefined, undefined, window] : [window];
    Store.frame(() =>
      visit(weights instanceof Tensor ? partOf(weights, windows) : weights(windows), window),
    );
  }
}

/** For each spin, Σ_p (∂E/∂C_μp) C_νp. */
export class OrbitalSlopes {
  readonly sums: Matrix[];

  constructor(size: number) {
    this.sums = [zeros(size), zeros(size)];
  }

  /** `slopes` has the transpose of ∂E/∂C for each C. */
  add(spin: number, orbitals: readonly Matrix[], slopes: readonly Matrix[]): void {
    const parts = orbitals.map((c, n) => transpose(multiply(c, slopes[n])));
    this.sums[spin] = add(this.sums[spin], ...parts);
  }
}
