import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { transform } from "../../src/math/algebra";
import { identity } from "../../src/math/matrix";
import { ConvergenceError, solveScf } from "../../src/methods/scf/solve";
import { multipoleMoments } from "../../src/properties/multipoles";
import { populations } from "../../src/properties/populations";
import { largestDifference } from "../random";
import { BENT_WATER, problemOf, WATER } from "./problems";

const solve = async (xyz, basis, options) => solveScf(await problemOf(xyz, basis, options));
const expectNear = (value, reference, tolerance = 2e-8) =>
  expect(Math.abs(value - reference)).toBeLessThan(tolerance);

const O2 = "O 0 0 0; O 0 0 1.2075";
const ROHF = { restricted: true };
const UHF = { restricted: false };

// Exact integrals; geometries in ångström.
const PYSCF_2_14 = [
  ["water, STO-3G", WATER, "STO-3G", {}, -74.963023138],
  ["water, with g functions", WATER, "cc-pVQZ", {}, -76.064791688],
  ["water in a field", WATER, "cc-pVDZ", { field: [0, 0, 0.005] }, -76.022788784],
  ["O2, UHF", O2, "cc-pVDZ", { multiplicity: 3 }, -149.627757504],
  ["O2, ROHF", O2, "cc-pVDZ", { multiplicity: 3, ...ROHF }, -149.608084466],
  ["the fluoride ion", "F 0 0 0", "aug-cc-pVDZ", { charge: -1 }, -99.428282442],
  ["neon beside a ghost", "Ne 0 0 0; @Ne 0 0 2.5", "aug-cc-pVDZ", {}, -128.496438392],
  ["the nitrogen atom", "N 0 0 0", "cc-pVTZ", { multiplicity: 4 }, -54.400686207],
  ["the hydrogen atom", "H 0 0 0", "cc-pVTZ", {}, -0.499809811],
  ["helium, with no empty orbital", "He 0 0 0", "STO-3G", {}, -2.807783958],
  ["H2 with no β electron", "H 0 0 0; H 0 0 1", "cc-pVDZ", { multiplicity: 3 }, -0.873624085],
];

const PSI4_1_3_2 = [
  ["the water cation, UHF", BENT_WATER, "cc-pVDZ", { charge: 1 }, -75.631356488],
  ["the water cation, ROHF", BENT_WATER, "cc-pVDZ", { charge: 1, ...ROHF }, -75.6268238518],
  ["triplet helium", "He 0 0 0", "cc-pVDZ", { multiplicity: 3 }, -1.4011632767],
  ["lithium, ROHF", "Li 0 0 0", "cc-pVDZ", ROHF, -7.4324198797],
];

describe.each([
  ["PySCF 2.14", PYSCF_2_14],
  ["Psi4 1.3.2", PSI4_1_3_2],
])("the energy agrees with %s", (_, cases) => {
  test.each(cases)("%s", async (_name, xyz, basis, options, energy) => {
    expectNear((await solve(xyz, basis, options)).energy, energy);
  });
});

test("zinc chloride, with occupied d orbitals, agrees with PySCF 2.14", async () => {
  const { energy } = await solve("Zn 0 0 0; Cl 0 0 2.07; Cl 0 0 -2.07", "def2-SVP");
  expectNear(energy, -2696.38682706, 1e-7);
});

test("⟨S²⟩ of O2 agrees with PySCF 2.14, and is pure in ROHF", async () => {
  expectNear((await solve(O2, "cc-pVDZ", { multiplicity: 3 })).spinSquared, 2.033051794, 1e-5);
  expect((await solve(O2, "STO-3G", { multiplicity: 3, ...ROHF })).spinSquared).toBe(2);
});

test("stored, partly stored and recomputed integrals give one energy", async () => {
  const problem = await problemOf(`${WATER}; O 0 0 3; H 0.8 0 3.5; H -0.8 0 3.5`, "aug-cc-pVDZ");
  const runs = [2 ** 30, 30 * 2 ** 20, 0].map((memory) => {
    let stored;
    const log = (text) => (stored = Number(/([\d.]+) MiB/.exec(text)[1]));
    return { energy: solveScf({ ...problem, memory, stability: "skip" }, { log }).energy, stored };
  });
  expect(runs[0].stored).toBeGreaterThan(runs[1].stored);
  expect(runs[1].stored).toBeGreaterThan(0);
  expect(runs[2].stored).toBe(0);
  for (const { energy } of runs) expectNear(energy, runs[0].energy, 1e-9);
});

test("turning, moving and renumbering the atoms changes nothing", async () => {
  const atoms = BENT_WATER.split("; ").map((line) => line.split(" "));
  const original = await solve(BENT_WATER, "6-31G*", { charge: 1 });
  const number = (most) => fc.double({ min: -most, max: most, noNaN: true });
  const turn = ([x, y, z], t) => [
    z,
    x * Math.cos(t) - y * Math.sin(t),
    x * Math.sin(t) + y * Math.cos(t),
  ];
  const invariant = fc.asyncProperty(
    fc.tuple(number(3), number(3)),
    fc.tuple(number(50), number(50), number(50)),
    fc.shuffledSubarray(atoms, { minLength: 3 }),
    async (angles, shift, shuffled) => {
      const lines = shuffled.map(([symbol, ...position]) => {
        const moved = angles.reduce(turn, position.map(Number)).map((x, k) => x + shift[k]);
        return [symbol, ...moved.map((x) => x.toFixed(12))].join(" ");
      });
      const { energy, wavefunction } = await solve(lines.join(";"), "6-31G*", { charge: 1 });
      expectNear(energy, original.energy, 1e-9);
      const length = (solved) => Math.hypot(...multipoleMoments(solved).dipole);
      expectNear(length(wavefunction), length(original.wavefunction), 1e-5);
    },
  );
  await fc.assert(invariant, { seed: 11, numRuns: 6 });
});

