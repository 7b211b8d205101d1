import { describe, expect, test } from "vitest";
import { moveBasis } from "../../src/chem/basis/move";
import { toBohr } from "../../src/chem/units";
import { overlapMatrix } from "../../src/integrals/one-electron";
import { multiply, transform, transposeTimes } from "../../src/math/algebra";
import { factorize } from "../../src/math/block-lu";
import { eigh } from "../../src/math/eigh";
import { add, combine, identity, scale, zeros } from "../../src/math/matrix";
import { sumOfTerms } from "../../src/methods/hamiltonian";
import { solvePolarizabilities } from "../../src/methods/response/polarizability";
import { orthonormalBasis } from "../../src/methods/scf/orthonormal-basis";
import { solveScf } from "../../src/methods/scf/solve";
import { oneElectronTerms } from "../../src/methods/scf/theory";
import { LIGHT_SPEED } from "../../src/methods/surroundings/decoupling";
import { pointChargeTerm } from "../../src/methods/surroundings/point-charges";
import { relativityTerm } from "../../src/methods/surroundings/relativity";
import { solventTerm } from "../../src/methods/surroundings/solvent";
import { dipoleAbout } from "../../src/properties/multipoles";
import { largestDifference, randomMatrix, randomNumbers, randomSymmetric } from "../random";
import { BENT_WATER, problemOf, WATER } from "./problems";

const MODELS = ["C-PCM", "IEF-PCM"];

const energyOf = async (xyz, basis, options) =>
  solveScf(await problemOf(xyz, basis, { stability: "skip", ...options })).energy;

/** A term's slope along a random move of all atoms at a fixed density, both ways. */
function slopes({ molecule, basis }, termOf, density, step) {
  const random = randomNumbers(5);
  const move = molecule.atoms.flatMap(() => [random(), random(), random()]);
  const [up, down] = [step, -step].map((length) => {
    const atoms = molecule.atoms.map((atom, a) => ({
      ...atom,
      position: atom.position.map((x, k) => x + length * move[3 * a + k]),
    }));
    const moved = { ...molecule, atoms };
    return termOf(moved, moveBasis(basis, moved)).evaluate(density, "fine").energy;
  });
  const gradient = termOf(molecule, basis).gradient(density);
  return [gradient.reduce((sum, g, x) => sum + g * move[x], 0), (up - down) / (2 * step)];
}

const someDensity = ({ basis }, seed) => [scale(0.1, randomSymmetric(basis.size, seed))];

test("elimination by blocks solves a system and its transpose", () => {
  const a = add(randomMatrix(131, 131, 1), scale(20, identity(131)));
  const b = randomMatrix(131, 3, 2);
  const { solve, solveTransposed } = factorize(a);
  expect(largestDifference(multiply(a, solve(b)), b)).toBeLessThan(1e-13);
  expect(largestDifference(transposeTimes(a, solveTransposed(b)), b)).toBeLessThan(1e-13);
});

describe("a solvent", () => {
  test.each(MODELS)("%s gives Born's energy for an ion", async (model) => {
    const solvent = { model, dielectric: 4 };
    const inVacuum = await energyOf("Li 0 0 0", "6-31G", { charge: 1 });
    const solvation = (await energyOf("Li 0 0 0", "6-31G", { charge: 1, solvent })) - inVacuum;
    const born = -(1 - 1 / 4) / (2 * toBohr(1.2 * 1.82, "angstrom"));
    expect(Math.abs(solvation / born - 1)).toBeLessThan(model === "C-PCM" ? 1e-5 : 1e-3);
  });

  test.each(MODELS)("%s screens a dipole in a sphere as theory says", async (model) => {
    // A tight dipole at the centre: Onsager's reaction field, or a scaled conductor's.
    const shell = {
      atom: 0,
      center: [0, 0, 0],
      cartesian: false,
      exponents: [4],
      coefficients: [1],
    };
    const shells = [0, 1].map((l) => ({ ...shell, l, offset: l }));
    const basis = { name: "sp", shells, size: 4, corePotentials: [] };
    const { molecule } = await problemOf("Li 0 0 0", "STO-3G");
    const change = zeros(4);
    change.data[3] = change.data[12] = 1;
    const solvent = { model, dielectric: 80, optical: 2 };
    const respond = solventTerm(molecule, basis, solvent, true).responseAt();
    const [[fock]] = respond([[change]], "singlet");
    const z = 1 / (2 * Math.sqrt(4));
    const screening = model === "C-PCM" ? (2 - 1) / 2 : (2 * (2 - 1)) / (2 * 2 + 1);
    const expected = (-screening * 4 * z * z) / toBohr(1.2 * 1.82, "angstrom") ** 3;
    expect(Math.abs(fock.data[3] / expected - 1)).toBeLessThan(2e-3);
    expect(respond([[change]], "triplet")[0][0].data.every((x) => x === 0)).toBe(true);
  });

  test("C-PCM agrees with PySCF 2.14 on water in water", async () => {
    const solvent = { model: "C-PCM", dielectric: 78.3553 };
    expect(await energyOf(WATER, "6-31G*", { solvent })).toBeCloseTo(-76.022097917, 7);
  });

  test("it follows a static field wholly, and light with its electrons alone", async () => {
    const solvent = { model: "C-PCM", dielectric: 80, optical: 1.8 };
    const options = { solvent, stability: "skip", convergence: 1e-9 };
    const problem = await problemOf("H 0 0 0; H 0 0 0.74", "6-31G", options);
    const scf = solveScf(problem);
    const [still, inLight] = [0, 1e-6].map(
      (frequency) => solvePolarizabilities(scf, [frequency])[0].tensor.data[8],
    );
    const { wavefunction } = solveScf({ ...problem, field: [0, 0, 1e-4] });
    expect(still).toBeCloseTo(dipoleAbout(wavefunction, [0, 0, 0])[2] / 1e-4, 4);
    expect(inLight).toBeLessThan(0.95 * still);
  });

  test.each(MODELS)("%s has the gradient and the response of its energy", async (model) => {
    const problem = await problemOf(`${BENT_WATER}; @H 1 1 1`, "6-31G*");
    const termOf = (molecule, basis) => solventTerm(molecule, basis, { model, dielectric: 5 });
    const [density, change] = [someDensity(problem, 1), someDensity(problem, 2)];
    const [analytic, numeric] = slopes(problem, termOf, density, 2e-5);
    expect(analytic).toBeCloseTo(numeric, 7);

    const term = termOf(problem.molecule, problem.basis);
    const [before, after] = [density, [add(density[0], change[0])]].map((d) => term.evaluate(d));
    const [[response]] = term.responseAt(density)([change], "singlet");
    const difference = combine([1, -1], [after.fock[0], before.fock[0]]);
    expect(largestDifference(response, difference)).toBeLessThan(1e-11);
  });
});

