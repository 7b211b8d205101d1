import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/chem/input-error";
import { basisFormat, readBasisFile } from "../../src/formats/basis-file";

const GAUSSIAN = `cartesian
! made up
****
-C  H 0
S 2 2.00
  1.0D+01  0.25
  .5       0.75
SP 2 1.00 0.000
  3.0  -0.1  0.2
  0.4   1.1  0.0
****

I 0
I-ECP 1 46
p potential
  1
2  1.5  -2.5
s-p potential
  2
0  3.0   4.0
1  5.0   6.0
`;

const NWCHEM = `# made up
BASIS "ao basis" SPHERICAL PRINT
c  s
  40.0  0.25  0.0
  2.0   0.75  1.0
C  SP
  3.0  -0.1  0.2
  0.4   1.1  0.0
END
ECP
I nelec 46
I ul
2  1.5  -2.5
I S
0  3.0   4.0
1  5.0   6.0
END
`;

const S = { l: 0, exponents: [40, 2], coefficients: [0.25, 0.75] };
const SP = [
  { l: 0, exponents: [3, 0.4], coefficients: [-0.1, 1.1] },
  { l: 1, exponents: [3], coefficients: [0.2] },
];
const IODINE = {
  electrons: 46,
  local: [{ power: 2, exponent: 1.5, coefficient: -2.5 }],
  semilocal: [
    [
      { power: 0, exponent: 3, coefficient: 4 },
      { power: 1, exponent: 5, coefficient: 6 },
    ],
  ],
};

const read = (text: string) => readBasisFile(text, "mine");

test("Gaussian94: scale factors, SP shells, shared blocks and core potentials", () => {
  const { cartesian, elements } = read(GAUSSIAN);
  expect(cartesian).toBe(true);
  expect(elements.get(6)?.contractions).toEqual([S, ...SP]);
  expect(elements.get(1)).toEqual(elements.get(6));
  expect(elements.get(53)?.corePotential).toEqual(IODINE);
});

test("NWChem: a general contraction is split, without its zeros", () => {
  const { cartesian, elements } = read(NWCHEM);
  expect(cartesian).toBe(false);
  const second = { l: 0, exponents: [2], coefficients: [1] };
  expect(elements.get(6)?.contractions).toEqual([S, second, ...SP]);
  expect(elements.get(53)?.corePotential).toEqual(IODINE);
});

test("a file that does not say gets its format's kind of functions", () => {
  expect(read("H 0\nD 1 1.0\n1 1")).toMatchObject({ cartesian: false, cartesianAssumed: true });
  expect(read("H D\n1 1")).toMatchObject({ cartesian: true, cartesianAssumed: true });
});

test("geometries are not taken for basis sets", () => {
  expect(basisFormat("2\nbasis STO-3G\nS 0 0 0\nH 0 0 1.3")).toBeUndefined();
  expect(basisFormat("H\nS 1 1.34\nH 2 1.34 1 92")).toBeUndefined();
});

test.each([
  ["H 0\nS 2 1.00\n1.0 1.0\n****", 2, 1, /announces 2 rows.* 1 follow/],
  ["H 0\nS 1 1.00\n1,5 1.0", 3, 1, /decimal comma/],
  ["H 0\nS 1 1.00\n-1.5 1.0", 3, 1, /between 1e-8 and 1e12/],
  ["H 0\nS 1 1.00\n1.5 1.O", 3, 5, /"1.O" is not a number/],
  ["H 0\nSP 1 1.00\n1.5 1.0", 3, 1, /2 coefficients/],
  ["H 0\nS 1 1.00\n1.5 0.0", 2, 1, /is zero/],
  ["Qq 0\nS 1 1.00\n1.5 1.0", 1, 1, /"Qq" is not an element/],
  ["H 0\n6-31G\n****", 2, 1, /Expected a shell/],
  ["I 0\nI-ECP 2 28\nd\n1\n2 1.0 1.0", 2, 1, /cut short/],
  ["H S\n1.0 1.0 0.0\n2.0 1.0", 3, 1, /2 coefficients/],
  ['basis\nI S\n1 1\nend\nASSOCIATED_ECP "x"', 5, 1, /from another file/],
  ["basis\n* library 6-31G\nend", 2, 3, /library is not read/],
  ['basis\nH S\n1 1\nend\nbasis "cd basis"\nH S\n2 1\nend', 6, 1, /two BASIS blocks/],
])("%j is refused at %i:%i", (text, line, column, message) => {
  const fault = {
    message: expect.stringMatching(message),
    place: expect.objectContaining({ line, column }),
  };
  expect(() => read(text)).toThrow(expect.objectContaining(fault));
});

test("overlong tables are refused", () => {
  expect(() => read(`H S\n${"1 1\n".repeat(301)}`)).toThrow("300 primitives");
  expect(() => read(`H S\n1${" 1".repeat(200_000)}`)).toThrow("300 shells");
  expect(() => read(`H 0\n${"S 1 1.0\n1 1\n".repeat(301)}`)).toThrow("300 shells");
});

test("a damaged file is read or refused, and never crashes a reader", () => {
  const damage = [fc.constantFrom(GAUSSIAN, NWCHEM), fc.nat(200), fc.nat(30), fc.string()] as const;
  const property = fc.property(...damage, (text, at, cut, insert) => {
    try {
      expect(read(text.slice(0, at) + insert + text.slice(at + cut)).elements.size).toBeGreaterThan(
        0,
      );
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
