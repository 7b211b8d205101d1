/**
 * Exchange in second order, to the square of the overlap S. Let A = Σ a′ aᵀ and B = Σ b′ bᵀ, where
 * the primed orbitals are those of the ket. The first-order energy of first-order.ts then has the part
 *
 *   E_x = 2 tr(ω_B δA) + 2 tr(ω_A δB) − 2 (a b̄′|b ā′),
 *
 * with δA = A S B S A − B S A and ā′ = (1 − B S) a′. Exchange-induction is its first derivative as
 * a′ takes in a virtual orbital r, and exchange-dispersion its second, by r in a′ and s in b′.
 */
import { plainOrbitals } from "../../integrals/transform/orbitals";
import type { IntegralSource } from "../../integrals/transform/source";
import { multiply, transposeTimes } from "../../math/algebra";
import { add, combine, identity, scale, subtract, transpose, type Matrix } from "../../math/matrix";
import { contract, diagonalTensor, tidy, toMatrix } from "../../math/tensor/index";
import { between, chain, outside, type Monomer } from "./monomer";

/** K_aμ = Σ_b (a b̄|b μ) */
export function exchangeRows(a: Monomer, b: Monomer, source: IntegralSource): Matrix {
  const { overlap } = source;
  const orbitals = [
    plainOrbitals("a", a.occupied),
    plainOrbitals("b", outside(a, overlap, b.occupied)),
    plainOrbitals("b", b.occupied),
    plainOrbitals("functions", identity(overlap.rows)),
  ] as const;
  return tidy(() =>
    toMatrix(
      contract("abcm,bc->am", source.repulsion(...orbitals), diagonalTensor(orbitals[1].space)),
    ),
  );
}

/** A monomer, with its `exchangeRows`. */
export type Partner = Monomer & { readonly exchange: Matrix };

/** ∂E_x/∂x_ar, for a′ = a + Σ x_ar r. */
export function exchangePotential(a: Partner, b: Partner, source: IntegralSource): Matrix {
  const S = source.overlap;
  const [AS, BS] = [multiply(a.density, S), multiply(b.density, S)];
  const [SA, SB] = [transpose(AS), transpose(BS)];
  const deltaB = subtract(chain(BS, AS, b.density), multiply(AS, b.density));
  const [coulomb] = source.coulombExchange([scale(1 / 2, add(deltaB, transpose(deltaB)))]).coulomb;
  const operator = combine(
    [-2, 2, 2, 4, -2, 2],
    [
      multiply(b.potential, BS),
      chain(SB, SA, b.potential),
      chain(b.potential, AS, BS),
      coulomb,
      multiply(SB, a.potential),
      chain(SB, a.potential, BS),
    ],
  );
  const rows = combine(
    [1, -2, 2, 2],
    [
      transposeTimes(a.occupied, operator),
      a.exchange,
      multiply(a.exchange, BS),
      multiply(between(a.occupied, S, b.occupied), b.exchange),
    ],
  );
  return multiply(rows, a.virtual);
}
