/**
 * CISD and the coupled electron pair approximations (Meyer, J. Chem. Phys. 58, 1017 (1973)). In
 * intermediate normalisation they all solve ⟨μ| H - E₀ - Δ_μ |Ψ⟩ = 0, and differ only in the shift Δ.
 */
import { at, tabulate } from "../../math/matrix";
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

/** e_ij = Σ_ab ⟨ij|ab⟩ (2 t_ijab - t_ijba), for a closed shell. */
function pairEnergies({ g, occupied }: Problem, { t2 }: Amplitudes) {
  const { size } = occupied.space;
  const all = tidy(() => toArray(contract("ijab,klab->ijkl", g.oovv, t2)));
  const part = (i: number, j: number, k: number, l: number) =>
    all[((i * size + j) * size + k) * size + l];
  return tabulate(size, size, (i, j) => 2 * part(i, j, i, j) - part(i, j, j, i));
}

/** Δ_ij, from e_ij and from Σ_k (e_ik + e_jk). The singles of i are shifted by Δ_ii. */
const SHIFTS = {
  1: (_pair: number, both: number) => both / 2,
  2: (pair: number) => pair,
  3: (pair: number, both: number) => both - pair,
};

/** For a closed shell. The energy depends on the occupied orbitals, which here are canonical. */
export const cepa =
  (kind: keyof typeof SHIFTS): Model =>
  (problem, h, t) => {
    const { energy, residuals } = cepa0(problem, h, t);
    const o = problem.occupied.space;
    const e = pairEnergies(problem, t);
    const orbitals = [...Array(o.size).keys()];
    const totals = orbitals.map((i) => orbitals.reduce((all, k) => all + at(e, i, k), 0));
    const shift = (i: number, j: number) => SHIFTS[kind](at(e, i, j), totals[i] + totals[j]);
    const pairs = tabulate(o.size ** 2, o.size ** 2, (ij, kl) =>
      ij === kl ? shift(Math.floor(ij / o.size), ij % o.size) : 0,
    );
    const singles = diagonalTensor(
      o,
      orbitals.map((i) => shift(i, i)),
    );
    addTo(residuals.t1, "ia", term(-1, "ik,ka", singles, t.t1));
    addTo(residuals.t2, "ijab", term(-1, "ijkl,klab", tensorOf([o, o, o, o], pairs.data), t.t2));
    return { energy, residuals };
  };
