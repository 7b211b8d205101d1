/** The linear response equations, for many right-hand sides and frequencies in one subspace. */
import { leftDivide } from "../../math/elimination";
import { at, tabulate } from "../../math/matrix";
import { addScaled, dot, norm } from "../../math/vector";
import type { Hessian, Parts } from "./hessian";
import { PairedSubspace } from "./paired-subspace";

/** A part that is left out is zero. */
export interface Side extends Partial<Parts> {
  /** Hartree. */
  readonly frequency: number;
}

export interface LinearResponse {
  /** X + Y and X - Y. */
  readonly solution: Parts;
  /** The nearest excitation energy that this side reaches, if one is within `NEAR_POLE`. */
  readonly pole?: number;
}

/** Hartree. */
const NEAR_POLE = 0.01;
/** A root of the subspace is a pole if its residual is below this, and its moment above. */
const POLE = { residual: 0.01, moment: 1e-4 };
const MAX_ITERATIONS = 100;
const PARTS = ["real", "imaginary"] as const;

const lengthOf = ({ real, imaginary }: Parts): number => Math.hypot(norm(real), norm(imaginary));
const couplingsAt = (frequency: number) => ({ real: frequency, imaginary: frequency });

/** The weights of the trial vectors, for sides of one frequency. */
function reducedSolutions(subspace: PairedSubspace, sides: readonly Side[]): Parts<number[]>[] {
  const { real, imaginary } = subspace.halves;
  const [sum, difference, overlap] = [
    real.projection(),
    imaginary.projection(),
    subspace.overlap(),
  ];
  const [n, size] = [sum.rows, sum.rows + difference.rows];
  const matrix = tabulate(size, size, (i, j) => {
    if (i < n === j < n) return i < n ? at(sum, i, j) : at(difference, i - n, j - n);
    return -sides[0].frequency * at(overlap, Math.min(i, j), Math.max(i, j) - n);
  });
  const vectors = [...real.vectors, ...imaginary.vectors];
  const projections = tabulate(size, sides.length, (i, k) => {
    const side = sides[k][i < n ? "real" : "imaginary"];
    return side ? dot(vectors[i], side) : 0;
  });
  const solved = leftDivide(matrix, projections);
  return sides.map((_, k) => {
    const weights = vectors.map((_, i) => at(solved, i, k));
    return { real: weights.slice(0, n), imaginary: weights.slice(n) };
  });
}

function polesNear(subspace: PairedSubspace, sides: readonly Side[]): (number | undefined)[] {
  const dynamic = PARTS.every((part) => subspace.halves[part].vectors.length > 0);
  const modes = (dynamic && subspace.modes()) || [];
  return sides.map((side) => {
    const distance = (square: number) => Math.abs(Math.sqrt(square) - Math.abs(side.frequency));
    const nearest = modes
      .filter(({ square }) => distance(square) < NEAR_POLE)
      .sort((x, y) => distance(x.square) - distance(y.square))
      .find(({ square, weights }) => {
        const [vector, residual] = subspace.assemble(weights, { real: square, imaginary: 1 });
        const moments = PARTS.map((part) => (side[part] ? dot(side[part], vector[part]) : 0));
        return lengthOf(residual) < POLE.residual && Math.hypot(...moments) > POLE.moment;
      });
    return nearest && Math.sqrt(nearest.square);
  });
}

/**
 * Solves until each residual is below `tolerance`. The residuals are orthogonal to every solution,
 * so a side times a solution of its frequency errs only in second order.
 */
export function solveResponse(
  hessian: Hessian,
  sides: readonly Side[],
  tolerance: number,
  onIteration?: (iteration: number, open: number) => void,
): LinearResponse[] {
  const subspace = new PairedSubspace(hessian);
  const frequencies = [...new Set(sides.map(({ frequency }) => frequency))];
  const groups = frequencies.map((one) => sides.filter(({ frequency }) => frequency === one));
  for (let iteration = 0; iteration <= MAX_ITERATIONS; iteration++) {
    const weights = groups.flatMap((group) => reducedSolutions(subspace, group));
    const trials = sides.map((side) => {
      const couplings = couplingsAt(side.frequency);
      const own = weights[groups.flat().indexOf(side)];
      const [solution, residual] = subspace.assemble(own, couplings);
      for (const part of PARTS) if (side[part]) addScaled(residual[part], -1, side[part]);
      return { solution, residual, couplings };
    });
    // On a pole the solution grows without bound, and its rounding errors with it.
    const open = trials.filter(
      ({ solution, residual }) =>
        !(lengthOf(residual) <= tolerance * Math.max(1, lengthOf(solution) / 1000)),
    );
    onIteration?.(iteration, open.length);
    if (open.length === 0) {
      const poles = polesNear(subspace, sides);
      return trials.map(({ solution }, k) => ({ solution, pole: poles[k] }));
    }
    const grown =
      subspace.expand(open.map((one) => subspace.precondition(one.residual, one.couplings))) ||
      subspace.expand(open.map(({ residual }) => residual));
    if (!grown) break;
  }
  throw new Error(
    "The response equations did not converge. The SCF solution may be unstable, or the frequency " +
      "may lie among many excitations: try stability: follow, or a lower frequency.",
  );
}
