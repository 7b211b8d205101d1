/**
 * The rotation U of some orbitals that maximises f = Σ_k Σ_i (Uᵀ M_k U)_ii². Boys' and Pipek and
 * Mezey's localisations differ only in the symmetric matrices M_k.
 */
import { multiply, transform, transposeTimes } from "../../math/algebra";
import { lowestRoots } from "../../math/davidson";
import { eigh, matrixFunction } from "../../math/eigh";
import { add, at, diagonal, identity, tabulate, zeros, type Matrix } from "../../math/matrix";
import type { SymmetricOperator } from "../../math/subspace";
import { trustRegion } from "../../math/trust-region";
import { largestElement, norm } from "../../math/vector";

const CONVERGED = 1e-8;
/** A curvature above minus this is that of a flat direction, as about the axis of a triple bond. */
const FLAT = 1e-5;
const NOISE = 1e-11;
const MOST_STEPS = 500;
/** Sweeps only bring a start near its maximum. */
const [MOST_SWEEPS, SMALL_GAIN] = [30, 1e-7];
/** Starts are tried for as long as their sweeps take about this many multiplications each. */
const [MOST_STARTS, SWEEP_BUDGET] = [8, 2e7];

export const localityOf = (matrices: readonly Matrix[]): number =>
  matrices.flatMap(diagonal).reduce((sum, x) => sum + x * x, 0);

/** Fixed numbers with no pattern, from -1 to 1. */
const scattered = (k: number): number => Math.sin(1e3 * Math.sqrt(k + 2));

/** Mixes two rows or columns, which start at `p` and `q`. */
function mix({ data, rows }: Matrix, p: number, q: number, stride: number, c: number, s: number) {
  for (let k = 0; k < rows; k++, p += stride, q += stride) {
    const [x, y] = [data[p], data[q]];
    data[p] = c * x + s * y;
    data[q] = c * y - s * x;
  }
}

/** Turns each pair by its best angle (Edmiston and Ruedenberg, Rev. Mod. Phys. 35, 457 (1963)). */
function sweep(given: readonly Matrix[], start: Matrix): { turn: Matrix; value: number } {
  const matrices = given.map((m) => transform(m, start));
  const turn = { ...start, data: start.data.slice() };
  const n = turn.rows;
  for (let count = 0, gain = Infinity; count < MOST_SWEEPS && gain > SMALL_GAIN; count++) {
    gain = 0;
    for (let p = 0; p < n; p++) {
      for (let q = 0; q < p; q++) {
        // Turning by θ adds A (1 - cos 4θ) + B sin 4θ.
        let [a, b] = [0, 0];
        for (const m of matrices) {
          const gap = at(m, p, p) - at(m, q, q);
          a += at(m, p, q) ** 2 - gap ** 2 / 4;
          b += at(m, p, q) * gap;
        }
        if (a + Math.hypot(a, b) < NOISE) continue;
        gain += a + Math.hypot(a, b);
        const angle = Math.atan2(b, -a) / 4;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        for (const m of [...matrices, turn]) mix(m, p, q, n, c, s);
        for (const m of matrices) mix(m, p * n, q * n, 1, c, s);
      }
    }
  }
  return { turn, value: localityOf(matrices) };
}

