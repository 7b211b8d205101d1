import { at } from "./matrix";
import { Subspace, type SymmetricOperator } from "./subspace";
import { norm } from "./vector";

export interface Root {
  /** Never below the true eigenvalue. */
  readonly value: number;
  readonly vector: Float64Array;
  readonly residual: Float64Array;
  readonly converged: boolean;
}

export interface DavidsonOptions {
  /** One for each root. A root is found only if the guesses have some of its symmetry. */
  readonly guesses: readonly Float64Array[];
  /** The residual norm that is small enough for a root of this value, among all these. */
  readonly tolerance: (value: number, values: readonly number[]) => number;
  readonly maxIterations: number;
  /** At least three for each root. At the limit, the roots of the last two iterations are kept. */
  readonly maxVectors?: number;
  onIteration?(iteration: number, roots: readonly Root[]): void;
}

/** The lowest eigenpairs of a large matrix (Davidson, J. Comput. Phys. 17, 87 (1975)). */
export function lowestRoots(operator: SymmetricOperator, options: DavidsonOptions): Root[] {
  const subspace = new Subspace(operator);
  subspace.expand(options.guesses);
  const count = subspace.vectors.length;
  let previous: number[][] = [];
  for (let iteration = 1; ; iteration++) {
    const { values, vectors } = subspace.diagonalize();
    const lowest = values.slice(0, count);
    let weights = lowest.map((_, k) => values.map((_, i) => at(vectors, i, k)));
    const roots = lowest.map((value, k) => {
      const [vector, residual] = subspace.assemble(weights[k], value);
      const converged = norm(residual) <= options.tolerance(value, lowest);
      return { value, vector, residual, converged };
    });
    options.onIteration?.(iteration, roots);
    const open = roots.filter((root) => !root.converged);
    if (open.length === 0 || iteration >= options.maxIterations) return roots;
    if (values.length + open.length > (options.maxVectors ?? Infinity)) {
      subspace.collapse([...weights, ...previous]);
      weights = lowest.map((_, k) => lowest.map((_, i) => +(i === k)));
    }
    previous = weights;
    const grown =
      subspace.expand(open.map(({ residual, value }) => subspace.precondition(residual, value))) ||
      subspace.expand(open.map(({ residual }) => residual));
    if (!grown) return roots;
  }
}
