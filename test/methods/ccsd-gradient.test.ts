import { expect, test } from "vitest";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { solveCluster } from "../../src/methods/cc/solve";
import { dipoleAbout } from "../../src/properties/multipoles";
import { BENT_WATER } from "./problems";
import { onReference, requestFor } from "./references";

const solved = (xyz, basis, options, wanted) =>
  onReference(xyz, basis, options, (reference, { wavefunction }) => {
    const found = solveCluster(reference, requestFor("CCSD", wanted, { convergence: 1e-9 }));
    const { density } = found;
    return { ...found, dipole: density && dipoleAbout({ ...wavefunction, density }, [0, 0, 0]) };
  });

const WAY = [0.3, -0.5, 0.2, 0.6, 0.1, -0.4, -0.2, 0.7, 0.5];
const FIELD = [0.5, -0.3, 0.8];
const STEP = 2e-4;

function moved(step) {
  let n = 0;
  return BENT_WATER.replace(/-?[\d.]+/g, (x) => `${+x + step * WAY[n++] * BOHR_IN_ANGSTROM}`);
}

const along = (way, vector) => way.reduce((all, x, n) => all + x * vector[n], 0);

test.each([
  ["RHF", {}],
  ["fitted RHF", { fitted: { scf: "cc-pVDZ-JKFIT", correlation: "cc-pVDZ-RI" } }],
  ["fitted UHF", { charge: 1, fitted: { correlation: "cc-pVDZ-RI" } }],
  ["ROHF", { charge: 1, restricted: true, sharedCore: true }],
])("on %s, the gradient and the dipole are the slopes of the energy", async (_, options) => {
  const { gradient, dipole } = await solved(BENT_WATER, "STO-3G", options, "gradient");
  // One difference moves the nuclei and switches on a field.
  const energy = async (step) =>
    (await solved(moved(step), "STO-3G", { ...options, field: FIELD.map((x) => step * x) })).energy;
  const slope = ((await energy(STEP)) - (await energy(-STEP))) / (2 * STEP);
  expect(Math.abs(along(WAY, gradient) - along(FIELD, dipole) - slope)).toBeLessThan(3e-7);
});

test("the UHF gradient, in blocks by irrep, agrees with Psi4 1.3.2", async () => {
  const amino = "N 0 0 0.14; H 0 0.80 -0.49; H 0 -0.80 -0.49";
  const { gradient } = await solved(amino, "6-31G", { frozen: 0, blocked: true }, "gradient");
  expect(gradient[2]).toBeCloseTo(-0.01410841238, 7);
  expect(gradient[4]).toBeCloseTo(-0.02011088054, 7);
});

test.each([
  ["H 0 0 0", "6-31G"],
  ["He 0 0 0", "STO-3G"],
  ["Li 0 0 0", "6-31G", { frozen: 1, charge: 1 }],
  ["He 0 0 0", "6-31G", { multiplicity: 3 }],
])("%s in %s, with its empty spaces, feels no force", async (xyz, basis, options = {}) => {
  const { gradient, dipole } = await solved(xyz, basis, options, "gradient");
  expect(Math.hypot(...gradient, ...dipole)).toBeLessThan(1e-9);
});
