import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { evaluateProgram } from "../../../../src/compute/functionals";
import { FUNCTIONALS, recipeOfMix } from "../../../../src/methods/dft/functionals/catalog";
import { FORMULAS } from "../../../../src/methods/dft/functionals/parts";
import { compileFunctional, familyOf } from "../../../../src/methods/dft/functionals/program";
import {
  CLOSED_POINTS,
  closedPoint,
  ONE_SPIN_POINTS,
  OPEN_POINTS,
  openPoint,
  rowsOf,
  spinAt,
} from "./points";

const recipeOf = (name: string) =>
  FUNCTIONALS[name]?.recipe ?? { parts: { [name]: 1 }, exactExchange: 0, omega: 0.3 };

/** The outputs at each point. Three inputs mean a closed shell. */
function evaluate(name: string, points: number[][], order: 0 | 1 | 2 | 3) {
  const program = compileFunctional(recipeOf(name), { polarized: points[0].length > 3, order });
  const rows = evaluateProgram(program, rowsOf(points, program.inputs));
  return { inputs: program.inputs, values: points.map((_, p) => rows.map((row) => row[p])) };
}

/** The variables that each output is a derivative by. */
function indicesOf(inputs: number, order: number): number[][] {
  const all: number[][] = [[]];
  for (const by of all) {
    if (by.length < order) for (let i = by.at(-1) ?? 0; i < inputs; i++) all.push([...by, i]);
  }
  return all;
}

/** The size of a derivative that changes the energy by itself when its variables double. */
const naturalSize = (energy: number, point: number[], by: number[]) =>
  by.reduce((size, i) => size / Math.abs(point[i]), Math.abs(energy));

describe("against libxc 5.2.3", () => {
  const lines = readFileSync(new URL("libxc.txt", import.meta.url), "utf8").split("\n");
  const libxc = (name: string, kind: string) =>
    lines
      .filter((line) => line.startsWith(`${name} ${kind} `))
      .map((line) => line.split(" ").slice(2).map(Number));

  test.each([...Object.keys(FUNCTIONALS), "PZ81"])("%s to second order", (name) => {
    // For TPSS's lone spins libxc takes 1 - ζ as 2e-16, not 0, which moves φ by 2e-11.
    const tolerance = name.startsWith("TPSS") ? 1e-7 : 2e-10;
    for (const [kind, points] of Object.entries({ closed: CLOSED_POINTS, open: OPEN_POINTS })) {
      const known = libxc(name, kind).flat();
      const ours = evaluate(name, points, 2).values.flat();
      expect(ours).toHaveLength(known.length);
      ours.forEach((value, i) => {
        expect(Math.abs(value - known[i])).toBeLessThanOrEqual(tolerance * Math.abs(known[i]));
      });
    }
  });

  test.each(Object.keys(FUNCTIONALS))("%s with one spin", (name) => {
    const { inputs, values } = evaluate(name, ONE_SPIN_POINTS, 1);
    // The energy and its α derivatives. libxc puts up to 1e-11 for the β density, and φ has ρβ^⅔.
    const rows = [0, 1, 3, 6].filter((row) => row <= inputs);
    libxc(name, "one").forEach((known, p) => {
      for (const row of rows) expect(values[p][row] / known[row]).toBeCloseTo(1, 5);
    });
    expect.assertions(2 * rows.length);
  });
});

