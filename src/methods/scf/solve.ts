import { InputError } from "../../chem/input-error";
import { spinCounts } from "../../chem/molecule";
import { overlapMatrix } from "../../integrals/one-electron";
import { backTransform, multiply, transposeTimes } from "../../math/algebra";
import { innerProduct, pickColumns, sliceColumns, type Matrix } from "../../math/matrix";
import { sumOfTerms, type Term } from "../hamiltonian";
import type { SpinOrbitals, Wavefunction } from "../wavefunction";
import { canonicalize, orbitalsOfSpin, type Determinant, type State } from "./determinant";
import { SCF_DEFAULTS } from "./defaults";
import { scfGradient, scfHessian } from "./derivatives";
import { carriedOrbitals, guessOrbitals } from "./guess";
import { converge, iterateNewton, type Search, type Solver } from "./iterate";
import { hessianBytes, scfHeapBytes } from "./memory";
import { inBasis, orthonormalBasis } from "./orthonormal-basis";
import { checkStability, FLAT, type Stability, type StabilityCheck } from "./stability";
import { screeningThresholds } from "./repulsion";
import { withTerms, type Theory } from "./theory";
import { dependenceWarning, stabilityWarnings } from "./warnings";

export interface ScfProblem extends Theory {
  /** RHF or ROHF rather than UHF. */
  readonly restricted: boolean;
  readonly stability: "check" | "follow" | "skip";
  readonly maxIterations?: number;
  /** The largest element of F D - D F, in an orthonormal basis, that counts as converged. */
  readonly convergence?: number;
  /** Bytes. */
  readonly memory: number;
  /** A solution at a nearby geometry, in the same basis set; else the atoms give the guess. */
  readonly guess?: Wavefunction;
  /** The highest nuclear derivative wanted. See `hasAnalyticHessian` for 2. */
  readonly order?: 0 | 1 | 2;
}

export interface Iteration {
  iteration: number;
  energy: number;
  gradient: number;
  solver: Solver;
}

/** An iteration's orbitals, and the matrices that their density gives: one, or one for each spin. */
export interface Snapshot extends Iteration {
  readonly wavefunction: Wavefunction;
  readonly fock: readonly Matrix[];
}

export interface ScfMonitor {
  onSnapshot?(snapshot: Snapshot): void;
  onIteration?(iteration: Iteration): void;
  onStage?(name: string): void;
  log?(text: string): void;
}

export interface ScfSolution {
  readonly problem: ScfProblem;
  readonly derivatives: { gradient?: Float64Array; hessian?: Matrix; dipoleDerivatives?: Matrix };
  readonly wavefunction: Wavefunction;
  readonly energy: number;
  readonly reference: `${"R" | "U" | "RO"}${"HF" | "KS"}`;
  readonly iterations: Iteration[];
  readonly spinSquared: number;
  readonly stability?: Stability;
  readonly overlap: Matrix;
  readonly warnings: string[];
}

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
  { stability, functional }: ScfProblem,
  monitor: ScfMonitor,
): { state: State; check?: StabilityCheck } {
  if (stability === "skip") return { state: first };
  let state = first;
  for (let descents = 0; ; descents++) {
    monitor.onStage?.("Stability analysis");
    const check = checkStability(search.hamiltonian, state, functional ? FLAT.onGrid : FLAT.exact);
    if (stability === "check" || !check.descend || descents === MAX_DESCENTS)
      return { state, check };
    monitor.log?.(`Unstable at ${state.energy.toFixed(8)} hartree; following the mode downhill.`);
    monitor.onStage?.("SCF");
    state = iterateNewton(search, check.descend());
  }
}

/** Solves the Hartree-Fock or Kohn-Sham equations. It throws rather than return an unconverged solution. */
export function solveScf(problem: ScfProblem, monitor: ScfMonitor = {}): ScfSolution {
  const { molecule, basis, restricted, order = 0 } = problem;
  const { maxIterations = SCF_DEFAULTS.maxIterations, convergence = SCF_DEFAULTS.convergence } =
    problem;
  const { alpha, beta } = spinCounts(molecule);
  const closedShell = restricted && alpha === beta;
  const prefix = closedShell ? "R" : restricted ? "RO" : "U";
  const reference = `${prefix}${problem.functional ? "KS" : "HF"}` as const;
  const occupied = closedShell ? [alpha] : [alpha, beta];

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
  const thresholds = screeningThresholds(smallestOverlap, convergence);
  const memory =
    problem.memory -
    scfHeapBytes(basis.size, closedShell) -
    (order > 1 ? hessianBytes(problem) : 0);

  const iterations: Iteration[] = [];
  function wavefunctionOf(state: State): Wavefunction {
    const [alpha, beta] = spinOrbitals(state, x);
    return { molecule, basis, restricted, alpha, beta };
  }
  function record(state: State, solver: Solver): void {
    const { energy, gradient, operators } = state;
    if (iterations.length === maxIterations)
      throw new ConvergenceError(iterations.at(-1)!, convergence);
    iterations.push({ iteration: iterations.length + 1, energy, gradient, solver });
    monitor.onIteration?.(iterations.at(-1)!);
    monitor.onSnapshot?.({
      ...iterations.at(-1)!,
      wavefunction: wavefunctionOf(state),
      fock: operators.map((f) => backTransform(f, multiply(overlap, x))),
    });
  }

  function solveWith(terms: Term[]) {
    monitor.onStage?.("SCF");
    const hamiltonian = sumOfTerms(terms);
    const orbitals = problem.guess
      ? carriedOrbitals(problem.guess, overlap, x, restricted)
      : Array<Matrix>(restricted ? 1 : 2).fill(guessOrbitals(hamiltonian, problem, x, occupied));
    const firstAccuracy = problem.guess ? "fine" : "coarse";
    const search: Search = {
      hamiltonian: inBasis(hamiltonian, x),
      convergence,
      firstAccuracy,
      record,
    };
    const { state, check } = settle(
      search,
      converge(search, { orbitals, occupied }),
      problem,
      monitor,
    );

    const solved = { molecule, basis, terms, state, x };
    if (order > 0) monitor.onStage?.(order === 1 ? "Gradient" : "Hessian");
    const derivatives = {
      ...(order > 0 && { gradient: scfGradient(solved) }),
      ...(order > 1 && scfHessian(solved)),
    };
    return { state, check, derivatives };
  }

  const log = problem.guess ? undefined : monitor.log;
  const { state, check, derivatives } = withTerms(problem, { memory, thresholds, log }, solveWith);
  if (check) warnings.push(...stabilityWarnings(check, reference, problem.stability === "follow"));

  return {
    // Without its guess, so that a point does not keep all those before it alive.
    problem: { ...problem, guess: undefined },
    derivatives,
    wavefunction: wavefunctionOf(state),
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
