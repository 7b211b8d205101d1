/** What the closed-shell and the spin-orbital equations have in common. */
import { contract, Tensor, type Term } from "../../math/tensor/index";
import { layoutOf } from "../../math/tensor/layout";

/** t_ia and t_ijab, in which i goes to a and j to b. For a closed shell, i is α and j is β. */
export interface Amplitudes {
  readonly t1: Tensor;
  readonly t2: Tensor;
}

/** ⟨pq|rs⟩ for a closed shell and ⟨pq||rs⟩ in spin orbitals, over real orbitals. */
export type Integrals = Readonly<Record<"oooo" | "ooov" | "oovv" | "ovov" | "ovvv", Tensor>>;

export interface Blocks {
  /** Any matrix: it need not be diagonal, nor even symmetric. */
  readonly f: Readonly<Record<"oo" | "ov" | "vo" | "vv", Tensor>>;
  readonly g: Integrals;
}

export interface Hamiltonian extends Blocks {
  /** x_ijef → Σ_ef ⟨ab|ef⟩ x_ijef, for an x with the permutational symmetry of t2. */
  ladder(x: Tensor): Tensor;
}

/**
 * The equations of CCSD, made only of what `linearize` follows. Each term beyond the first degree is
 * the amplitudes t times an intermediate, and the intermediates are built from s. That gives
 * the other methods too: s = t is CCSD, s without singles is QCISD, and s = 0 leaves what is linear.
 */
export interface Equations {
  /** The correlation energy, as a tensor without indices. */
  energy(h: Blocks, t: Amplitudes, s?: Amplitudes): Tensor;
  /** ⟨μ| e^-T H e^T |0⟩, which vanishes at the solution. */
  residuals(h: Hamiltonian, t: Amplitudes, s?: Amplitudes): Amplitudes;
  /** The residual of the singles alone, which costs o²v³. */
  singles(h: Blocks, t: Amplitudes): Tensor;
  /** The terms of those, in i and a, that are linear in the doubles and in g. */
  coupling(g: Integrals, t2: Tensor): Term[];
  /** ⟨μ| X Y |0⟩ for two single excitations. */
  product(x: Tensor, y: Tensor): Tensor;
  /** ⟨0| X† Y |0⟩ */
  overlap(x: Amplitudes, y: Amplitudes): number;
}

/** A zero without blocks: the terms that hold it cost nothing. */
export const absent = ({ spaces }: Tensor): Tensor => new Tensor(layoutOf(spaces, []));

export const withoutSingles = ({ t1, t2 }: Amplitudes): Amplitudes => ({ t1: absent(t1), t2 });

export const nothingLike = ({ t1, t2 }: Amplitudes): Amplitudes => ({
  t1: absent(t1),
  t2: absent(t2),
});

/** Σ_ef τ_ijef g_mbef. Only the singles of s multiply it, so methods without them are spared it. */
export const singlesLadder = (g: Integrals, tau: Tensor, t: Amplitudes, s: Amplitudes): Tensor =>
  contract("ijef,mbef->ijmb", s === t || s.t1.layout.length > 0 ? tau : absent(tau), g.ovvv);
