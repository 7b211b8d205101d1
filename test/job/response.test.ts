import { expect, test } from "vitest";
import { formatReport } from "../../src/job/report";
import { executeJob } from "../../src/languages/execute";
import { readFrom } from "../../src/languages/files";
import { readJob } from "../../src/languages/native/read-job";
import { WATER } from "../methods/problems";
import { expectAll, solved, xyz } from "../properties/inside";

const resultOf = async (...job) => (await solved(...job)).result;
const read = (text) => readJob(text, { readFile: readFrom({}) });

// PySCF 2.14 gives all the reference numbers here.
test("CIS singlets and TDHF triplets of water make one list", async () => {
  const steps = "{excitations: {states: 3, tda: true}}, {excitations: {states: 2, spin: triplet}}";
  const result = await resultOf(xyz(WATER), "cc-pVDZ", `run: [${steps}]`);
  const { excitations } = result;
  expectAll(excitations.energies, [8.15535, 9.21677, 10.16155, 10.99208, 11.83204], 4);
  expectAll(excitations.oscillatorStrengths, [0, 0.028467, 0, 0, 0.107813], 4);
  expect(excitations).toMatchObject({
    multiplicities: [3, 1, 3, 1, 1],
    theories: ["TDHF", "CIS", "TDHF", "CIS", "CIS"],
    labels: ["B1", "B1", "A1", "A2", "A1"],
  });
  expect(excitations.leading[1][0]).toMatchObject({ from: [5], to: [6] });
  expect(formatReport(result)).toMatch(/singlet B1 .*1b1 → 4a1[^]*R velocity/);
});

test("the amino radical's states have their own symmetries", async () => {
  const amino = xyz("N 0 0 0.1417; H 0 0.803 -0.496; H 0 -0.803 -0.496", ", multiplicity: 2");
  const rest = "method: PBE0\nrun: [excitations: {states: 3}]";
  const { excitations } = await resultOf(amino, "cc-pVDZ", rest);
  expectAll(excitations.energies, [2.42622, 6.85863, 7.97359], 3);
  expectAll(excitations.oscillatorStrengths, [0.00272, 0, 0.004126], 4);
  expect(excitations.labels).toEqual(["A1", "B2", "B1"]);
  expect(excitations.leading[0][0]).toMatchObject({ from: [4], to: [5], spins: "bb" });
});

test("the polarisability of water, static and at the sodium line", async () => {
  const steps = "run: [polarizability, polarizability: {frequency: 0.0773}]";
  const result = await resultOf(xyz(WATER), "aug-cc-pVDZ", steps);
  const means = result.quantities.filter(({ what }) => what === "isotropic polarizability");
  expect(means).toMatchObject([0, 0.0773].map((omega) => ({ omega, method: "HF", unit: "au" })));
  expectAll(
    means.map(({ value }) => value),
    [8.141374, 8.27308],
    4,
  );
  const [a, b, c] = result.polarizability.tensor.map((row, i) => row[i]);
  expect(result.polarizability.anisotropy).toBeCloseTo(
    Math.hypot(a - b, b - c, c - a) / Math.SQRT2,
    6,
  );
  expect(formatReport(result)).toMatch(/at 0.0773 hartree[^]*Isotropic +8.2731/);
});

test("a frequency on a pole fails, and one near it gets a warning", async () => {
  const at = async (step) =>
    (await executeJob(`molecule: water\nbasis: STO-3G\nrun: [${step}]`)).result;
  const pole = (await at("excitations")).quantities.find(
    ({ what }) => what === "excitation energy",
  ).value;
  expect((await at(`polarizability: {frequency: ${pole}}`)).error.message).toMatch(/on a pole/);
  expect((await at(`polarizability: {frequency: ${pole - 0.004}}`)).warnings.join()).toMatch(
    /near a pole/,
  );
});

test("atoms with nothing to excite, or no β electron, are no trouble", async () => {
  const steps = "run: [excitations: {states: 1}, polarizability]";
  const helium = await resultOf(xyz("He 0 0 0"), "STO-3G", steps);
  expect(helium).toMatchObject({ excitations: { energies: [] }, polarizability: { isotropic: 0 } });
  const { excitations, orbitals } = await resultOf(xyz("H 0 0 0"), "cc-pVDZ", steps);
  expect(excitations.labels).toEqual(["S"]);
  expect(orbitals.alpha.energies[0]).toBeCloseTo(-0.49928, 5);
});

test.each([
  ["molecule: {xyz: Li 0 0 0}\nmethod: ROHF\nrun: [excitations]", /ROHF gives no excitations/],
  [
    "molecule: {xyz: Li 0 0 0}\nmethod: PBE\nreference: restricted\nrun: [polarizability]",
    /ROKS gives no/,
  ],
  ["molecule: water\nmethod: B2PLYP\nrun: [polarizability]", /B2PLYP gives no polarizability/],
  ["molecule: water\nmethod: UHF\nrun: [excitations: {spin: triplet}]", /Only a restricted/],
])("refused before the run: %s", async (text, message) => {
  const outcome = await read(text);
  expect(outcome.job).toBeUndefined();
  expect(JSON.stringify(outcome)).toMatch(message);
});

test("response with diffuse functions takes the fine grid, unless another is named", async () => {
  const gridOf = async (rest) => (await read(`molecule: water\nmethod: PBE\n${rest}`)).job.grid;
  expect(await gridOf("basis: 6-31+G*\nrun: [excitations]")).toBe("fine");
  expect(await gridOf("basis: 6-31+G*\nrun: [excitations]\ngrid: default")).toBe("default");
  expect(await gridOf("basis: 6-31G*\nrun: [excitations]")).toBe("default");
  expect(await gridOf("basis: 6-31+G*")).toBe("default");
});
