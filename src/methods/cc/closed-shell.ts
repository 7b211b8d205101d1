/**
 * Spin-adapted CCSD: the equations of spin-orbitals.ts, summed over spin. With u = 2t - t^T and
 * L = 2g - g^T the rings take four products of cost o³v³, as in Helgaker, Jørgensen and Olsen,
 * Molecular Electronic-Structure Theory, section 13.7. Indices are stored in the order that lets the
 * large products run in place.
 */
import { contract, diagonalTensor, dot, sum, term, tidy } from "../../math/tensor/index";
import { withSwapped, type Tensor, type Term } from "../../math/tensor/index";
import { singlesLadder } from "./equations";
import type { Amplitudes, Blocks, Equations, Hamiltonian, Integrals } from "./equations";

/** 2 x_ijab - x_ijba, as a matrix of the pairs ia and jb. */
export const spinSummed = (x: Tensor): Tensor =>
  sum("iajb", term(2, "ijab", x), term(-1, "ijba", x));

/** x_ijba, as a matrix of the pairs ia and jb. */
const crossed = (x: Tensor): Tensor => contract("ijba->iajb", x);

const tauOf = (t: Amplitudes, s: Amplitudes): Tensor =>
  sum("ijab", term(1, "ijab", t.t2), term(1, "ia,jb", t.t1, s.t1));

/** What the singles and the doubles both need. A name that ends in S is built from s. */
function intermediates({ f, g }: Blocks, t: Amplitudes, s: Amplitudes) {
  const delta = diagonalTensor(t.t1.spaces[0]);
  const L = spinSummed(g.oovv);
  const u = spinSummed(t.t2);
  const uS = s.t2 === t.t2 ? u : spinSummed(s.t2);
  const xS = contract("mbef,jf->mbej", g.ovvv, s.t1);
  const yS = contract("mbfe,jf->mbej", g.ovvv, s.t1);
  const fOv = sum("me", term(1, "me", f.ov), term(1, "menf,nf", L, s.t1));
  const fOo = sum(
    "mi",
    term(1, "mi", f.oo),
    term(1, "me,ie", fOv, s.t1),
    term(2, "mnie,ne", g.ooov, s.t1),
    term(-1, "nmie,ne", g.ooov, s.t1),
    term(1, "menf,inef", L, s.t2),
  );
  const fVv = sum(
    "ae",
    term(1, "ae", f.vv),
    term(2, "maen,mn", yS, delta),
    term(-1, "maen,mn", xS, delta),
    term(-1, "nmfa,nfme", s.t2, L),
  );
  return { t, s, L, u, uS, xS, yS, fOo, fOv, fVv };
}

type Intermediates = ReturnType<typeof intermediates>;

const fromDoubles = (g: Integrals, u: Tensor): Term[] => [
  term(1, "meif,mfea", u, g.ovvv),
  term(-1, "mane,mnie", u, g.ooov),
];

const singles = ({ f, g }: Blocks, { t, L, u, uS, fOo, fVv }: Intermediates): Tensor =>
  sum(
    "ia",
    term(1, "ai", f.vo),
    term(1, "ie,ae", t.t1, fVv),
    term(-1, "ma,mi", t.t1, fOo),
    term(1, "iame,me", u, f.ov),
    term(1, "iame,menf,nf", uS, L, t.t1),
    term(2, "nf,nifa", t.t1, g.oovv),
    term(-1, "nf,naif", t.t1, g.ovov),
    ...fromDoubles(g, u),
  );

/** ⟨mn|ie⟩, with i dressed by the singles. */
const wOoov = (g: Integrals, s: Amplitudes): Tensor =>
  sum("mnie", term(1, "mnie", g.ooov), term(1, "if,mnfe", s.t1, g.oovv));

const wOooo = (g: Integrals, s: Amplitudes, ooov: Tensor): Tensor =>
  sum(
    "mnij",
    term(1, "mnij", g.oooo),
    term(1, "je,mnie", s.t1, ooov),
    term(1, "ie,nmje", s.t1, g.ooov),
    term(1, "mnef,ijef", g.oovv, s.t2),
  );

