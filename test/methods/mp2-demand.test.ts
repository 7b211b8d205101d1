import { expect, test } from "vitest";
import { buildFittingBasis } from "../../src/chem/basis/fitting-sets";
import { peakBytesOf } from "../../src/compute/heap";
import { sourceDemand } from "../../src/integrals/transform/demand";
import { withReference } from "../../src/methods/correlation/with-reference";
import { solveMp2 } from "../../src/methods/mp/mp2";
import { mp2Demand } from "../../src/methods/mp/mp2-demand";
import { solveScf } from "../../src/methods/scf/solve";
import { BENT_WATER, problemOf } from "./problems";
import { requestFor } from "./references";

test.each([
  ["energy", "cc-pVTZ", false],
  ["energy", "cc-pVTZ", true],
  ["gradient", "cc-pVDZ", false],
  ["gradient", "cc-pVDZ", true],
])("an MP2 %s in %s (fitted: %s) runs within its demand", async (wanted, name, fitted) => {
  const problem = await problemOf(BENT_WATER, name, { stability: "skip" });
  const { molecule, basis } = problem;
  const fit = (purpose) => (fitted ? buildFittingBasis(molecule, basis, true, purpose) : undefined);
  const scf = solveScf({ ...problem, auxiliary: await fit("scf") });
  const auxiliary = await fit("correlation");
  const sizes = {
    ...{ functions: basis.size, auxiliary: auxiliary?.size, closedShell: true, frozen: 1 },
    ...{ occupied: [4, 4], virtual: [basis.size - 5, basis.size - 5] },
  };
  const memory = mp2Demand(sizes, wanted).bytes + sourceDemand(sizes).bytes;
  const peak = peakBytesOf(() =>
    withReference(scf, { frozen: 1, auxiliary, memory, reserved: memory }, (reference) =>
      solveMp2(reference, requestFor("MP2", wanted, { memory })),
    ),
  );
  expect(peak).toBeLessThan(memory);
  expect(peak).toBeGreaterThan(memory / 10);
});
