/** How the residuals of CCSD answer to their amplitudes. */
import { linearize, mix, P, sum, term, withSwapped } from "../../math/tensor/index";
import type { Amplitudes, Hamiltonian } from "./equations";
import type { Problem } from "./problem";

export const asList = ({ t1, t2 }: Amplitudes) => [t1, t2];

/** A_μν = ⟨μ| [e^-T H e^T, τ_ν] |0⟩. Its intermediates stay until the enclosing `tidy` ends. */
export interface Jacobian {
  /** A x */
  right(x: Amplitudes): Amplitudes;
  /** z A, of which only the part with the permutational symmetry of amplitudes has a meaning. */
  left(z: Amplitudes): Amplitudes;
}

export function jacobianOf({ equations }: Problem, h: Hamiltonian, t: Amplitudes): Jacobian {
  const residuals = linearize(() => asList(equations.residuals(h, t)));
  const along = (way: "forward" | "backward") => (x: Amplitudes) => {
    const [t1, t2] = residuals[way](asList(t), asList(x));
    return { t1, t2 };
  };
  return { right: along("forward"), left: along("backward") };
}

/** The part of x that has the permutational symmetry of amplitudes. */
export function symmetrized({ closedShell }: Problem, { t1, t2 }: Amplitudes): Amplitudes {
  const mirrored = closedShell
    ? withSwapped("ij,ab", term(1 / 2, "ijab", t2))
    : P("ij,ab", term(1 / 4, "ijab", t2));
  return { t1, t2: sum("ijab", mirrored) };
}

/**
 * Sᵖ x, where ⟨0| X† Y |0⟩ = x · S y. For a closed shell S is 2 for singles, and 1 or 3 for doubles
 * that are even or odd in their holes. Spin orbitals hold each double four times.
 */
export function metric({ closedShell }: Problem, power: number, x: Amplitudes): Amplitudes {
  if (!closedShell) return { t1: x.t1, t2: mix([4 ** -power, x.t2]) };
  const odd = 3 ** power;
  return {
    t1: mix([2 ** power, x.t1]),
    t2: sum("ijab", term((1 + odd) / 2, "ijab", x.t2), term((1 - odd) / 2, "jiab", x.t2)),
  };
}
