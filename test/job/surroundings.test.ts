import { expect, test } from "vitest";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { formatReport } from "../../src/job/report";
import { executeJob } from "../../src/languages/execute";
import { checkJob } from "../../src/languages/native/check";
import { WATER, WATER_JOB } from "../water";

async function resultOf(text) {
  const { result } = await executeJob(text);
  expect(result.error).toBeUndefined();
  return result;
}

const CHARGES = "pointCharges: [[0.3, 2.5, -1.7, -0.8], [-2, 0, 1.5, 0.4]]\n";

test("a named solvent gives PySCF's dipole, and the report names it", async () => {
  const result = await resultOf(`${WATER}solvent: H2O`);
  // PySCF 2.14, with ε = 78.3553.
  expect(result.dipole[2]).toBeCloseTo(-0.980365134, 4);
  expect(result.solvent).toEqual({
    name: "water",
    model: "C-PCM",
    dielectric: 78.4,
    optical: 1.7769,
  });
  expect(formatReport(result)).toMatch(/Solvent +water, C-PCM, ε = 78.4/);
});

test("point charges agree with Psi4 1.3.2 in SCF and MP2", async () => {
  const xyz = "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0.1 -0.8 -0.4692";
  const job = `molecule: {xyz: '${xyz}'}\nbasis: cc-pVDZ\nmethod: MP2\n${CHARGES}`;
  const { energies, pointCharges } = await resultOf(job);
  expect(energies.scf).toBeCloseTo(-76.0591138792, 7);
  expect(energies.mp2).toBeCloseTo(-76.2607761196, 7);
  expect(pointCharges[1]).toEqual([-2, 0, 1.5, 0.4]);
});

test("point charges are in the unit of the molecule", async () => {
  const job = "molecule: {xyz: H 0 0 0, units: bohr, charge: 0}\npointCharges: [[0, 0, 4, 1]]";
  expect((await resultOf(job)).pointCharges[0][2]).toBeCloseTo(4 * BOHR_IN_ANGSTROM, 12);
});

test("X2C agrees with Psi4 1.3.2 in MP2", async () => {
  const job =
    "molecule: {xyz: 'H 0 0 0; Cl 0 0 1.3'}\nbasis: cc-pVDZ\nmethod: MP2\nrelativity: X2C";
  const { energies } = await resultOf(job);
  expect(energies.mp2 - energies.scf).toBeCloseTo(-461.478848961 + 461.33217324, 7);
});

// MP3 has its gradient from energies, which must not borrow the symmetry of the bare molecule.
test.each(["MP2", "MP3"])("%s has its gradient among charges, with relativity", async (method) => {
  const job = (x) =>
    `molecule: {xyz: 'Li 0 0 0; H ${x} 0 1.6'}\nbasis: STO-3G\nmethod: ${method}\nrelativity: dkh2\n${CHARGES}`;
  const { gradient, molecule } = await resultOf(`${job(0)}run: [gradient]`);
  const [up, down] = [await resultOf(job(0.001)), await resultOf(job(-0.001))];
  expect(molecule.pointGroup).toBe("C1");
  expect(Math.abs(gradient[1][0])).toBeGreaterThan(1e-4);
  expect(gradient[1][0]).toBeCloseTo(((up.energy - down.energy) / 0.002) * BOHR_IN_ANGSTROM, 6);
});

test.each([
  ["solvent: watter", /Did you mean water\?/],
  ["solvent: 0.5", /dielectric takes a number from 1/],
  ["solvent: 2,3", /decimal point/],
  ["solvent: {model: IEF-PCM}", /needs a name or a dielectric constant/],
  ["solvent: water\nmethod: MP2", /solvent is not available with MP2/],
  ["solvent: water\nmethod: B2PLYP", /solvent is not available with B2PLYP/],
  [`solvent: water\n${CHARGES}`, /solvent is not available with pointCharges/],
  [`${CHARGES}run: [optimize]`, /not available with optimize/],
  ["pointCharges: [[0, 0, 3]]", /x, y, z and the charge/],
  ["pointCharges: [[0, 0, 0.1, 1]]", /within 0.1 Å of atom 1/],
  ["relativity: zora", /takes x2c or dkh2/],
])("%s is refused", async (lines, message) => {
  expect((await checkJob(WATER_JOB + lines)).problems[0].message).toMatch(message);
});

test.each([
  ["molecule: {xyz: Xe 0 0 0}\nbasis: def2-SVP\nrelativity: x2c", /Xe has a core potential/],
  ["molecule: {xyz: 'He 0 0 0; He 0 0 3'}\nmethod: HF-CP\nsolvent: 2", /with HF-CP/],
  ["molecule: {xyz: 'He 0 0 0; He 0 0 3'}\nmethod: SAPT0\nrelativity: x2c", /with sapt/],
])("%s is refused too", async (job, message) => {
  expect((await checkJob(job)).problems[0].message).toMatch(message);
});
