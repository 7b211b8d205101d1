/**
 * The lowest eigenvalues of a large real matrix that is not symmetric (Hirao and Nakatsuji,
 * J. Comput. Phys. 45, 246 (1982)). It converges an orthonormal basis Q of their invariant subspace,
 * A Q = Q T, which exists even where eigenvectors are degenerate, nearly parallel or complex.
 */
import { leftDivide } from "./elimination";
import { at, identity, tabulate, type Matrix } from "./matrix";
import { lowestSchur, type Complex } from "./schur";
import { addScaled, combineVectors, dot, norm } from "./vector";

export interface GeneralOperator {
  /** An estimate of the diagonal, for preconditioning. */
  readonly diagonal: Float64Array;
  apply(vector: Float64Array): Float64Array;
}

/** Q and A Q. */
export interface Span {
  readonly vectors: readonly Float64Array[];
  readonly images: readonly Float64Array[];
}

export interface InvariantSubspace extends Span {
  /** Ascending in their real parts. A complex pair is never parted. */
  readonly values: readonly Complex[];
}

export interface Search {
  readonly count: number;
  /** Vectors whose images are known already. */
  readonly known?: Span;
  readonly guesses: readonly Float64Array[];
  /** The residual norm that is small enough for a root of this value. */
  readonly tolerance: (value: number) => number;
  /** Corrections aim no higher than this value. */
  readonly ceiling?: number;
  readonly maxIterations: number;
  onIteration?(iteration: number, values: readonly Complex[], residual: number): void;
}

/** A smaller imaginary part is rounding. */
const REAL = 1e-9;
const LEAST_DENOMINATOR = 0.05;

/** How many vectors a search holds at most, and as many images. */
export const subspaceCapacity = (count: number): number => 4 * count + 24;

/** What is left of x beside orthonormal vectors. */
function outside(vectors: readonly Float64Array[], x: Float64Array): Float64Array {
  const rest = x.slice();
  for (const vector of vectors) addScaled(rest, -dot(vector, rest), vector);
  return rest;
}

/** Orthonormal trial vectors, their images, and the matrix between them. */
class Trials {
  vectors: Float64Array[] = [];
  images: Float64Array[] = [];
  private elements: number[][] = [];

  constructor(private readonly operator: GeneralOperator) {}

  get matrix(): Matrix {
    return tabulate(this.images.length, this.images.length, (i, j) => this.elements[i][j]);
  }

  private addImage(image: Float64Array): void {
    const vector = this.vectors[this.images.length];
    this.elements.forEach((row, i) => row.push(dot(this.vectors[i], image)));
    this.images.push(image);
    this.elements.push(this.images.map((other) => dot(vector, other)));
  }

  restart({ vectors, images }: Span): void {
    [this.vectors, this.images, this.elements] = [[...vectors], [], []];
    images.forEach((image) => this.addImage(image));
  }

  /** False if nothing in the candidate was new. */
  add(candidate: Float64Array): boolean {
    // Once is not enough when most of the vector cancels.
    const rest = outside(this.vectors, outside(this.vectors, candidate));
    const length = norm(rest);
    if (!(length > 1e-8 * norm(candidate))) return false;
    const vector = rest.map((x) => x / length);
    this.vectors.push(vector);
    this.addImage(this.operator.apply(vector));
    return true;
  }

  combined(weights: readonly Float64Array[]): Span {
    const of = (all: Float64Array[]) => weights.map((own) => combineVectors([...own], all));
    return { vectors: of(this.vectors), images: of(this.images) };
  }
}

/** `count`, or one more if that would part a complex pair. */
const withPartner = (values: readonly Complex[], count: number): number =>
  count + (values.slice(0, count).filter(({ im }) => Math.abs(im) > REAL).length % 2);

function precondition(diagonal: Float64Array, residual: Float64Array, shift: number): Float64Array {
  const correction = new Float64Array(residual.length);
  for (let i = 0; i < residual.length; i++)
    correction[i] = residual[i] / Math.max(Math.abs(diagonal[i] - shift), LEAST_DENOMINATOR);
  return correction;
}

/** Undefined if it does not converge. A root is found only if the guesses have some of its symmetry. */
export function lowestSubspace(
  operator: GeneralOperator,
  { count, known, guesses, tolerance, ceiling = Infinity, maxIterations, onIteration }: Search,
): InvariantSubspace | undefined {
  const trials = new Trials(operator);
  if (known) trials.restart(known);
  for (const guess of guesses) trials.add(guess);
  const capacity = subspaceCapacity(count);
  for (let iteration = 1; iteration <= maxIterations; iteration++) {
    const size = trials.vectors.length;
    const schur = lowestSchur(trials.matrix, Math.min(size, capacity / 2));
    const values = schur.values.slice(0, withPartner(schur.values, count));
    const span = trials.combined(schur.vectors.slice(0, values.length));
    const residuals = span.images.map((image) => outside(span.vectors, image));
    const norms = residuals.map(norm);
    onIteration?.(iteration, values, Math.max(...norms));
    const open = [...values.keys()].filter((k) => !(norms[k] <= tolerance(values[k].re)));
    if (open.length === 0) return { ...span, values };
    if (size + open.length > capacity)
      trials.restart(
        trials.combined(schur.vectors.slice(0, withPartner(schur.values, capacity / 2 - 1))),
      );
    for (const k of open) {
      const shift = Math.min(values[k].re, ceiling);
      if (!trials.add(precondition(operator.diagonal, residuals[k], shift)))
        trials.add(residuals[k]);
    }
  }
  return undefined;
}

const overlaps = (x: readonly Float64Array[], y: readonly Float64Array[]): Matrix =>
  tabulate(x.length, y.length, (i, j) => dot(x[i], y[j]));

/**
 * Eigenvectors of length 1. Values whose real parts are within `degenerate` of each other share a
 * subspace, of which these are a real basis.
 */
export function eigenvectorsOf(subspace: InvariantSubspace, degenerate: number): Float64Array[] {
  const { values, vectors, images } = subspace;
  const t = overlaps(vectors, images);
  let below = 0;
  return values.map(({ re }, k) => {
    if (k > 0 && re - values[k - 1].re > degenerate) below = k;
    const shifted = tabulate(below, below, (i, j) => (i === j ? re : 0) - at(t, i, j));
    const weights = leftDivide(
      shifted,
      tabulate(below, 1, (i) => at(t, i, k)),
    );
    const vector = combineVectors([...weights.data, 1], [...vectors.slice(0, below), vectors[k]]);
    const length = norm(vector);
    return vector.map((x) => x / length);
  });
}

/** The combinations l of `left` with l_i · r_j = δ_ij. */
export function dualBasis(
  left: readonly Float64Array[],
  right: readonly Float64Array[],
): Float64Array[] {
  const unit = identity(left.length);
  const weights = leftDivide(overlaps(left, right), unit);
  return right.map((_, i) =>
    combineVectors(
      left.map((_, j) => at(weights, i, j)),
      left,
    ),
  );
}
