import fc from "fast-check";
import { expect, test } from "vitest";
import { findBonds } from "../../src/chem/bonds";
import { hillFormula } from "../../src/chem/formula";
import { angle, centerOfMass, distance, torsion } from "../../src/chem/geometry";
import { libraryMolecule } from "../../src/chem/library/library";
import type { Vector3 } from "../../src/chem/molecule";
import { closePairs } from "../../src/chem/neighbours";
import { readXyz } from "../../src/formats/xyz";
import { randomNumbers } from "../random";
import { runs, scrambled, seeds } from "./placing";

test("a torsion is positive for a right-handed screw", () => {
  expect(torsion([1, 0, 0], [0, 0, 0], [0, 0, 1], [0, 1, 1])).toBeCloseTo(Math.PI / 2, 14);
  expect(angle([1, 0, 0], [0, 0, 0], [-2, 0, 0])).toBe(Math.PI);
});

test("the centre of mass counts isotopes and not ghosts", () => {
  const [, , z] = centerOfMass(readXyz("H 0 0 0; D 0 0 3; @Ne 0 0 9", "bohr"));
  expect(z).toBeCloseTo(2, 2);
});

test("formulas are in Hill order", () => {
  const names = ["chloroform", "ammonia", "CO2", "sodium chloride"];
  expect(names.map((name) => hillFormula(libraryMolecule(name)))).toEqual([
    "CHCl3",
    "H3N",
    "CO2",
    "ClNa",
  ]);
  expect(hillFormula(readXyz("Ne 0 0 0; @Ne 0 0 3"))).toBe("Ne");
});

test("bonds do not depend on place or order", () => {
  const counts = { H2: 1, F2: 1, benzene: 12, bicyclobutane: 11, "water dimer": 4, CCl4: 4 };
  const property = fc.property(
    seeds,
    fc.constantFrom(...Object.entries(counts)),
    (seed, [name, count]) => {
      expect(findBonds(scrambled(libraryMolecule(name).atoms, seed))).toHaveLength(count);
    },
  );
  fc.assert(property, runs(40));
});

test("the cell search finds the same pairs as trying them all", () => {
  const property = fc.property(seeds, fc.constantFrom(0.5, 2, 30), (seed, reach) => {
    const random = randomNumbers(seed);
    const points = Array.from({ length: 60 }, (): Vector3 => [
      4 * random(),
      4 * random(),
      4 * random(),
    ]);
    const all = points.flatMap((b, j) =>
      points.slice(0, j).flatMap((a, i) => (distance(a, b) <= reach ? [[i, j]] : [])),
    );
    expect([...closePairs(points, reach)]).toEqual(all);
  });
  fc.assert(property, runs(20));
});
