import type { Basis } from "../../chem/basis/basis";
import { InputError } from "../../chem/input-error";
import { spinCounts, type Molecule, type Vector3 } from "../../chem/molecule";
import { withCoulombExchange } from "../../integrals/coulomb-exchange";
import { overlapMatrix } from "../../integrals/one-electron";
import { multiply, transposeTimes } from "../../math/algebra";
import { innerProduct, pickColumns, sliceColumns, type Matrix } from "../../math/matrix";
import { sumOfTerms } from "../hamiltonian";
import type { SpinOrbitals, Wavefunction } from "../wavefunction";
import { canonicalize, orbitalsOfSpin, type Determinant, type State } from "./determinant";
import { guessOrbitals } from "./guess";
import { converge, iterateNewton, type Search, type Solver } from "./iterate";
import { scfHeapBytes } from "./memory";
import { inBasis, orthonormalBasis } from "./orthonormal-basis";
import { checkStability, type Stability, type StabilityCheck } from "./stability";
import { coreTerm, fieldTerm, repulsionTerm, type Thresholds } from "./terms";
import { dependenceWarning, stabilityWarnings } from "./warnings";

export interface ScfProblem {
  readonly molecule: Molecule;
  readonly basis: Basis;
  /** RHF or ROHF rather than UHF. */
  readonly restricted: boolean;
  readonly field?: Vector3;
  readonly stability: "check" | "follow" | "skip";
  readonly maxIterations?: number;
  /** The largest element of F D - D F, in an orthonormal basis, that counts as converged. */
  readonly convergence?: number;
  /** Bytes. */
  readonly memory: number;
}

export interface Iteration {
  iteration: number;
  energy: number;
  gradient: number;
  solver: Solver;
}

export interface ScfMonitor {
  onIteration?(iteration: Iteration): void;
  onStage?(name: string): void;
  log?(text: string): void;
}

export interface ScfSolution {
  readonly wavefunction: Wavefunction;
  readonly energy: number;
  readonly reference: "RHF" | "UHF" | "ROHF";
  readonly iterations: Iteration[];
  readonly spinSquared: number;
  readonly stability?: Stability;
  readonly overlap: Matrix;
  readonly warnings: string[];
}

const MAX_ITERATIONS = 200;
const CONVERGENCE = 1e-7;
const MAX_DESCENTS = 10;

export class ConvergenceError extends Error {
  constructor({ iteration, gradient }: Iteration, convergence: number) {
    super(
      `The SCF did not converge in ${iteration} iterations: the orbital gradient is ` +
        `${gradient.toExponential(1)}, and ${convergence.toExponential(0)} is needed. Check the ` +
        "geometry, charge and multiplicity, or allow more with scf: {maxIterations: N}.",
    );
    this.name = "ConvergenceError";
  }
}

/** Near linear dependence magnifies the errors of screening, so the thresholds tighten with it. */
function screeningThresholds(smallestOverlap: number, convergence: number): Thresholds {
  const margin = Math.min(1, smallestOverlap / 1e-4);
  const fine = Math.max(1e-15, margin * Math.min(1e-11, 1e-4 * convergence));
  return { coarse: 1e-7 * margin, fine, increment: 10 * fine, response: 1e-6 * margin };
}

/** ⟨S²⟩ = S_z (S_z + 1) + N_β - Σ_ij ⟨i_α|j_β⟩² (Szabo and Ostlund, eq. 2.271). */
function spinSquared(determinant: Determinant): number {
  const [alpha, beta = alpha] = determinant.occupied;
  const pure = ((alpha - beta) / 2) * ((alpha - beta) / 2 + 1);
  if (determinant.orbitals.length === 1) return pure;
  const [a, b] = determinant.orbitals.map((c, spin) =>
    sliceColumns(c, 0, determinant.occupied[spin]),
  );
  const overlaps = transposeTimes(a, b);
  return pure + Math.max(0, beta - innerProduct(overlaps, overlaps));
}

