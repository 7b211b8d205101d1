/**
 * CCSD in spin orbitals, after Stanton, Gauss, Watts and Bartlett, J. Chem. Phys. 94, 4334 (1991),
 * eqs. 1 to 8. W_abef is never built: its three parts act on τ one by one.
 */
import { contract, diagonalTensor, dot, P, sum, term } from "../../math/tensor/index";
import type { Tensor, Term } from "../../math/tensor/index";
import { singlesLadder } from "./equations";
import type { Amplitudes, Blocks, Equations, Hamiltonian, Integrals } from "./equations";

const tauOf = (t: Amplitudes, s: Amplitudes): Tensor =>
  sum("ijab", term(1, "ijab", t.t2), term(1, "ia,jb", t.t1, s.t1), term(-1, "ib,ja", t.t1, s.t1));

/** Eqs. 3 to 5, with the terms in t_ma F_me all given to F_mi. A name that ends in S is built from s. */
function intermediates({ f, g }: Blocks, t: Amplitudes, s: Amplitudes) {
  const xS = contract("mbef,jf->mbej", g.ovvv, s.t1);
  const fOv = sum("me", term(1, "me", f.ov), term(1, "mnef,nf", g.oovv, s.t1));
  const fOo = sum(
    "mi",
    term(1, "mi", f.oo),
    term(1, "me,ie", fOv, s.t1),
    term(1, "mnie,ne", g.ooov, s.t1),
    term(1 / 2, "mnef,inef", g.oovv, s.t2),
  );
  const fVv = sum(
    "ae",
    term(1, "ae", f.vv),
    term(-1, "maen,mn", xS, diagonalTensor(t.t1.spaces[0])),
    term(-1 / 2, "mnfa,mnfe", s.t2, g.oovv),
  );
  return { t, s, xS, fOo, fOv, fVv };
}

type Intermediates = ReturnType<typeof intermediates>;

const coupling = (g: Integrals, t2: Tensor): Term[] => [
  term(-1 / 2, "imef,maef", t2, g.ovvv),
  term(-1 / 2, "mnae,mnie", t2, g.ooov),
];

/** Eq. 1. */
const singles = ({ f, g }: Blocks, { t, s, fOo, fVv }: Intermediates): Tensor =>
  sum(
    "ia",
    term(1, "ai", f.vo),
    term(1, "ie,ae", t.t1, fVv),
    term(-1, "ma,mi", t.t1, fOo),
    term(1, "imae,me", t.t2, f.ov),
    term(1, "imae,mnef,nf", s.t2, g.oovv, t.t1),
    term(-1, "nf,naif", t.t1, g.ovov),
    ...coupling(g, t.t2),
  );

/** ⟨mn||ie⟩, with i dressed by the singles. */
const wOoov = (g: Integrals, s: Amplitudes): Tensor =>
  sum("mnie", term(1, "mnie", g.ooov), term(-1, "mnef,if", g.oovv, s.t1));

/** Eq. 6, with the term in τ doubled to stand for that of eq. 7 too. */
const wOooo = (g: Integrals, s: Amplitudes, ooov: Tensor): Tensor =>
  sum(
    "mnij",
    term(1, "mnij", g.oooo),
    term(1, "je,mnie", s.t1, ooov),
    term(-1, "ie,mnje", s.t1, g.ooov),
    term(1 / 2, "mnef,ijef", g.oovv, s.t2),
  );

/** Eq. 8. */
const wOvvo = (g: Integrals, { s, xS }: Intermediates, ooov: Tensor): Tensor =>
  sum(
    "mejb",
    term(-1, "mbje", g.ovov),
    term(1, "mbej", xS),
    term(1, "mnje,nb", ooov, s.t1),
    term(-1 / 2, "mnef,jnfb", g.oovv, s.t2),
  );

/** Eq. 2. A term has a half for each pair in which it is antisymmetric already. */
function doubles(h: Hamiltonian, w: Intermediates): Tensor {
  const { g } = h;
  const { t, s } = w;
  const ooov = wOoov(g, s);
  const tau = tauOf(t, s);
  const x = s.t1 === t.t1 ? w.xS : contract("mbef,jf->mbej", g.ovvv, t.t1);
  const fVv = sum("be", term(1, "be", w.fVv), term(-1, "mb,me", s.t1, w.fOv));
  const wOvoo = sum("ijmb", term(1 / 2, "ijmb", g.ooov), term(-1, "ie,mbje", s.t1, g.ovov));
  return sum(
    "ijab",
    P(
      "ij,ab",
      term(1 / 4, "ijab", g.oovv),
      term(1, "jabi", x),
      term(-1, "ma,ijmb", t.t1, wOvoo),
      term(1 / 2, "ijae,be", t.t2, fVv),
      term(-1 / 2, "mi,mjab", w.fOo, t.t2),
      term(1 / 8, "mnij,mnab", wOooo(g, s, ooov), tau),
      term(1 / 4, "ijab", h.ladder(tau)),
      term(-1 / 4, "ma,ijmb", s.t1, singlesLadder(g, tau, t, s)),
      term(1, "imae,mejb", t.t2, wOvvo(g, w, ooov)),
    ),
  );
}

export const SPIN_ORBITALS: Equations = {
  singles: (h, t) => singles(h, intermediates(h, t, t)),
  residuals: (h, t, s = t) => {
    const w = intermediates(h, t, s);
    return { t1: singles(h, w), t2: doubles(h, w) };
  },
  energy: ({ f, g }, t, s = t) =>
    sum("", term(1, "ia,ia", f.ov, t.t1), term(1 / 4, "ijab,ijab", g.oovv, tauOf(t, s))),
  coupling,
  product: (x, y) => sum("ijab", P("ij,ab", term(1, "ia,jb", x, y))),
  overlap: (x, y) => dot(x.t1, y.t1) + dot(x.t2, y.t2) / 4,
};
