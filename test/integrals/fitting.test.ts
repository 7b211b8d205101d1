import { describe, expect, test } from "vitest";
import { buildBasis } from "../../src/chem/basis/build";
import { buildFittingBasis } from "../../src/chem/basis/fitting-sets";
import { moveBasis } from "../../src/chem/basis/move";
import { heapBytesInUse } from "../../src/compute/heap";
import { withCoulombExchange } from "../../src/integrals/coulomb-exchange";
import { withFittedCoulombExchange } from "../../src/integrals/fitting/coulomb-exchange";
import { fittedBytes } from "../../src/integrals/fitting/memory";
import { overlapMatrix } from "../../src/integrals/one-electron";
import { multiply, timesTranspose, transform } from "../../src/math/algebra";
import { eigh, matrixFunction } from "../../src/math/eigh";
import { add, innerProduct, scale, sliceColumns, subtract, zeros } from "../../src/math/matrix";
import { coreTerm } from "../../src/methods/scf/core";
import { solveScf } from "../../src/methods/scf/solve";
import { scrambled } from "../chem/placing";
import { BENT_WATER, problemOf } from "../methods/problems";
import { largestDifference, randomMatrix, randomNumbers, randomSymmetric } from "../random";
import { basisOf } from "./plain-integrals";

const OPTIONS = { memory: 2 ** 30, exchange: true };

const fitted = (basis, auxiliary, densities, options) =>
  withFittedCoulombExchange(basis, auxiliary, { ...OPTIONS, ...options }, (builder) =>
    builder.build(densities, { threshold: 0 }),
  );

function lowRank(size, rank, seed) {
  const orbitals = scale(0.3, randomMatrix(size, rank, seed));
  return timesTranspose(orbitals, orbitals);
}

function energyOf({ coulomb, exchange }, densities, weights) {
  const traces = exchange.map((matrix, k) => innerProduct(matrix, densities[k]));
  const repulsion = innerProduct(add(...coulomb), add(...densities));
  return (weights.coulomb * repulsion - weights.exchange * traces.reduce((a, b) => a + b, 0)) / 2;
}

async function water(name = "6-31G*", fitting = true) {
  const { molecule, basis } = await problemOf(BENT_WATER, name);
  return { molecule, basis, auxiliary: await buildFittingBasis(molecule, basis, fitting) };
}

test("a coarse build keeps six digits of K, and all of J", async () => {
  const { basis, auxiliary } = await water();
  const densities = [lowRank(basis.size, 5, 1), randomSymmetric(basis.size, 2)];
  const [fine, coarse] = withFittedCoulombExchange(basis, auxiliary, OPTIONS, (builder) =>
    [0, 1e-7].map((threshold) => builder.build(densities, { threshold })),
  );
  densities.forEach((_, k) => {
    const largest = Math.max(...fine.exchange[k].data.map(Math.abs));
    expect(largestDifference(fine.exchange[k], coarse.exchange[k])).toBeLessThan(1e-6 * largest);
    expect(largestDifference(fine.coulomb[k], coarse.coulomb[k])).toBeLessThan(1e-12);
  });
});

const METHANOL =
  "C -0.0467 0.6640 0; O -0.0467 -0.7580 0; H -1.0860 0.9760 0; " +
  "H 0.4380 1.0710 0.8890; H 0.4380 1.0710 -0.8890; H 0.8640 -1.0560 0";

// PySCF 2.14, RHF/cc-pVDZ with cc-pVDZ-JKFIT. Roothaan steps from the exact orbitals get there.
test("the fitted energy of methanol agrees with PySCF", async () => {
  const problem = await problemOf(METHANOL, "cc-pVDZ", { stability: "skip" });
  const { molecule, basis } = problem;
  const auxiliary = await buildFittingBasis(molecule, basis, true);
  let orbitals = solveScf(problem).wavefunction.alpha.coefficients;
  let energy = 0;
  for (let step = 0; step < 4; step++) {
    const occupied = sliceColumns(orbitals, 0, 9);
    const densities = [timesTranspose(occupied, occupied)];
    const core = coreTerm(molecule, basis).evaluate(densities, "fine");
    const built = fitted(basis, auxiliary, densities);
    energy = core.energy + energyOf(built, densities, { coulomb: 4, exchange: 2 });
    const fock = add(core.fock[0], subtract(scale(2, built.coulomb[0]), built.exchange[0]));
    orbitals = multiply(orbitals, eigh(transform(fock, orbitals)).vectors);
  }
  expect(energy).toBeCloseTo(-115.049070756, 8);
});

