import { expect, test } from "vitest";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { formatReport } from "../../src/job/report";
import { executeJob } from "../../src/languages/execute";
import { checkJob } from "../../src/languages/native/check";

const ATOMS = [
  ["O", -1.551007, -0.11452, 0],
  ["H", -1.934259, 0.762503, 0],
  ["H", -0.599677, 0.040712, 0],
  ["N", 1.45, 0.11, 0.1],
  ["H", 1.78, -0.37, -0.75],
  ["H", 1.78, -0.47, 0.88],
  ["H", 1.98, 0.98, 0.16],
];
const molecule = (atoms, more = "") =>
  `molecule: {xyz: '${atoms.map((atom) => atom.join(" ")).join("; ")}'${more}}\n`;
const COMPLEX = molecule(ATOMS);

async function resultOf(text) {
  const { result } = await executeJob(text);
  expect(result.error).toBeUndefined();
  return result;
}

test("SAPT0 of water and ammonia agrees with Psi4 1.3.2, term by term", async () => {
  // fisapt0 with exact J and K, a frozen core, and cc-pVDZ-RI for dispersion.
  const result = await resultOf(
    `${COMPLEX}basis: cc-pVDZ\nmethod: SAPT0\ndensityFitting: {scf: false}`,
  );
  const { parts, ...components } = result.sapt;
  const psi4 = {
    electrostatics: -0.0168670676,
    exchange: 0.0135087361,
    induction: -0.0040847887,
    dispersion: -0.0022155039,
    exchangeInduction: 0.0033370821,
    exchangeDispersion: 0.0007224163,
    energy: -0.0096586242,
  };
  for (const [name, value] of Object.entries(psi4))
    expect({ ...parts, ...components }[name], name).toBeCloseTo(value, 7);
  expect(result.fragments.map(({ formula }) => formula)).toEqual(["H2O", "H3N"]);
  expect(formatReport(result)).toMatch(/Electrostatics +-0.0168670/);
});

test("SAPT0 does not depend on the order of atoms and fragments, nor on the frame", async () => {
  const moved = [4, 0, 6, 3, 2, 5, 1]
    .map((n) => ATOMS[n])
    .map(([name, x, y, z]) => [name, 0.6 * y + 0.8 * z + 1, 0.6 * z - 0.8 * y, x - 2]);
  const [first, second] = await Promise.all(
    [ATOMS, moved].map(
      async (atoms) => (await resultOf(`${molecule(atoms)}basis: STO-3G\nrun: sapt`)).sapt,
    ),
  );
  for (const name of ["electrostatics", "exchange", "induction", "dispersion"])
    expect(second[name]).toBeCloseTo(first[name], 8);
});

test("the MP2 interaction energy agrees with Psi4 1.3.2, with and without counterpoise", async () => {
  const { interaction, energy } = await resultOf(
    `${COMPLEX}basis: 6-31G\nmethod: MP2\nrun: interaction`,
  );
  expect(interaction.energy).toBeCloseTo(-0.0125914686, 7);
  expect(interaction.uncorrected).toBeCloseTo(-0.0148791129, 7);
  const corrected = await resultOf(`${COMPLEX}basis: 6-31G\nmethod: MP2-CP`);
  expect(corrected.energy - energy).toBeCloseTo(interaction.energy - interaction.uncorrected, 8);
  expect(corrected.interaction.energy).toBeCloseTo(interaction.energy, 8);
});

test("the counterpoise-corrected gradient agrees with finite differences", async () => {
  const at = (shift, run) =>
    resultOf(
      `${molecule(ATOMS.with(3, ["N", 1.45 + shift, 0.11, 0.1]))}basis: STO-3G\nmethod: HF-CP\nrun: ${run}`,
    );
  const [{ gradient }, up, down] = [
    await at(0, "gradient"),
    await at(5e-4, "energy"),
    await at(-5e-4, "energy"),
  ];
  expect(gradient[3][0]).toBeCloseTo(((up.energy - down.energy) / 1e-3) * BOHR_IN_ANGSTROM, 6);
});

