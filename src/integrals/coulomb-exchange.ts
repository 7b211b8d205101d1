import { atomCount, type Basis } from "../chem/basis/basis";
import {
  contractDensities,
  contractionBytes,
  fillStore,
  type BuildOptions,
} from "../compute/coulomb-exchange";
import { contractPairDensity } from "../compute/derivatives";
import type { DerivativeOrder } from "../compute/expansion-pattern";
import { heapBytesLeft, scope } from "../compute/heap";
import { planStore } from "../compute/integral-store";
import { putShellPairs, type ShellPairs } from "../compute/shell-pairs";
import { add, combine, square, type Matrix } from "../math/matrix";
import { shellGroups } from "./groups";

/** Of E = ½ coulomb (P|P) - ½ exchange Σ_k tr(D_k K(D_k)), where P = Σ_k D_k. */
export interface Weights {
  readonly coulomb: number;
  readonly exchange: number;
}

export interface CoulombAndExchange {
  readonly coulomb: Matrix[];
  readonly exchange: Matrix[];
}

export interface CoulombExchange {
  /** Bytes of integrals kept in memory; the rest are recomputed in each build. */
  readonly storedBytes: number;
  /** True if a smaller density makes a build cheaper, so that it pays to build from changes. */
  readonly incremental?: boolean;
  /**
   * J_ab = Σ (ab|cd) D_cd and K_ac = Σ (ab|cd) D_bd, in as few passes over the integrals as
   * memory allows. The densities are symmetric, unless the options say otherwise.
   * What is not asked for comes back as an empty list.
   */
  build(
    densities: readonly Matrix[],
    options: Pick<BuildOptions, "threshold"> & Partial<Omit<BuildOptions, "omega">>,
  ): CoulombAndExchange;
  /** ∂E/∂R at fixed densities. */
  gradient(densities: readonly Matrix[], weights: Weights): Float64Array;
  /** ∂²E/∂R∂R at fixed densities, and ∂J/∂R and ∂K/∂R as [density][coordinate]. */
  secondOrder?(
    densities: readonly Matrix[],
    weights: Weights,
  ): CoulombAndExchange & { hessian: Matrix };
}

export interface StoreOptions {
  /** The wasm memory, in bytes, that the builder and all its builds stay within. */
  readonly memory: number;
  /** The tightest threshold that any build will use. */
  readonly threshold: number;
  /** Integrals with a smaller bound are needed too seldom to be worth keeping. */
  readonly worthKeeping?: number;
  /** The part of the spare memory that the store may take. */
  readonly share?: number;
  /** The operator is erf(ω r)/r in place of 1/r. */
  readonly omega?: number;
}

/** Room is kept for this many densities in a pass; more take further passes. */
const DENSITIES_IN_A_PASS = 4;
/** Derivatives are wanted to fewer digits than energies. */
const DERIVATIVE_THRESHOLD = 100;

const asMatrices = ({
  coulomb,
  exchange,
}: ReturnType<typeof contractDensities>): CoulombAndExchange => ({
  coulomb: coulomb.map(square),
  exchange: exchange.map(square),
});

function derivativesOf(
  basis: Basis,
  pairs: ShellPairs,
  options: Pick<BuildOptions, "threshold" | "omega">,
): Required<Pick<CoulombExchange, "gradient" | "secondOrder">> {
  const coordinates = 3 * atomCount(basis);
  const differentiated = (derivative: DerivativeOrder): ShellPairs =>
    putShellPairs(shellGroups(basis), { derivative });

  /** A pair stands for both orders of its functions, and either pair may be the one that moves. */
  function contract(
    bras: ShellPairs,
    kets: ShellPairs,
    order: 1 | 2,
    densities: readonly Matrix[],
    weights: Weights,
  ) {
    const gamma = {
      densities: densities.map(({ data }) => data),
      total: add(...densities).data,
      ...weights,
    };
    return contractPairDensity(bras, kets, gamma, { ...options, coordinates, order }).map(
      (x) => 4 * x,
    );
  }

  return {
    gradient: (densities, weights) =>
      scope(() => contract(differentiated(1), pairs, 1, densities, weights)),
    secondOrder(densities, weights) {
      const onePair = scope(() => contract(differentiated(2), pairs, 2, densities, weights));
      return scope(() => {
        const bras = differentiated(1);
        const bothPairs = contract(bras, bras, 2, densities, weights);
        const wanted = {
          ...options,
          coulomb: weights.coulomb !== 0,
          exchange: weights.exchange !== 0,
        };
        const matrices = contractDensities(
          { pairs, bras, coordinates },
          densities.map(({ data }) => data),
          wanted,
        );
        return {
          hessian: combine([1, 1], [onePair, bothPairs].map(square)),
          ...asMatrices(matrices),
        };
      });
    },
  };
}

/** Lends `work` a J/K builder, and frees its integrals afterwards. */
export function withCoulombExchange<T>(
  basis: Basis,
  { memory, threshold, worthKeeping = threshold, share = 1, omega }: StoreOptions,
  work: (builder: CoulombExchange) => T,
): T {
  return scope(() => {
    const pairs = putShellPairs(shellGroups(basis));
    const spare = heapBytesLeft(memory) - contractionBytes(pairs, DENSITIES_IN_A_PASS);
    const store = planStore(pairs, { threshold, worthKeeping, bytes: share * spare });
    fillStore(pairs, store, { threshold: threshold / 10, omega });

    const build: CoulombExchange["build"] = (densities, options) => {
      if (options.coulomb === false && options.exchange === false)
        return { coulomb: [], exchange: [] };
      const symmetric = densities.length - (options.antisymmetric ?? 0);
      let count = densities.length;
      while (count > 1 && contractionBytes(pairs, count) > heapBytesLeft(memory)) count--;
      const result: CoulombAndExchange = { coulomb: [], exchange: [] };
      for (let first = 0; first < densities.length; first += count) {
        const pass = densities.slice(first, first + count).map(({ data }) => data);
        const antisymmetric = Math.min(pass.length, Math.max(0, first + pass.length - symmetric));
        const wanted = { coulomb: true, exchange: true, omega, ...options, antisymmetric };
        const { coulomb, exchange } = asMatrices(contractDensities({ pairs, store }, pass, wanted));
        result.coulomb.push(...coulomb);
        result.exchange.push(...exchange);
      }
      return result;
    };
    const derivatives = derivativesOf(basis, pairs, {
      threshold: DERIVATIVE_THRESHOLD * threshold,
      omega,
    });
    return work({ storedBytes: store.bytes, incremental: true, build, ...derivatives });
  });
}
