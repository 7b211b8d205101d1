import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { executeJob } from "../../src/languages/execute";
import { checkJob } from "../../src/languages/native/check";
import { WATER } from "./problems";

async function run(xyz, keys, molecule = {}) {
  const { result } = await executeJob(
    stringify({ molecule: { xyz: xyz.replaceAll("; ", "\n"), ...molecule }, ...keys }),
  );
  expect(result.error).toBeUndefined();
  return result;
}

// PySCF 2.14, water in def2-SVP. The tolerances are what the default grid promises.
test.each([
  ["SVWN5", -75.795179638, 3e-5],
  ["PBE", -76.272000853, 3e-5],
  ["B3LYP", -76.358141672, 3e-5],
  ["B3LYP5", -76.320992578, 3e-5],
  ["TPSS", -76.360035539, 3e-5],
  ["M06-2X", -76.323156116, 0.0001],
  ["CAM-B3LYP", -76.329758655, 3e-5],
  ["ωB97X", -76.337687903, 3e-5],
])("%s agrees with PySCF", async (method, energy, tolerance) => {
  const result = await run(WATER, { method, basis: "def2-SVP", stability: "skip" });
  expect(Math.abs(result.energy - energy)).toBeLessThan(tolerance);
  expect(result.scf.reference).toBe("RKS");
});

test("a mix of parts is the functional that it spells, and exact exchange alone is HF", async () => {
  const energy = async (method) => (await run(WATER, { method, basis: "STO-3G" })).energy;
  expect(await energy({ PBEx: 0.75, HF: 0.25, PBEc: 1 })).toBeCloseTo(await energy("PBE0"), 9);
  expect(await energy({ HF: 1 })).toBeCloseTo(await energy("HF"), 9);
});

test("a dispersion correction adds its energy and leaves the orbitals", async () => {
  const plain = await run(WATER, { method: "PBE", basis: "STO-3G" });
  const corrected = await run(WATER, { method: "pbe-d3bj", basis: "STO-3G" });
  expect(corrected.method).toBe("PBE-D3(BJ)");
  expect(corrected.energies.dispersion).toBeLessThan(-1e-4);
  expect(corrected.energy - corrected.energies.dispersion).toBeCloseTo(plain.energy, 9);
});

test("a π radical that lies askew on the grid converges, and is not called unstable", async () => {
  const { scf, warnings } = await run("O 0 0 0; H 0.3 0.4 0.83", {
    method: "PBE",
    basis: "6-31G*",
  });
  expect(scf.reference).toBe("UKS");
  expect(warnings).toEqual([]);
});

test("a prefix chooses the reference, and ROKS agrees with NWChem 7.0.2", async () => {
  const [restricted, unrestricted] = await Promise.all(
    ["ROB3LYP", "UB3LYP"].map((method) => run(WATER, { method, basis: "6-31G" }, { charge: 1 })),
  );
  expect(restricted.scf).toMatchObject({ reference: "ROKS", spinSquared: 0.75 });
  // NWChem: rodft, xc b3lyp, grid xfine.
  expect(Math.abs(restricted.energy - -75.926546792)).toBeLessThan(1e-5);
  expect(restricted.energy).toBeGreaterThan(unrestricted.energy);
});

describe("densityFitting", () => {
  test("is reported, and errs by little", async () => {
    for (const method of ["HF", "PBE", "CAM-B3LYP"]) {
      const exact = await run(WATER, { method, basis: "cc-pVDZ" });
      const fitted = await run(WATER, { method, basis: "cc-pVDZ", densityFitting: true });
      expect(fitted.densityFitting).toEqual({ scf: "cc-pVDZ-JKFIT", size: 116 });
      expect(Math.abs(fitted.energy - exact.energy)).toBeGreaterThan(1e-7);
      expect(Math.abs(fitted.energy - exact.energy)).toBeLessThan(1e-4);
    }
  });

  test.each([
    ["densityFitting: maybe", /takes true, false/],
    ["densityFitting: {scf: cc-pvdz-jkfti}", /cc-pVDZ-JKFIT/],
    ["densityFitting: {scf: cc-pVDZ-RI}", /not made for fitting J and K/],
    ["densityFitting: {correlation: cc-pVDZ-RI}", /No method here is correlated/],
    ["grid: fine", /no effect/],
  ])("%s gets a word on its line", async (line, message) => {
    const { problems } = await checkJob(`molecule: water\n${line}`);
    expect(problems).toMatchObject([{ line: 2, message: expect.stringMatching(message) }]);
  });
});