describe.each(Object.keys(FORMULAS))("%s", (name) => {
  // Debian builds libxc without third derivatives.
  test("third derivatives agree with differences of second derivatives", () => {
    for (const point of [...CLOSED_POINTS, ...OPEN_POINTS]) {
      const { inputs, values } = evaluate(name, [point], 3);
      const indices = indicesOf(inputs, 3);
      const rowOf = new Map(indices.map((by, row) => [by.join(), row]));
      for (let k = 0; k < inputs; k++) {
        const step = 1e-4 * point[k];
        const near = [-2, -1, 1, 2].map((n) => point.with(k, point[k] + n * step));
        const [a, b, c, d] = evaluate(name, near, 2).values;
        indices.forEach((by, row) => {
          if (by.length !== 2) return;
          const third = values[0][rowOf.get([...by, k].sort().join())];
          const difference = (a[row] - 8 * b[row] + 8 * c[row] - d[row]) / (12 * step);
          const size = Math.abs(third) + naturalSize(values[0][0], point, [...by, k]);
          expect(Math.abs(third - difference)).toBeLessThanOrEqual(1e-6 * size);
        });
      }
    }
  });

  test("the spins are alike, and equal spins make a closed shell", () => {
    const [a, b] = [spinAt(0.2, 0.7, 0.4), spinAt(0.03, 1.1, 2)];
    const open = [openPoint(a, b, 0.3), openPoint(b, a, 0.3), openPoint(a, a, 1)];
    const [ab, ba, aa] = evaluate(name, open, 1).values;
    const [closed] = evaluate(name, [closedPoint(a)], 1).values;
    const ratios = [ab[0] / ba[0], ab[1] / ba[2], aa[0] / closed[0], aa[1] / closed[1]];
    for (const ratio of ratios) expect(ratio).toBeCloseTo(1, 11);
  });

  test("gives an absent spin a modest potential", () => {
    const { values } = evaluate(name, ONE_SPIN_POINTS, 1);
    expect(Math.max(...values.flat().map(Math.abs))).toBeLessThan(5);
  });

  test("is finite at every edge, and zero without density", () => {
    const spins = [-1e-18, 0, 1e-300, 1.1e-15, 1e-12, 1e-5, 1, 1e7]
      .flatMap((rho) => [
        ...[0, 1e-9, 1, 1e8].flatMap((s) => [0, 1, 1e12].map((a) => spinAt(Math.abs(rho), s, a))),
        [rho, 1, 0],
        [rho, -1e-30, -1e-30],
      ])
      .map((spin) => spin.map((x) => x || 0));
    const open = spins.flatMap((a, i) =>
      spins.flatMap((b, j) => (j === i || (i + j) % 5 === 0 ? [openPoint(a, b, (-1) ** i)] : [])),
    );
    for (const points of [spins.map(closedPoint), open.map((point) => point.map((x) => x || 0))]) {
      const { values } = evaluate(name, points, 3);
      const faulty = points.filter(([a, b], p) => {
        const empty = (points[p].length > 3 ? a + b : a) < 1e-15;
        return !values[p].every((value) => (empty ? value === 0 : Number.isFinite(value)));
      });
      expect(faulty).toEqual([]);
    }
  });
});

test.each(["B88", "PW91x", "SR-B88", "TPSSx"])("%s is smooth at zero gradient", (name) => {
  const points = [0, 1e-6].map((s) => closedPoint(spinAt(0.1, s, 0.8)));
  const [at, near] = evaluate(name, points, 3).values;
  at.forEach((value, row) => {
    expect(Math.abs(value - near[row])).toBeLessThan(1e-7 * (1 + Math.abs(value)));
  });
});

test.each(["LYP", "TPSSc", "r2SCANc", "M06-Lc", "M06-2Xc"])("%s spares one electron", (name) => {
  expect(evaluate(name, [ONE_SPIN_POINTS[0]], 0).values[0][0]).toBeCloseTo(0, 11);
});

test("short-range exchange has the limits of no range and of all", () => {
  const [rho, sigma] = CLOSED_POINTS[2];
  const energy = (weights: Record<string, number>, gradient: number) => {
    const program = compileFunctional(recipeOfMix(weights), { polarized: false, order: 0 });
    return evaluateProgram(program, [[rho], [gradient]])[0][0];
  };
  expect(energy({ "SR-B88": 1, omega: 1e-12 }, sigma)).toBeCloseTo(energy({ B88: 1 }, sigma), 12);
  // A contact interaction π δ(r) / ω² in a uniform gas.
  const contact = (-Math.PI * rho ** 2) / (4 * 1e6 ** 2);
  expect(energy({ "SR-B88": 1, omega: 1e6 }, 0) / contact).toBeCloseTo(1, 11);
});

test("a mix takes the family of its richest part, and may have none", () => {
  const mixes = [{ Slater: 1 }, { Slater: 1, LYP: 1 }, { TPSSx: 1, LYP: 1 }, { HF: 1 }];
  expect(mixes.map(recipeOfMix).map(familyOf)).toEqual(["LDA", "GGA", "metaGGA", "LDA"]);
  const program = compileFunctional(recipeOfMix({ HF: 1 }), { polarized: false, order: 1 });
  expect(evaluateProgram(program, [[0.3]]).map(([value]) => value)).toEqual([0, 0]);
});
