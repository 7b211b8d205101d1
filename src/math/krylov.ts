import { multiply } from "./algebra";
import { matrixFunction } from "./eigh";
import { at, tabulate } from "./matrix";
import { Subspace, type SymmetricOperator } from "./subspace";
import { addScaled, dot, norm } from "./vector";

const MAX_ITERATIONS = 100;

/**
 * Solves A x = b for many b in one shared subspace, until each residual is below `tolerance`. The
 * residuals are orthogonal to every x, so b_i · x_j errs only in second order.
 */
export function solveLinear(
  operator: SymmetricOperator,
  sides: readonly Float64Array[],
  tolerance: number,
): Float64Array[] {
  const subspace = new Subspace(operator);
  const solutions: Float64Array[] = sides.map((side) => new Float64Array(side.length));
  const projections: number[][] = [];
  let residuals = sides;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const open = residuals.filter((residual) => norm(residual) > tolerance);
    if (open.length === 0) return solutions;
    if (!subspace.expand(open.map((r) => subspace.precondition(r, 0))) && !subspace.expand(open))
      break;
    for (const vector of subspace.vectors.slice(projections.length)) {
      projections.push(sides.map((side) => dot(vector, side)));
    }
    const weights = multiply(
      matrixFunction(subspace.diagonalize(), (value) => 1 / value),
      tabulate(projections.length, sides.length, (i, k) => projections[i][k]),
    );
    residuals = sides.map((side, k) => {
      const [solution, residual] = subspace.assemble(
        projections.map((_, i) => at(weights, i, k)),
        0,
      );
      solutions[k] = solution;
      addScaled(residual, -1, side);
      return residual;
    });
  }
  throw new Error("The response equations did not converge; the SCF solution may be unstable.");
}
