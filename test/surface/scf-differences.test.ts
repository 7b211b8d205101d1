import { expect, test } from "vitest";
import { symmetryOfSolution } from "../../src/surface/differences/solution-symmetry";
import { withFiniteDifferences } from "../../src/surface/finite-differences";
import { scfSurface } from "../../src/surface/scf-surface";
import { problemOf, WATER } from "../methods/problems";
import { largestDifference } from "../random";

const open = { restricted: false };

const CASES = [
  ["water", WATER, {}, "C2v"],
  ["an ion away from the origin", "O 1 2 3; H 1 2 4", { charge: -1 }, "Cinfv"],
  ["H2 with broken spin symmetry", "H 0 0 0; H 0 0 2", { ...open, stability: "follow" }, "Cinfv"],
  ["both Renner-Teller bends of NH2", "H -.3 -.4 -.9; N 0 0 0; H .3 .4 .9", {}, "D2h"],
] as const;

test.each(CASES)("differences for %s agree with the analytic", async (_, xyz, options, group) => {
  const problem = await problemOf(xyz, "3-21G", options);
  const surface = scfSurface(problem, {});
  const analytic = surface.at(problem.molecule, { order: 2 });
  expect(symmetryOfSolution(analytic).pointGroup).toBe(group);
  for (const analyticOrder of [0, 1] as const) {
    const lesser = withFiniteDifferences({ ...surface, analyticOrder });
    const point = lesser.at(problem.molecule, { order: 2, near: analytic });
    const [found, wanted] = [point, analytic].map(({ gradient }) => ({ data: gradient }));
    expect(largestDifference(found, wanted)).toBeLessThan(2e-5);
    expect(largestDifference(point.hessian, analytic.hessian)).toBeLessThan(1e-4);
    expect(largestDifference(point.dipoleDerivatives, analytic.dipoleDerivatives)).toBeLessThan(
      1e-4,
    );
  }
});

test("a half-filled π level has less symmetry than its nuclei, whatever its dipole says", async () => {
  const problem = await problemOf("O 0 0 0; H 0.3 0.4 0.8", "6-31G", open);
  const point = scfSurface(problem, {}).at(problem.molecule, { order: 1 });
  expect(symmetryOfSolution(point).pointGroup).toBe("C2v");
});

test("in a field, the symmetry that is left gives the same Hessian as none", async () => {
  const field = [0.01, 0, 0] as const;
  const problem = await problemOf(WATER, "STO-3G", { field });
  const [some, none] = [true, false].map((symmetry) =>
    withFiniteDifferences(scfSurface(problem, {}), { symmetry, field }).at(problem.molecule, {
      order: 2,
    }),
  );
  expect(symmetryOfSolution(some).pointGroup).toBe("Cs");
  expect(largestDifference(some.hessian, none.hessian)).toBeLessThan(1e-4);
});
