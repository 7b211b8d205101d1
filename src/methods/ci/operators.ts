/** H, one-electron operators and densities in a CI space. */
import {
  applyOperator,
  densityParts,
  type CiOperator,
  type PairSlots,
} from "../../compute/determinants/operators";
import { add, square, type Matrix } from "../../math/matrix";
import type { CiSpace, CiVector } from "./space";

/** H = constant + Σ h_pq E_pq + ½ Σ (pq|rs) (E_pq E_rs - δ_qr E_ps), over real orbitals. */
export interface CiIntegrals {
  readonly constant: number;
  readonly oneElectron: Matrix;
  /** (pq|rs) at ((p n + q) n + r) n + s. */
  readonly twoElectron: Float64Array;
}

/** With `folded`, pq and qp share a slot. */
function pairSlots(irreps: readonly number[], folded: boolean): PairSlots & { pairs: number[] } {
  const n = irreps.length;
  const slots = new Int32Array(n * n);
  const slotStarts = new Int32Array(9);
  const pairs: number[] = [];
  for (let irrep = 0; irrep < 8; irrep++) {
    for (let p = 0; p < n; p++) {
      for (let q = 0; q < (folded ? p + 1 : n); q++) {
        if ((irreps[p] ^ irreps[q]) !== irrep) continue;
        slots[p * n + q] = pairs.push(p * n + q) - 1;
        if (folded) slots[q * n + p] = slots[p * n + q];
      }
    }
    slotStarts[irrep + 1] = pairs.length;
  }
  return { slots, slotStarts, pairs };
}

/** Visits a⁺_p a⁺_r a_s a_q for p < r and q < s, in the order of the kernels. */
function forEachTwoPairs(
  n: number,
  visit: (p: number, q: number, r: number, s: number, at: number) => void,
): void {
  let at = 0;
  for (let r = 0; r < n; r++) {
    for (let p = 0; p < r; p++) {
      for (let s = 0; s < n; s++) for (let q = 0; q < s; q++) visit(p, q, r, s, at++);
    }
  }
}

const indexer = (n: number) => (p: number, q: number, r: number, s: number) =>
  ((p * n + q) * n + r) * n + s;

const placed = ({ space, vector }: CiVector) => ({ tables: space.tables(), vector });

/** H without its constant, on the vectors of any space over orbitals of these irreps. */
export function ciHamiltonian(
  irreps: readonly number[],
  integrals: Omit<CiIntegrals, "constant">,
): (state: CiVector) => Float64Array {
  const { oneElectron, twoElectron: g } = integrals;
  const n = irreps.length;
  const index = indexer(n);
  const pairs = new Float64Array(((n * (n - 1)) / 2) ** 2);
  forEachTwoPairs(n, (p, q, r, s, at) => (pairs[at] = g[index(p, q, r, s)] - g[index(p, s, r, q)]));
  const slots = pairSlots(irreps, true);
  const matrix = new Float64Array(slots.pairs.length ** 2);
  let at = 0;
  for (const pq of slots.pairs) for (const rs of slots.pairs) matrix[at++] = g[pq * n * n + rs];
  const operator: CiOperator = { singles: oneElectron.data, pairs, opposite: { ...slots, matrix } };
  return (state) => applyOperator(operator, placed(state), state.space.tables());
}

/** The part of Σ x_pq E_pq |state⟩ that lies in `to`, a space from the same `ciSpaces`. */
export const applyOneElectron = (
  x: Matrix,
  state: CiVector,
  to: CiSpace = state.space,
): Float64Array => applyOperator({ singles: x.data }, placed(state), to.tables());

/** ⟨bra|a⁺_p a_q|ket⟩ for α and for β electrons, with M_S = S. */
export const spinDensities = (bra: CiVector, ket: CiVector = bra): Matrix[] =>
  densityParts(placed(bra), placed(ket)).singles.map(square);

export interface Densities {
  /** γ_pq = ⟨E_pq⟩ */
  readonly one: Matrix;
  /** Γ_pqrs = ⟨E_pq E_rs - δ_qr E_ps⟩, laid out as the integrals are. */
  readonly two: Float64Array;
}

/** Of a state, or between two of one spin. */
export function densities(bra: CiVector, ket: CiVector = bra): Densities {
  const { irreps } = ket.space.orbitals;
  const n = irreps.length;
  const index = indexer(n);
  const slots = pairSlots(irreps, false);
  const parts = densityParts(placed(bra), placed(ket), slots);
  const [[alpha, beta], opposite] = [parts.pairs!, parts.opposite!];
  const two = new Float64Array(n ** 4);
  let at = 0;
  for (const pq of slots.pairs) {
    for (const sr of slots.pairs) {
      const rs = (sr % n) * n + Math.floor(sr / n);
      two[pq * n * n + rs] += opposite[at];
      two[rs * n * n + pq] += opposite[at++];
    }
  }
  forEachTwoPairs(n, (p, q, r, s, k) => {
    const value = alpha[k] + beta[k];
    two[index(p, q, r, s)] += value;
    two[index(r, s, p, q)] += value;
    two[index(p, s, r, q)] -= value;
    two[index(r, q, p, s)] -= value;
  });
  return { one: add(...parts.singles.map(square)), two };
}
