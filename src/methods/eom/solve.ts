/** Equation-of-motion CCSD (Stanton and Bartlett, J. Chem. Phys. 98, 7029 (1993)). */
import { completeSearch, spareGuesses, type Sector } from "../../math/complete-search";
import type { Matrix } from "../../math/matrix";
import { dualBasis, eigenvectorsOf, lowestSubspace } from "../../math/nonsymmetric-davidson";
import type { InvariantSubspace, Search } from "../../math/nonsymmetric-davidson";
import { tidy } from "../../math/tensor/index";
import { hamiltonianOf } from "../cc/cluster";
import { absent, type Amplitudes } from "../cc/equations";
import { jacobianOf, metric, type Jacobian } from "../cc/jacobian";
import { solveLambda } from "../cc/lambda";
import type { Problem } from "../cc/problem";
import type { GroundState } from "../cc/solve";
import type { CorrelationRequest } from "../correlation/solver";
import type { StateVector } from "./character";
import { configurationsOf, type Configurations } from "./configurations";
import { manifoldCount, searchBytes, vectorBytes, type StateKind } from "./demand";
import { diagonalOf, guessesFor } from "./guesses";
import { ionsOf, tripletsOf, type Manifold } from "./manifold";
import { momentProducts } from "./moments";

/** Residual norms. The first gives energies to 1e-7 hartree, the second strengths to 1e-5. */
const CONVERGENCE = { right: 1e-6, left: 1e-5 };
const MAX_ITERATIONS = 200;
/** Hartree. Energies that are nearer than this cannot be told apart. */
const DEGENERATE = 1e-6;

export interface StatesRequest extends Omit<CorrelationRequest, "wanted"> {
  readonly kind: StateKind;
  readonly count: number;
  /** x, y and z over the functions of the source, if oscillator strengths are wanted. */
  readonly dipoles?: readonly Matrix[];
}

export interface EomState extends StateVector {
  /** Hartree above the ground state; the real part, for a member of a complex pair. */
  readonly energy: number;
  readonly imaginary: number;
  readonly strength?: number;
}

/** The states of one irrep in one manifold. Their vectors are S^½ r, so that A is nearly symmetric. */
interface StateSector extends Sector {
  readonly irrep: number;
  readonly problem: Problem;
  readonly jacobian: Jacobian;
  readonly configurations: Configurations;
  amplitudesOf(vector: Float64Array, side: keyof Jacobian): Amplitudes;
  imageOf(vector: Float64Array, side: keyof Jacobian): Float64Array;
}

function manifoldsOf(ground: Manifold, kind: StateKind): Manifold[] {
  if (kind === "excited") return [ground];
  if (kind === "triplet") return [tripletsOf(ground)];
  return ground.problem.spins.map((_, spin) =>
    ionsOf(ground, kind === "ionized" ? "v" : "o", spin),
  );
}

function sectorsOf(manifold: Manifold, request: StatesRequest): StateSector[] {
  const { problem, t } = manifold;
  const { reference, occupied, virtual, g } = problem;
  const blocked = [occupied, virtual].some(({ space }) => space.segments.some((s) => s.irrep > 0));
  const irreps = blocked ? [...reference.group.irreps.keys()] : [0];
  const bases = irreps.map((irrep) => configurationsOf(manifold, irrep));
  const [oovv, ooov] = [g.oovv, g.ooov].map(({ layout }) => 8 * layout.length);
  const spare =
    manifoldCount(request.kind, problem.closedShell) *
      searchBytes(problem.closedShell, oovv, ooov) +
    vectorBytes(request.count, 8 * Math.max(...bases.map(({ count }) => count)));
  // The ladder needs two particles, and one of those of an ionised state has left.
  const h =
    request.kind === "ionized"
      ? { ...problem, ladder: absent }
      : hamiltonianOf(problem, request.memory, spare);
  const jacobian = jacobianOf(problem, h, t);
  return bases.flatMap((configurations, irrep) => {
    if (configurations.count === 0) return [];
    const diagonal = diagonalOf(problem, configurations);
    const guesses = guessesFor(problem, configurations, diagonal, spareGuesses(request.count));
    const powers = { right: -1 / 2, left: 1 / 2 };
    const amplitudesOf: StateSector["amplitudesOf"] = (vector, side) =>
      tidy(() => metric(problem, powers[side], configurations.unpack(vector)));
    const imageOf: StateSector["imageOf"] = (vector, side) =>
      tidy(() => {
        const image = jacobian[side](amplitudesOf(vector, side));
        return configurations.pack(metric(problem, -powers[side], image));
      });
    return {
      ...{ irrep, problem, jacobian, configurations, diagonal, guesses, amplitudesOf, imageOf },
      apply: (vector: Float64Array) => imageOf(vector, "right"),
    };
  });
}

