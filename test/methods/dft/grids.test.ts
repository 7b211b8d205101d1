import { expect, test } from "vitest";
import { doubleFactorial } from "../../../src/chem/basis/angular";
import { scope } from "../../../src/compute/heap";
import { putGridBasis } from "../../../src/compute/quadrature/basis";
import { integratePotential } from "../../../src/compute/quadrature/integrate";
import { reservePoints } from "../../../src/compute/quadrature/points";
import { shellGroups } from "../../../src/integrals/groups";
import { kineticMatrix, overlapMatrix } from "../../../src/integrals/one-electron";
import { timesTranspose } from "../../../src/math/algebra";
import { compile } from "../../../src/math/expression/compile";
import { constant, Graph } from "../../../src/math/expression/graph";
import { add, identity, scale, square, tabulate } from "../../../src/math/matrix";
import { atomGrid } from "../../../src/methods/dft/atom-grid";
import { densityFactor } from "../../../src/methods/dft/density-factor";
import { GRID_RULES } from "../../../src/methods/dft/grids";
import { LEBEDEV_SIZES, lebedevRule } from "../../../src/methods/dft/lebedev";
import { basisOf } from "../../integrals/plain-integrals";
import { largestDifference, randomMatrix, randomSymmetric } from "../../random";

test.each(LEBEDEV_SIZES)("the rule of %i points integrates polynomials exactly", (size) => {
  const rule = lebedevRule(size);
  expect(rule).toHaveLength(size);
  // A rule of degree L has about (L + 1)² / 3 points; odd powers vanish by symmetry.
  const half = Math.round(Math.sqrt(3 * size) / 2) - 1;
  for (let i = 0; i <= half; i++) {
    for (let j = 0; i + j <= half; j++) {
      const powers = [i, j, half - i - j];
      const mean = powers.reduce((product, n) => product * doubleFactorial(2 * n - 1), 1);
      const sum = rule.reduce(
        (total, point) => total + powers.reduce((w, n, k) => w * point[k] ** (2 * n), point[3]),
        0,
      );
      expect((sum * doubleFactorial(2 * half + 1)) / mean).toBeCloseTo(1, 11);
    }
  }
});

test.each([1, 3, 8, 26, 55, 86])("the grids of element %i integrate its shells", (charge) => {
  GRID_RULES.forEach((rule, level) => {
    const points = atomGrid(charge, rule);
    // Hydrogen-like 1s densities: the innermost shell, and a valence shell.
    for (const zeta of [charge, 1]) {
      let electrons = 0;
      for (let i = 0; i < points.length; i += 4) {
        const r = Math.hypot(points[i], points[i + 1], points[i + 2]);
        electrons += ((points[i + 3] * zeta ** 3) / Math.PI) * Math.exp(-2 * zeta * r);
      }
      expect(Math.abs(electrons - 1)).toBeLessThan(level === 0 ? 1e-5 : 1e-7);
    }
  });
});

const [A, B] = [
  [0.1, -0.2, 0.3],
  [1.3, 1.1, -0.9],
];

// prettier-ignore
const BASES = {
  "sp shells and general contractions": basisOf([
    [0, A, 0, [30, 4, 0.9], [0.2, 0.6, 0.4]], [0, A, 0, [30, 4], [-0.3, 1]],
    [0, A, 1, [2, 0.4], [0.5, 0.6]], [0, A, 1, [2, 0.4], [1, -0.7]],
    [1, B, 0, [1.7, 0.3], [-0.2, 1]], [1, B, 1, [1.7, 0.3], [0.4, 0.7]],
  ]),
  "spherical d to i": basisOf([2, 3, 4, 5, 6].map((l) => [+(l > 4), l > 4 ? B : A, l, [1.2], [1]])),
  "Cartesian d, g and i": basisOf([2, 4, 6].map((l) => [+(l > 4), l > 4 ? B : A, l, [1.2], [1], true])),
};

test.each(Object.entries(BASES))("the potential of ρ + τ is S + T for %s", (_, basis) => {
  const graph = new Graph();
  const [rho, tau] = [graph.input(0), graph.input(2)];
  const outputs = [graph.add(rho, tau), constant(1), constant(0), constant(1)];
  const functional = { program: compile(outputs, 3, constant(1)), spins: 1, variables: 5 };
  const groups = shellGroups(basis);
  const sites = [A, B].map((center) => ({
    center,
    size: 1,
    groups: groups.filter((group) => group.center === center),
  }));
  const lone = atomGrid(6, { spheres: [60, 0], light: [], heavy: [[Infinity, 770]] });
  const { energy, potentials } = scope(() =>
    integratePotential({
      ...{ functional, size: basis.size, threshold: 1e-10, memory: 2 ** 28 },
      points: reservePoints(sites, [lone, lone])(),
      basis: putGridBasis(groups),
      densities: [{ matrix: identity(basis.size).data }],
    }),
  );
  const expected = add(overlapMatrix(basis), kineticMatrix(basis));
  expect(largestDifference(square(potentials[0]), expected)).toBeLessThan(1e-5);
  const trace = expected.data.reduce((sum, x, i) => sum + (i % (basis.size + 1) ? 0 : x), 0);
  expect(energy / trace).toBeCloseTo(1, 6);
});

test("a density of few orbitals is factored, and no other is", () => {
  const orbitals = randomMatrix(12, 3, 7);
  const density = timesTranspose(orbitals, orbitals);
  const columns = densityFactor(density);
  const factor = tabulate(12, columns.length, (i, k) => columns[k][i]);
  expect(columns).toHaveLength(3);
  expect(largestDifference(timesTranspose(factor, factor), density)).toBeLessThan(1e-13);
  for (const other of [scale(-1, density), identity(12), randomSymmetric(12, 1)]) {
    expect(densityFactor(other)).toBeUndefined();
  }
});
