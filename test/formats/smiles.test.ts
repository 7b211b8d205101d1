import { expect, test } from "vitest";
import { findBonds } from "../../src/chem/bonds";
import { hillFormula } from "../../src/chem/formula";
import { cross, distance, dot, subtract, torsion } from "../../src/chem/geometry";
import { findSymmetry } from "../../src/chem/symmetry/symmetry";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { readSmiles } from "../../src/formats/smiles";

const positions = async (smiles: string) => (await readSmiles(smiles)).atoms.map((a) => a.position);

test.each([
  ["c1ccccc1 benzene", "C6H6", 0, 1, "D6h"],
  ["C1CCCCC1", "C6H12", 0, 1, "D3d"],
  ["C=C=C", "C3H4", 0, 1, "D2d"],
  ["N#N", "N2", 0, 1, "Dinfh"],
  ["[NH4+]", "H4N", 1, 1, "Td"],
  ["[O-][N+](=O)[O-]", "NO3", -1, 1, "D3h"],
  ["[CH3]", "CH3", 0, 2, "D3h"],
  ["[O][O]", "O2", 0, 3, "Dinfh"],
  ["FS(F)(F)(F)(F)F", "F6S", 0, 1, "Oh"],
  ["[BeH2]", "BeH2", 0, 1, "Dinfh"],
  ["[N]", "N", 0, 4, "Kh"],
])("%s is %s", async (smiles, formula, charge, multiplicity, pointGroup) => {
  const molecule = await readSmiles(smiles);
  expect(molecule).toMatchObject({ charge, multiplicity });
  expect(hillFormula(molecule)).toBe(formula);
  expect(findSymmetry(molecule, 1e-9).pointGroup).toBe(pointGroup);
});

test("a bracket atom gets no more hydrogens than it states", async () => {
  const dioxide = await readSmiles("O=[N]=O");
  expect([hillFormula(dioxide), dioxide.multiplicity]).toEqual(["NO2", 2]);
});

test("the same SMILES gives the same relaxed geometry", async () => {
  const [first, second] = [await positions("CCCO"), await positions("CCCO")];
  expect(second).toEqual(first);
  expect(distance(first[0], first[1]) * BOHR_IN_ANGSTROM).toBeCloseTo(1.52, 1);
});

test("double bonds and stereocentres keep their configuration", async () => {
  const [[a, b, c, d], [e, f, g, h]] = [await positions("F/C=C/F"), await positions("F/C=C\\F")];
  expect(Math.abs(torsion(a, b, c, d))).toBeCloseTo(Math.PI, 6);
  expect(torsion(e, f, g, h)).toBeCloseTo(0, 6);

  // @ means that, seen from F, the turn Cl → Br → I is anticlockwise.
  for (const [smiles, sign] of [
    ["F[C@](Cl)(Br)I", 1],
    ["F[C@@](Cl)(Br)I", -1],
  ] as const) {
    const [fluorine, , cl, br, i] = await positions(smiles);
    const turn = cross(subtract(br, cl), subtract(i, br));
    expect(Math.sign(dot(turn, subtract(fluorine, cl)))).toBe(sign);
  }
});

test("isotopes keep their masses, and fragments their distance", async () => {
  const masses = (await readSmiles("[2H][18OH]")).atoms.map((atom) => Math.round(atom.mass));
  expect(masses.sort((a, b) => a - b)).toEqual([1, 2, 18]);
  expect(findBonds((await readSmiles("O.O.[Na+]")).atoms)).toHaveLength(4);
});

test("a geometry without a force field says that it is rough", async () => {
  expect((await readSmiles("C[Zn]C")).warnings).toEqual([expect.stringContaining("rough")]);
  expect((await readSmiles("CCO")).warnings).toEqual([]);
});

test.each([
  ["CC(C", /never closed/, 3],
  ["CC)C", /closes no branch/, 3],
  [" C1CC", /Ring 1/, 3],
  ["H2O", /Hydrogens are implied/, 1],
  ["C[Xy]", /not an element/, 3],
  ["CC=", /missing/, 3],
  ["C(C)(C)(C)(C)C", /too many bonds/, 1],
  ["C".repeat(151), /at most 150/, 151],
])("refusal %#", async (smiles, message, column) => {
  await expect(readSmiles(smiles)).rejects.toMatchObject({
    message: expect.stringMatching(message),
    place: { line: 1, column },
  });
});