function limitsOf({ maxIterations = MAX_ITERATIONS, monitor }: StatesRequest) {
  const onIteration: Search["onIteration"] = (iteration, values, residual) =>
    monitor.log?.(
      `${iteration}: ${values.length} states up to ${values.at(-1)?.re.toFixed(7)} hartree, ` +
        `residual ${residual.toExponential(1)}`,
    );
  return { maxIterations, onIteration };
}

function unconverged(request: StatesRequest, cause?: string): Error {
  const error = new Error(
    `EOM-CCSD ${cause ?? `did not converge in ${limitsOf(request).maxIterations} iterations`}. ` +
      "Ask for another number of states, or allow more iterations with " +
      "correlation: {maxIterations: N}.",
  );
  return Object.assign(error, { name: "ConvergenceError" });
}

function leftVectors(
  sector: StateSector,
  { values }: InvariantSubspace,
  right: readonly Float64Array[],
  request: StatesRequest,
): Float64Array[] {
  const transposed = { ...sector, apply: (vector: Float64Array) => sector.imageOf(vector, "left") };
  const found = lowestSubspace(transposed, {
    ...{ ...limitsOf(request), count: right.length, guesses: right },
    tolerance: () => CONVERGENCE.left,
  });
  if (!found) throw unconverged(request);
  const agrees = (k: number) => Math.abs(found.values[k].re - values[k].re) < 10 * CONVERGENCE.left;
  if (found.values.length !== values.length || ![...values.keys()].every(agrees))
    throw unconverged(request, "found other states from the left than from the right");
  return dualBasis(found.vectors, right);
}

/** f = ⅔ ω Σ_x ⟨0|x|k⟩ ⟨k|x|0⟩ */
function strengthsOf(
  sector: StateSector,
  ground: { t: Amplitudes; z: Amplitudes },
  roots: InvariantSubspace,
  right: readonly Float64Array[],
  request: StatesRequest,
): number[] {
  const { problem, irrep, amplitudesOf } = sector;
  const states = leftVectors(sector, roots, right, request).map((left, k) => () => ({
    left: amplitudesOf(left, "left"),
    right: amplitudesOf(right[k], "right"),
  }));
  const products = (request.dipoles ?? []).map((operator) =>
    momentProducts(problem, ground, { operator, irrep }, states),
  );
  return roots.values.map(({ re }, k) => (2 / 3) * re * products.reduce((a, b) => a + b[k], 0));
}

/**
 * The lowest states, ascending: `count` of them if there are as many, and any that are degenerate
 * with the last. They can be used until the enclosing `tidy` ends.
 */
export function solveEom(ground: GroundState, request: StatesRequest): EomState[] {
  const { kind, count, dipoles, monitor } = request;
  monitor.onStage?.("EOM-CCSD");
  const sectors = manifoldsOf(ground, kind).flatMap((one) => sectorsOf(one, request));
  const tolerance = Math.min(CONVERGENCE.right, request.convergence ?? 1);
  const found = completeSearch(sectors, { ...limitsOf(request), count, tolerance });
  if (!found) throw unconverged(request);

  let { z } = ground;
  const states = sectors.flatMap((sector, n) => {
    const { problem, jacobian, configurations } = sector;
    const right = eigenvectorsOf(found[n], DEGENERATE);
    let strengths: number[] | undefined;
    if (dipoles && right.length > 0) {
      z ??= solveLambda(problem, ground.t, jacobian, { ...request, wanted: "density" });
      monitor.onStage?.("Oscillator strengths");
      strengths = strengthsOf(sector, { t: ground.t, z }, found[n], right, request);
    }
    return found[n].values.map(({ re, im }, k) => ({
      ...{ problem, configurations, vector: right[k] },
      ...{ energy: re, imaginary: Math.abs(im), strength: strengths?.[k] },
    }));
  });
  return states.sort((a, b) => a.energy - b.energy);
}
