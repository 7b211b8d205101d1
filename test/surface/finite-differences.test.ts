import { describe, expect, test } from "vitest";
import type { Molecule, Vector3 } from "../../src/chem/molecule";
import { tabulate } from "../../src/math/matrix";
import { shifted } from "../../src/surface/differences/displacements";
import { withFiniteDifferences } from "../../src/surface/finite-differences";
import { mapPositions, scrambled } from "../chem/placing";
import { largestDifference } from "../random";
import { moleculeOf, ring, springs, TETRAHEDRON } from "./springs";

const water = moleculeOf([8, [0, 0, 0.2]], ...ring(1, 2, 1.4, -0.9));

/** With the number of gradients that a Hessian takes, the central one included. */
const SHAPES: [string, Molecule, number][] = [
  ["an atom", moleculeOf([2, [0, 0, 0]]), 2],
  ["C1", moleculeOf([8, [0, 0, 0]], [1, [2, 0, 0]], [9, [0, 2.5, 0]], [6, [1, 1, 2]]), 25],
  ["C2v", water, 7],
  ["C3v", moleculeOf([7, [0, 0, 0.2]], ...ring(1, 3, 1.8, -0.5)), 7],
  ["Td", moleculeOf([6, [0, 0, 0]], ...TETRAHEDRON.map((r) => [1, r] as const)), 4],
  ["D6h", moleculeOf(...ring(6, 6, 2.6), ...ring(1, 6, 4.7)), 5],
  ["Dinfh", moleculeOf([6, [0, 0, 0]], ...ring(8, 2, 2.2)), 4],
];

/** The plain way: every coordinate, and a step so small that only rounding is left. */
function exact(molecule: Molecule, field?: Vector3) {
  const size = 3 * molecule.atoms.length;
  const rows = Array.from({ length: size }, (_, i) => {
    const [up, down] = [1e-5, -1e-5].map((step) => {
      const shift = new Float64Array(size).fill(step, i, i + 1);
      const point = springs(1).at(shifted(molecule, shift), { order: 1, field });
      return [...point.gradient!, ...point.dipole];
    });
    return up.map((value, j) => (value - down[j]) / 2e-5);
  });
  return {
    gradient: springs(1).at(molecule, { order: 1, field }).gradient,
    hessian: tabulate(size, size, (i, j) => rows[i][j]),
    dipoleDerivatives: tabulate(size, 3, (i, j) => rows[i][size + j]),
  };
}

function expectExact(molecule: Molecule, order: 0 | 1, field?: Vector3): void {
  const point = withFiniteDifferences(springs(order)).at(molecule, { order: 2, field });
  const wanted = exact(molecule, field);
  // A step of 0.005 bohr leaves h²/6 times the fourth derivative, which is a few units here.
  expect(largestDifference({ data: point.gradient }, { data: wanted.gradient })).toBeLessThan(2e-5);
  expect(largestDifference(point.hessian, wanted.hessian)).toBeLessThan(5e-5);
  expect(largestDifference(point.dipoleDerivatives, wanted.dipoleDerivatives)).toBeLessThan(5e-5);
}

describe.each(SHAPES)("%s", (_, molecule, gradients) => {
  test.each([0, 1] as const)("derivatives from order %i hold in any frame", (order) => {
    for (const seed of [1, 2]) {
      expectExact({ ...molecule, atoms: scrambled(molecule.atoms, seed) }, order);
    }
  });

  test("a Hessian takes few gradients", () => {
    const surface = springs(1);
    withFiniteDifferences(surface).at(molecule, { order: 2 });
    expect(surface.calls).toBe(gradients);
  });
});

test.each([0, 1] as const)(
  "a field leaves only the operations that keep it (order %i)",
  (order) => {
    expectExact(water, order, [0.05, 0, 0]);
    expectExact(water, order, [1e-4, 2e-4, 3e-4]);
  },
);

test.each([0, 1] as const)(
  "a geometry just within the tolerance does no harm (order %i)",
  (order) => {
    const atoms = mapPositions(water.atoms, ([x, y, z]) => [x > 1 ? x + 1.5e-5 : x, y, z]);
    expectExact({ ...water, atoms }, order);
  },
);

test("without symmetry, a Hessian takes 6N gradients or 3N (3N + 1) energies", () => {
  const counts = ([1, 0] as const).map((order) => {
    const surface = springs(order);
    withFiniteDifferences(surface, { symmetry: false }).at(water, { order: 2 });
    return surface.calls - 1;
  });
  expect(counts).toEqual([18, 90]);
});
