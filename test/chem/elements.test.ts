import { expect, test } from "vitest";
import { elementByNumber, elements, findElement, isotopeMass } from "../../src/chem/elements";
import { BOHR_IN_ANGSTROM, DEBYE_PER_AU, HARTREE_IN_KCAL_PER_MOL } from "../../src/chem/units";

test("an element is found by symbol, name or number", () => {
  for (const text of ["Al", "AL", " al ", "13", "aluminium", "Aluminum"]) {
    expect(findElement(text)).toBe(elementByNumber(13));
  }
  for (const text of ["", "0", "Hh", "200", "constructor"])
    expect(findElement(text)).toBeUndefined();
});

test("masses are those of the most abundant isotopes", () => {
  expect(["H", "B", "C", "Cl", "Ar", "Br"].map((s) => Math.round(findElement(s)!.mass))).toEqual([
    1, 11, 12, 35, 40, 79,
  ]);
  expect(isotopeMass(1, 2)).toBeCloseTo(2.014101778, 9);
  expect(isotopeMass(6, 30)).toBeUndefined();
});

test("atoms have their ground-state multiplicities", () => {
  const expected = { H: 2, C: 3, N: 4, O: 3, Ne: 1, Cr: 7, Fe: 5, Cu: 2, Nb: 6, Pd: 1, Gd: 9 };
  for (const [symbol, value] of Object.entries(expected)) {
    expect(findElement(symbol)!.multiplicity, symbol).toBe(value);
  }
});

test("every element is complete", () => {
  for (const { atomicNumber, mass, covalentRadius, vdwRadius, colour, multiplicity } of elements) {
    expect(mass).toBeGreaterThan(atomicNumber);
    expect(Math.min(covalentRadius, vdwRadius) * BOHR_IN_ANGSTROM).toBeGreaterThan(0.25);
    expect(colour).toMatch(/^#[0-9a-f]{6}$/);
    expect((atomicNumber + multiplicity) % 2).toBe(1);
  }
});

test("derived units", () => {
  expect(DEBYE_PER_AU).toBeCloseTo(2.541746, 6);
  expect(HARTREE_IN_KCAL_PER_MOL).toBeCloseTo(627.5095, 4);
});
