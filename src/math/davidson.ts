import { at } from "./matrix";
import { Subspace, type SymmetricOperator } from "./subspace";
import { norm } from "./vector";

export interface Root {
  /** Never below the true eigenvalue. */
  readonly value: number;
  readonly vector: Float64Array;
  readonly converged: boolean;
}

export interface DavidsonOptions {
  /** One for each root. A root is found only if the guesses have some of its symmetry. */
  readonly guesses: readonly Float64Array[];
  /** The residual norm that is small enough for a root of this value. */
  readonly tolerance: (value: number) => number;
  readonly maxIterations: number;
}

/** The lowest eigenpairs of a large matrix (Davidson, J. Comput. Phys. 17, 87 (1975)). */
export function lowestRoots(operator: SymmetricOperator, options: DavidsonOptions): Root[] {
  const subspace = new Subspace(operator);
  subspace.expand(options.guesses);
  const count = subspace.vectors.length;
  for (let iteration = 1; ; iteration++) {
    const { values, vectors } = subspace.diagonalize();
    const roots = values.slice(0, count).map((value, k) => {
      const weights = values.map((_, i) => at(vectors, i, k));
      const [vector, residual] = subspace.assemble(weights, value);
      return { value, vector, residual, converged: norm(residual) <= options.tolerance(value) };
    });
    const open = roots.filter((root) => !root.converged);
    if (open.length === 0 || iteration >= options.maxIterations) return roots;
    const grown =
      subspace.expand(open.map(({ residual, value }) => subspace.precondition(residual, value))) ||
      subspace.expand(open.map(({ residual }) => residual));
    if (!grown) return roots;
  }
}
