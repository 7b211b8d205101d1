import { expect, test } from "vitest";
import { atomAt } from "../../src/chem/atom";
import { buildMolecule, geometryWarnings, MAX_ATOMS } from "../../src/chem/build-molecule";
import { scale } from "../../src/chem/geometry";
import { libraryMolecule } from "../../src/chem/library/library";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { readXyz } from "../../src/formats/xyz";
import { mapPositions, thrownBy } from "./placing";

const { atoms } = libraryMolecule("water");

test("the default multiplicity is the lowest", () => {
  expect(buildMolecule({ atoms })).toEqual({ atoms, charge: 0, multiplicity: 1 });
  expect(buildMolecule({ atoms, charge: 1 }).multiplicity).toBe(2);
});

test.each([
  [{ charge: 1, multiplicity: 1 }, /9 electrons.*multiplicity 2/, { key: "multiplicity" }],
  [{ multiplicity: 13 }, /10 electrons.*11/, { key: "multiplicity" }],
  [{ multiplicity: 0 }, /2S \+ 1/, { key: "multiplicity" }],
  [{ charge: 10 }, /no electrons/, { key: "charge" }],
  [{ charge: 0.5 }, /whole number/, { key: "charge" }],
  [{ atoms: [...atoms, atoms[1]] }, /2 \(H\) and 4 \(H\) coincide/, { atom: 3 }],
  [{ atoms: [...atoms, atomAt(2, [NaN, 0, 0])] }, /Atom 4/, { atom: 3 }],
  [{ atoms: readXyz("@He 0 0 0").atoms }, /ghost/, { atom: 0 }],
  [{ atoms: [] }, /no atoms/, {}],
  [{ atoms: Array(MAX_ATOMS + 1).fill(atoms[0]) }, /at most 10000/, { atom: MAX_ATOMS }],
])("refusal %#", (draft, message, culprit) => {
  expect(thrownBy(() => buildMolecule({ atoms, ...draft }))).toMatchObject({
    message: expect.stringMatching(message),
    culprit,
  });
});

test.each(["water", "benzene", "CCl4", "CO2"])("%s in the wrong units is noticed", (name) => {
  const scaled = (by: number) => ({
    atoms: mapPositions(libraryMolecule(name).atoms, (r) => scale(r, by)),
  });
  expect(geometryWarnings(scaled(1 / BOHR_IN_ANGSTROM))).toEqual([
    expect.stringContaining("like bohr"),
  ]);
  expect(geometryWarnings(scaled(BOHR_IN_ANGSTROM))).toEqual([expect.stringContaining("closer")]);
});

test.each([
  "H 0 0 0; H 0 0 1.4",
  "Li 0 0 0; F 0 0 16",
  "H 0 0 0; H 0 0 1.2; H 0 1.2 0; H 0 1.2 1.2",
  "He 0 0 0; @He 0 0 0.2",
])("%s draws no warning", (xyz) => expect(geometryWarnings(readXyz(xyz))).toEqual([]));
