import { describe, expect, test } from "vitest";
import { withCoulombExchange } from "../../src/integrals/coulomb-exchange";
import { shellGroups } from "../../src/integrals/groups";
import {
  densityPotential,
  kineticMatrix,
  momentMatrices,
  nuclearAttraction,
  overlapMatrix,
} from "../../src/integrals/one-electron";
import { add, at, identity, scale, tabulate } from "../../src/math/matrix";
import { largestDifference, randomNumbers, randomSymmetric } from "../random";
import * as plain from "./plain-integrals";

const A = [0.1, -0.2, 0.3];
const B = [1.0, 0.7, -0.6];
const C = [-0.9, 1.1, 0.8];
const FAR = [9, -7, 8];

// prettier-ignore
const BASES = {
  "sp shells and general contractions": plain.basisOf([
    [0, A, 0, [30, 4, 0.9], [0.2, 0.6, 0.4]], [0, A, 0, [30, 4], [-0.3, 1]],
    [0, A, 1, [2, 0.4], [0.5, 0.6]], [0, A, 1, [2, 0.4], [1, -0.7]],
    [1, B, 0, [1.7, 0.3], [-0.2, 1]], [1, B, 1, [1.7, 0.3], [0.4, 0.7]],
    [2, C, 0, [0.5], [1]], [2, C, 1, [0.8], [1]], [3, FAR, 0, [1.2], [1]],
  ]),
  "spherical d and f": plain.basisOf([
    [0, A, 0, [0.6], [1]], [0, A, 1, [0.6], [1]], [0, A, 2, [1.5, 0.5], [0.5, 0.6]],
    [1, B, 0, [0.4], [1]], [1, B, 3, [0.9], [1]], [2, C, 1, [0.7], [1]], [2, C, 2, [0.8], [1]],
  ]),
  "Cartesian d and f": plain.basisOf([
    [0, A, 0, [0.6], [1]], [0, A, 1, [0.6], [1]], [0, A, 2, [0.8], [1], true],
    [1, B, 0, [0.4], [1]], [1, B, 3, [0.9], [1], true], [2, C, 1, [0.7], [1]],
    [2, C, 2, [1.1], [1], true],
  ]),
  "g, h and i": plain.basisOf([
    [0, A, 6, [0.9], [1]], [1, B, 4, [0.7], [1], true], [2, C, 5, [1.1], [1]], [2, C, 0, [0.5], [1]],
  ]),
};

test("sp shells and general contractions are kept together", () => {
  const groups = shellGroups(BASES["sp shells and general contractions"]);
  const shapes = groups.map(({ kind, coefficients }) => `${coefficients.length}${kind.name}`);
  expect(shapes).toEqual(["2s", "2p", "1sp", "1s", "1p", "1s"]);
});

test("spherical functions on one centre are orthonormal, up to i", () => {
  const basis = plain.basisOf([0, 1, 2, 3, 4, 5, 6].map((l) => [0, A, l, [2, 0.7], [0.3, 0.8]]));
  expect(largestDifference(overlapMatrix(basis), identity(49))).toBeLessThan(1e-13);
});

