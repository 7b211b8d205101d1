/**
 * The restriction of Knowles, Hampel and Werner, J. Chem. Phys. 99, 5219 (1993) and 112, 3106 (2000):
 * on an ROHF reference, (T1 + T2)|0⟩ must have the spin of |0⟩. As M_S = S, that is S₊ T |0⟩ = 0.
 */
import { conserving, mix, P, sum, term, tidy } from "../../math/tensor/index";
import type { Amplitudes } from "./equations";
import { elementsOf, type Index, type Problem } from "./problem";

/** The orthogonal projector onto the amplitudes that obey it. */
export function spinProjector(problem: Problem): (x: Amplitudes) => Amplitudes {
  const { occupied, virtual, reference } = problem;
  /** S₊ = Σ ⟨p|q⟩ p_α† q_β. Its block vo is zero. */
  const raising = (p: Index, q: Index) =>
    elementsOf(p, reference.source.overlap, q, conserving({ spin: -2 }));
  const oo = raising(occupied, occupied);
  const ov = raising(occupied, virtual);
  const vv = raising(virtual, virtual);

  const raised = ({ t1, t2 }: Amplitudes): Amplitudes => ({
    t1: sum("ia", term(1, "ae,ie", vv, t1), term(-1, "mi,ma", oo, t1), term(1, "me,imae", ov, t2)),
    t2: sum("ijab", P("ab", term(1, "be,ijae", vv, t2)), P("ij", term(-1, "mj,imab", oo, t2))),
  });
  const lowered = ({ t1, t2 }: Amplitudes): Amplitudes => ({
    t1: sum("ia", term(1, "ea,ie", vv, t1), term(-1, "im,ma", oo, t1)),
    t2: sum(
      "ijab",
      P(
        "ij,ab",
        term(1 / 2, "eb,ijae", vv, t2),
        term(-1 / 2, "jm,imab", oo, t2),
        term(1, "ia,jb", t1, ov),
      ),
    ),
  });

  // Among singles and doubles, S₋ S₊ has only these eigenvalues besides 0. Each is removed in turn,
  // as in Löwdin's projector.
  const unpaired = reference.alpha.occupied.space.size - reference.beta.occupied.space.size;
  const eigenvalues = [...new Set([2, 3, 6, unpaired + 2])];
  const without = (x: Amplitudes, eigenvalue: number) =>
    tidy(() => {
      const y = lowered(raised(x));
      const factor = -1 / eigenvalue;
      return { t1: mix([1, x.t1], [factor, y.t1]), t2: mix([1, x.t2], [factor, y.t2]) };
    });
  return (x) => tidy(() => eigenvalues.reduce(without, x));
}