function spinOrbitals(converged: State, x: Matrix): SpinOrbitals[] {
  const { state, energies } = canonicalize(converged);
  return [0, 1].map((spin) => {
    const levels = energies[spin] ?? energies[0];
    const count = state.occupied[spin] ?? state.occupied[0];
    const order = [...levels.keys()].sort((i, j) => levels[i] - levels[j]);
    return {
      coefficients: pickColumns(multiply(x, orbitalsOfSpin(state, spin)), order),
      energies: order.map((i) => levels[i]),
      occupations: order.map((i) => +(i < count)),
    };
  });
}

/** Checks the solution and, if asked, goes downhill until it is a minimum. */
function settle(
  search: Search,
  first: State,
  follow: boolean,
  monitor: ScfMonitor,
): { state: State; check: StabilityCheck } {
  let state = first;
  for (let descents = 0; ; descents++) {
    monitor.onStage?.("Stability analysis");
    const check = checkStability(search.hamiltonian, state);
    if (!follow || !check.descend || descents === MAX_DESCENTS) return { state, check };
    monitor.log?.(`Unstable at ${state.energy.toFixed(8)} hartree; following the mode downhill.`);
    monitor.onStage?.("SCF");
    state = iterateNewton(search, check.descend());
  }
}

/** Solves the Hartree-Fock equations. It throws rather than return an unconverged solution. */
export function solveScf(problem: ScfProblem, monitor: ScfMonitor = {}): ScfSolution {
  const { molecule, basis, restricted, field } = problem;
  const { maxIterations = MAX_ITERATIONS, convergence = CONVERGENCE } = problem;
  const { alpha, beta } = spinCounts(molecule);
  const reference = !restricted ? "UHF" : alpha === beta ? "RHF" : "ROHF";
  const occupied = reference === "RHF" ? [alpha] : [alpha, beta];

  monitor.onStage?.("Integrals");
  const overlap = overlapMatrix(basis);
  const { vectors: x, smallestOverlap } = orthonormalBasis(overlap);
  if (alpha > x.columns) {
    throw new InputError(
      `${alpha} electrons of one spin do not fit in the ${x.columns} orbitals of ${basis.name}. ` +
        "Use a larger basis set, or check the charge and multiplicity.",
    );
  }
  const warnings = x.columns < basis.size ? [dependenceWarning(basis.size - x.columns)] : [];
  const terms = [coreTerm(molecule, basis), ...(field ? [fieldTerm(molecule, basis, field)] : [])];
  const thresholds = screeningThresholds(smallestOverlap, convergence);
  const memory = problem.memory - scfHeapBytes(basis.size, reference === "RHF");

  const iterations: Iteration[] = [];
  function record({ energy, gradient }: State, solver: Solver): void {
    if (iterations.length === maxIterations)
      throw new ConvergenceError(iterations.at(-1)!, convergence);
    iterations.push({ iteration: iterations.length + 1, energy, gradient, solver });
    monitor.onIteration?.(iterations.at(-1)!);
  }

  const { state, check } = withCoulombExchange(
    basis,
    { memory, threshold: thresholds.fine, worthKeeping: thresholds.response },
    (builder) => {
      monitor.log?.(
        `Two-electron integrals kept in memory: ${(builder.storedBytes / 2 ** 20).toFixed(1)} MiB.`,
      );
      monitor.onStage?.("SCF");
      const hamiltonian = sumOfTerms([...terms, repulsionTerm(builder, thresholds)]);
      const guess = guessOrbitals(hamiltonian, problem, x, occupied);
      const search = { hamiltonian: inBasis(hamiltonian, x), convergence, record };
      const first = converge(search, { orbitals: restricted ? [guess] : [guess, guess], occupied });
      if (problem.stability === "skip") return { state: first, check: undefined };
      return settle(search, first, problem.stability === "follow", monitor);
    },
  );
  if (check) warnings.push(...stabilityWarnings(check, reference, problem.stability === "follow"));

  const [alphaOrbitals, betaOrbitals] = spinOrbitals(state, x);
  return {
    wavefunction: { molecule, basis, restricted, alpha: alphaOrbitals, beta: betaOrbitals },
    energy: state.energy,
    reference,
    iterations,
    spinSquared: spinSquared(state),
    stability: check && {
      stable: check.stable,
      internal: check.internal,
      unrestricted: check.unrestricted,
    },
    overlap,
    warnings,
  };
}
