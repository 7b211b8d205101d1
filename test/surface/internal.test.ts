import fc from "fast-check";
import { expect, test } from "vitest";
import { findBonds } from "../../src/chem/bonds";
import { angle, distance, torsion } from "../../src/chem/geometry";
import { libraryMolecule } from "../../src/chem/library/library";
import type { Molecule } from "../../src/chem/molecule";
import { dot, largestElement } from "../../src/math/vector";
import { withFiniteDifferences } from "../../src/surface/finite-differences";
import { Chart } from "../../src/surface/internal/chart";
import { chooseTerms } from "../../src/surface/internal/choose";
import { Freedom } from "../../src/surface/internal/freedom";
import * as primitives from "../../src/surface/internal/primitives";
import { apply, difference, shifted, unit } from "../../src/surface/linear";
import { setCoordinates } from "../../src/surface/paths/set-coordinates";
import { superpose } from "../../src/surface/paths/superpose";
import { placed, positionsOf } from "../../src/surface/positions";
import { bfgs, bofill } from "../../src/surface/search/hessian-update";
import { identity } from "../../src/math/matrix";
import { mapPositions, runs, seeds } from "../chem/placing";
import { randomNumbers } from "../random";
import { springs } from "./springs";

const named = (name: string): Molecule => ({
  charge: 0,
  multiplicity: 1,
  ...libraryMolecule(name),
});
const randomVector = (length: number, seed: number) =>
  Float64Array.from({ length }, randomNumbers(seed));
const pointsOf = ({ atoms }: Molecule) => atoms.map((atom) => atom.position);

const { stretch, inverseStretch, bend, linearBends, twist, addRow, change } = primitives;

test("every row of B is the derivative of its coordinate", () => {
  const all = [stretch(0, 1), inverseStretch(2, 1, 1.5), bend(0, 1, 2), twist(3, 0, 2, 1)];
  all.push(...linearBends(1, 3, 2), ...linearBends(1, 3, 2, -1));
  const agrees = (seed: number) => {
    const x = shifted(
      Float64Array.of(0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2),
      0.5,
      randomVector(12, seed),
    );
    const along = randomVector(12, seed + 1);
    for (const each of all) {
      const [ahead, behind] = [1e-5, -1e-5].map((h) => each.measure(shifted(x, h, along)).value);
      const row = addRow(new Float64Array(12), 1, each, each.measure(x));
      expect(dot(row, along)).toBeCloseTo(change(each, ahead, behind) / 2e-5, 6);
    }
  };
  fc.assert(fc.property(seeds, agrees), runs(20));
});

test("the gradient and Hessian in a chart are those of the energy along its curved steps", () => {
  const molecule = named("methanol");
  const surface = withFiniteDifferences(springs(1));
  const { energy, gradient, hessian } = surface.at(molecule, { order: 2 });
  const chart = new Chart(chooseTerms(molecule), new Freedom(molecule), positionsOf(molecule));
  const s = unit(randomVector(12, 5));
  const h = 2e-3;
  const [ahead, behind] = [h, -h].map((length) => {
    const x = chart.geometryAt(s.map((move) => move * length));
    return surface.at(placed(molecule, x), { order: 0 }).energy;
  });
  expect(dot(chart.gradient(gradient!), s)).toBeCloseTo((ahead - behind) / (2 * h), 5);
  const curvature = dot(s, apply(chart.hessian(hessian!, gradient!), s));
  expect(curvature).toBeCloseTo((ahead + behind - 2 * energy) / h ** 2, 3);
});

test.each([
  ["water", 3],
  ["carbon dioxide", 4],
  ["hydrogen", 1],
  ["ethanol", 21],
])("%s has %i internal motions", (name, count) => {
  const molecule = named(name);
  expect(new Freedom(molecule).directions(positionsOf(molecule)).columns).toBe(count);
});

test("both updates reproduce the change of the gradient", () => {
  const s = randomVector(6, 1);
  const y = shifted(s, 0.3, randomVector(6, 2));
  for (const update of [bfgs, bofill]) {
    expect(largestElement(difference(apply(update(identity(6), s, y), s), y))).toBeLessThan(1e-12);
  }
});

test("a distance, an angle and a torsion are set together, and no other bond changes", () => {
  const start = named("ethanol");
  const bonds = findBonds(start.atoms);
  const hydroxyl = bonds.find(([i, j]) => start.atoms[i].symbol + start.atoms[j].symbol === "OH")!;
  const chain = [0, 1, ...hydroxyl];
  const settings = [
    { atoms: [0, 1], value: 3.5 },
    { atoms: chain.slice(0, 3), value: 2.2 },
    { atoms: chain, value: -1 },
  ];
  const [before, after] = [start, setCoordinates(start, settings, bonds)].map(pointsOf);
  const [a, b, c, d] = chain.map((atom) => after[atom]);
  expect(distance(a, b)).toBeCloseTo(3.5, 8);
  expect(angle(a, b, c)).toBeCloseTo(2.2, 8);
  expect(torsion(a, b, c, d)).toBeCloseTo(-1, 8);
  for (const [i, j] of bonds.filter(([i, j]) => i + j > 1)) {
    expect(distance(after[i], after[j])).toBeCloseTo(distance(before[i], before[j]), 10);
  }
});

test("a bond in a ring is stretched", () => {
  const benzene = named("benzene");
  const bonds = findBonds(benzene.atoms);
  const atoms = bonds.find((bond) => bond.every((i) => benzene.atoms[i].symbol === "C"))!;
  const points = pointsOf(setCoordinates(benzene, [{ atoms, value: 3 }], bonds));
  expect(distance(points[atoms[0]], points[atoms[1]])).toBeCloseTo(3, 8);
});

test("a turned and shifted copy is laid back on its original", () => {
  const original = named("ethanol");
  const atoms = mapPositions(original.atoms, ([x, y, z]) => [y + 3, z - 1, x]);
  const back = positionsOf(superpose({ ...original, atoms }, original));
  expect(largestElement(difference(back, positionsOf(original)))).toBeLessThan(1e-10);
});
