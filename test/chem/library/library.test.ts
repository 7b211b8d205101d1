import { expect, test } from "vitest";
import { findBonds } from "../../../src/chem/bonds";
import { buildMolecule, geometryWarnings } from "../../../src/chem/build-molecule";
import { hillFormula } from "../../../src/chem/formula";
import { centerOfMass, norm, torsion } from "../../../src/chem/geometry";
import { findInLibrary, libraryEntries, libraryMolecule } from "../../../src/chem/library/library";
import { findSymmetry } from "../../../src/chem/symmetry/symmetry";
import { DEGREE_IN_RADIANS } from "../../../src/chem/units";
import { readXyz } from "../../../src/formats/xyz";

/** "(CH3)2CO" to "C3H6O". */
function expanded(formula: string): string {
  const symbols = formula
    .replace(/\((\w+)\)(\d*)/g, (_, group: string, count) => group.repeat(Number(count || 1)))
    .replace(/(\^\d)?[+-]$/, "")
    .replace(/([A-Z][a-z]?)(\d*)/g, (_, symbol, count) =>
      `${symbol} 0 0 0;`.repeat(Number(count || 1)),
    );
  return hillFormula(readXyz(symbols));
}

test("every entry is a sound molecule, as it is described", () => {
  expect(libraryEntries.length).toBeGreaterThanOrEqual(120);
  for (const { name, aliases, formula, pointGroup } of libraryEntries) {
    const molecule = libraryMolecule(name);
    for (const word of [name, ...aliases]) expect(findInLibrary(word)?.name, word).toBe(name);
    expect(geometryWarnings(buildMolecule(molecule)), name).toEqual([]);
    expect(hillFormula(molecule), name).toBe(expanded(formula));
    expect(norm(centerOfMass(molecule)), name).toBeLessThan(1e-10);

    const symmetry = findSymmetry(molecule, 1e-9);
    expect(symmetry.pointGroup, name).toBe(pointGroup);
    expect(findSymmetry(molecule).pointGroup, name).toBe(pointGroup);
    symmetry.axes.forEach((axis, k) => expect(axis[k], name).toBeCloseTo(1, 10));
  }
});

test.each([
  [" WATER ", "water"],
  ["h₂o", "water"],
  ["Sulphur-Hexafluoride", "sulfur hexafluoride"],
  ["carbondioxide", "carbon dioxide"],
  ["OH", "hydroxyl"],
  ["OH\u2212", "hydroxide"],
  ["SO₄²⁻", "sulfate"],
  ["HCN", "hydrogen cyanide"],
  ["HNC", "hydrogen isocyanide"],
  ["CH3OCH3", "dimethyl ether"],
  ["CH4O", "methanol"],
  ["CO", "carbon monoxide"],
  ["Co", "cobalt atom"],
  ["hf", "hydrogen fluoride"],
  ["nitrogen", "nitrogen"],
  ["Nitrogen atom", "nitrogen atom"],
  ["n", "nitrogen atom"],
  ["boron", "boron atom"],
])("%j is %s", (text, name) => expect(findInLibrary(text)?.name).toBe(name));

test("ground states have their multiplicities", () => {
  const names = ["O2", "O", "N", "NO", "CH2", "singlet methylene", "water"];
  expect(names.map((name) => libraryMolecule(name).multiplicity)).toEqual([3, 3, 4, 2, 3, 1, 1]);
});

test("a miss says what might be meant", () => {
  expect(() => libraryMolecule("benzine")).toThrow("Did you mean benzene?");
  expect(() => libraryMolecule("C2H6O")).toThrow(/isomers.*ethanol; dimethyl ether/);
  expect(findInLibrary("")).toBeUndefined();
});

test("conformers are what their names say", () => {
  const twist = (name: string, ...indices: number[]) => {
    const [a, b, c, d] = indices.map((i) => libraryMolecule(name).atoms[i].position);
    return Math.abs(torsion(a, b, c, d)) / DEGREE_IN_RADIANS;
  };
  expect(twist("methylcyclohexane", 6, 0, 1, 2)).toBeGreaterThan(170);
  expect(twist("axial methylcyclohexane", 6, 0, 1, 2)).toBeLessThan(80);
  expect(twist("gauche-butane", 0, 1, 2, 3)).toBeLessThan(75);
  expect(findBonds(libraryMolecule("chloropropanolate").atoms)).toHaveLength(10);
});
