import { describe, expect, test } from "vitest";
import { exactRepulsion, tabulatedRepulsion } from "../../src/integrals/transform/exact";
import { plainOrbitals } from "../../src/integrals/transform/orbitals";
import { identity, tabulate } from "../../src/math/matrix";
import {
  batchesOf,
  conserving,
  contract,
  denseTensor,
  mix,
  P,
  partOf,
  sum,
  tensorOf,
  term,
  tidy,
  toArray,
  windowOf,
  withSwapped,
} from "../../src/math/tensor/index";
import { largestElement } from "../../src/math/vector";
import { problemOf, WATER } from "../methods/problems";
import { onReference } from "../methods/references";
import { randomMatrix, randomNumbers } from "../random";
import { plainFunctions, repulsion } from "./plain-integrals";

const MEMORY = 2 ** 30;
const noise = randomNumbers(5);
const distance = (a, b) => largestElement(mix([1, a], [-1, b]).data);
const randomTensor = (spaces, rule) => {
  const length = spaces.reduce((all, { size }) => all * size, 1);
  return tensorOf(spaces, Float64Array.from({ length }, noise), rule);
};

/** (pq|rs) by the tensor engine, from all (ab|cd). */
function plainTransform(source, orbitals) {
  const all = plainOrbitals("f", identity(orbitals[0].coefficients.rows));
  const columns = orbitals.map((one) => denseTensor([all.space, one.space], one.coefficients.data));
  return contract("abcd,ap,bq,cr,ds->pqrs", source.repulsion(all, all, all, all), ...columns);
}

test.each([
  ["kept", 0],
  ["direct", MEMORY],
])("%s integrals agree with the plain ones", async (_, reserved) => {
  const { basis } = await problemOf("O 0 0.1 0; H 0.3 0.7 0.5; H 9 0 0", "cc-pVDZ");
  const [functions, n] = [plainFunctions(basis), basis.size];
  const all = plainOrbitals("f", identity(n));
  const values = tidy(() => {
    const source = exactRepulsion(basis, { memory: MEMORY, threshold: 1e-13, reserved });
    return toArray(source.repulsion(all, all, all, all));
  });
  for (let trial = 0; trial < 40; trial++) {
    const at = [0, 1, 2, 3].map(() => Math.floor(Math.abs(noise()) * (trial % 2 ? n : 19)));
    const expected = repulsion(...at.map((a) => functions[a]));
    expect(values[at.reduce((place, a) => place * n + a)]).toBeCloseTo(expected, 11);
  }
});

test("a table gives back its integrals", () => {
  const values = Array.from({ length: 21 }, noise);
  const pair = (a, b) => (Math.max(a, b) * (Math.max(a, b) + 1)) / 2 + Math.min(a, b);
  const all = plainOrbitals("f", identity(3));
  const found = tidy(() =>
    toArray(tabulatedRepulsion(3, values, MEMORY).repulsion(all, all, all, all)),
  );
  found.forEach((value, k) => {
    const [a, b, c, d] = [...k.toString(3).padStart(4, "0")].map(Number);
    expect(value).toBe(values[pair(pair(a, b), pair(c, d))]);
  });
  expect(() => tidy(() => tabulatedRepulsion(4, values, MEMORY))).toThrow(/55 distinct/);
});

const SOURCES = {
  kept: {},
  direct: { reserved: MEMORY },
  fitted: { fitted: { correlation: true } },
  decomposed: { cholesky: 1e-10 },
};

