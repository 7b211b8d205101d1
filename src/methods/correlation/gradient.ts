/**
 * Relaxed densities and gradients of correlated energies, from their derivatives by the Fock matrix
 * and by the integrals (Handy and Schaefer, J. Chem. Phys. 81, 5031 (1984)). With the determinant's
 * density P, d = ∂E/∂F and the response G of F, the energy follows a change of the orbitals by
 *   Λ = Σ_p (∂E/∂C_p) C_pᵀ = Λ_pairs + 2 F (P + d) + 2 G(d) P.
 * All are for one spin, over the basis functions; a closed shell has one that stands for both.
 */
import { operatorGradient } from "../../integrals/derivatives";
import { OVERLAP } from "../../integrals/one-electron";
import type { Orbitals, PairBlock } from "../../integrals/transform/source";
import { backTransform, multiply, timesTranspose } from "../../math/algebra";
import { add, combine, scale, transpose, zeros, type Matrix } from "../../math/matrix";
import { toMatrix, type Tensor } from "../../math/tensor/index";
import { combineVectors } from "../../math/vector";
import { spinWeight, sumOfTerms, totalDensity, type SpinMatrices, type Term } from "../hamiltonian";
import { spinDensity } from "../wavefunction";
import { withMeanField } from "./mean-field";
import { orbitalSlope, relaxedChange, type Lagrangian } from "./orbital-response";
import type { Reference } from "./reference";
import type { Correlation, CorrelationRequest } from "./solver";

export type { PairBlock };

/** A part Σ w_pq f_pq of an energy. */
export interface FockBlock {
  readonly orbitals: readonly [Orbitals, Orbitals];
  /** 0 for α or a closed shell, which is the default, and 1 for β. */
  readonly spin?: number;
  readonly weights: Tensor;
}

/**
 * The derivatives of a correlation energy that is stationary in its amplitudes, and the same for any
 * choice of the correlated occupied orbitals and of the empty ones.
 */
export interface Unrelaxed {
  readonly fock: readonly FockBlock[];
  readonly pairs: readonly PairBlock[];
}

type Request = Pick<CorrelationRequest, "memory" | "wanted" | "monitor">;

/** Steps s and weights w with Σ w T(P + s d) = T(P) + T'(P) d: exact for a quadratic T, or nearly for any. */
const QUADRATIC = { steps: [1 / 2, -1], weights: [4 / 3, -1 / 3] };
const SMALL = 0.005;
const GENERAL = { steps: [0, SMALL, -SMALL], weights: [1, 0.5 / SMALL, -0.5 / SMALL] };

const symmetrized = (a: Matrix): Matrix => combine([0.5, 0.5], [a, transpose(a)]);

function originOf({ origin }: Reference) {
  if (!origin) throw new Error("Only the integrals of a molecule have derivatives.");
  return origin;
}

function pairDerivatives(reference: Reference, pairs: readonly PairBlock[], byNuclei: boolean) {
  const derivatives = reference.source.differentiate(pairs, byNuclei);
  if (byNuclei && !derivatives.gradient)
    throw new Error("Decomposed integrals have no analytic gradient.");
  return derivatives;
}

/** dE/dx = E_pairs^x + E_terms^x - tr(W S^x), with W = S⁻¹ Λ / 2. */
function gradientOf(
  reference: Reference,
  terms: readonly Term[],
  lagrangian: Lagrangian,
  change: SpinMatrices,
  ofPairs: Float64Array,
): Float64Array {
  const { molecule, basis, functional } = originOf(reference).scf.problem;
  const { coefficients } = reference.orbitals;
  const inverse = timesTranspose(coefficients, coefficients);
  const slope = totalDensity(orbitalSlope(lagrangian, change));
  const weighted = symmetrized(multiply(inverse, slope));
  const overlap = operatorGradient(basis, molecule.atoms.length, OVERLAP, weighted);

  const { steps, weights } = functional ? GENERAL : QUADRATIC;
  const separable = steps.map((step) => {
    const density = lagrangian.density.map((p, spin) => combine([1, step], [p, change[spin]]));
    const parts = terms.map((term) => term.gradient(density));
    return combineVectors(
      parts.map(() => 1),
      parts,
    );
  });
  return combineVectors([1, -1 / 2, ...weights], [ofPairs, overlap, ...separable]);
}

