import { expect, test } from "vitest";
import { atomAt } from "../../src/chem/atom";
import { withCores } from "../../src/chem/basis/build";
import { subshellFilling } from "../../src/methods/scf/atomic-density";
import { solveScf } from "../../src/methods/scf/solve";
import { largestDifference } from "../random";
import { problemOf } from "./problems";

async function solve(xyz, name, options) {
  const problem = await problemOf(xyz, name, options);
  return solveScf({ ...problem, molecule: withCores(problem.molecule, problem.basis) });
}

test("HF/def2-SVP hydrogen iodide agrees with PySCF 2.14", async () => {
  const { energy, derivatives } = await solve("H 0 0 0; I 0 0 1.609", "def2-SVP", { order: 1 });
  expect(energy).toBeCloseTo(-297.231531663, 8);
  const reference = { data: [0, 0, -0.003043302, 0, 0, 0.003043302] };
  expect(largestDifference(reference, { data: derivatives.gradient })).toBeLessThan(1e-6);
});

// Psi4 1.3.2, scf_type pk; UHF for silver. LANL2DZ has terms in 1/r and 1/r², def2 has none.
test.each([
  ["Na 0 0 0; Cl 0 0 2.4", "LANL2DZ", -14.9688462643],
  ["K 0 0 0; F 0 0 2.2", "LANL2DZ", -127.3346325006],
  ["Ag 0 0 0", "def2-SVP", -146.0841013518],
])("%s in %s agrees with Psi4", async (xyz, name, reference) => {
  expect((await solve(xyz, name)).energy).toBeCloseTo(reference, 8);
});

test.each([
  ["iodine: 4s 5s, 4p 5p⁵, 4d", 53, 28, [[1, 1], [1, 5 / 6], [1]]],
  ["hafnium: 5s 6s, 5p, 5d², and no 4f", 72, 60, [[1, 1], [1], [0.2]]],
  ["barium in a xenon core: 6s", 56, 54, [[1]]],
])("the guess fills what lies outside the core of %s", (_, z, coreElectrons, filling) => {
  expect(subshellFilling({ ...atomAt(z, [0, 0, 0]), coreElectrons })).toEqual(filling);
});
