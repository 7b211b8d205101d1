/**
 * Møller-Plesset theory up to fourth order, as the expansion of the coupled-cluster equations in
 * powers of the perturbation. On semicanonical ROHF orbitals f_ov is of first order, and so are the
 * singles (Lauderdale, Stanton, Gauss, Watts and Bartlett, Chem. Phys. Lett. 187, 21 (1991)).
 */
import { mix, tidy, valueOf } from "../../math/tensor/index";
import { absent, nothingLike, type Amplitudes, type Hamiltonian } from "../cc/equations";
import { stepOf, type Problem } from "../cc/problem";

/** Of the central difference in `fourthOrder`. Only the term in t1⁴ errs, by STEP² of itself. */
const STEP = 2 ** -8;

const combined = (...parts: (readonly [number, Amplitudes])[]): Amplitudes => ({
  t1: mix(...parts.map(([weight, x]) => [weight, x.t1] as const)),
  t2: mix(...parts.map(([weight, x]) => [weight, x.t2] as const)),
});

/** The part of the energy that is linear in t. */
const linearEnergy = (problem: Problem, t: Amplitudes): number =>
  tidy(() => valueOf(problem.equations.energy(problem, t, nothingLike(t))));

/** ⟨0| H X Y |0⟩ for the singles of x and y. */
const pairedSingles = (problem: Problem, x: Amplitudes, y: Amplitudes): number =>
  tidy(() =>
    linearEnergy(problem, { t1: absent(x.t1), t2: problem.equations.product(x.t1, y.t1) }),
  );

/** Brillouin's theorem leaves singles only on ROHF orbitals. */
export const firstOrder = (problem: Problem): Amplitudes =>
  stepOf(problem, {
    t1: problem.reference.kind === "ROHF" ? problem.f.ov : absent(problem.f.ov),
    t2: problem.g.oovv,
  });

export const secondOrderEnergy = (problem: Problem): number =>
  tidy(() => linearEnergy(problem, firstOrder(problem)));

/** E⁽³⁾, and the amplitudes of second order. */
export function thirdOrder(problem: Problem, h: Hamiltonian, first: Amplitudes) {
  const second = tidy(() =>
    stepOf(problem, problem.equations.residuals(h, first, nothingLike(first))),
  );
  const energy = linearEnergy(problem, second) + pairedSingles(problem, first, first) / 2;
  return { energy, second };
}

/** The singles, doubles and quadruples of E⁽⁴⁾. */
export function fourthOrder(
  problem: Problem,
  h: Hamiltonian,
  first: Amplitudes,
  second: Amplitudes,
): number {
  const energyOf = (t: () => Amplitudes, dressing: number) =>
    tidy(() => {
      const s = dressing === 0 ? nothingLike(first) : combined([dressing, first]);
      // Dividing by D and contracting with H is the same as contracting with t⁽¹⁾.
      return problem.equations.overlap(first, problem.equations.residuals(h, t(), s));
    });
  const linear = energyOf(() => combined([1, first], [1, second]), 0);
  const quadratic = (energyOf(() => first, STEP) - energyOf(() => first, -STEP)) / (2 * STEP);
  return linear + quadratic + pairedSingles(problem, first, second);
}