describe("where the auxiliary functions span every product, the fit is exact", () => {
  // Products on one centre have a Cartesian shell of their own; the two centres do not overlap.
  const PLACES = [
    [0, 0, 0],
    [6, -7, 5],
  ];
  const basis = basisOf(
    PLACES.flatMap((at, atom) => [
      [atom, at, 0, [1.1], [1]],
      [atom, at, 1, [0.7], [1]],
      [atom, at, 3, [0.9], [1]],
    ]),
  );
  const PRODUCTS = [
    [0, 2.2],
    [1, 1.8],
    [2, 1.4],
    [3, 2],
    [4, 1.6],
    [6, 1.8],
  ];
  const auxiliary = basisOf(
    PLACES.flatMap((at, atom) => PRODUCTS.map(([l, a]) => [atom, at, l, [a], [1], true])),
  );
  const { size } = basis;
  const densities = [
    randomSymmetric(size, 1),
    lowRank(size, 3, 2),
    scale(-1, lowRank(size, 1, 3)),
    zeros(size),
    subtract(lowRank(size, 5, 4), lowRank(size, 2, 5)),
  ];

  test.each([
    [undefined, 1e-10],
    // The attenuated metric is nearly singular, so some functions are dropped.
    [1.5, 1e-8],
  ])("ω = %s", (omega, tolerance) => {
    const exact = withCoulombExchange(
      basis,
      { memory: 2 ** 30, threshold: 1e-15, omega },
      (builder) => builder.build(densities, { threshold: 1e-15 }),
    );
    const result = fitted(basis, auxiliary, densities, { omega });
    const coulombAlone = fitted(basis, auxiliary, densities, { omega, exchange: false });
    expect(coulombAlone.exchange).toEqual([]);
    densities.forEach((_, k) => {
      expect(largestDifference(result.coulomb[k], exact.coulomb[k])).toBeLessThan(tolerance);
      expect(largestDifference(result.exchange[k], exact.exchange[k])).toBeLessThan(tolerance);
      expect(largestDifference(coulombAlone.coulomb[k], exact.coulomb[k])).toBeLessThan(tolerance);
    });
    expect(heapBytesInUse()).toBe(0);
  });
});

test.each([
  ["J and K of two densities", "6-31G*", { coulomb: 0.8, exchange: 0.3 }, {}],
  ["general contractions", "cc-pVDZ", { coulomb: 1, exchange: 1 }, {}],
  ["J alone", "6-31G*", { coulomb: 1, exchange: 0 }, { exchange: false }],
  [
    "long-range K, whose metric is singular",
    "6-31G*",
    { coulomb: 0, exchange: 1 },
    { omega: 0.33 },
  ],
])("the gradient agrees with finite differences: %s", async (_, name, weights, options) => {
  const { molecule, basis, auxiliary } = await water(name);
  const densities = [lowRank(basis.size, 5, 1), scale(0.1, randomSymmetric(basis.size, 2))];
  const random = randomNumbers(3);
  const direction = molecule.atoms.map(() => [random(), random(), random()]);
  const energyAt = (step) => {
    const atoms = molecule.atoms.map((atom, a) => ({
      ...atom,
      position: atom.position.map((x, k) => x + step * direction[a][k]),
    }));
    const moved = [basis, auxiliary].map((set) => moveBasis(set, { atoms }));
    return energyOf(fitted(...moved, densities, options), densities, weights);
  };
  const STEP = 2e-3;
  const slope = (step) => (energyAt(step) - energyAt(-step)) / (2 * step);
  const gradient = withFittedCoulombExchange(
    basis,
    auxiliary,
    { ...OPTIONS, ...options },
    (builder) => builder.gradient(densities, weights),
  );
  const analytic = direction.flat().reduce((sum, x, k) => sum + x * gradient[k], 0);
  expect(analytic).toBeCloseTo((4 * slope(STEP) - slope(2 * STEP)) / 3, 6);
});

test("functions that are repeated, or nearly so, change neither energy nor gradient", async () => {
  const { basis, auxiliary } = await water();
  const rows = auxiliary.shells.flatMap(({ atom, center, l, exponents, coefficients }) =>
    [1, 1, 1 + 1e-9].map((f) => [atom, center, l, exponents.map((a) => f * a), coefficients]),
  );
  const densities = [lowRank(basis.size, 5, 1)];
  const weights = { coulomb: 1, exchange: 1 };
  const [plain, repeated] = [auxiliary, basisOf(rows)].map((set) =>
    withFittedCoulombExchange(basis, set, OPTIONS, (builder) => ({
      energy: energyOf(builder.build(densities, { threshold: 0 }), densities, weights),
      data: builder.gradient(densities, weights),
    })),
  );
  expect(repeated.energy).toBeCloseTo(plain.energy, 9);
  expect(largestDifference(repeated, plain)).toBeLessThan(1e-9);
});

test.each([1, 2])("turning, shifting and reordering keep the energy (seed %i)", async (seed) => {
  const { molecule } = await water();
  const energy = async (atoms) => {
    const basis = await buildBasis({ atoms }, "def2-SVP");
    const auxiliary = await buildFittingBasis({ atoms }, basis, true);
    const densities = [matrixFunction(eigh(overlapMatrix(basis)), (s) => 0.2 / (1 + s))];
    return energyOf(fitted(basis, auxiliary, densities), densities, { coulomb: 1, exchange: 1 });
  };
  expect(await energy(scrambled(molecule.atoms, seed))).toBeCloseTo(
    await energy(molecule.atoms),
    10,
  );
});

test("a fit that is too large is refused with a mend, and frees its memory", async () => {
  const { basis, auxiliary } = await water("cc-pVTZ");
  const storedIn = (memory) =>
    withFittedCoulombExchange(basis, auxiliary, { ...OPTIONS, memory }, (b) => b.storedBytes);
  expect(() => storedIn(2 ** 23)).toThrow(
    /139 functions needs \d+ MiB more.*remove densityFitting/,
  );
  expect(heapBytesInUse()).toBe(0);
  expect(storedIn(2 ** 30)).toBeLessThan(fittedBytes(basis.size, auxiliary.size, 1));
});