describe("relativity", () => {
  /** The 1s level of a bare nucleus, in 36 even-tempered s functions. */
  async function lowestLevel(symbol, charge, relativity) {
    const { molecule } = await problemOf(`${symbol} 0 0 0`, "STO-3G", { charge });
    const shell = { atom: 0, center: [0, 0, 0], l: 0, cartesian: false, coefficients: [1] };
    const shells = Array.from({ length: 36 }, (_, k) => ({
      ...shell,
      exponents: [0.02 * (charge + 1) ** 2 * 1.7 ** k],
      offset: k,
    }));
    const basis = { name: "even", shells, size: 36, corePotentials: [] };
    const { fock } = sumOfTerms(oneElectronTerms({ molecule, basis, relativity })).evaluate([
      zeros(36),
    ]);
    return eigh(transform(fock[0], orthonormalBasis(overlapMatrix(basis)).vectors)).values[0];
  }

  test("X2C gives Dirac's level of Ca¹⁹⁺, and DKH2 nearly", async () => {
    const dirac = LIGHT_SPEED ** 2 * (Math.sqrt(1 - (20 / LIGHT_SPEED) ** 2) - 1);
    expect(await lowestLevel("Ca", 19, "x2c")).toBeCloseTo(dirac, 4);
    expect(await lowestLevel("Ca", 19, "dkh2")).toBeCloseTo(dirac, 1);
  });

  test.each([
    ["x2c", "H 0 0 0; Br 0 0 1.414", -2597.626992829, "PySCF 2.14"],
    ["dkh2", "H 0 0 0; Cl 0 0 1.3", -461.2901664056, "OpenMolcas 22.10"],
  ])("%s of %s in cc-pVDZ is %f, as in %s", async (relativity, xyz, expected) => {
    const energy = await energyOf(xyz, "cc-pVDZ", { relativity });
    expect(Math.abs(energy - expected)).toBeLessThan(1e-6);
  });

  test.each([
    ["x2c", "S 0 0 0.1; H 0.1 0.9 -0.8; F 0 -1.1 -1", "6-31G*"],
    ["dkh2", "S 0 0 0.1; H 0.1 0.9 -0.8; F 0 -1.1 -1", "6-31G*"],
    ["dkh2", "Cl 0 0 0; Cl 0 0 2", "cc-pVDZ"],
  ])("%s has the gradient of its energy for %s", async (kind, xyz, name) => {
    const problem = await problemOf(xyz, name);
    const termOf = (molecule, basis) => relativityTerm(molecule, basis, kind);
    const [analytic, numeric] = slopes(problem, termOf, someDensity(problem, 3), 1e-3);
    expect(Math.abs(analytic)).toBeGreaterThan(1e-5);
    expect(analytic).toBeCloseTo(numeric, 7);
  });
});

test("point charges have the gradient of their energy", async () => {
  const problem = await problemOf(BENT_WATER, "6-31G*");
  const charges = [0.7, -0.4, 1].map((charge, k) => ({ charge, position: [3, k, -2 * k] }));
  const termOf = (molecule, basis) => pointChargeTerm(molecule, basis, charges);
  const [analytic, numeric] = slopes(problem, termOf, someDensity(problem, 4), 1e-4);
  expect(analytic).toBeCloseTo(numeric, 7);
});