/** The relaxed density, and the gradient if it is wanted. */
export function relax(
  reference: Reference,
  { fock, pairs }: Unrelaxed,
  { memory, wanted, monitor }: Request,
): Pick<Correlation, "density" | "gradient"> {
  const { scf } = originOf(reference);
  const spins = reference.kind === "RHF" ? [reference.alpha] : [reference.alpha, reference.beta];
  const share = 1 / spinWeight(spins);
  const unrelaxed = spins.map((_, spin) => {
    const own = fock.filter((block) => (block.spin ?? 0) === spin);
    const parts = own.map(({ orbitals: [p, q], weights }) =>
      timesTranspose(multiply(p.coefficients, toMatrix(weights)), q.coefficients),
    );
    return scale(share, symmetrized(add(zeros(scf.overlap.rows), ...parts)));
  });
  monitor.onStage?.(wanted === "gradient" ? "Gradient" : "Relaxed density");
  const { byOrbitals, gradient } = pairDerivatives(reference, pairs, wanted === "gradient");

  return withMeanField(scf, memory, (terms) => {
    const hamiltonian = sumOfTerms(terms);
    const { alpha, beta } = scf.wavefunction;
    const density = [alpha, beta].slice(0, spins.length).map(spinDensity);
    const lagrangian: Lagrangian = {
      density,
      fock: spins.map((spin) => spin.fock),
      pairs: spins.map((_, spin) => scale(share, byOrbitals[spin])),
      respond: hamiltonian.responseAt(density, "fine"),
    };
    const change = relaxedChange(originOf(reference), spins, lagrangian, unrelaxed);
    const [first, second = first] = density.map((p, spin) => add(p, change[spin]));
    return {
      density: { alpha: first, beta: second },
      gradient: gradient && gradientOf(reference, terms, lagrangian, change, gradient),
    };
  });
}

/** E = E_inactive + Σ γ_tu F_tu + ½ Σ Γ_tuvw (tu|vw), summed over spin. */
export interface ActiveDensities {
  /** The coefficients of the doubly occupied orbitals. */
  readonly inactive: Matrix;
  readonly active: Orbitals;
  readonly density: Matrix;
  readonly pairDensity: Tensor;
}

/**
 * The derivative of that energy at fixed densities, with the orbitals kept orthonormal by S^-½. It
 * is the gradient where the energy is stationary in its orbitals and its coefficients.
 */
export function variationalGradient(
  reference: Reference,
  { inactive, active, density: gamma, pairDensity }: ActiveDensities,
  { memory }: Pick<Request, "memory">,
): Float64Array {
  const { scf, auxiliary } = originOf(reference);
  const block: PairBlock = { orbitals: [active, active, active, active], weights: pairDensity };
  const { byOrbitals, gradient } = pairDerivatives(reference, [block], true);
  // All of the energy is then made of the source's integrals, whichever the SCF used.
  const problem = { ...scf.problem, auxiliary, functional: undefined };
  return withMeanField({ ...scf, problem }, memory, (terms) => {
    const hamiltonian = sumOfTerms(terms);
    const density = [timesTranspose(inactive, inactive)];
    const lagrangian: Lagrangian = {
      density,
      fock: hamiltonian.evaluate(density, "fine").fock,
      pairs: [scale(1 / 4, byOrbitals[0])],
      respond: hamiltonian.responseAt(density, "fine"),
    };
    const change = [scale(1 / 2, symmetrized(backTransform(gamma, active.coefficients)))];
    return gradientOf(
      reference,
      terms,
      lagrangian,
      change,
      gradient!.map((x) => x / 2),
    );
  });
}
