/** Both molecules excited at once: t_arbs = (ar|bs) / (ε_a + ε_b − ε_r − ε_s). */
import { plainOrbitals } from "../../integrals/transform/orbitals";
import type { IntegralSource } from "../../integrals/transform/source";
import { multiply } from "../../math/algebra";
import { combine, sliceColumns, subtract, transpose, type Matrix } from "../../math/matrix";
import { contract, denseTensor, divide, dot, space, tidy, valueOf } from "../../math/tensor/index";
import type { Tensor } from "../../math/tensor/index";
import type { Partner } from "./exchange";
import { between, chain, outside } from "./monomer";

/** A monomer's excitations, under the letters of their indices: `ar` or `bs`. */
function excitationsOf(monomer: Partner, letters: string) {
  const { occupied, frozen, orbitals } = monomer;
  const holes = sliceColumns(occupied, frozen, occupied.columns);
  const levels = [
    orbitals.energies.slice(frozen, occupied.columns),
    orbitals.energies.slice(occupied.columns).map((energy) => -energy),
  ];
  return { ...monomer, holes, levels, hole: letters[0], particle: letters[1] };
}

type Side = ReturnType<typeof excitationsOf>;

export function dispersion(first: Partner, second: Partner, source: IntegralSource) {
  const S = source.overlap;
  const [A, B] = [excitationsOf(first, "ar"), excitationsOf(second, "bs")];
  const integrals = (letters: string, ...orbitals: Matrix[]): Tensor => {
    const [p, q, r, s] = orbitals.map((c, n) => plainOrbitals(letters[n], c));
    return source.repulsion(p, q, r, s);
  };
  const g = integrals("arbs", A.holes, A.virtual, B.holes, B.virtual);
  const t = divide(g, [...A.levels, ...B.levels]);

  /** Σ t (pq|rs) */
  const withIntegrals = (letters: string, ...orbitals: Matrix[]): number =>
    tidy(() => valueOf(contract(`arbs,${letters}->`, t, integrals(letters, ...orbitals))));
  /** Σ t X Y */
  const withMatrices = (letters: string[], ...matrices: Matrix[]): number =>
    tidy(() => {
      const factors = matrices.map(({ rows, columns, data }, n) =>
        denseTensor([space(letters[n][0], rows), space(letters[n][1], columns)], data),
      );
      return valueOf(contract(`arbs,${letters.join()}->`, t, ...factors));
    });

  /** The terms of ∂²E_x (exchange.ts) whose twins have the monomers exchanged. */
  function half(a: Side, b: Side): number {
    const [AS, BS] = [multiply(a.density, S), multiply(b.density, S)];
    const [ar, bs] = [a.hole + a.particle, b.hole + b.particle];
    const crossed = [a.hole + b.particle, b.hole + a.particle];
    const [overlapAs, overlapBr] = [between(a.holes, S, b.virtual), between(b.holes, S, a.virtual)];
    const exchange = transpose(sliceColumns(transpose(a.exchange), a.frozen, a.exchange.rows));
    const potential = between(a.holes, b.potential, outside(a, S, b.virtual));
    const turned = subtract(chain(AS, BS, a.virtual), multiply(BS, a.virtual));
    return (
      withMatrices(
        crossed,
        combine([2, -2], [multiply(exchange, b.virtual), potential]),
        overlapBr,
      ) +
      2 *
        withMatrices(
          crossed,
          overlapAs,
          between(b.holes, multiply(transpose(AS), b.potential), a.virtual),
        ) +
      4 * withIntegrals(ar + bs, a.holes, turned, b.holes, b.virtual) +
      4 * withIntegrals(ar + bs, chain(AS, BS, a.holes), a.virtual, b.holes, b.virtual) -
      // The norm of the ket changes too, by −2 tr(A S B S).
      4 *
        withMatrices(
          [ar, bs],
          between(a.holes, multiply(S, BS), a.virtual),
          between(b.holes, a.potential, b.virtual),
        )
    );
  }

  const direct = withIntegrals(
    "asbr",
    A.holes,
    outside(A, S, B.virtual),
    B.holes,
    outside(B, S, A.virtual),
  );
  const overlapping = withIntegrals(
    "bras",
    chain(A.density, S, B.holes),
    A.virtual,
    chain(B.density, S, A.holes),
    B.virtual,
  );
  return {
    dispersion: 4 * dot(t, g),
    exchange: half(A, B) + half(B, A) - 2 * (direct + overlapping),
  };
}
