// The CI kernels against operators that are applied to bit patterns, one determinant at a time.
import { describe, expect, test } from "vitest";
import { eigh } from "../../../src/math/eigh";
import { square, tabulate } from "../../../src/math/matrix";
import { dot, largestElement } from "../../../src/math/vector";
import { leadingDeterminants } from "../../../src/methods/ci/configurations";
import { completeSpace, countStates } from "../../../src/methods/ci/counting";
import { diagonalOf, modelOf } from "../../../src/methods/ci/model";
import {
  applyOneElectron,
  ciHamiltonian,
  densities,
  spinDensities,
} from "../../../src/methods/ci/operators";
import { lowestStates } from "../../../src/methods/ci/roots";
import { ciSpaces, configurationOf, determinantOf } from "../../../src/methods/ci/space";
import { randomMatrix, randomNumbers } from "../../random";

/** A state is a map from bit patterns, with 2 p for α and 2 p + 1 for β, to coefficients. */
function expanded({ space, vector }) {
  const state = new Map();
  for (const run of space.runs) {
    const { rows, columns, data } = run.coupling;
    for (let c = 0; c < run.configurations; c++) {
      run.patterns.forEach((pattern, d) => {
        const filled = determinantOf(configurationOf(space, run, c), pattern);
        let value = 0;
        for (let f = 0; f < rows; f++)
          value += vector[run.start + c * rows + f] * data[f * columns + d];
        state.set(
          filled.reduce((bits, p) => bits | (1 << p), 0),
          value,
        );
      });
    }
  }
  return state;
}

const parity = (bits) => (bits ? -parity(bits & (bits - 1)) : 1);

/** Σ a⁺_to a_from over some pairs of spin orbitals. */
function moved(state, moves) {
  const result = new Map();
  for (const [bits, value] of state) {
    for (const [to, from] of moves) {
      const rest = bits & ~(1 << from);
      if (rest === bits || rest & (1 << to)) continue;
      const sign = parity(rest & ((1 << from) - 1)) * parity(rest & ((1 << to) - 1));
      result.set(rest | (1 << to), (result.get(rest | (1 << to)) ?? 0) + sign * value);
    }
  }
  return result;
}

const excited = (state, p, q) =>
  moved(
    state,
    [0, 1].map((spin) => [2 * p + spin, 2 * q + spin]),
  );
const overlap = (a, b) =>
  [...a].reduce((sum, [bits, value]) => sum + value * (b.get(bits) ?? 0), 0);

function plainDensities(bra, ket, n) {
  const pairs = Array.from({ length: n * n }, (_, pq) => [Math.floor(pq / n), pq % n]);
  const rights = pairs.map(([r, s]) => excited(ket, r, s));
  const one = rights.map((right) => overlap(bra, right));
  const two = pairs.flatMap(([p, q]) => {
    const left = excited(bra, q, p);
    return pairs.map(([r, s], rs) => overlap(left, rights[rs]) - (q === r ? one[p * n + s] : 0));
  });
  return { one, two };
}

/** With the symmetries of real orbitals of these irreps, and levels that rise. */
function randomIntegrals(irreps, seed, strength = 0.1) {
  const n = irreps.length;
  const pair = (p, q) => Math.max(p, q) * n + Math.min(p, q);
  const { data } = randomMatrix(n * n, n * n, seed);
  const twoElectron = data.map((_, at) => {
    const [p, q, r, s] = [3, 2, 1, 0].map((k) => Math.floor(at / n ** k) % n);
    if (irreps[p] ^ irreps[q] ^ irreps[r] ^ irreps[s]) return 0;
    const [a, b] = [pair(p, q), pair(r, s)];
    return (
      strength * data[Math.max(a, b) * n * n + Math.min(a, b)] + (a === b && p !== q ? 0.2 : 0)
    );
  });
  const oneElectron = tabulate(n, n, (p, q) =>
    irreps[p] === irreps[q] ? strength * data[pair(p, q)] + (p === q ? p / 3 : 0) : 0,
  );
  return { constant: 0, oneElectron, twoElectron };
}

const randomState = (space, seed) => ({
  space,
  vector: Float64Array.from({ length: space.size }, randomNumbers(seed)),
});
const distance = (a, b) => largestElement(Float64Array.from(a, (x, k) => x - b[k]));

const RAS = [
  { orbitals: 2, least: 3, most: 6 },
  { orbitals: 2, least: 4, most: 6 },
  { orbitals: 2, least: 6, most: 6 },
];
const GAS = [
  { orbitals: 3, least: 2, most: 3 },
  { orbitals: 0, least: 0, most: 5 },
  { orbitals: 3, least: 5, most: 5 },
];

