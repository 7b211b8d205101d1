import { eigh, type Eigensystem } from "./eigh";
import { tabulate, type Matrix } from "./matrix";
import { addScaled, combineVectors, dot, norm } from "./vector";

/** A large symmetric matrix, known only by what it does. */
export interface SymmetricOperator {
  /** An estimate of the diagonal, for preconditioning. */
  readonly diagonal: Float64Array;
  apply(vectors: readonly Float64Array[]): Float64Array[];
}

/** Adds what is new in the candidate, if anything is, to an orthonormal list. */
function addOrthonormal(list: Float64Array[], candidate: Float64Array): void {
  const vector = candidate.slice();
  const given = norm(candidate);
  let length = given;
  // Once is not enough when most of the vector cancels.
  for (let pass = 0; pass < 2 && (pass === 0 || length < given / 4); pass++) {
    for (const other of list) addScaled(vector, -dot(other, vector), other);
    length = norm(vector);
  }
  if (!(length > 1e-8 * given)) return;
  for (let i = 0; i < vector.length; i++) vector[i] /= length;
  list.push(vector);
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
    const added = this.admit(candidates);
    if (added.length > 0) this.addImages(this.operator.apply(added));
    return added.length > 0;
  }

  /** Adds what is new in the candidates, and returns it. `addImages` must follow. */
  admit(candidates: readonly Float64Array[]): Float64Array[] {
    const known = this.vectors.length;
    for (const candidate of candidates) addOrthonormal(this.vectors, candidate);
    return this.vectors.slice(known);
  }

  addImages(images: readonly Float64Array[]): void {
    for (const image of images) {
      this.images.push(image);
      this.elements.push(this.images.map((_, j) => dot(this.vectors[j], image)));
    }
  }

  /** Keeps only the span of these combinations. If the first are orthonormal, they come first. */
  collapse(combinations: readonly (readonly number[])[]): void {
    const kept: Float64Array[] = [];
    for (const weights of combinations) {
      addOrthonormal(
        kept,
        Float64Array.from(this.vectors, (_, i) => weights[i] ?? 0),
      );
    }
    const combined = (all: Float64Array[]) =>
      kept.map((weights) => combineVectors([...weights], all));
    this.vectors.push(...combined(this.vectors.splice(0)));
    this.elements.length = 0;
    this.addImages(combined(this.images.splice(0)));
  }

  /** The operator within the subspace. */
  projection(): Matrix {
    const size = this.vectors.length;
    return tabulate(size, size, (i, j) => this.elements[Math.max(i, j)][Math.min(i, j)]);
  }

  diagonalize(): Eigensystem {
    return eigh(this.projection());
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
    const correction = new Float64Array(residual.length);
    for (let i = 0; i < residual.length; i++)
      correction[i] = residual[i] / Math.max(Math.abs(diagonal[i] - shift), 0.02);
    return correction;
  }
}