/** The terms Σ_me t_imae W_mbej, as a matrix of the pairs ia and jb. */
function rings(g: Integrals, { t, s, L, u, uS, xS, yS }: Intermediates, ooov: Tensor): Tensor {
  /** ⟨mb|je⟩, with j and b dressed. */
  const J = sum(
    "mejb",
    term(1, "mbje", g.ovov),
    term(1, "mbej", yS),
    term(-1, "mnje,nb", ooov, s.t1),
  );
  const exchange = tidy(() => {
    const x = crossed(t.t2);
    const W = sum(
      "mejb",
      term(1, "mejb", J),
      term(-1 / 2, "menf,nfjb", crossed(g.oovv), s.t2 === t.t2 ? x : crossed(s.t2)),
    );
    return contract("iame,mejb->iajb", x, W);
  });
  const W = sum(
    "mejb",
    term(2, "mjeb", g.oovv),
    term(2, "mbej", xS),
    term(-2, "nmje,nb", ooov, s.t1),
    term(-1, "mejb", J),
    term(1 / 2, "menf,nfjb", L, uS),
  );
  return sum(
    "iajb",
    term(1 / 2, "iame,mejb", u, W),
    term(-1 / 2, "iajb", exchange),
    term(-1, "jaib", exchange),
  );
}

function doubles(h: Hamiltonian, w: Intermediates): Tensor {
  const { g } = h;
  const { t, s } = w;
  const ooov = wOoov(g, s);
  const ring = tidy(() => rings(g, w, ooov));
  const tau = tauOf(t, s);
  const x = s.t1 === t.t1 ? w.xS : contract("mbef,jf->mbej", g.ovvv, t.t1);
  const fVv = sum("be", term(1, "be", w.fVv), term(-1, "mb,me", s.t1, w.fOv));
  const wOvoo = sum(
    "ijmb",
    term(1, "mjib", g.ooov),
    term(1, "ie,mjeb", s.t1, g.oovv),
    term(1, "je,mbie", s.t1, g.ovov),
  );
  return sum(
    "ijab",
    withSwapped(
      "ij,ab",
      term(1 / 2, "ijab", g.oovv),
      term(1, "jabi", x),
      term(-1, "ma,ijmb", t.t1, wOvoo),
      term(1, "ijae,be", t.t2, fVv),
      term(-1, "mi,mjab", w.fOo, t.t2),
      term(1 / 2, "mnij,mnab", wOooo(g, s, ooov), tau),
      term(1 / 2, "ijab", h.ladder(tau)),
      term(-1, "ma,ijmb", s.t1, singlesLadder(g, tau, t, s)),
      term(1, "iajb", ring),
    ),
  );
}

export const CLOSED_SHELL: Equations = {
  singles: (h, t) => singles(h, intermediates(h, t, t)),
  residuals: (h, t, s = t) => {
    const w = intermediates(h, t, s);
    return { t1: singles(h, w), t2: doubles(h, w) };
  },
  energy: ({ f, g }, t, s = t) => {
    const L = spinSummed(g.oovv);
    return sum(
      "",
      term(2, "ia,ia", f.ov, t.t1),
      term(1, "iajb,ia,jb", L, t.t1, s.t1),
      // A trace of a matrix product is faster than one long dot product.
      term(1, "iajb,kjab,ik", L, t.t2, diagonalTensor(t.t1.spaces[0])),
    );
  },
  coupling: (g, t2) => fromDoubles(g, spinSummed(t2)),
  product: (x, y) => sum("ijab", withSwapped("ij,ab", term(1, "ia,jb", x, y))),
  overlap: (x, y) =>
    tidy(
      () =>
        2 * dot(x.t1, y.t1) + dot(x.t2, sum("ijab", term(2, "ijab", y.t2), term(-1, "jiab", y.t2))),
    ),
};