describe.each([
  ["a singlet without symmetry", [0, 0, 0, 0, 0], completeSpace(4, 5), 1, 0],
  ["a singlet of another irrep", [0, 1, 2, 0, 3, 1], completeSpace(6, 6), 1, 1],
  ["a doublet", [0, 5, 0, 5, 6], completeSpace(5, 5), 2, 5],
  ["a triplet", [0, 1, 0, 1, 0, 0], completeSpace(6, 6), 3, 1],
  ["no β electron", [0, 1, 0, 1, 0], completeSpace(3, 5), 4, 0],
  ["one electron", [0, 0, 1], completeSpace(1, 3), 2, 0],
  ["no electron", [0, 1], completeSpace(0, 2), 1, 0],
  ["full orbitals", [0, 1], completeSpace(4, 2), 1, 0],
  ["a RAS singlet", [0, 1, 0, 1, 1, 0], RAS, 1, 0],
  ["a GAS doublet", [0, 1, 0, 1, 0, 0], GAS, 2, 1],
])("%s", (_, irreps, subspaces, multiplicity, irrep) => {
  const n = irreps.length;
  const spaceOf = ciSpaces({ irreps, subspaces }, multiplicity);
  const space = spaceOf(irrep);
  const integrals = randomIntegrals(irreps, n);
  const [bra, ket] = [randomState(space, 1), randomState(space, 2)];

  test("has orthonormal functions of pure spin, as many as were counted", () => {
    const state = expanded(ket);
    expect(overlap(state, state)).toBeCloseTo(dot(ket.vector, ket.vector), 11);
    const raised = moved(
      state,
      irreps.map((_, p) => [2 * p, 2 * p + 1]),
    );
    expect(overlap(raised, raised)).toBeLessThan(1e-24);
    const sizes = Array.from({ length: 8 }, (_, other) => spaceOf(other).size);
    expect(sizes.reduce((a, b) => a + b)).toBe(countStates(subspaces, multiplicity));
  });

  test("gives the plain transition densities, and H to match", () => {
    const plain = plainDensities(expanded(bra), expanded(ket), n);
    const { one, two } = densities(bra, ket);
    expect(distance(one.data, plain.one)).toBeLessThan(1e-11);
    expect(distance(two, plain.two)).toBeLessThan(1e-11);
    const element = dot(integrals.oneElectron.data, one.data) + dot(integrals.twoElectron, two) / 2;
    expect(dot(bra.vector, ciHamiltonian(irreps, integrals)(ket))).toBeCloseTo(element, 10);
    const alpha = tabulate(n, n, (p, q) =>
      overlap(expanded(bra), moved(expanded(ket), [[2 * p, 2 * q]])),
    );
    expect(distance(spinDensities(bra, ket)[0].data, alpha.data)).toBeLessThan(1e-11);
  });

  test("leads to another irrep", () => {
    const other = randomState(spaceOf(irrep ^ irreps.at(-1) ^ irreps[1]), 3);
    const plain = plainDensities(expanded(other), expanded(ket), n);
    expect(distance(densities(other, ket).two, plain.two)).toBeLessThan(1e-11);
    const x = randomMatrix(n, n, 4);
    expect(dot(other.vector, applyOneElectron(x, ket, other.space))).toBeCloseTo(
      dot(x.data, plain.one),
      10,
    );
  });

  test("has the diagonal and the model of that H", () => {
    const h = denseHamiltonian(space, integrals);
    const diagonal = Array.from({ length: space.size }, (_, k) => h.data[k * (space.size + 1)]);
    expect(distance(diagonalOf(space, integrals), diagonal)).toBeLessThan(1e-12);
    expect(distance(modelOf(space, integrals, 1).values, eigh(h).values)).toBeLessThan(1e-11);
  });
});

function denseHamiltonian(space, integrals) {
  const apply = ciHamiltonian(space.orbitals.irreps, integrals);
  const h = square(new Float64Array(space.size ** 2));
  for (let k = 0; k < space.size; k++)
    h.data.set(
      apply({ space, vector: new Float64Array(space.size).fill(1, k, k + 1) }),
      k * space.size,
    );
  return h;
}

test("misses no root of a symmetry that it was not told of, with little memory too", () => {
  const hidden = [0, 1, 2, 3, 0, 1, 2];
  const integrals = randomIntegrals(hidden, 7, 0.03);
  const subspaces = completeSpace(6, 7);
  const spaces = [0, 1, 2, 3].map(ciSpaces({ irreps: hidden, subspaces }, 1));
  const exact = spaces
    .flatMap((space) => eigh(denseHamiltonian(space, integrals)).values)
    .sort((a, b) => a - b);
  const blind = [ciSpaces({ irreps: hidden.map(() => 0), subspaces }, 1)(0)];
  for (const [among, count, bytes] of [
    [blind, 3, 0],
    [blind, 10, 1e9],
    [spaces, 5, 1e9],
  ]) {
    const roots = lowestStates(among, count, { integrals, tolerance: 1e-6, bytes });
    expect(
      distance(
        exact.slice(0, count),
        roots.map(({ energy }) => energy),
      ),
    ).toBeLessThan(1e-10);
  }
  const starved = { integrals, tolerance: 1e-9, bytes: 0, maxIterations: 2 };
  expect(() => lowestStates(blind, 1, starved)).toThrow(/did not converge in 2/);
});

test("lists the leading determinants", () => {
  const space = ciSpaces({ irreps: [0, 0], subspaces: completeSpace(2, 2) }, 1)(0);
  const leading = leadingDeterminants({ space, vector: Float64Array.of(-0.8, 0.001, 0.6) });
  expect(leading.map(({ occupation }) => occupation)).toEqual(["20", "ab", "ba"]);
  const expected = [0.8, -0.6 * Math.SQRT1_2, 0.6 * Math.SQRT1_2];
  expect(
    distance(
      expected,
      leading.map(({ coefficient }) => coefficient),
    ),
  ).toBeLessThan(1e-14);
});
