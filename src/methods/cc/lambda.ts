/**
 * The Lagrangian L = E(t) + z · R(t) of CCSD is stationary in t if z A + ∂E/∂t = 0. These are the Λ
 * equations (Helgaker, Jørgensen and Olsen, Molecular Electronic-Structure Theory, section 13.5).
 */
import { linearize, mix, tensorOf, tidy, type Tensor } from "../../math/tensor/index";
import type { CorrelationRequest } from "../correlation/solver";
import type { Amplitudes, Hamiltonian } from "./equations";
import { assign, iterate } from "./iterate";
import { asList, metric, symmetrized, type Jacobian } from "./jacobian";
import { zeroAmplitudes, type Problem } from "./problem";

/** The multipliers z = S λ, which weigh the residuals element by element. */
export function solveLambda(
  problem: Problem,
  t: Amplitudes,
  jacobian: Jacobian,
  request: CorrelationRequest,
): Amplitudes {
  const { equations } = problem;
  request.monitor.onStage?.("Λ equations");
  return tidy(() => {
    const [singles, doubles] = tidy(() =>
      linearize(() => [equations.energy(problem, t)]).backward(asList(t), [tensorOf([], [1])]),
    );
    function evaluate(lambda: Amplitudes) {
      const { t1, t2 } = jacobian.left(metric(problem, 1, lambda));
      const slope = { t1: mix([1, singles], [1, t1]), t2: mix([1, doubles], [1, t2]) };
      return { residuals: metric(problem, -1, symmetrized(problem, slope)) };
    }
    const lambda = zeroAmplitudes(problem);
    assign(lambda, [1, t]);
    const method = `The Λ part of ${request.method}`;
    iterate(problem, lambda, { evaluate }, { ...request, method, monitor: {} });
    return metric(problem, 1, lambda);
  });
}

/** The derivatives of the Lagrangian by any of the tensors in h and t. */
export const lagrangianSlopes = (
  { equations }: Problem,
  h: Hamiltonian,
  { t, z }: { t: Amplitudes; z: Amplitudes },
  inputs: readonly Tensor[],
): Tensor[] =>
  tidy(() => {
    const parts = linearize(() => [equations.energy(h, t), ...asList(equations.residuals(h, t))]);
    return parts.backward(inputs, [tensorOf([], [1]), ...asList(z)]);
  });
