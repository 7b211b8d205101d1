import { expect, test } from "vitest";
import { HARTREE_IN_EV } from "../../src/chem/units";
import { formatReport } from "../../src/job/report";
import { executeJob } from "../../src/languages/execute";
import { checkJob } from "../../src/languages/native/check";
import { WATER } from "../methods/problems";

const job = (xyz, basis, rest, molecule = "") =>
  `molecule: {xyz: '${xyz}'${molecule}}\nbasis: ${basis}\nstability: skip\n${rest}`;
const eom = (steps) => `method: EOM-CCSD\nrun: [${steps}]`;

async function resultOf(text) {
  const { result } = await executeJob(text);
  expect(result.error).toBeUndefined();
  return result;
}

function expectNear(found, expected, tolerance) {
  expect(found).toHaveLength(expected.length);
  found.forEach((value, k) => expect(Math.abs(value - expected[k])).toBeLessThan(tolerance));
}

const inHartree = ({ energies }) => energies.map((energy) => energy / HARTREE_IN_EV);

test("singlets and triplets of water agree with Psi4 1.3.2, in one list", async () => {
  const steps = "excitations: {states: 3}, excitations: {states: 2, spin: triplet}";
  const result = await resultOf(job(WATER, "6-31G", eom(steps)));
  const { excitations, quantities } = result;
  expectNear(
    inHartree(excitations),
    [0.281202038, 0.308285038, 0.363185167, 0.392010271, 0.401653244],
    1e-7,
  );
  expectNear(excitations.oscillatorStrengths, [0, 0.01356866, 0, 0, 0.11523463], 2e-6);
  expect(excitations.labels).toEqual(["B1", "B1", "A1", "A2", "A1"]);
  expect(excitations.multiplicities).toEqual([3, 1, 3, 1, 1]);
  expect(excitations.leading[0][0]).toMatchObject({ from: [5], to: [6] });
  const second = quantities.find(({ spin, index }) => spin === "triplet" && index === 2);
  expect(second).toMatchObject({ what: "excitation energy", method: "CCSD", unit: "hartree" });
  expect(second.value).toBeCloseTo(0.363185167, 6);
  expect(formatReport(result)).toMatch(/2 +singlet B1 +8\.3889 .* 0\.0136 +9\d% +1b1 → 4a1/);
});

test("the amino radical agrees with Psi4 1.3.2", async () => {
  const amino = "N 0 0 0.14; H 0 0.80 -0.49; H 0 -0.80 -0.49";
  const { excitations } = await resultOf(job(amino, "6-31G", eom("excitations: {states: 3}")));
  expectNear(inHartree(excitations), [0.072760067, 0.26897419, 0.305603919], 1e-7);
  expect(excitations.labels).toEqual(["A1", "B2", "B1"]);
  expect(excitations.multiplicities).toBeUndefined();
  expect(excitations.leading[0][0].spins).toBe("bb");
});

const HEH = "He 0 0 0; H 0 0 0.8";
const fci = async (charge, states) => {
  const text = job(HEH, "6-31G", `method: FCI\nstates: ${states}`, `, charge: ${charge}`);
  return (await resultOf(text)).correlation.states.map(({ energy }) => energy);
};

test("with two electrons, excited and ionised states are those of FCI", async () => {
  const steps = "excitations: {states: 6}, ionizations: {states: 4}";
  const result = await resultOf(job(HEH, "6-31G", eom(steps), ", charge: 1"));
  const totals = (states) => inHartree(states).map((energy) => result.energy + energy);
  expectNear(totals(result.excitations), (await fci(1, 7)).slice(1), 1e-7);
  expectNear(totals(result.ionizations), await fci(2, 4), 1e-7);
  expect(result.ionizations.leading[0][0]).toMatchObject({ from: [1], to: [] });
});

test("an electron attached to a lone one gives the singlet and the triplet of FCI", async () => {
  const result = await resultOf(job(HEH, "6-31G", eom("attachments: {states: 3}"), ", charge: 2"));
  const [[singlet], [triplet]] = [await fci(1, 1), await fci(1, "{count: 1, multiplicity: 3}")];
  const totals = inHartree(result.attachments).map((energy) => result.energy + energy);
  expectNear(totals, [singlet, triplet, triplet], 1e-7);
  expect(result.excitations).toBeUndefined();
});

test("three roots are the first of ten, with doubles and with symmetry only nearly kept", async () => {
  const square = "H 0 0 0; H 0 0 1.3; H 0 1.5 0; H 0.001 1.5 1.3";
  const lowest = async (states) =>
    (await resultOf(job(square, "6-31G", eom(`excitations: {states: ${states}}`)))).excitations;
  const [few, many] = [await lowest(3), await lowest(10)];
  expectNear(inHartree(few), inHartree(many).slice(0, 3), 1e-7);
  expect(few.labels).toEqual(["Ag", "B3g", "B2u"]);
  expect(few.singles[0]).toBeLessThan(0.1);
});

test("degenerate sets are listed whole, and named in the full group", async () => {
  const atom = await resultOf(job("Be 0 0 0", "6-31G", eom("excitations: {states: 9}")));
  expect(atom.excitations.labels.join(" ")).toBe("P° P° P° D D D D D S");
  expect(atom.warnings.join()).toMatch(/8\.63, 10\.96 eV move two electrons/);
  const { excitations } = await resultOf(job("N 0 0 0; N 0 0 1.1", "STO-3G", "method: EOM-CCSD"));
  expect(excitations.labels).toEqual(["Πg", "Πg", "Σu-", "Δu", "Δu"]);
});

test("empty spaces give what states there are, and say so", async () => {
  const all = eom("excitations, ionizations, attachments");
  const counts = ({ excitations, ionizations, attachments }) =>
    [excitations, ionizations, attachments].map(({ energies }) => energies.length);
  const [helium, hydrogen] = [
    await resultOf(job("He 0 0 0", "STO-3G", all)),
    await resultOf(job("H 0 0 0", "STO-3G", all)),
  ];
  expect([counts(helium), counts(hydrogen)]).toEqual([
    [0, 1, 0],
    [0, 1, 1],
  ]);
  expectNear(inHartree(hydrogen.ionizations), [-hydrogen.energy], 1e-9);
  expect(helium.warnings.join()).toMatch(/only 0 of the 5 excitations/);
  expect(formatReport(helium)).toMatch(/Excited states\n +None/);
});

test("a search that fails keeps the ground state", async () => {
  const text = job("Li 0 0 0", "6-31G", `${eom("attachments")}\nfrozenCore: 1`);
  const { result } = await executeJob(`${text}\ncorrelation: {maxIterations: 1}`);
  expect(result.error.message).toMatch(/EOM-CCSD did not converge/);
  expect(result.energies.ccsd).toBeLessThan(-7);
});

test.each([
  ["method: MP2\nrun: [ionizations]", /MP2 gives no ionizations/],
  ["method: MP2\nrun: [excitations]", /MP2 gives no excitations/],
  [eom("excitations: {tda: true}"), /no Tamm-Dancoff form/],
  [eom("excitations: {spin: triplet}"), /multiplicity is 2/, ", charge: 1"],
  [eom("excitations: {states: 0}"), /from 1 to 60/],
  [`memory: 200MiB\n${eom("excitations: {spin: triplet}")}`, /needs about/, "", "aug-cc-pVTZ"],
])("%j is refused before it runs", async (rest, message, molecule = "", basis = "STO-3G") => {
  const { problems } = await checkJob(job(WATER, basis, rest, molecule));
  expect(problems.map((problem) => problem.message).join()).toMatch(message);
});