describe.each(Object.entries(BASES))("%s agree with the plain twin", (name, basis) => {
  const f = plain.plainFunctions(basis);
  const random = randomNumbers(7);
  const anyFunction = () => Math.floor(((random() + 1) / 2) * basis.size);
  const samples = (count) => Array.from({ length: count }, () => [anyFunction(), anyFunction()]);
  const agrees = (matrix, element) => {
    for (const [i, j] of samples(60)) expect(at(matrix, i, j)).toBeCloseTo(element(f[i], f[j]), 11);
  };
  const unitDensity = ([k, l]) =>
    tabulate(basis.size, basis.size, (i, j) => +(i === k && j === l) + +(i === l && j === k));

  test("overlap, kinetic energy and moments", () => {
    agrees(overlapMatrix(basis), plain.overlap);
    const slopes = (a, b, k) => plain.overlap(plain.derivative(a, k), plain.derivative(b, k));
    agrees(
      kineticMatrix(basis),
      (a, b) => (slopes(a, b, 0) + slopes(a, b, 1) + slopes(a, b, 2)) / 2,
    );
    const times = (a, axis) => plain.timesCoordinate(a, axis, C);
    // prettier-ignore
    const [y, xz, zz] = momentMatrices(basis, [[0, 1, 0], [1, 0, 1], [0, 0, 2]], C);
    agrees(y, (a, b) => plain.overlap(times(a, 1), b));
    agrees(xz, (a, b) => plain.overlap(times(a, 0), times(b, 2)));
    agrees(zz, (a, b) => plain.overlap(times(a, 2), times(b, 2)));
  });

  test("nuclear attraction, and the potential at points", () => {
    const points = [A, B, FAR];
    const atoms = points.map((position, i) => ({ position, atomicNumber: i + 1, ghost: false }));
    agrees(nuclearAttraction(basis, { atoms }), (a, b) =>
      points.reduce((sum, point, i) => sum - (i + 1) * plain.potential(a, b, point), 0),
    );
    for (const [k, l] of samples(4)) {
      const values = densityPotential(basis, unitDensity([k, l]), points.flat(), 0);
      points.forEach((p, i) =>
        expect(values[i]).toBeCloseTo(2 * plain.potential(f[k], f[l], p), 11),
      );
    }
  });

  test("J and K", () => {
    const pairs = samples(name === "g, h and i" ? 3 : 10);
    const { coulomb, exchange } = withCoulombExchange(
      basis,
      { memory: 0, threshold: 1e-14 },
      (jk) => jk.build(pairs.map(unitDensity), { threshold: 1e-14 }),
    );
    pairs.forEach(([k, l], n) => {
      for (const [i, j] of samples(name === "g, h and i" ? 2 : 12)) {
        const eri = (...indices) => plain.repulsion(...indices.map((index) => f[index]));
        expect(at(coulomb[n], i, j)).toBeCloseTo(2 * eri(i, j, k, l), 10);
        expect(at(exchange[n], i, j)).toBeCloseTo(eri(i, k, j, l) + eri(i, l, j, k), 10);
      }
    });
  });

  test("stored integrals serve a small density to their rounding, and are not used for a large one", () => {
    const density = randomSymmetric(basis.size, 3);
    const build = (memory, size) =>
      withCoulombExchange(basis, { memory, threshold: 1e-9, worthKeeping: 1e-12 }, (jk) => {
        expect(jk.storedBytes > 0).toBe(memory > 0);
        const { coulomb, exchange } = jk.build([scale(size, density)], { threshold: 1e-9 });
        return scale(1 / size, add(coulomb[0], exchange[0]));
      });
    const error = (size) => largestDifference(build(2 ** 30, size), build(0, size));
    // Reading rounded integrals leaves a trace, of the order of the threshold over the density.
    expect(error(1e-3)).toBeGreaterThan(1e-9);
    expect(error(1e-3)).toBeLessThan(3e-5);
    expect(error(1e3)).toBeLessThan(1e-9);
  });

  test("J alone and K alone are those of the joint build", () => {
    const densities = [randomSymmetric(basis.size, 3)];
    withCoulombExchange(basis, { memory: 0, threshold: 1e-14 }, (jk) => {
      const both = jk.build(densities, { threshold: 1e-14 });
      const j = jk.build(densities, { threshold: 1e-14, exchange: false });
      const k = jk.build(densities, { threshold: 1e-14, coulomb: false });
      expect(largestDifference(j.coulomb[0], both.coulomb[0])).toBeLessThan(1e-12);
      expect(largestDifference(k.exchange[0], both.exchange[0])).toBeLessThan(1e-12);
    });
  });
});
