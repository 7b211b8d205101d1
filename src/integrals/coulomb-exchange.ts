import type { Basis } from "../chem/basis/basis";
import {
  contractDensities,
  contractionBytes,
  fillStore,
  type BuildOptions,
} from "../compute/coulomb-exchange";
import { heapBytesLeft, scope } from "../compute/heap";
import { planStore } from "../compute/integral-store";
import { putShellPairs } from "../compute/shell-pairs";
import { square, type Matrix } from "../math/matrix";
import { shellGroups } from "./groups";

export interface CoulombExchange {
  /** Bytes of integrals kept in memory; the rest are recomputed in each build. */
  readonly storedBytes: number;
  /**
   * J_ab = Σ (ab|cd) D_cd and K_ac = Σ (ab|cd) D_bd for symmetric densities, in as few passes over
   * the integrals as memory allows. What is not asked for comes back as an empty list.
   */
  build(
    densities: readonly Matrix[],
    options: Pick<BuildOptions, "threshold"> & Partial<BuildOptions>,
  ): { coulomb: Matrix[]; exchange: Matrix[] };
}

export interface StoreOptions {
  /** The wasm memory, in bytes, that the builder and all its builds stay within. */
  readonly memory: number;
  /** The tightest threshold that any build will use. */
  readonly threshold: number;
  /** Integrals with a smaller bound are needed too seldom to be worth keeping. */
  readonly worthKeeping?: number;
}

/** Room is kept for this many densities in a pass; more take further passes. */
const DENSITIES_IN_A_PASS = 4;

/** Lends `work` a J/K builder, and frees its integrals afterwards. */
export function withCoulombExchange<T>(
  basis: Basis,
  { memory, threshold, worthKeeping = threshold }: StoreOptions,
  work: (builder: CoulombExchange) => T,
): T {
  return scope(() => {
    const pairs = putShellPairs(shellGroups(basis));
    const spare = heapBytesLeft(memory) - contractionBytes(pairs, DENSITIES_IN_A_PASS);
    const store = planStore(pairs, { threshold, worthKeeping, bytes: spare });
    fillStore(pairs, store, threshold / 10);

    const build: CoulombExchange["build"] = (densities, options) => {
      let count = densities.length;
      while (count > 1 && contractionBytes(pairs, count) > heapBytesLeft(memory)) count--;
      const result: ReturnType<typeof build> = { coulomb: [], exchange: [] };
      for (let first = 0; first < densities.length; first += count) {
        const pass = densities.slice(first, first + count).map(({ data }) => data);
        const wanted = { coulomb: true, exchange: true, ...options };
        const { coulomb, exchange } = contractDensities(pairs, store, pass, wanted);
        result.coulomb.push(...coulomb.map(square));
        result.exchange.push(...exchange.map(square));
      }
      return result;
    };
    return work({ storedBytes: store.bytes, build });
  });
}
