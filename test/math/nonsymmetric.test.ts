import { expect, test } from "vitest";
import { multiply } from "../../src/math/algebra";
import { completeSearch } from "../../src/math/complete-search";
import { determinantOf, leftDivide } from "../../src/math/elimination";
import { combine, diagonal, identity, tabulate } from "../../src/math/matrix";
import { eigenvectorsOf } from "../../src/math/nonsymmetric-davidson";
import { lowestSchur } from "../../src/math/schur";
import { randomMatrix } from "../random";

/** A matrix with the eigenvalues of `plain`, which is no longer normal. */
function disguised(plain, seed, strength) {
  const { rows } = plain;
  const x = combine([1, strength], [identity(rows), randomMatrix(rows, rows, seed)]);
  return leftDivide(x, multiply(plain, x));
}

/** 1, 2 three times, 3 ± i/10, and then 6, 7, ... */
const VALUES = (size) => [1, 2, 2, 2, 3, 3, ...Array.from({ length: size - 6 }, (_, k) => k + 6)];
const spectrum = (size) =>
  tabulate(size, size, (i, j) =>
    i === j ? VALUES(size)[i] : i + j === 9 && i * j === 20 ? (i - j) / 10 : 0,
  );

const unit = (size, k) => new Float64Array(size).map((_, n) => +(n === k));
const sectorOf = (a, guessed) => ({
  diagonal: Float64Array.from(diagonal(a)),
  apply: (data) => multiply(a, { rows: a.rows, columns: 1, data }).data,
  guesses: guessed.map((k) => ({ value: diagonal(a)[k], vector: () => unit(a.rows, k) })),
});
const SETTINGS = { tolerance: 1e-9, maxIterations: 100 };

test.each([1, 2, 3])(
  "the Schur form has degenerate and complex values in order (seed %i)",
  (seed) => {
    const a = disguised(spectrum(12), seed, 0.4);
    const { values } = lowestSchur(a, 12);
    values.forEach(({ re }, k) => expect(re).toBeCloseTo(VALUES(12)[k], 9));
    expect(Math.abs(values[4].im)).toBeCloseTo(0.1, 9);
    expect(determinantOf(a) / VALUES(12).reduce((x, y) => x * y)).toBeCloseTo(9.01 / 9, 9);
  },
);

test("neither a degenerate set nor a complex pair is parted", () => {
  const sector = sectorOf(disguised(spectrum(80), 4, 0.01), [0, 1, 2, 4, 6, 7]);
  const [three] = completeSearch([sector], { ...SETTINGS, count: 2 });
  expect(three.values.map(({ re }) => +re.toFixed(7))).toEqual([1, 2, 2, 2]);
  eigenvectorsOf(three, 1e-6).forEach((vector, k) => {
    const residual = sector.apply(vector).map((x, n) => x - three.values[k].re * vector[n]);
    expect(Math.hypot(...residual)).toBeLessThan(1e-8);
  });
  const [pair] = completeSearch([sector], { ...SETTINGS, count: 5 });
  expect(pair.values.slice(4).map(({ im }) => +Math.abs(im).toFixed(7))).toEqual([0.1, 0.1]);
});

test("a root that no guess touches is found, though its diagonal is high", () => {
  // The last two elements meet only each other, and give the root 0.25.
  const a = tabulate(40, 40, (i, j) => {
    if (i >= 38 || j >= 38) return i === j ? 1.25 : +(i + j === 77);
    return i === j ? 0.5 + i / 10 : 0.001 * Math.sin(i + 2 * j);
  });
  const [{ values }] = completeSearch([sectorOf(a, [0, 1, 2])], { ...SETTINGS, count: 2 });
  expect(values[0].re).toBeCloseTo(0.25, 8);
  expect(values[1].re).toBeCloseTo(0.5, 3);
});

test("a search that does not converge gives nothing", () => {
  const sector = sectorOf(disguised(spectrum(80), 4, 0.01), [0, 1]);
  expect(completeSearch([sector], { ...SETTINGS, count: 1, maxIterations: 2 })).toBeUndefined();
});