test("far apart, ions bind as point charges do, and each keeps its own core potential", async () => {
  const pair = molecule([
    ["Li", 0, 0, 0],
    ["I", 0, 0, 30],
  ]);
  const fragments = "fragments: [{atoms: [1], charge: 1}, {atoms: [2], charge: -1}]";
  const { sapt } = await resultOf(`${pair}${fragments}\nbasis: def2-SVP\nrun: sapt`);
  expect(sapt.electrostatics).toBeCloseTo(-BOHR_IN_ANGSTROM / 30, 7);
});

test("radicals, and a fragment without electrons, are fragments too", async () => {
  const h2 = [
    ["H", 0, 0, 0],
    ["H", 0, 0, 0.74],
  ];
  const bond = await resultOf(
    `${molecule(h2)}fragments: [[1], [2]]\nbasis: STO-3G\nmethod: FCI\nrun: interaction`,
  );
  const atom = await resultOf("molecule: H\nbasis: STO-3G");
  expect(bond.interaction.uncorrected).toBeCloseTo(bond.energy - 2 * atom.energy, 9);
  const ion = molecule(
    [
      ["He", 0, 0, 0],
      ["H", 0, 0, 0.8],
    ],
    ", charge: 1",
  );
  const proton = await resultOf(
    `${ion}fragments: [[1], {atoms: [2], charge: 1}]\nmethod: MP2\nrun: [interaction, sapt]`,
  );
  expect(proton.sapt.dispersion).toBeCloseTo(0, 12);
  expect(proton.sapt.energy).toBeCloseTo(proton.interaction.methods.scf.energy, 8);
});

test("the MP2 limit from cc-pVDZ and cc-pVTZ agrees with Psi4 1.3.2", async () => {
  const water = molecule([
    ["O", 0, 0, 0.1173],
    ["H", 0, 0.7572, -0.4692],
    ["H", 0, -0.7572, -0.4692],
  ]);
  const { extrapolation } = await resultOf(`${water}basis: cc-pVTZ\nmethod: MP2\nrun: extrapolate`);
  expect(extrapolation.bases.map(({ name }) => name)).toEqual(["cc-pVDZ", "cc-pVTZ"]);
  // cbs with scf_xtpl_helgaker_2 and corl_xtpl_helgaker_2.
  expect(extrapolation.energy).toBeCloseTo(-76.35122737, 7);
});

test.each([
  ["molecule: water\nrun: interaction", 2, /in one piece/],
  [`${COMPLEX}fragments: [[1, 2, 3], [4, 5, 6]]\nrun: sapt`, 2, /Atom 7 is in no fragment/],
  [`${COMPLEX}fragments: [[1, 2, 3], [3, 4, 5, 6, 7]]\nrun: sapt`, 2, /Atom 3 is named twice/],
  [`${COMPLEX}fragments: [[1, 2, 3], [4, 5, 6, 9]]\nrun: sapt`, 2, /no atom 9/],
  [`${COMPLEX}fragments: [[1, 2], [3, 4, 5, 6, 7]]\nrun: sapt`, 2, /closed shells only/],
  [`${molecule(ATOMS, ", charge: 2")}run: interaction`, 2, /add up to 0, and the molecule has 2/],
  [`${COMPLEX}method: B3LYP\nrun: sapt`, 3, /Write "method: HF"/],
  [`${COMPLEX}method: MP2-CP\nfrozenCore: 1`, 3, /Write true or false/],
  ["molecule: water\nbasis: cc-pVDZ\nrun: extrapolate", 3, /no smaller set/],
])("%j is refused at line %i", async (text, line, message) => {
  const { problems } = await checkJob(text);
  expect(problems).toMatchObject([
    { severity: "error", line, message: expect.stringMatching(message) },
  ]);
});
