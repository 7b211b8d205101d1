import { eigh, type Eigensystem } from "./eigh";
import { tabulate } from "./matrix";
import { addScaled, combineVectors, dot, norm } from "./vector";

/** A large symmetric matrix, known only by what it does. */
export interface SymmetricOperator {
  /** An estimate of the diagonal, for preconditioning. */
  readonly diagonal: Float64Array;
  apply(vectors: readonly Float64Array[]): Float64Array[];
}

/** Orthonormal trial vectors b and their images A b, which iterative solvers grow. */
export class Subspace {
  readonly vectors: Float64Array[] = [];
  private readonly images: Float64Array[] = [];
  /** Row i holds b_j · A b_i for j up to i. */
  private readonly elements: number[][] = [];

  constructor(private readonly operator: SymmetricOperator) {}

  /** Adds what is new in the candidates, in one application. False if nothing was. */
  expand(candidates: readonly Float64Array[]): boolean {
    const known = this.vectors.length;
    for (const candidate of candidates) {
      const vector = candidate.slice();
      // Once is not enough when most of the vector cancels.
      for (let pass = 0; pass < 2; pass++) {
        for (const other of this.vectors) addScaled(vector, -dot(other, vector), other);
      }
      const length = norm(vector);
      if (length > 1e-8 * norm(candidate)) this.vectors.push(vector.map((x) => x / length));
    }
    if (this.vectors.length === known) return false;
    for (const image of this.operator.apply(this.vectors.slice(known))) {
      this.images.push(image);
      this.elements.push(this.images.map((_, j) => dot(this.vectors[j], image)));
    }
    return true;
  }

  /** The eigensystem of the operator within the subspace. */
  diagonalize(): Eigensystem {
    const size = this.vectors.length;
    return eigh(tabulate(size, size, (i, j) => this.elements[Math.max(i, j)][Math.min(i, j)]));
  }

  /** x = Σ c_i b_i, and (A - shift) x. */
  assemble(weights: readonly number[], shift: number): [Float64Array, Float64Array] {
    const vector = combineVectors(weights, this.vectors);
    const image = combineVectors(weights, this.images);
    addScaled(image, -shift, vector);
    return [vector, image];
  }

  /** Davidson's correction, r / (A_ii - shift), kept from dividing by nearly nothing. */
  precondition(residual: Float64Array, shift: number): Float64Array {
    const { diagonal } = this.operator;
    return residual.map((r, i) => r / Math.max(Math.abs(diagonal[i] - shift), 0.02));
  }
}
