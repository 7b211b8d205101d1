/** Where the search for states starts: estimates of first order in the repulsion. */
import type { Guess } from "../../math/complete-search";
import { eigh } from "../../math/eigh";
import { at, tabulate, zeros, type Matrix } from "../../math/matrix";
import { cornerOf, sum, term, tidy, type Tensor } from "../../math/tensor/index";
import { absent } from "../cc/equations";
import type { Problem } from "../cc/problem";
import type { Configurations } from "./configurations";

/** So many of the lowest singles are mixed, beyond the number of guesses. */
const SINGLES_MIXED = 150;

/** g_pqpq */
function pairEnergies(g: Tensor): Matrix {
  const result = zeros(g.spaces[0].size, g.spaces[1].size);
  for (const block of g.layout.blocks.values()) {
    const { at: address, sizes, strides } = block;
    if (address[0] !== address[2] || address[1] !== address[3]) continue;
    const [data, [first, second]] = [g.dataOf(block), cornerOf(g.layout, block)];
    for (let p = 0; p < sizes[0]; p++) {
      for (let q = 0; q < sizes[1]; q++) {
        const place = p * (strides[0] + strides[2]) + q * (strides[1] + strides[3]);
        result.data[(first + p) * result.columns + second + q] = data[place];
      }
    }
  }
  return result;
}

/**
 * Holes and particles attract each other, which brings a double far below its orbital energies. The
 * repulsion of two particles is not at hand; the most that the more diffuse one has with a hole
 * stands in for it.
 */
export function diagonalOf(problem: Problem, configurations: Configurations): Float64Array {
  const [o, v] = [problem.occupied.energies, problem.virtual.energies];
  const [holes, mixed] = [problem.g.oooo, problem.g.ovov].map(pairEnergies);
  const compactness = v.map((_, a) => Math.max(0, ...o.map((_, i) => at(mixed, i, a))));
  const single = (i: number, a: number) => v[a] - o[i] - at(mixed, i, a);
  return new Float64Array(configurations.count).map((_, n) => {
    const indices = configurations.indicesOf(n);
    if (indices.length === 2) return single(indices[0], indices[1]);
    const [i, j, a, b] = indices;
    const repulsion = at(holes, i, j) + Math.min(compactness[a], compactness[b]);
    return single(i, a) + single(j, b) - at(mixed, i, b) - at(mixed, j, a) + repulsion;
  });
}

/** The matrix of configuration interaction with singles, times x. */
const singlesImage = ({ f, g, closedShell }: Problem, x: Tensor): Tensor =>
  sum(
    "ia",
    term(1, "ie,ae", x, f.vv),
    term(-1, "ma,mi", x, f.oo),
    term(-1, "nf,naif", x, g.ovov),
    ...(closedShell ? [term(2, "nf,nifa", x, g.oovv)] : []),
  );

/** The places of the `count` least values from `start` up to `end`. */
function leastOf(values: Float64Array, start: number, end: number, count: number): number[] {
  const sorted = values.slice(start, end).sort();
  const bound = sorted[Math.min(count, sorted.length) - 1];
  const places: number[] = [];
  for (let n = start; n < end; n++) if (values[n] <= bound) places.push(n);
  return places.sort((m, n) => values[m] - values[n]).slice(0, count);
}

/** The lowest `count` of the eigenvectors among singles, and of the doubles. */
export function guessesFor(
  problem: Problem,
  configurations: Configurations,
  diagonal: Float64Array,
  count: number,
): Guess[] {
  const { singles, count: length } = configurations;
  const vectorOf = (places: readonly number[], weight: (k: number) => number) => {
    const vector = new Float64Array(length);
    places.forEach((place, k) => (vector[place] = weight(k)));
    return vector;
  };
  const mixed = leastOf(diagonal, 0, singles, count + SINGLES_MIXED);
  const images = mixed.map((place) =>
    tidy(() => {
      const { t1, t2 } = configurations.unpack(vectorOf([place], () => 1));
      return configurations
        .pack({ t1: singlesImage(problem, t1), t2: absent(t2) })
        .slice(0, singles);
    }),
  );
  const { values, vectors } = eigh(
    tabulate(mixed.length, mixed.length, (m, n) => images[m][mixed[n]]),
  );
  return [
    ...values.map((value, n) => ({
      value,
      vector: () => vectorOf(mixed, (k) => at(vectors, k, n)),
    })),
    ...leastOf(diagonal, singles, length, count).map((place) => ({
      value: diagonal[place],
      vector: () => vectorOf([place], () => 1),
    })),
  ]
    .sort((x, y) => x.value - y.value)
    .slice(0, count);
}