/** The first and second derivatives of -f by the angles κ_pq, p > q, of U = exp(κ). */
export function derivativesOf(matrices: readonly Matrix[]) {
  const n = matrices[0].rows;
  const pairs = [...Array(n).keys()].flatMap((p) => [...Array(p).keys()].map((q) => [p, q]));

  type Element = (p: number, q: number) => number;
  function summed(elementOf: (m: Matrix, d: number[]) => Element): Float64Array {
    const sums = new Float64Array(pairs.length);
    for (const m of matrices) {
      const element = elementOf(m, diagonal(m));
      pairs.forEach((pair, k) => (sums[k] += element(pair[0], pair[1])));
    }
    return sums;
  }
  function generator(angles: Float64Array): Matrix {
    const kappa = zeros(n);
    pairs.forEach(([p, q], k) => (kappa.data[q * n + p] = -(kappa.data[p * n + q] = angles[k])));
    return kappa;
  }
  // With D the diagonal of M: 4 [diag N, M] + 2 [D, N] + 2 [E, M], where N = [M, κ], E = [κ, D].
  const curve = (kappa: Matrix) =>
    summed((m, d) => {
      const mk = multiply(m, kappa);
      const em = multiply(
        tabulate(n, n, (p, q) => at(kappa, p, q) * (d[q] - d[p])),
        m,
      );
      return (p, q) =>
        8 * (at(mk, p, p) - at(mk, q, q)) * at(m, p, q) +
        2 * (d[p] - d[q]) * (at(mk, p, q) + at(mk, q, p)) +
        2 * (at(em, p, q) - at(em, q, p));
    });
  const hessian: SymmetricOperator = {
    diagonal: summed((m, d) => (p, q) => 4 * (d[p] - d[q]) ** 2 - 16 * at(m, p, q) ** 2),
    apply: (vectors) => vectors.map((angles) => curve(generator(angles))),
  };
  /** 1 + κ made orthogonal, which is exp(κ) to second order. */
  function rotation(angles: Float64Array): Matrix {
    const near = add(identity(n), generator(angles));
    return multiply(
      near,
      matrixFunction(eigh(transposeTimes(near, near)), (x) => x ** -0.5),
    );
  }
  return {
    gradient: summed((m, d) => (p, q) => 4 * (d[p] - d[q]) * at(m, p, q)),
    hessian,
    rotation,
  };
}

/** From a saddle point, a direction in which f rises. */
function wayUp(hessian: SymmetricOperator): Float64Array | undefined {
  const guesses = [hessian.diagonal.map((d, k) => scattered(k) / (Math.abs(d) + 0.1))];
  const tolerance = (value: number) => Math.max(FLAT, Math.abs(value) / 20);
  const [lowest] = lowestRoots(hessian, { guesses, tolerance, maxIterations: 300 });
  if (lowest.value < -FLAT) return lowest.vector;
  if (!lowest.converged)
    throw new Error("The localised orbitals could not be shown to be a maximum.");
  return undefined;
}

/** Newton's method in a trust region, until there is no slope and no way up. */
export function climb(given: readonly Matrix[], start: Matrix): Matrix {
  const turned = (by: Matrix) => given.map((m) => transform(m, by));
  let [turn, matrices, radius] = [start, turned(start), 0.3];
  for (let count = 0; count < MOST_STEPS; count++) {
    const { gradient, hessian, rotation } = derivativesOf(matrices);
    const level = largestElement(gradient) < CONVERGED;
    const step = level
      ? wayUp(hessian)?.map((x) => radius * x)
      : trustRegion(gradient, hessian, 0.01 * norm(gradient))(radius).step;
    if (!step) return turn;
    const trial = multiply(turn, rotation(step));
    const reached = turned(trial);
    const before = localityOf(matrices);
    if (localityOf(reached) < before - NOISE * (1 + before)) radius = norm(step) / 3;
    else [turn, matrices, radius] = [trial, reached, Math.min(1.5 * radius, 0.5)];
  }
  throw new Error(`The localisation did not converge in ${MOST_STEPS} steps.`);
}

/** There may be several maxima, so the best of a few starts is taken; of equals, the first. */
export function maximizeDiagonals(matrices: readonly Matrix[]): Matrix {
  const n = matrices[0].rows;
  if (n < 2) return identity(n);
  const starts = Math.min(MOST_STARTS, SWEEP_BUDGET / (matrices.length * n ** 3));
  let best = sweep(matrices, identity(n));
  for (let s = 1; s < starts; s++) {
    const jumble = tabulate(n, n, (p, q) =>
      scattered((s * n + Math.max(p, q)) * n + Math.min(p, q)),
    );
    const other = sweep(matrices, eigh(jumble).vectors);
    if (other.value > best.value + 1e3 * SMALL_GAIN) best = other;
  }
  return climb(matrices, best.turn);
}
