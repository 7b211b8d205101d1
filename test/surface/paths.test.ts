// Searches and paths on Morse springs, whose stationary points are known exactly.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { centerOfMass, distance, torsion } from "../../src/chem/geometry";
import type { Molecule } from "../../src/chem/molecule";
import { dot } from "../../src/math/vector";
import { withFiniteDifferences } from "../../src/surface/finite-differences";
import { difference, unit } from "../../src/surface/linear";
import { trajectory } from "../../src/surface/paths/dynamics";
import { rootMasses } from "../../src/surface/paths/mass-weighting";
import { descend } from "../../src/surface/paths/reaction-path";
import { scan } from "../../src/surface/paths/scan";
import { positionsOf, slopeAt } from "../../src/surface/positions";
import { THRESHOLDS } from "../../src/surface/search/convergence";
import { minimize } from "../../src/surface/search/minimize";
import { findSaddle } from "../../src/surface/search/saddle";
import type { Point, Surface } from "../../src/surface/surface";
import { runs, scrambled, seeds } from "../chem/placing";
import { moleculeOf, springs } from "./springs";

const OPTIONS = { thresholds: THRESHOLDS.veryTight, maxSteps: 60 };

const CLUSTER = moleculeOf([6, [0, 0, 0]], [7, [2.4, 0, 0]], [8, [1, 2.1, 0]], [1, [1.5, 1, 1.2]]);
const pair = (r: number) => moleculeOf([1, [0, 0, 0]], [1, [0, 0, r]]);
const bondOf = ({ atoms }: Molecule, i = 0, j = 1) =>
  distance(atoms[i].position, atoms[j].position);

/** Springs whose SCF, so to speak, fails at the calls that `fails` picks. */
function unreliable(fails: (call: number) => boolean): Surface {
  const surface = springs(1);
  let call = 0;
  return {
    analyticOrder: 1,
    at(molecule, request) {
      if (fails(++call)) throw new Error("The SCF did not converge.");
      return surface.at(molecule, request);
    },
  };
}

describe("a search for a minimum", () => {
  test("takes one way to the tetrahedron however the atoms are turned, shifted and ordered", () => {
    const descent = (start: Molecule) => {
      const energies: number[] = [];
      const onPoint = ({ energy }: Point) => energies.push(energy);
      return { energies, ...minimize(springs(1), start, { ...OPTIONS, onPoint }) };
    };
    // The test of the largest component depends on the axes, so the last step may be one more.
    const way = descent(CLUSTER).energies.slice(0, 10);
    const same = (seed: number) => {
      const end = descent({ ...CLUSTER, atoms: scrambled(CLUSTER.atoms, seed) });
      expect(end.converged).toBe(true);
      expect(end.point.energy).toBeLessThan(1e-9);
      expect(bondOf(end.point.molecule)).toBeCloseTo(2, 4);
      way.forEach((energy, n) => expect(end.energies[n]).toBeCloseTo(energy, 8));
    };
    fc.assert(fc.property(seeds, same), runs(3));
  });

  test("shortens a step whose end cannot be solved", () => {
    const end = minimize(
      unreliable((call) => call === 2),
      CLUSTER,
      OPTIONS,
    );
    expect(end.converged).toBe(true);
  });

  test("keeps its last geometry when no step can be solved", () => {
    const end = minimize(
      unreliable((call) => call > 2),
      CLUSTER,
      OPTIONS,
    );
    expect(end).toMatchObject({ converged: false, steps: 2, failure: "The SCF did not converge." });
    expect(end.point.energy).toBeLessThan(springs(1).at(CLUSTER, { order: 0 }).energy);
  });
});

