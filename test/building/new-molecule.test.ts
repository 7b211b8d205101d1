import { expect, test } from "vitest";
import { hillFormula } from "../../src/chem/formula";
import { libraryMolecule } from "../../src/chem/library/library";
import { searchLibrary } from "../../src/chem/library/search";
import { writeSmiles } from "../../src/formats/structure";
import { loadToolkit } from "../../src/formats/toolkit";
import { putNewMolecule } from "../../src/worker/building/new-molecule";
import { read } from "./jobs";

const JOB =
  "# mine\ntitle: Old\nmolecule:\n  xyz: H 0 0 0\n  units: bohr\n  charge: -1\nbasis: 3-21G\n";

const paste = (text: string) => putNewMolecule(JOB, { kind: "pasted", text });

const molfile = (dimensions: string) => `
  Example 0101260000${dimensions}

  2  1  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 C   0  0
    1.4000    0.0000    0.0000 O   0  0
  1  2  1  0
M  END
`;

test.each([
  ["O 0 0 0 # kept\r\n  H 0 0 1\r\n\tH 0 1 0", "H2O", /xyz: \|\n {4}O 0 0 0 # kept\n {4}H/],
  ["\ufeff2\ncharge=1\nN 0 0 0\nN 0 0 1.1\n", "N2", /charge: 1/],
  ["```\nO\nH 1 r\n\nr = 0.97\n```", "HO", /zmatrix: \|/],
  ["He 0 0 0", "He", /He 0 0 0/],
  [molfile("3D"), "CO", /title: CO/],
  [" CC(=O)[O-]\n", "C2H3O2", /title: C2H3O2-\n[^]*charge: -1/],
  ["Acetic acid", "C2H4O2", /molecule: acetic acid\n/],
  ["NH3", "H3N", /molecule: ammonia\n/],
  ["benzene", "C6H6", /molecule: benzene\n/],
])("pasted %j becomes the molecule, with no hydrogens added", async (pasted, formula, written) => {
  const { text } = await paste(pasted);
  expect(hillFormula((await read(text)).molecule)).toBe(formula);
  expect(text).toMatch(written);
  expect(text).toMatch(/^# mine\n[^]*basis: 3-21G\n$/);
  expect(text).not.toContain("bohr");
});

test("a pasted drawing goes to the sketcher, and a doubt is told", async () => {
  expect(await paste(molfile("2D"))).toEqual({ note: "", sketch: "CO" });
  expect((await paste("CO")).note).toMatch(/SMILES, and is CH4O. For carbon monoxide/);
});

test.each([
  ["O 0 0 0\nH 0 zero 1", "at line 2"],
  ["benzine", "Did you mean benzene?"],
  ["CC(C", "never closed"],
  ["Dear class,\nplease read chapter 4.", "could not be read"],
])("pasted %j is refused with the cause", async (pasted, cause) => {
  const note = expect.stringContaining(cause) as string;
  expect(await paste(pasted)).toEqual({ refused: true, note });
});

test.each([
  "C[C@H](N)C(=O)O",
  "C[C@@H](N)C(=O)O",
  "C/C=C\\Cl",
  "C/C=C/Cl",
  "[NH3+]CC([O-])=O",
  "[13CH3][N+](=O)[O-]",
  "c1cc[nH+]cc1",
  "[O-]c1ccccc1",
  "C[CH2]",
])("%s comes back from 3D as the same structure", async (smiles) => {
  const { Molecule } = await loadToolkit();
  const { text } = await putNewMolecule("", { kind: "smiles", text: smiles });
  const again = await writeSmiles((await read(text)).molecule);
  expect(Molecule.fromSmiles(again ?? "").getIDCode()).toBe(
    Molecule.fromSmiles(smiles).getIDCode(),
  );
});

test("what has no structural formula gets no SMILES", async () => {
  for (const name of ["ferrocene", "diborane"]) {
    expect(await writeSmiles(libraryMolecule(name))).toBeUndefined();
  }
});

test.each([
  ["water", ["water", "water dimer"]],
  ["h2o", ["water"]],
  ["C2H5OH", ["ethanol", "dimethyl ether"]],
  ["(CH3)2O", ["ethanol", "dimethyl ether"]],
  ["SO₄²⁻", ["sulfate"]],
  ["oxygen", ["oxygen", "oxygen atom"]],
  ["Co", ["cobalt atom"]],
  ["tolune", ["toluene"]],
])("a search for %s begins with %j", (query, names) => {
  const found = searchLibrary(query).map(({ name }) => name);
  expect(found.slice(0, names.length)).toEqual(names);
});

test("a search for what is not there finds nothing", () => {
  for (const query of ["qqq", "(?", "C".repeat(1e5)]) expect(searchLibrary(query)).toEqual([]);
});
