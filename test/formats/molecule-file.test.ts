import { expect, test } from "vitest";
import { hillFormula } from "../../src/chem/formula";
import { readMoleculeFile } from "../../src/formats/molecule-file";
import { readXyz } from "../../src/formats/xyz";
import { thrownBy } from "../chem/placing";

const V2000 = `hydroxide
  made up 01012600003D

  2  1  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.1000 O   0  5  0  0  0  0  0  0  0  0  0  0
    0.0000    0.7000   -0.5000 H   1  0  0  0  0  0  0  0  0  0  0  0
  1  2  1  0
M  END
`;

const V3000 = `
  made up

  0  0  0     0  0            999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 2 1 0 0 0
M  V30 BEGIN ATOM
M  V30 1 O 0 0 0.1 0 -
M  V30 CHG=-1
M  V30 2 H 0 0.7 -0.5 0 MASS=2
M  V30 END ATOM
M  V30 END CTAB
M  END
`;

const { atoms } = readXyz("O 0 0 0.1; D 0 0.7 -0.5");
const read = (text: string) => readMoleculeFile("molecule.txt", text, "angstrom");

test("MOL files give atoms, isotopes and charge", () => {
  expect(read(V2000)).toMatchObject({ atoms, charge: -1, lines: [5, 6], warnings: [] });
  expect(read(V3000)).toMatchObject({ atoms, charge: -1, lines: [8, 10] });
  expect(read(V3000.trimStart()).atoms).toEqual(atoms);
  expect(readMoleculeFile("a.mol", V2000, "bohr").atoms).toEqual(atoms);
});

test("property lines replace the atom block's, and later records are left alone", () => {
  const radical = V2000.replace("M  END", "M  RAD  1   1   2\nM  ISO  1   1  18\nM  END");
  const first = read(`${radical}$$$$\n${V2000.replace("M  END", "M  CHG  1   1   1\nM  END")}`);
  expect(first).toMatchObject({ charge: 0, multiplicity: 2 });
  expect(Math.round(first.atoms[0].mass)).toBe(18);
});

test("hydrogens are never added; a skeleton or a drawing is warned of", () => {
  const skeleton = read(V2000.replace(" O   0  5", " C   0  0").replace(" H   1", " C   0"));
  expect(hillFormula(skeleton)).toBe("C2");
  expect(skeleton.warnings).toEqual([expect.stringContaining("no hydrogens")]);
  const flat = V2000.replace("3D", "2D").replace("0.1000", "0.0000").replace("-0.5000", " 0.0000");
  expect(read(flat).warnings).toEqual([expect.stringContaining("2D")]);
});

test.each(["2\n\nN 0 0 0\nN 0 0 1.1", "N 0 0 0\nN 0 0 1.1", "0 1\nN\nN 1 1.1", "r=1.1\nN\nN 1 r"])(
  "the content tells the format of %j",
  (text) => expect(read(text).atoms).toEqual(readXyz("N 0 0 0; N 0 0 1.1").atoms),
);

test.each([
  [V2000.replace("  2  1  0", "  3  1  0"), /promises 3 atoms/, 7],
  [V2000.replace("0.7000", "0,7000"), /decimal comma/, 6],
  [V2000.replace("M  END", "M  CHG  1   9   1"), /listed atoms/, 8],
  [V3000.replace("COUNTS 2", "COUNTS 3"), /promises 3 atoms/, 6],
  ["@<TRIPOS>MOLECULE\n", /MOL2/, 1],
])("damaged or unknown file %#", (text, message, line) => {
  expect(thrownBy(() => read(text))).toMatchObject({
    message: expect.stringMatching(message),
    place: { line },
  });
});