describe.each(Object.entries(SOURCES))("a %s source", (_, options) => {
  const onCation = (work) =>
    onReference(WATER, "6-31G*", { charge: 1, blocked: true, ...options }, work);

  test("transforms whole blocks and parts of them", () =>
    onCation(({ source, alpha: { occupied: o, virtual: v }, beta }) => {
      for (const quartet of [
        [o, v, o, v],
        [v, v, o, beta.occupied],
        [v, o, beta.virtual, beta.virtual],
        [v, v, v, v],
      ]) {
        const [whole, expected] = [source.repulsion(...quartet), plainTransform(source, quartet)];
        expect(distance(whole, expected)).toBeLessThan(1e-8);
        const parts = batchesOf(quartet[0].space, 3).map((batch, n) => [
          batch,
          n % 2 ? windowOf(quartet[1].space, 1, 3) : undefined,
          windowOf(quartet[2].space, 0, 2),
        ]);
        const errors = [];
        source.eachPart(quartet, parts, (part, n) =>
          errors.push(distance(part, partOf(whole, parts[n]))),
        );
        expect(errors.map((error) => error < 1e-12)).toEqual(parts.map(() => true));
      }
    }));

  test("applies the ladder to amplitudes of any irrep, kept or rebuilt", () =>
    onCation(({ source, alpha: { occupied: o, virtual: v }, beta }) => {
      const check = (second, x, options) => {
        const head = "ij".slice(0, x.spaces.length - 2);
        const g = source.repulsion(v, v, second, second);
        const expected = contract(`${head}ef,aebf->${head}ab`, x, g);
        expect(distance(source.ladder(v, second, options)(x), expected)).toBeLessThan(1e-12);
        expect(largestElement(expected.data)).toBeGreaterThan(0.01);
      };
      for (const [irrep, bytes] of [[0], [2, 0], [3, 20_000]]) {
        const rule = conserving({ irrep });
        const x = term(1, "ijab", randomTensor([o.space, o.space, v.space, v.space], rule));
        const unlike = [o.space, beta.occupied.space, v.space, beta.virtual.space];
        check(v, sum("ijab", withSwapped("ij,ab", x)), { bytes });
        check(v, sum("ijab", P("ij,ab", x)), { bytes, antisymmetric: true });
        check(v, randomTensor([o.space, v.space, v.space], rule), { bytes });
        check(beta.virtual, randomTensor(unlike, rule), { bytes });
      }
    }));

  test("gives the J and K of its own integrals", () =>
    onCation(({ source }) => {
      const all = plainOrbitals("f", identity(source.overlap.rows));
      const density = tabulate(all.space.size, all.space.size, (a, b) => Math.cos(a * b));
      const d = denseTensor([all.space, all.space], density.data);
      const g = source.repulsion(all, all, all, all);
      const { coulomb, exchange } = source.coulombExchange([density]);
      const error = ([{ data }], expected) => distance(denseTensor(d.spaces, data), expected);
      expect(error(coulomb, contract("abcd,cd->ab", g, d))).toBeLessThan(1e-9);
      expect(error(exchange, contract("abcd,bd->ac", g, d))).toBeLessThan(1e-9);
    }));
});

test("with no memory to spare, the transformation runs one orbital at a time", async () => {
  const { basis } = await problemOf(WATER, "STO-3G");
  const p = plainOrbitals("p", randomMatrix(basis.size, 4, 1));
  tidy(() => {
    const [ample, tight] = [MEMORY, 0].map((memory) =>
      exactRepulsion(basis, { memory, threshold: 1e-14 }),
    );
    const expected = ample.repulsion(p, p, p, p);
    expect(distance(tight.repulsion(p, p, p, p), expected)).toBeLessThan(1e-12);
    const parts = batchesOf(p.space, 2).map((batch) => [batch]);
    const errors = [];
    tight.eachPart([p, p, p, p], parts, (part, n) =>
      errors.push(distance(part, partOf(expected, parts[n]))),
    );
    expect(errors.map((error) => error < 1e-12)).toEqual([true, true]);
  });
});

test.each([1e-3, 1e-8])("a Cholesky decomposition errs by at most its threshold, %d", (cholesky) =>
  onReference(WATER, "6-31G*", { cholesky }, ({ source }, { problem: { basis } }) => {
    const all = plainOrbitals("f", identity(basis.size));
    const exact = exactRepulsion(basis, { memory: MEMORY, threshold: 1e-14 });
    const [found, expected] = [source, exact].map((one) => one.repulsion(all, all, all, all));
    expect(distance(found, expected)).toBeLessThanOrEqual(cholesky);
    expect(source.factors(all, all).spaces[2].size).toBeLessThan((19 * 20) / 2);
  }),
);