describe("pitfalls", () => {
  const STRETCHED = "H 0 0 0; H 0 0 2.5";
  const SQUARE = "H 0.85 0 0; H 0 0.85 0; H -0.85 0 0; H 0 -0.85 0";

  test("UHF on a stretched bond warns that it found RHF, and can follow (PySCF 2.14)", async () => {
    const stuck = await solve(STRETCHED, "cc-pVDZ", UHF);
    expect(stuck.stability.stable).toBe(false);
    expect(stuck.warnings.join()).toMatch(/unstable.*stability: follow/);
    const followed = await solve(STRETCHED, "cc-pVDZ", { ...UHF, stability: "follow" });
    expectNear(followed.energy, -0.999362389);
    expectNear(followed.spinSquared, 0.977697136, 1e-5);
    expect(followed.warnings).toEqual([]);
  });

  test("RHF on a stretched bond points to UHF, by the eigenvalue that UHF finds", async () => {
    const { stability, warnings } = await solve(STRETCHED, "cc-pVDZ");
    expect(warnings.join()).toMatch(/reference: unrestricted/);
    const unrestricted = await solve(STRETCHED, "cc-pVDZ", UHF);
    expectNear(stability.unrestricted, unrestricted.stability.internal, 1e-5);
  });

  test("RHF at the saddle point of square H4 says so, and can leave it", async () => {
    const saddle = await solve(SQUARE, "6-31G");
    expect(saddle.stability.stable).toBe(false);
    const minimum = await solve(SQUARE, "6-31G", { stability: "follow" });
    expect(minimum.stability.stable).toBe(true);
    expect(minimum.energy).toBeLessThan(saddle.energy - 0.03);
  });

  test("the water cation lands on its ground state (PySCF 2.14)", async () => {
    const bohr = (x) => (x * 0.52917721092).toFixed(12);
    const xyz = `O 0 0 ${bohr(-0.22)}; H ${bohr(1.45)} 0 ${bohr(0.9)}; H ${bohr(-1.45)} 0 ${bohr(0.9)}`;
    expectNear((await solve(xyz, "cc-pVDZ", { charge: 1 })).energy, -75.632975556);
  });

  test("LiF at 16 Å converges, and unrestricted it falls apart into its atoms", async () => {
    const far = "Li 0 0 0; F 0 0 16";
    const restricted = await solve(far, "6-31G");
    expect(restricted.iterations.at(-1).gradient).toBeLessThan(1e-7);
    const atoms = [await solve("Li 0 0 0", "6-31G"), await solve("F 0 0 0", "6-31G")];
    const apart = await solve(far, "6-31G", { ...UHF, stability: "follow" });
    expectNear(apart.energy, atoms[0].energy + atoms[1].energy, 1e-6);
  });

  test("where DIIS stalls, Newton's method finishes: the iron atom", async () => {
    const { iterations, stability } = await solve("Fe 0 0 0", "6-31G*", { multiplicity: 5 });
    expect(iterations.at(-1).solver).toBe("Newton");
    expect(iterations.at(-1).gradient).toBeLessThan(1e-7);
    expect(stability.stable).toBe(true);
  });

  test("an exact guess does not turn DIIS into NaN: minimal H2 (PySCF 2.14)", async () => {
    const { energy } = await solve(`H 0 0 0; H 0 0 ${1.4 * 0.52917721092}`, "STO-3G");
    expectNear(energy, -1.116714325);
  });

  test("dependent functions are removed, as Psi4 1.3.2 does, and properties cope", async () => {
    const chain = [0, 1, 2, 3, 4, 5].map((i) => `H 0 0 ${i / 2}`).join(";");
    const { energy, warnings, wavefunction, overlap } = await solve(chain, "aug-cc-pVDZ");
    expectNear(energy, -2.4082859817);
    expect(warnings.join()).toMatch(/2 combinations were removed/);
    const { coefficients } = wavefunction.alpha;
    expect([coefficients.rows, coefficients.columns]).toEqual([54, 52]);
    expect(largestDifference(transform(overlap, coefficients), identity(52))).toBeLessThan(1e-7);
    const { mulliken, lowdin } = populations(wavefunction, overlap).charges;
    for (const charges of [mulliken, lowdin])
      expectNear(
        charges.reduce((a, b) => a + b),
        0,
        1e-7,
      );
  });

  test("an SCF that runs out of iterations throws", async () => {
    const problem = await problemOf(WATER, "6-31G", { maxIterations: 3 });
    expect(() => solveScf(problem)).toThrow(ConvergenceError);
  });

  test("more electrons than the basis can hold are refused", async () => {
    const problem = await problemOf("He 0 0 0", "STO-3G", { multiplicity: 3 });
    expect(() => solveScf(problem)).toThrow(/do not fit in the 1 orbitals/);
  });
});
