import { expect, test } from "vitest";
import { centerOfMass } from "../../src/chem/geometry";
import { BOHR_IN_ANGSTROM, DEBYE_PER_AU } from "../../src/chem/units";
import { solveScf } from "../../src/methods/scf/solve";
import { multipoleMoments } from "../../src/properties/multipoles";
import { populations } from "../../src/properties/populations";
import { BENT_WATER, problemOf } from "../methods/problems";

const expectAll = (values, references, digits) =>
  references.forEach((reference, i) => expect(values[i]).toBeCloseTo(reference, digits));

async function analyse(options) {
  const { wavefunction, overlap } = solveScf(await problemOf(BENT_WATER, "cc-pVDZ", options));
  return { wavefunction, ...populations(wavefunction, overlap), ...multipoleMoments(wavefunction) };
}

test("charges and bond orders of water agree with Psi4 1.3.2", async () => {
  const { charges, bondOrders, spinPopulations } = await analyse();
  expectAll(charges.mulliken, [-0.31309, 0.16812, 0.14496], 4);
  expectAll(charges.lowdin, [-0.10049961, 0.06863306, 0.03186654], 5);
  expectAll(bondOrders.mayer.flat(), [0, 1.00822465, 1.02779344, 1.00822465, 0, 0.00810604], 5);
  expect(spinPopulations).toBeUndefined();
});

test("spin populations and bond orders of the water cation agree with Psi4 1.3.2", async () => {
  const { charges, bondOrders, spinPopulations } = await analyse({ charge: 1 });
  expectAll(charges.lowdin, [0.65060445, 0.19809889, 0.15129667], 5);
  expectAll(spinPopulations.mulliken, [1.09078, -0.04794, -0.04284], 4);
  expectAll(spinPopulations.lowdin, [1.00845, -0.00926, 0.00081], 4);
  expectAll(bondOrders.mayer[0], [0, 0.90980744, 0.9454164], 5);
});

test("the quadrupole of water agrees with Psi4 1.3.2", async () => {
  const { wavefunction, dipole, quadrupole } = await analyse();
  // Psi4 prints 2/3 of Buckingham's tensor, about the origin, in debye ångström.
  const c = centerOfMass(wavefunction.molecule);
  const along = c.reduce((sum, x, k) => sum + x * dipole[k], 0);
  const printed = (i, j) =>
    ((2 / 3) * (quadrupole[i][j] - (i === j ? along : 0)) + c[i] * dipole[j] + c[j] * dipole[i]) *
    (DEBYE_PER_AU * BOHR_IN_ANGSTROM);
  const elements = [
    printed(0, 0),
    printed(1, 1),
    printed(2, 2),
    printed(0, 1),
    printed(0, 2),
    printed(1, 2),
  ];
  expectAll(elements, [-1.3476, 1.5493, -0.2017, 0.292, -0.0405, 0.0683], 3);
});

test("the dipole is minus the slope of the energy in a field", async () => {
  const problem = await problemOf(BENT_WATER, "6-31G");
  const { dipole } = multipoleMoments(solveScf(problem).wavefunction);
  const energy = (strength) => solveScf({ ...problem, field: [0, 0, strength] }).energy;
  expect((energy(-1e-4) - energy(1e-4)) / 2e-4).toBeCloseTo(dipole[2], 5);
});

test("with Cartesian d and f functions, like atoms have like Löwdin charges", async () => {
  const h3 = [0, 1, 2].map(
    (k) => `H ${Math.cos((2 * Math.PI * k) / 3) / 2} ${Math.sin((2 * Math.PI * k) / 3) / 2} 0`,
  );
  const problem = await problemOf(`${h3.join(";")}; Ne 0 0 2`, "cc-pVTZ", {
    charge: 1,
    cartesian: true,
    stability: "skip",
  });
  const { wavefunction, overlap } = solveScf(problem);
  const [first, second, third, neon] = populations(wavefunction, overlap).charges.lowdin;
  expectAll([second, third, 3 * first + neon], [first, first, 1], 7);
});