describe("the inversion of a tetrahedron", () => {
  const surface = withFiniteDifferences(springs(1));
  const flat = moleculeOf([6, [-1, 0, 0]], [6, [1, 0, 0]], [6, [0, 1.5, 0.2]], [1, [0, -1.5, 0.1]]);
  const saddleOf = () => findSaddle(surface, flat, { ...OPTIONS, hessianEvery: 4 });

  test("has a flat saddle point", () => {
    const { converged, point } = saddleOf();
    expect(converged).toBe(true);
    const [a, b, c, d] = point.molecule.atoms.map((atom) => atom.position);
    expect(Math.abs(torsion(c, a, b, d))).toBeCloseTo(Math.PI, 3);
  });

  test("has a path that runs along the mass-weighted force, down to the minimum", () => {
    const saddle = slopeAt(surface, saddleOf().point.molecule, undefined, 2);
    const path = [...descend(surface, saddle, 1, { stepSize: 0.1, maxSteps: 100 })];
    const roots = rootMasses(flat);
    const y = path.map(({ point }) => positionsOf(point.molecule).map((x, i) => x * roots[i]));
    expect(path.length).toBeGreaterThan(15);
    for (let n = 1; n < 15; n++) {
      const uphill = unit(path[n].point.gradient.map((slope, i) => slope / roots[i]));
      expect(dot(unit(difference(y[n - 1], y[n + 1])), uphill)).toBeGreaterThan(0.99);
    }
    expect(path.at(-1)!.point.energy).toBeLessThan(1e-5);
  });
});

test("two atoms that only part have no saddle point", () => {
  const options = { thresholds: THRESHOLDS.normal, maxSteps: 80, hessianEvery: 4 };
  expect(findSaddle(withFiniteDifferences(springs(1)), pair(3), options).converged).toBe(false);
});

test("a point of a scan that fails does not lose the others", () => {
  const plan = { axes: [[1.5, 2, 2.5, 0.01]], geometry: ([r]: readonly number[]) => pair(r) };
  const points = [
    ...scan(
      unreliable((call) => call === 2),
      plan,
    ),
  ];
  expect(
    points.map((each) => ("failure" in each ? each.failure : bondOf(each.point.molecule))),
  ).toEqual([1.5, "The SCF did not converge.", 2.5, "Two atoms collide."]);
});

describe("a trajectory", () => {
  const run = (start: Molecule, timeStep: number, steps: number, temperature = 0, seed = 1) => [
    ...trajectory(springs(1), start, { steps, timeStep, temperature, seed }),
  ];

  test("swings a spring with the period 2π √(μ/k)", () => {
    // In SI units, from CODATA 2010; k = 2 D a² of the Morse curve.
    const k = (2 * 0.05 * 0.7 ** 2 * 4.35974434e-18) / 0.52917721092e-10 ** 2;
    const mu = (pair(2).atoms[0].mass * 1.660538921e-27) / 2;
    const period = 2e15 * Math.PI * Math.sqrt(mu / k);
    const swing = run(pair(2.0001), period / 400, 300).map(
      ({ point }) => bondOf(point.molecule) - 2,
    );
    [1, 0, -1, 0].forEach((cosine, n) => expect(swing[100 * n] / 1e-4).toBeCloseTo(cosine, 3));
  });

  test("errs in its total energy by the square of the time step", () => {
    const [coarse, fine] = [0.2, 0.1].map((timeStep) => {
      const totals = run(CLUSTER, timeStep, 20 / timeStep).map(
        (m) => m.point.energy + m.kineticEnergy,
      );
      return Math.max(...totals) - Math.min(...totals);
    });
    expect(coarse / fine).toBeCloseTo(4, 1);
  });

  test("starts with kT/2 in each vibration, as its seed says, and goes nowhere as a whole", () => {
    const [first, again, other] = [3, 3, 4].map((seed) => run(CLUSTER, 0.2, 20, 500, seed));
    expect(first[0].kineticEnergy).toBeCloseTo(3 * 500 * 3.1668114e-6, 12);
    expect(again).toEqual(first);
    expect(other[20].point.energy).not.toBeCloseTo(first[20].point.energy, 5);
    expect(distance(centerOfMass(first[20].point.molecule), centerOfMass(CLUSTER))).toBeLessThan(
      1e-10,
    );
  });
});
