import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/chem/input-error";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { readMoleculeFile } from "../../src/formats/molecule-file";
import { readXyz } from "../../src/formats/xyz";
import { runs, thrownBy } from "../chem/placing";

const OH = "O 0 0 0.1\nH 0 0.7 -0.5";

test("coordinates become bohr, unmoved", () => {
  expect(readXyz(OH).atoms[1].position).toEqual([
    0,
    0.7 / BOHR_IN_ANGSTROM,
    -0.5 / BOHR_IN_ANGSTROM,
  ]);
  expect(readXyz(OH, "bohr").atoms[1].position).toEqual([0, 0.7, -0.5]);
});

test.each([
  ["case and labels", "o1 0 0 .1\nh_a 0 +0.7 -0.5", [1, 2]],
  ["numbers, tabs and Fortran", "8\t0\t0\t1.0D-1\r\n1\t0\t7e-1\t-0.5\r\n", [1, 2]],
  ["typesetting", "\ufeffO\u00a00 0 0.1\n\nH 0 0.7 \u22120.5", [1, 3]],
  ["commas and comments", "# radical\nO, 0, 0, 0.1\nH,0,0.7,-0.5 ! here", [2, 3]],
  ["semicolons", "O 0 0 0.1; H 0 0.7 -0.5", [1, 1]],
  ["a dummy", "O 0 0 0.1\nX 1 1 1\nH 0 0.7 -0.5", [1, 3]],
  ["a whole file", ` 2\nr = 0,9; from a paper\n${OH}\n`, [3, 4]],
  ["an empty comment", `2\n\n${OH}`, [3, 4]],
  ["no comment", `2\n${OH}`, [2, 3]],
  ["two frames", `2\n1\n${OH}\n1\n2\nHe 0 0 0`, [3, 4]],
  ["more columns", "2\n\nO 0 0 0.1 T 3\nH 0 0.7 -0.5 F 1", [3, 4]],
  [
    "declared columns",
    "2\nProperties=id:I:1:pos:R:3:species:S:1\n1 0 0 0.1 O\n2 0 0.7 -0.5 H",
    [3, 4],
  ],
  ["a GAMESS table", "O1 8.0 0 0 0.1\nH2 1.0 0 0.7 -0.5", [1, 2]],
  ["a Gaussian table", "1 8 0 0 0 0.1\n2 1 0 0 0.7 -0.5", [1, 2]],
])("reads %s", (_, text, lines) => {
  expect(readXyz(text)).toMatchObject({ atoms: readXyz(OH).atoms, lines });
});

test("ghosts and isotopes", () => {
  const { atoms } = readXyz(
    ["@Ne", "Gh(ne2)", "D", "t1", "13C", "C13", "CO"].map((s) => `${s} 0 0 0`).join("\n"),
  );
  expect(atoms.map((a) => `${a.ghost ? "@" : ""}${Math.round(a.mass)}${a.symbol}`).join(" ")).toBe(
    "@20Ne @20Ne 2H 3H 13C 12C 59Co",
  );
});

test("a stated charge and multiplicity are passed on, and a lattice is warned of", () => {
  expect(readXyz(`-1 3\n${OH}`)).toMatchObject({ charge: -1, multiplicity: 3 });
  expect(readXyz(`2\nLattice="1 0 0" charge=-1\n${OH}`)).toMatchObject({
    charge: -1,
    warnings: [expect.stringContaining("lattice")],
  });
});

test.each([
  ["O 0 0 0\n  Hh 0 0 1", /"Hh" is not an element\. Did you mean H\?/, { line: 2, column: 3 }],
  ["O 0 0 0,117", /decimal comma.*0\.117/, { line: 1, column: 7 }],
  ["O,0,0,0,117", /decimal comma/, { line: 1, column: 9 }],
  ["O 0 0 1.2.3", /not a number/, { line: 1, column: 7 }],
  ["O 0 0 1e999", /not a number/, { line: 1, column: 7 }],
  ["O 0 0 0\nH 0 1", /three coordinates/, { line: 2, column: 1 }],
  ["O 0 0 0 5", /too many/, { line: 1, column: 9 }],
  ["1C 0 0 0", /isotope/, { line: 1, column: 1 }],
  [`3\n\n${OH}`, /3 atoms.*has 2/, { line: 1, column: 1 }],
  [`1\n\n${OH}`, /1 atoms.*has 2/, { line: 1, column: 1 }],
  ["99999999\n\nH 0 0 0", /at most/, { line: 1 }],
  [" \n", /no atoms/, { line: 1 }],
])("refuses %j", (text, message, place) => {
  expect(thrownBy(() => readXyz(text))).toMatchObject({
    message: expect.stringMatching(message),
    place,
  });
});

test("any jumble gives finite atoms or an error with a line", () => {
  const words = "O H X @C 13C 0 1 2 3 1.5 -r r 180 = , ; # \n \n \n \n \t V2000 1e400 0,5".split(
    " ",
  );
  const jumbles = fc.array(fc.constantFrom(...words), { maxLength: 25, size: "max" });
  const property = fc.property(jumbles, fc.constantFrom("a.xyz", "a.zmat"), (jumble, name) => {
    let coordinates: number[];
    try {
      coordinates = readMoleculeFile(name, jumble.join(" ")).atoms.flatMap((atom) => atom.position);
    } catch (error) {
      return error instanceof InputError && error.place !== undefined;
    }
    return coordinates.length > 0 && coordinates.every(Number.isFinite);
  });
  fc.assert(property, runs(3000));
});
