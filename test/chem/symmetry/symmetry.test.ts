import fc from "fast-check";
import { expect, test } from "vitest";
import { atomAt } from "../../../src/chem/atom";
import { add, distance, dot, subtract } from "../../../src/chem/geometry";
import { libraryMolecule } from "../../../src/chem/library/library";
import { apply, determinant } from "../../../src/chem/symmetry/matrix3";
import { findSymmetry } from "../../../src/chem/symmetry/symmetry";
import { readXyz } from "../../../src/formats/xyz";
import { readZMatrix } from "../../../src/formats/zmatrix";
import { randomNumbers } from "../../random";
import { mapPositions, rounded, runs, scrambled, seeds } from "../placing";
import { GROUPS, moleculeWith } from "./groups";

const groupOf = (xyz: string) => findSymmetry(readXyz(xyz)).pointGroup;

test.each(GROUPS)("%s is found however it lies, with three decimals", (name, order, generators) => {
  const upright = moleculeWith(generators);
  const property = fc.property(seeds, (seed) => {
    const atoms = rounded(scrambled(upright, seed), 3);
    const { pointGroup, operations, center, idealAtoms, axes } = findSymmetry({ atoms });
    expect([pointGroup, operations.length]).toEqual([name, order]);
    expect(determinant(axes)).toBeCloseTo(1, 12);
    const misses = operations.flatMap(({ matrix, permutation }) =>
      idealAtoms.map(({ position }, i) => {
        const image = add(center, apply(matrix, subtract(position, center)));
        return distance(image, idealAtoms[permutation[i]].position);
      }),
    );
    expect(misses.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-10);
  });
  fc.assert(property, runs(2));
});

test.each([
  ["neon", "Kh"],
  ["N2", "Dinfh"],
  ["CO", "Cinfv"],
  ["acetylene", "Dinfh"],
  ["HCN", "Cinfv"],
  ["water", "C2v"],
  ["benzene", "D6h"],
  ["methane", "Td"],
  ["allene", "D2d"],
])("rounding does not change %s from %s", (name, pointGroup) => {
  const property = fc.property(seeds, (seed) => {
    const atoms = rounded(scrambled(libraryMolecule(name).atoms, seed), 3);
    expect(findSymmetry({ atoms }).pointGroup).toBe(pointGroup);
  });
  fc.assert(property, runs(20));
});

test("noise near the tolerance gives a subgroup, and moves no atom far", () => {
  const names = fc.constantFrom("benzene", "methane", "acetylene", "CO2", "ethane", "BF3");
  const property = fc.property(
    names,
    seeds,
    fc.integer({ min: 5, max: 60 }),
    (name, seed, size) => {
      const exact = libraryMolecule(name);
      const random = randomNumbers(seed);
      const noise = () => 1e-4 * size * random();
      const atoms = mapPositions(exact.atoms, (r) => add(r, [noise(), noise(), noise()]));
      const { operations, idealAtoms, pointGroup } = findSymmetry({ atoms });
      const straight = exact.pointGroup === "Dinfh";
      expect((straight ? 56 : findSymmetry(exact).operations.length) % operations.length).toBe(0);
      expect(pointGroup).toMatch(/^([CDS](\d|inf)[vhd]?|C[si]|Td?)$/);
      atoms.forEach((atom, i) =>
        expect(distance(atom.position, idealAtoms[i].position)).toBeLessThan(0.005),
      );
    },
  );
  fc.assert(property, runs(600));
});

test("the tolerance decides what counts as equal", () => {
  const water = readZMatrix("O; H 1 0.96; H 1 0.97 2 104.5");
  expect(findSymmetry(water).pointGroup).toBe("Cs");
  expect(findSymmetry(water, 0.05).pointGroup).toBe("C2v");
  expect(findSymmetry(readZMatrix("C; O 1 1.16; O 1 1.16 2 179")).pointGroup).toBe("C2v");
});

test("a ghost differs from a real atom, and an isotope only on request", () => {
  expect(groupOf("Ne 0 0 0; @Ne 0 0 3")).toBe("Cinfv");
  const hdo = readZMatrix("O; H 1 0.96; D 1 0.96 2 104.5");
  expect(findSymmetry(hdo).pointGroup).toBe("C2v");
  expect(findSymmetry(hdo, undefined, { isotopes: true }).pointGroup).toBe("Cs");
});

test("Mulliken's axes follow the molecule", () => {
  const property = fc.property(seeds, (seed) => {
    const along = (name: string, symbol: string) => {
      const atoms = scrambled(libraryMolecule(name).atoms, seed);
      const [a, b] = atoms.filter((atom) => atom.symbol === symbol);
      const line = subtract(a.position, b.position);
      return findSymmetry({ atoms }).axes.map((axis) => Math.abs(dot(axis, line)) > 1e-9);
    };
    expect(along("water", "H")).toEqual([false, true, false]);
    expect(along("ethylene", "C")).toEqual([false, false, true]);
    expect(along("ethylene", "H")[0]).toBe(false);
    expect(along("dichloromethane", "Cl")).toEqual([false, true, false]);
  });
  fc.assert(property, runs(10));
});

test("a thousand atoms: a cube, the cube with a flaw, and a cloud", () => {
  const cube = Array.from({ length: 1000 }, (_, i) =>
    atomAt(18, [5 * (i % 10), 5 * (Math.floor(i / 10) % 10), 5 * Math.floor(i / 100)]),
  );
  const random = randomNumbers(1);
  const cloud = mapPositions(cube, (r) => add(r, [random(), random(), random()]));
  expect(findSymmetry({ atoms: scrambled(cube, 1) }).pointGroup).toBe("Oh");
  expect(findSymmetry({ atoms: cube.with(999, atomAt(10, [45, 45, 45])) }).pointGroup).toBe("C3v");
  expect(findSymmetry({ atoms: cloud }).pointGroup).toBe("C1");
});
