import { expect, test } from "vitest";
import { cartesianPowers } from "../../src/chem/basis/angular";
import { momentMatrices } from "../../src/integrals/one-electron";
import { solveGroundState } from "../../src/methods/cc/solve";
import { solveEom } from "../../src/methods/eom/solve";
import { onReference, requestFor } from "./references";

const statesOf = (xyz, options, kind, count) =>
  onReference(xyz, "STO-3G", options, (reference, { problem }) => {
    const request = requestFor("CCSD", "energy", { convergence: 1e-8 });
    const { ground } = solveGroundState(reference, request);
    const dipoles =
      kind === "excited" ? momentMatrices(problem.basis, cartesianPowers(1), [1, 2, 3]) : undefined;
    return solveEom(ground, { ...request, kind, count, dipoles })
      .slice(0, count)
      .map(({ energy, strength = 0 }) => ({ energy, strength }));
  });

function expectSame(found, expected) {
  expect(found).toHaveLength(expected.length);
  found.forEach(({ energy, strength }, k) => {
    expect(energy).toBeCloseTo(expected[k].energy, 7);
    expect(strength).toBeCloseTo(expected[k].strength, 5);
  });
}

const WATER = "O 0 0 0; H 0 0.75 0.5; H 0 -0.75 0.5";
/** The same, turned about y, moved, and in another order. */
const TURNED = "H 1.4 1.05 0.3; O 1 0.3 0; H 1.4 -0.45 0.3";

test.each(["excited", "triplet", "ionized", "attached"])(
  "%s states are the same in blocks by irrep, with the molecule turned",
  async (kind) =>
    expectSame(
      await statesOf(TURNED, { blocked: true }, kind, 2),
      await statesOf(WATER, {}, kind, 2),
    ),
);

test("in spin orbitals, a closed shell has its singlets and triplets, and each ion twice", async () => {
  const both = [
    ...(await statesOf(WATER, {}, "excited", 2)),
    ...(await statesOf(WATER, {}, "triplet", 3)),
  ];
  const open = { restricted: false };
  expectSame(
    await statesOf(WATER, open, "excited", 3),
    both.sort((x, y) => x.energy - y.energy).slice(0, 3),
  );
  for (const kind of ["ionized", "attached"]) {
    const twice = (await statesOf(WATER, {}, kind, 1)).flatMap((state) => [state, state]);
    expectSame(await statesOf(WATER, open, kind, 2), twice);
  }
});
