import { expect, test } from "vitest";
import { buildBasis, functionKind, withCores } from "../../../src/chem/basis/build";
import { moveBasis } from "../../../src/chem/basis/move";
import { nuclearCharge } from "../../../src/chem/molecule";
import { buildMolecule } from "../../../src/chem/build-molecule";
import { readXyz } from "../../../src/formats/xyz";

const molecule = (xyz: string) => buildMolecule(readXyz(xyz));
const water = molecule("O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692");

test.each([
  ["STO-3G", 7, "spherical"],
  ["6-31G*", 19, "cartesian"],
  ["6-311G**", 30, "spherical"],
  ["cc-pVDZ", 24, "spherical"],
  ["aug-cc-pVTZ", 92, "spherical"],
])("water has in %s %i %s functions", async (name, size, kind) => {
  const basis = await buildBasis(water, name.toLowerCase());
  expect([basis.name, basis.size, functionKind(basis)]).toEqual([name, size, kind]);
});

test("cartesian overrides the set", async () => {
  expect((await buildBasis(water, { default: "6-31G*", cartesian: false })).size).toBe(18);
  expect((await buildBasis(water, { default: "cc-pVDZ", cartesian: true })).size).toBe(25);
});

test("shells keep the order of the file, an SP shell as S and then P", async () => {
  const { shells } = await buildBasis(water, "6-31G*");
  expect(shells.map(({ l }) => l)).toEqual([0, 0, 1, 0, 1, 2, 0, 0, 0, 0]);
  expect(shells.map(({ offset }) => offset)).toEqual([0, 1, 2, 5, 6, 9, 15, 16, 17, 18]);
  expect(shells.at(-1)).toMatchObject({ atom: 2, center: water.atoms[2].position });
});

test("each element may have its own set, and keeps that set's kind of functions", async () => {
  const choice = { default: "6-31G*", elements: new Map([[1, "cc-pVTZ"]]) };
  const basis = await buildBasis(water, choice);
  expect(basis).toMatchObject({ name: "6-31G* (O), cc-pVTZ (H)", size: 15 + 2 * 14 });
  expect(functionKind(basis)).toBe("mixed");
});

test("a def2 set is never run without its core potential, but a ghost needs none", async () => {
  const whole = molecule("He 0 0 0; @Xe 0 0 3; Xe 0 0 6");
  const basis = await buildBasis(whole, "def2-SVP");
  expect(basis.size).toBe(5 + 50 + 50);
  expect(basis.corePotentials).toMatchObject([{ atom: 2, potential: { electrons: 28 } }]);
  expect(withCores(whole, basis).atoms.map(nuclearCharge)).toEqual([2, 0, 26]);
});

test("a basis that is moved is the basis of the moved molecule", async () => {
  const [before, after] = [molecule("H 0 0 0; I 0 0 3"), molecule("H 1 0 0; I 0 2 2")];
  const moved = moveBasis(await buildBasis(before, "def2-SVP"), after);
  expect(moved).toEqual(await buildBasis(after, "def2-SVP"));
});

test.each([
  [{ electrons: 12 }, /Na in mine replaces 12 electrons, and the atom has 11/],
  [{ electrons: 9 }, /closed shell/],
  [{ local: [{ power: 1.5, exponent: 1, coefficient: 1 }] }, /the power 1.5/],
  [{ semilocal: [[{ power: 2, exponent: 0, coefficient: 1 }]] }, /the exponent 0/],
])("the core potential %j is refused", async (fault, message) => {
  const corePotential = { electrons: 10, local: [], semilocal: [], ...fault };
  const contractions = [{ l: 0, exponents: [1], coefficients: [1] }];
  const elements = new Map([[11, { contractions, corePotential }]]);
  const choice = { default: { name: "mine", cartesian: false, elements } };
  await expect(buildBasis(molecule("Na 0 0 0"), choice)).rejects.toThrow(message);
});

test("an element without functions is refused", async () => {
  await expect(buildBasis(molecule("Xe 0 0 0"), "6-31G")).rejects.toThrow(/6-31G has no .* Xe/);
  const onlyOxygen = { elements: new Map([[8, "6-31G"]]) };
  await expect(buildBasis(water, onlyOxygen)).rejects.toThrow("No basis set is given for H");
});

test("shells beyond i are refused", async () => {
  const contractions = [{ l: 7, exponents: [1], coefficients: [1] }];
  const set = { name: "mine", cartesian: false, elements: new Map([[2, { contractions }]]) };
  await expect(buildBasis(molecule("He 0 0 0"), { default: set })).rejects.toThrow(/l = 7.*l = 6/);
});
