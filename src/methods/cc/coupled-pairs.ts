/**
 * CISD and the coupled electron pair approximations (Meyer, J. Chem. Phys. 58, 1017 (1973)). In
 * intermediate normalisation they all solve ⟨μ| H - E₀ - Δ_μ |Ψ⟩ = 0, and differ only in the shift Δ.
 */
import { at, diagonal, square, tabulate, type Matrix } from "../../math/matrix";
import { addTo, contract, diagonalTensor, sum, tensorOf, term } from "../../math/tensor/index";
import { tidy, toArray } from "../../math/tensor/index";
import { evaluate, type Model, type Solution } from "./cluster";
import { nothingLike, type Amplitudes } from "./equations";
import type { Problem } from "./problem";

/** Δ = 0: the linear terms of CCSD, and the one disconnected term, which Hartree-Fock makes zero. */
export const cepa0: Model = (problem, h, t) => {
  const { energy, residuals } = evaluate(problem, h, t, nothingLike(t));
  const disconnected = problem.equations.product(h.f.ov, t.t1);
  const t2 = sum("ijab", term(1, "ijab", residuals.t2), term(1, "ijab", disconnected));
  return { energy, residuals: { t1: residuals.t1, t2 } };
};

/** Δ is the correlation energy. */
export const cisd: Model = (problem, h, t) => {
  const { energy, residuals } = cepa0(problem, h, t);
  addTo(residuals.t1, "ia", term(-energy, "ia", t.t1));
  addTo(residuals.t2, "ijab", term(-energy, "ijab", t.t2));
  return { energy, residuals };
};

/** Davidson's correction in its renormalised form, E_corr (1 - c₀²) / c₀². */
export const davidsonCorrection = ({ equations }: Problem, { t, energy }: Solution): number =>
  energy * equations.overlap(t, t);

/** The energies of the singlet and of the triplet of each pair of orbitals, for a closed shell. */
function pairEnergies({ g, occupied }: Problem, { t2 }: Amplitudes) {
  const { size } = occupied.space;
  const all = square(tidy(() => toArray(contract("ijab,klab->ijkl", g.oovv, t2))));
  const coupled = (weight: number, sign: number) =>
    tabulate(size, size, (i, j) => {
      const [ij, ji] = [i * size + j, j * size + i];
      return (i === j ? weight / 2 : weight) * (at(all, ij, ij) + sign * at(all, ij, ji));
    });
  return { singlet: coupled(1, 1), triplet: coupled(3, -1) };
}

/** Δ for the singlet and the triplet of i and j. The singles of i are shifted like the pair ii. */
function pairShifts(kind: 1 | 2 | 3, problem: Problem, t: Amplitudes): Matrix[] {
  const { singlet, triplet } = pairEnergies(problem, t);
  if (kind === 2) return [singlet, triplet];
  const { rows: size } = singlet;
  /** The correlation energy is Σ_ij e_ij, over both orders. */
  const e = (i: number, j: number) => (at(singlet, i, j) + at(triplet, i, j)) / (i === j ? 1 : 2);
  const orbitals = [...Array(size).keys()];
  const totals = orbitals.map((i) => orbitals.reduce((all, k) => all + e(i, k), 0));
  const shift = tabulate(size, size, (i, j) =>
    kind === 1 ? (totals[i] + totals[j]) / 2 : totals[i] + totals[j] - e(i, j),
  );
  return [shift, shift];
}

/** For a closed shell. The energy depends on the occupied orbitals, which here are canonical. */
export const cepa =
  (kind: 1 | 2 | 3): Model =>
  (problem, h, t) => {
    const { energy, residuals } = cepa0(problem, h, t);
    const o = problem.occupied.space;
    const [singlet, triplet] = pairShifts(kind, problem, t);
    // The singlet is (t_ij + t_ji) / 2, and the triplet (t_ij - t_ji) / 2.
    const pairs = tabulate(o.size ** 2, o.size ** 2, (ij, kl) => {
      const [same, swapped] = [
        +(kl === ij),
        +(kl === (ij % o.size) * o.size + Math.floor(ij / o.size)),
      ];
      return (singlet.data[ij] * (same + swapped) + triplet.data[ij] * (same - swapped)) / 2;
    });
    addTo(residuals.t1, "ia", term(-1, "ik,ka", diagonalTensor(o, diagonal(singlet)), t.t1));
    addTo(residuals.t2, "ijab", term(-1, "ijkl,klab", tensorOf([o, o, o, o], pairs.data), t.t2));
    return { energy, residuals };
  };
