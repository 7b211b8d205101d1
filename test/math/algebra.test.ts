import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { multiply, timesTranspose, transposeTimes } from "../../src/math/algebra";
import { eigh } from "../../src/math/eigh";
import { at, identity, scaleColumns, tabulate, transpose, zeros } from "../../src/math/matrix";
import { largestDifference, randomMatrix, randomSymmetric } from "../random";

const plainProduct = (a, b) =>
  tabulate(a.rows, b.columns, (i, j) => {
    let sum = 0;
    for (let k = 0; k < a.columns; k++) sum += at(a, i, k) * at(b, k, j);
    return sum;
  });

describe("matrix multiply", () => {
  function agrees(rows, columns, depth) {
    const a = randomMatrix(rows, depth, 1);
    const b = randomMatrix(depth, columns, 2);
    const expected = plainProduct(a, b);
    const products = [
      multiply(a, b),
      transposeTimes(transpose(a), b),
      timesTranspose(a, transpose(b)),
    ];
    for (const product of products) {
      expect([product.rows, product.columns]).toEqual([rows, columns]);
      expect(largestDifference(product, expected)).toBeLessThan(1e-12);
    }
  }

  test("agrees with three loops, for ragged and empty shapes", () => {
    const size = fc.integer({ min: 0, max: 40 });
    fc.assert(fc.property(size, size, size, agrees), { seed: 1, numRuns: 60 });
  });

  test("agrees across tiles, panels and threads", () => agrees(203, 131, 530));

  test("refuses sizes that do not match", () => {
    expect(() => multiply(zeros(2, 3), zeros(2, 3))).toThrow(/differ/);
  });
});

describe("eigh", () => {
  function solves(a) {
    const { values, vectors } = eigh(a);
    expect(values).toEqual(values.toSorted((x, y) => x - y));
    expect(largestDifference(multiply(a, vectors), scaleColumns(vectors, values))).toBeLessThan(
      1e-12,
    );
    expect(largestDifference(transposeTimes(vectors, vectors), identity(a.rows))).toBeLessThan(
      1e-13,
    );
    return values;
  }

  test.each([0, 1, 2, 3, 8, 9, 33, 300])("solves a random matrix of size %i", (size) => {
    solves(randomSymmetric(size, size));
  });

  test("gives Hückel's levels of a ring, 2 cos(2πk/n)", () => {
    const n = 18;
    const values = solves(tabulate(n, n, (i, j) => +[1, n - 1].includes(Math.abs(i - j))));
    const exact = values.map((_, k) => 2 * Math.cos((2 * Math.PI * k) / n)).sort((x, y) => x - y);
    values.forEach((value, k) => expect(value).toBeCloseTo(exact[k], 13));
  });

  test("solves zero, diagonal, rank-one and graded matrices", () => {
    solves(zeros(5));
    solves(identity(7));
    solves(tabulate(20, 20, () => 1));
    solves(tabulate(30, 30, (i, j) => 10 ** (-8 * (i + j)) * (i === j ? 2 : 1)));
  });

  test("refuses a matrix that is not finite", () => {
    expect(() => eigh(tabulate(3, 3, () => NaN))).toThrow(/not finite/);
  });
});
