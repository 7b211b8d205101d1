/** What a state of EOM-CCSD is made of. Its vector has length 1. */
import { determinantOf } from "../../math/elimination";
import type { Matrix } from "../../math/matrix";
import { dot, tensorOf, tidy, toMatrix, type Tensor } from "../../math/tensor/index";
import { dot as dotOfVectors } from "../../math/vector";
import type { Index, Problem } from "../cc/problem";
import { transformed, type Configurations } from "./configurations";
import { CONTINUUM } from "./manifold";

const LISTED = 4;
/** Beyond the first, lighter ones are not listed. */
const LEAST_WEIGHT = 0.01;
/** With this share of singles, they alone tell the symmetry. */
const TELLING = 0.2;

export interface Transition {
  from: number[];
  to: number[];
  spins?: string;
  weight: number;
}

export interface StateVector {
  readonly problem: Problem;
  readonly configurations: Configurations;
  readonly vector: Float64Array;
}

export function singlesShare({ configurations, vector }: StateVector): number {
  const singles = vector.subarray(0, configurations.singles);
  return Math.min(1, dotOfVectors(singles, singles));
}

const spinAt = ({ space }: Index, p: number): string =>
  space.segments.findLast(({ start }) => start <= p)?.spin === 1 ? "a" : "b";

/** Configurations that differ only in the coupling of their spins count as one. */
export function leadingTransitions({ problem, configurations, vector }: StateVector): Transition[] {
  const { occupied, virtual, reference } = problem;
  const least =
    Math.min(
      LEAST_WEIGHT,
      vector.reduce((a, x) => Math.max(a, x * x), 0),
    ) / 100;
  const found = new Map<string, Transition>();
  const listed = (index: Index, members: number[]) =>
    members
      .filter((p) => index.numbers[p] !== CONTINUUM)
      .map((p) => ({ number: index.numbers[p] + 1, spin: spinAt(index, p) }))
      .sort((p, q) => p.number - q.number);
  vector.forEach((x, n) => {
    if (x * x < least) return;
    const indices = configurations.indicesOf(n);
    const holes = listed(occupied, indices.slice(0, indices.length / 2));
    const particles = listed(virtual, indices.slice(indices.length / 2));
    const [from, to] = [holes, particles].map((all) => all.map(({ number }) => number));
    const spins = [...holes, ...particles].map(({ spin }) => spin).join("");
    const named = { from, to, ...(reference.kind !== "RHF" && { spins }) };
    const key = JSON.stringify(named);
    found.set(key, { ...named, weight: (found.get(key)?.weight ?? 0) + x * x });
  });
  return [...found.values()]
    .sort((x, y) => y.weight - x.weight)
    .filter(({ weight }, n) => n === 0 || (n < LISTED && weight >= LEAST_WEIGHT));
}

/** ⟨p|g|q⟩ for a symmetry operation g, between the orbitals with these coefficients. */
export type Representation = (coefficients: Matrix) => Matrix;

function operationOn({ space, coefficients, numbers }: Index, operation: Representation): Tensor {
  const data = operation(coefficients).data.slice();
  const continuum = numbers.indexOf(CONTINUUM);
  if (continuum >= 0) data[continuum * (space.size + 1)] = 1;
  return tensorOf([space, space], data, ([p, q]) => p.spin === q.spin);
}

/** ⟨g⟩ of the state, for an operation that leaves the determinant as it is but for its sign. */
export const expectationOf = (state: StateVector, operation: Representation): number =>
  tidy(() => {
    const { problem, configurations, vector } = state;
    const [o, v] = [problem.occupied, problem.virtual].map((own) => operationOn(own, operation));
    const sign = problem.closedShell ? 1 : determinantOf(toMatrix(o));
    const { t1, t2 } = configurations.unpack(vector);
    const [x, move] =
      singlesShare(state) > TELLING ? [t1, transformed.singles] : [t2, transformed.doubles];
    return (sign * dot(x, move(x, o, v))) / dot(x, x);
  });
