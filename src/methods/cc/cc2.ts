/**
 * CC2 (Christiansen, Koch and Jørgensen, Chem. Phys. Lett. 243, 409 (1995)): the singles equations of
 * CCSD, and doubles like those of MP2 but over dressed orbitals. No step costs more than N⁵.
 */
import { contract, embedded, P, sum, term, tidy, valueOf } from "../../math/tensor/index";
import { zeroTensor, type Tensor } from "../../math/tensor/index";
import type { CorrelationRequest } from "../correlation/solver";
import type { Solution } from "./cluster";
import { dressedOrbitals } from "./dressed-orbitals";
import { absent, type Amplitudes } from "./equations";
import { iterate } from "./iterate";
import { overDenominator, type Problem } from "./problem";

/** ⟨ab|ij⟩ or ⟨ab||ij⟩, transformed by e^T1. */
function dressedIntegrals({ reference, spins, closedShell }: Problem, t1: Tensor): Tensor {
  const dressed = spins.map((spin) => {
    const { occupied, virtual } = dressedOrbitals(spin, t1);
    const o = { space: spin.occupied.space, coefficients: occupied };
    return { o, v: { space: spin.virtual.space, coefficients: virtual }, windows: spin.windows };
  });
  const terms = dressed.flatMap((p, n) =>
    dressed.slice(n).map((q) => {
      const windows = [p.windows.o, p.windows.v, q.windows.o, q.windows.v];
      const block = embedded(reference.source.repulsion(p.o, p.v, q.o, q.v), windows);
      return term(p === q ? 1 / 2 : 1, "iajb", block);
    }),
  );
  return closedShell
    ? contract("iajb->ijab", ...terms[0].tensors)
    : sum("ijab", P("ij,ab", ...terms));
}

export function solveCc2(problem: Problem, request: CorrelationRequest): Solution {
  const { equations, f, g } = problem;
  const withDoubles = (t1: Tensor): Amplitudes => ({
    t1,
    t2: tidy(() => overDenominator(problem, dressedIntegrals(problem, t1))),
  });
  const singles = { t1: zeroTensor(f.ov.spaces), t2: absent(g.oovv) };
  const evaluate = ({ t1 }: Amplitudes) => {
    const t = withDoubles(t1);
    const energy = tidy(() => valueOf(equations.energy(problem, t)));
    return { energy, residuals: { t1: equations.singles(problem, t), t2: singles.t2 } };
  };
  const energy = iterate(problem, singles, { evaluate }, request);
  return { energy, t: withDoubles(singles.t1) };
}
