import fc from "fast-check";
import { expect, test } from "vitest";
import { angle, distance, torsion } from "../../src/chem/geometry";
import { findSymmetry } from "../../src/chem/symmetry/symmetry";
import { DEGREE_IN_RADIANS } from "../../src/chem/units";
import { readZMatrix } from "../../src/formats/zmatrix";
import { runs, thrownBy } from "../chem/placing";

const PEROXIDE = "O\nO 1 1.4\nH 1 0.96 2 100\nH 2 0.96 1 100 3 -115";

test("the atoms have the distance, angle and torsion that were typed", () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  const property = fc.property(between(1, 9), between(1, 179), between(-179, 179), (r, a, t) => {
    const { atoms } = readZMatrix(`${PEROXIDE}\nF 4 ${r} 2 ${a} 3 ${t}`, "bohr");
    const [, o2, h3, h4, f] = atoms.map((atom) => atom.position);
    expect(distance(f, h4)).toBeCloseTo(r, 10);
    expect(angle(f, h4, o2) / DEGREE_IN_RADIANS).toBeCloseTo(a, 8);
    expect(torsion(f, h4, o2, h3) / DEGREE_IN_RADIANS).toBeCloseTo(t, 8);
  });
  fc.assert(property, runs(100));
});

test.each([
  ["Psi4 variables", "O\nO 1 R\nH 1 r2 2 A\nH 2 r2 1 a 3 -t\n\nR = 1.4\nr2=0.96\nA =100\nt= 115"],
  [
    "Gaussian blocks",
    "0 1\nO\nO,1,R\nH,1,B,2,A\nH,2,B,1,A,3,D,0\n Variables:\nR 1.4\nB 0.96\n Constants:\nA 100\nD -115",
  ],
  ["variables first", "r=1.4, a=100\nO\nO 1 r\nH 1 0.96 2 a\nH 2 0.96 1 a 3 \u2212115"],
  ["labels", "O1\nO2 o1 1.4\nH1 O1 0.96 O2 100\nH2 O2 0.96 O1 100 H1 -115"],
  ["a Cartesian row", "8 0 0 0\n8 1 1.4\nH 1 0.96 2 100\nH 2 0.96 1 100 3 -115"],
])("reads %s", (_, text) => {
  expect(readZMatrix(text).atoms).toEqual(readZMatrix(PEROXIDE).atoms);
});

test("dummy atoms place others and then vanish", () => {
  const hcn = readZMatrix("C\nN 1 1.15\nX 1 1 2 90\nH 1 1.07 3 90 2 180");
  expect(hcn.lines).toEqual([1, 2, 4]);
  expect(findSymmetry(hcn, 1e-9).pointGroup).toBe("Cinfv");
});

test("a straight chain needs no torsion", () => {
  const acetylene = readZMatrix("C\nC 1 1.2\nH 1 1.06 2 180\nH 2 1.06 1 180 3 0");
  expect(findSymmetry(acetylene, 1e-9).pointGroup).toBe("Dinfh");
});

test.each([
  ["C\nC 1 1.2\nH 1 1 2 180\nH 2 1 1 120 3 0", /collinear.*dummy/, { line: 4, column: 13 }],
  ["O\nH 1 rOH\nroh1 = 1", /"rOH" has no value\. Did you mean roh1\?/, { line: 2, column: 5 }],
  ["O\nH 2 1", /Atom 2 is not defined/, { line: 2, column: 3 }],
  ["O\nH 1 1\nH 1 1 1 90", /twice/, { line: 3, column: 7 }],
  ["H\nH 1 1\nO H 1 2 90", /more than one/, { line: 3, column: 3 }],
  ["O\nH 1 1\nH 1 1", /Atom 3 .* an angle/, { line: 3, column: 1 }],
  ["O\nH 1", /Atom 2 .* a distance/, { line: 2, column: 1 }],
  ["O\nH 0.96", /Atom 2 .* a distance/, { line: 2, column: 1 }],
  ["O\nH 1 -1", /greater than zero/, { line: 2, column: 5 }],
  ["O\nH 1 r\nr=0,96", /decimal comma/, { line: 3, column: 3 }],
  ["O\nH 1 r\nr=1\nR=2", /defined twice/, { line: 4, column: 1 }],
  ["X", /no atoms/, { line: 1 }],
])("refuses %j", (text, message, place) => {
  expect(thrownBy(() => readZMatrix(text))).toMatchObject({
    message: expect.stringMatching(message),
    place,
  });
});
