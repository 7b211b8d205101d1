/**
 * Transition moments of EOM-CCSD (Stanton and Bartlett, J. Chem. Phys. 98, 7029 (1993)). With a
 * one-electron operator X in the place of the Hamiltonian, the residuals are ξ = ⟨μ| e^-T X e^T |0⟩,
 * and the slope of the Lagrangian is η = ⟨0| (1 + Λ) [e^-T X e^T, τ_μ] |0⟩.
 */
import type { Matrix } from "../../math/matrix";
import { conserving, dot, tidy } from "../../math/tensor/index";
import { absent, type Amplitudes, type Hamiltonian } from "../cc/equations";
import { plainDot } from "../cc/iterate";
import { asList } from "../cc/jacobian";
import { lagrangianSlopes } from "../cc/lambda";
import { elementsOf, type Problem } from "../cc/problem";

/** With left · right = 1. */
export interface Eigenvectors {
  readonly left: Amplitudes;
  readonly right: Amplitudes;
}

function asHamiltonian(
  { occupied: o, virtual: v, g }: Problem,
  x: Matrix,
  irrep: number,
): Hamiltonian {
  const block = (p: typeof o, q: typeof o) => elementsOf(p, x, q, conserving({ irrep }));
  const [oooo, ooov, oovv, ovov, ovvv] = [g.oooo, g.ooov, g.oovv, g.ovov, g.ovvv].map(absent);
  return {
    f: { oo: block(o, o), ov: block(o, v), vo: block(v, o), vv: block(v, v) },
    g: { oooo, ooov, oovv, ovov, ovvv },
    ladder: absent,
  };
}

/** ⟨0|X|k⟩ ⟨k|X|0⟩ for states of one irrep, which are made when they are needed. */
export function momentProducts(
  problem: Problem,
  ground: { t: Amplitudes; z: Amplitudes },
  { operator, irrep }: { operator: Matrix; irrep: number },
  states: readonly (() => Eigenvectors)[],
): number[] {
  const { equations } = problem;
  const { t, z } = ground;
  return tidy(() => {
    const x = asHamiltonian(problem, operator, irrep);
    const xi = tidy(() => equations.residuals(x, t));
    const [t1, t2] = lagrangianSlopes(problem, x, ground, asList(t));
    const productOf = ({ left, right }: Eigenvectors) => {
      const disconnected = dot(z.t2, equations.product(right.t1, xi.t1));
      // The determinant itself has the weight -z · r in the state.
      const ofDeterminant = -plainDot(z, right) * plainDot(z, xi);
      return (plainDot({ t1, t2 }, right) + disconnected + ofDeterminant) * plainDot(left, xi);
    };
    return states.map((vectors) => tidy(() => productOf(vectors())));
  });
}
