import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { scfProblem } from "../../src/job/steps/problem";
import { readJob } from "../../src/languages/native/read-job";
import { multiply } from "../../src/math/algebra";
import { tabulate, transpose, zeros } from "../../src/math/matrix";
import { dot } from "../../src/math/vector";
import { scfSurface } from "../../src/surface/scf-surface";
import { largestDifference, randomMatrix } from "../random";
import { BENT_WATER } from "./problems";

const STEP = 2e-4;

/** A point, and those a small step to each side of it along a random direction. */
async function probe(xyz, basis, { spin, ...options }, order) {
  const text = stringify({
    molecule: { xyz: xyz.replaceAll("; ", "\n"), ...spin },
    basis,
    ...options,
  });
  const { job } = await readJob(text, {});
  const problem = { ...(await scfProblem(job)), stability: "skip", convergence: 1e-10 };
  const surface = scfSurface(problem, {});
  const { molecule } = problem;
  const direction = randomMatrix(3 * molecule.atoms.length, 1, 5);
  const point = surface.at(molecule, { order });
  const [ahead, behind] = [STEP, -STEP].map((step) => {
    const atoms = molecule.atoms.map((atom, a) => ({
      ...atom,
      position: atom.position.map((x, k) => x + step * direction.data[3 * a + k]),
    }));
    return surface.at({ ...molecule, atoms }, { order: order - 1, near: point });
  });
  const slope = (of) => Array.from(of(ahead), (x, i) => (x - of(behind)[i]) / (2 * STEP));
  return { surface, point, direction, slope };
}

const CATION = { spin: { charge: 1, multiplicity: 2 } };

const HESSIANS = [
  ["RHF with sp shells and Cartesian d", BENT_WATER, "6-31G*", {}],
  ["RHF with general contractions and f", "F 0.1 0 0.2; H 0.5 0.6 -0.4", "cc-pVTZ", {}],
  ["UHF", BENT_WATER, "cc-pVDZ", CATION],
  ["a ghost", "He 0 0 0; @He 0.5 0.6 0.7; He -1 0.3 0.2", "cc-pVDZ", {}],
  ["no β electrons", "H 0 0 0; H 0.3 0.4 0.9", "cc-pVDZ", { spin: { multiplicity: 3 } }],
  ["no empty orbitals", "He 0 0 0; He 0.3 0.4 0.9", "STO-3G", {}],
  ["a core potential", "I 0.1 0 0.2; H 0.9 1.1 -0.6", "LANL2DZ", {}],
  ["a hybrid with dispersion", BENT_WATER, "6-31G*", { method: "B3LYP-D3(BJ)", grid: "coarse" }],
  [
    "range separation, unrestricted",
    BENT_WATER,
    "6-31G",
    { ...CATION, method: "CAM-B3LYP", grid: "coarse" },
  ],
  ["a pure meta-GGA", BENT_WATER, "6-31G", { method: "TPSS", grid: "coarse" }],
];

const GRADIENTS_ONLY = [
  ["ROHF", BENT_WATER, "6-31G*", { ...CATION, reference: "restricted" }],
  ["a field", BENT_WATER, "6-31G", { field: [0.01, -0.02, 0.03] }],
  ["ROKS", BENT_WATER, "6-31G", { ...CATION, method: "ROPBE0", grid: "coarse" }],
  [
    "fitted, with range separation",
    BENT_WATER,
    "6-31G",
    { method: "wB97X", grid: "coarse", densityFitting: true },
  ],
];

describe("against central differences", () => {
  test.each([...HESSIANS, ...GRADIENTS_ONLY])(
    "the gradient: %s",
    async (_, xyz, basis, options) => {
      const { point, direction, slope } = await probe(xyz, basis, options, 1);
      const [expected] = slope(({ energy }) => [energy]);
      expect(Math.abs(dot(point.gradient, direction.data) - expected)).toBeLessThan(2e-7);
    },
  );

  test.each(HESSIANS)("the Hessian and dipole derivatives: %s", async (_, xyz, basis, options) => {
    const { surface, point, direction, slope } = await probe(xyz, basis, options, 2);
    expect(surface.analyticOrder).toBe(2);
    const forces = { data: slope(({ gradient }) => gradient) };
    expect(largestDifference(multiply(point.hessian, direction), forces)).toBeLessThan(2e-6);
    const dipoles = multiply(transpose(point.dipoleDerivatives), direction);
    expect(largestDifference(dipoles, { data: slope(({ dipole }) => dipole) })).toBeLessThan(3e-5);
  });
});

test("the grid moves with the atoms, so sliding a molecule costs nothing, even on a coarse one", async () => {
  const { point } = await probe(BENT_WATER, "6-31G*", { method: "M06-L", grid: "coarse" }, 2);
  const slides = tabulate(9, 3, (row, axis) => +(row % 3 === axis));
  expect(largestDifference(multiply(point.hessian, slides), zeros(9, 3))).toBeLessThan(1e-6);
});
