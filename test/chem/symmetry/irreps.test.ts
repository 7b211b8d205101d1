import { expect, test } from "vitest";
import { libraryMolecule } from "../../../src/chem/library/library";
import { irrepsOf, projectorFactors, standardMatrices } from "../../../src/chem/symmetry/irreps";
import { determinant, type Matrix3, trace } from "../../../src/chem/symmetry/matrix3";
import { findSymmetry, type Symmetry } from "../../../src/chem/symmetry/symmetry";
import { scrambled } from "../placing";
import { GROUPS, moleculeWith } from "./groups";

const symmetries = new Map(
  GROUPS.map(([name, , generators]) => [
    name,
    findSymmetry({ atoms: scrambled(moleculeWith(generators), 5) }),
  ]),
);

const inner = (a: readonly number[], b: readonly number[]) =>
  a.reduce((sum, x, g) => sum + x * b[g], 0);

/** The irreps in a representation, with a symbol for each copy. */
function reduce(symmetry: Symmetry, character: (m: Matrix3, g: number) => number): string {
  const characters = standardMatrices(symmetry).map(character);
  const copies = irrepsOf(symmetry).flatMap((irrep) => {
    const count = inner(projectorFactors(irrep), characters) / irrep.dimension;
    expect(count).toBeCloseTo(Math.round(count), 8);
    return Array<string>(Math.round(count)).fill(irrep.symbol);
  });
  return copies.join(" ");
}

test.each([...symmetries])("the irreps of %s are orthogonal and complete", (_, symmetry) => {
  const irreps = irrepsOf(symmetry);
  expect(irreps[0].characters.every((character) => Math.abs(character - 1) < 1e-9)).toBe(true);
  irreps.forEach((a, i) => {
    for (const b of irreps.slice(0, i)) expect(inner(a.characters, b.characters)).toBeCloseTo(0, 8);
  });
  const projectors = irreps.map(projectorFactors);
  symmetry.operations.forEach((_, g) => {
    expect(projectors.reduce((sum, factors) => sum + factors[g], 0)).toBeCloseTo(+(g === 0), 8);
  });
});

// The columns for (x, y, z) and (Rx, Ry, Rz) of the usual character tables.
test.each([
  ["Cs", "A' A' A''", "A' A'' A''"],
  ["Ci", "Au Au Au", "Ag Ag Ag"],
  ["C2h", "Au Bu Bu", "Ag Bg Bg"],
  ["C2v", "A1 B1 B2", "A2 B1 B2"],
  ["C3h", "E' A''", "A' E''"],
  ["C4v", "A1 E", "A2 E"],
  ["C6v", "A1 E1", "A2 E1"],
  ["S4", "B E", "A E"],
  ["S6", "Au Eu", "Ag Eg"],
  ["S8", "B E1", "A E3"],
  ["D2h", "B1u B2u B3u", "B1g B2g B3g"],
  ["D2d", "B2 E", "A2 E"],
  ["D3d", "A2u Eu", "A2g Eg"],
  ["D4d", "B2 E1", "A2 E3"],
  ["D5d", "A2u E1u", "A2g E1g"],
  ["D6d", "B2 E1", "A2 E5"],
  ["D3h", "E' A2''", "A2' E''"],
  ["D5h", "E1' A2''", "A2' E1''"],
  ["D6h", "A2u E1u", "A2g E1g"],
  ["Td", "T2", "T1"],
  ["Th", "Tu", "Tg"],
  ["Oh", "T1u", "T1g"],
  ["Ih", "T1u", "T1g"],
])("in %s translations are %s and rotations %s", (name, translations, rotations) => {
  const symmetry = symmetries.get(name)!;
  expect(reduce(symmetry, trace)).toBe(translations);
  expect(reduce(symmetry, (m) => determinant(m) * trace(m))).toBe(rotations);
});

test.each([
  [
    "benzene",
    "A1g A1g A2g A2g B2g B2g E1g E1g E2g E2g E2g E2g A2u A2u B1u B1u B2u B2u E1u E1u E1u E1u E2u E2u",
  ],
  ["ethylene", "Ag Ag Ag B1g B2g B2g B3g B3g B3g Au B1u B1u B1u B2u B2u B2u B3u B3u"],
  ["methane", "A1 E T1 T2 T2 T2"],
  ["CO2", "Σg+ Πg Σu+ Σu+ Πu Πu"],
])("the 3N motions of %s", (name, expected) => {
  const symmetry = findSymmetry({ atoms: scrambled(libraryMolecule(name).atoms, 3) });
  const unmoved = (g: number) =>
    symmetry.operations[g].permutation.filter((j, i) => i === j).length;
  expect(reduce(symmetry, (m, g) => unmoved(g) * trace(m))).toBe(expected);
});
