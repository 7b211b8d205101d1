/**
 * The energy as a function of orbital rotations C → C exp(κ), for RHF, UHF and ROHF alike
 * (Helgaker, Jørgensen and Olsen, section 10.8). With n the diagonal matrix of occupations,
 *   D = n + [κ, n] + ½ [κ, [κ, n]] + ...
 * The gradient and Hessian are scaled to be F_ai and the A + B of response theory.
 */
import { backTransform, multiply, transform } from "../../math/algebra";
import { exponential } from "../../math/exponential";
import { at, zeros, type Matrix } from "../../math/matrix";
import type { SymmetricOperator } from "../../math/subspace";
import {
  spinWeight,
  type Accuracy,
  type Hamiltonian,
  type Response,
  type SpinCoupling,
  type SpinMatrices,
} from "../hamiltonian";
import { densityOf, orbitalsOfSpin, type Determinant, type State } from "./determinant";

export interface Rotations {
  readonly gradient: Float64Array;
  /** The elements M_ai of an operator in the orbitals, in the order of the rotations. */
  gather(matrices: SpinMatrices): Float64Array;
  /** The same, but summed over every spin whose orbitals turn, even if its density stays. */
  gatherAll(matrices: SpinMatrices): Float64Array;
  /** [κ, n] of each spin, in the basis of the rows of the orbitals. */
  densityChange(angles: Float64Array): SpinMatrices;
  hessian(coupling: SpinCoupling, accuracy: Accuracy): SymmetricOperator;
  /** The energy changes by this times g·x + ½ x·H x. */
  readonly energyScale: number;
  rotate(angles: Float64Array): Determinant;
}

/** Mixes orbital q into a higher p of one set. */
interface Rotation {
  readonly set: number;
  readonly p: number;
  readonly q: number;
}

/** The rotations that change a density; the others leave the energy alone. */
function listRotations({ orbitals, occupied }: Determinant): Rotation[] {
  const rotations: Rotation[] = [];
  orbitals.forEach(({ columns }, set) => {
    const counts = orbitals.length === 1 ? occupied : [occupied[set]];
    for (let p = 0; p < columns; p++) {
      const below = Math.max(0, ...counts.filter((count) => count <= p));
      for (let q = 0; q < below; q++) rotations.push({ set, p, q });
    }
  });
  return rotations;
}

export function rotationsOf(
  hamiltonian: Pick<Hamiltonian, "responseAt">,
  state: Determinant & Pick<State, "fock">,
): Rotations {
  const rotations = listRotations(state);
  const size = state.orbitals[0].columns;
  const spins = state.occupied.map((count, spin) => {
    const orbitals = orbitalsOfSpin(state, spin);
    const set = Math.min(spin, state.orbitals.length - 1);
    /** n_q - n_p */
    const moved = (r: Rotation): number => +(r.set === set && r.q < count && r.p >= count);
    return { set, orbitals, moved, fock: transform(state.fock[spin], orbitals) };
  });
  type Spin = (typeof spins)[number];

  /** A vector whose elements are sums over the spins that each rotation acts on. */
  function overSpins(
    element: (spin: Spin, rotation: Rotation, index: number) => number,
  ): Float64Array {
    const vector = new Float64Array(rotations.length);
    spins.forEach((spin, index) =>
      rotations.forEach((r, k) => (vector[k] += r.set === spin.set ? element(spin, r, index) : 0)),
    );
    return vector;
  }

  const gather = (matrices: SpinMatrices): Float64Array =>
    overSpins(({ moved }, r, s) => (moved(r) ? at(matrices[s], r.p, r.q) : 0));

  /** x_k · weight at (p, q), and `mirror` times that at (q, p). */
  function scatter(x: Float64Array, weight: (r: Rotation) => number, mirror: number): Matrix {
    const matrix = zeros(size);
    rotations.forEach((r, k) => {
      matrix.data[r.p * size + r.q] += weight(r) * x[k];
      matrix.data[r.q * size + r.p] += mirror * weight(r) * x[k];
    });
    return matrix;
  }
  const generator = (x: Float64Array, set: number): Matrix =>
    scatter(x, (r) => +(r.set === set), -1);

  /** (H x)_pq = Σ_σ ½ [F, D¹]_pq + (½ [F, κ] + G(D¹))_pq (n_q - n_p), with D¹ = [κ, n]. */
  function applyHessian(
    vectors: readonly Float64Array[],
    respond: Response,
    coupling: SpinCoupling,
  ): Float64Array[] {
    const changes = vectors.map((x) => spins.map((spin) => scatter(x, spin.moved, 1)));
    const responses = respond(
      changes.map((change) => spins.map((spin, s) => backTransform(change[s], spin.orbitals))),
      coupling,
    );
    return vectors.map((x, k) => {
      const fd = spins.map((spin, s) => multiply(spin.fock, changes[k][s]));
      const fk = spins.map((spin) => multiply(spin.fock, generator(x, spin.set)));
      const g = spins.map((spin, s) => transform(responses[k][s], spin.orbitals));
      return overSpins((spin, r, s) => {
        const turned = (at(fk[s], r.p, r.q) + at(fk[s], r.q, r.p)) / 2 + at(g[s], r.p, r.q);
        return (at(fd[s], r.p, r.q) - at(fd[s], r.q, r.p)) / 2 + turned * spin.moved(r);
      });
    });
  }

  return {
    gather,
    gatherAll: (matrices) => overSpins((_, r, s) => at(matrices[s], r.p, r.q)),
    densityChange: (x) =>
      spins.map(({ moved, orbitals }) => backTransform(scatter(x, moved, 1), orbitals)),
    gradient: gather(spins.map(({ fock }) => fock)),
    energyScale: 2 * spinWeight(spins),
    hessian(coupling, accuracy) {
      const respond = hamiltonian.responseAt(densityOf(state), accuracy);
      return {
        diagonal: overSpins(
          ({ fock, moved }, r) => moved(r) * (at(fock, r.p, r.p) - at(fock, r.q, r.q)),
        ),
        apply: (vectors) => applyHessian(vectors, respond, coupling),
      };
    },
    rotate: (angles) => ({
      occupied: state.occupied,
      orbitals: state.orbitals.map((c, set) => multiply(c, exponential(generator(angles, set)))),
    }),
  };
}
