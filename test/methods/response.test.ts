import { expect, test } from "vitest";
import { buildFittingBasis } from "../../src/chem/basis/fitting-sets";
import { at, diagonal } from "../../src/math/matrix";
import { dot } from "../../src/math/vector";
import { FUNCTIONALS } from "../../src/methods/dft/functionals/catalog";
import { withExchangeCorrelation } from "../../src/methods/dft/term";
import { solveExcitedStates } from "../../src/methods/response/excited-states";
import { withHessian } from "../../src/methods/response/hessian";
import { solveResponse } from "../../src/methods/response/linear";
import { gradientsOf, MOMENTUM } from "../../src/methods/response/operators";
import { solvePolarizabilities } from "../../src/methods/response/polarizability";
import { solveScf } from "../../src/methods/scf/solve";
import { dipoleAbout } from "../../src/properties/multipoles";
import { expectAll } from "../properties/inside";
import { BENT_WATER, problemOf } from "./problems";

const functional = (name, grid = "coarse") => ({
  functional: { recipe: FUNCTIONALS[name].recipe, grid, integrate: withExchangeCorrelation },
});
const scfOf = async (xyz, basis, options = {}) =>
  solveScf(await problemOf(xyz, basis, { stability: "skip", convergence: 1e-8, ...options }));
const statesOf = (scf, count, { coupling = "singlet", tda = false } = {}) =>
  solveExcitedStates(scf, { count, coupling, tda }).states;
const energiesOf = (...asked) => statesOf(...asked).map(({ energy }) => energy);

const peroxide = (hand, shift = 0) =>
  [1, -1]
    .map(
      (s) =>
        `O ${shift} ${s * 0.7375} ${-0.0528 * hand}; H ${shift + s * 0.819} ${s * 0.817} ${0.422 * hand}`,
    )
    .join(";");

// NWChem 7.0.2, TDHF/6-31G, with the centre of mass at the origin. It prints rotatory strengths in
// 10⁻⁴⁰ esu² cm², 471.44 to the atomic unit.
test("hydrogen peroxide agrees with NWChem; its far mirror image has the opposite rotation", async () => {
  for (const hand of [1, -1]) {
    const scf = await scfOf(peroxide(hand, hand < 0 ? 30 : 0), "6-31G");
    const states = statesOf(scf, 3);
    const all = (read) => states.map(read);
    expectAll(
      all((one) => one.energy),
      [0.218145162, 0.282913446, 0.368383849],
      6,
    );
    expectAll(
      all((one) => one.oscillatorStrength.length),
      [0.0001526, 0.0152767, 0.0145318],
      5,
    );
    expectAll(
      all((one) => one.oscillatorStrength.velocity),
      [0.0017662, 0.0321551, 0.0106994],
      5,
    );
    const rotatory = (gauge) => all((one) => hand * 471.44 * one.rotatoryStrength[gauge]);
    expectAll(rotatory("length"), [2.0873, 3.9054, -11.8732], 2);
    expectAll(rotatory("velocity"), [-7.1008, 18.7365, -17.6612], 2);
    expectAll(energiesOf(scf, 3, { coupling: "triplet" }), [0.09186624, 0.15893817, 0.24305765], 5);
  }
});

// NWChem 7.0.2, PBE0/6-31G, on its fine grid.
test("the triplets of a hybrid functional agree with NWChem", async () => {
  const scf = await scfOf(BENT_WATER, "6-31G", functional("PBE0", "default"));
  expectAll(energiesOf(scf, 3, { coupling: "triplet" }), [0.266228, 0.3276646, 0.3536946], 4);
});

test.each([
  ["UHF", { charge: 1, multiplicity: 2 }],
  ["a meta-GGA", functional("TPSS")],
  ["fitted, range-separated UKS", { ...functional("CAM-B3LYP"), charge: 1, multiplicity: 2 }],
])("α is the slope of the dipole, and the sum over all states: %s", async (name, options) => {
  const plain = await problemOf(BENT_WATER, "STO-3G", { convergence: 1e-9, ...options });
  const fitted = name.startsWith("fitted");
  const auxiliary = fitted ? await buildFittingBasis(plain.molecule, plain.basis, true) : undefined;
  const problem = { ...plain, auxiliary, stability: "skip" };
  const scf = solveScf(problem);
  const frequencies = [0, 0.2, 0.7];
  const found = solvePolarizabilities(scf, frequencies);

  const step = 5e-4;
  const [up, down] = [step, -step].map((z) => {
    const { wavefunction } = solveScf({ ...problem, field: [0, 0, z], guess: scf.wavefunction });
    return dipoleAbout(wavefunction, [0, 0, 0]);
  });
  const slopes = up.map((value, i) => (value - down[i]) / (2 * step));
  expectAll(
    [0, 1, 2].map((i) => at(found[0].tensor, i, 2)),
    slopes,
    4,
  );

  const states = statesOf(scf, 60);
  frequencies.forEach((omega, k) => {
    const terms = states.map(
      (one) => one.oscillatorStrength.length / (one.energy ** 2 - omega ** 2),
    );
    const [trace, sum] = [diagonal(found[k].tensor), terms].map((all) =>
      all.reduce((a, b) => a + b),
    );
    expect(trace / 3).toBeCloseTo(sum, 5);
  });
});

test("a solvent follows a static field in full, and light with its electrons alone", async () => {
  const inWater = (optical, field) =>
    scfOf(BENT_WATER, "STO-3G", { field, solvent: { model: "C-PCM", dielectric: 78, optical } });
  const zz = (scf, frequency) => at(solvePolarizabilities(scf, [frequency])[0].tensor, 2, 2);
  const [scf, allFast] = [await inWater(1.8), await inWater(78)];
  const [up, down] = [await inWater(1.8, [0, 0, 5e-4]), await inWater(1.8, [0, 0, -5e-4])].map(
    ({ wavefunction }) => dipoleAbout(wavefunction, [0, 0, 0])[2],
  );
  expect(zz(scf, 0)).toBeCloseTo((up - down) / 1e-3, 4);
  expect(zz(allFast, 1e-4)).toBeCloseTo(zz(scf, 0), 5);
  expect(zz(scf, 1e-4)).toBeLessThan(zz(scf, 0) - 0.01);
});

test("an imaginary operator's response is the sum over states in the velocity gauge", async () => {
  const scf = await scfOf(BENT_WATER, "STO-3G");
  const frequency = 0.3;
  const trace = withHessian(scf, { coupling: "singlet", count: 3, dynamic: true }, (hessian) => {
    const gradients = gradientsOf(hessian, MOMENTUM, [0, 0, 0]);
    const sides = gradients.map((imaginary) => ({ imaginary, frequency }));
    const responses = solveResponse(hessian, sides, 1e-6);
    return responses.reduce(
      (sum, one, k) => sum + 2 * dot(gradients[k], one.solution.imaginary),
      0,
    );
  });
  const terms = statesOf(scf, 10).map(
    (one) => one.oscillatorStrength.velocity / (1 - (frequency / one.energy) ** 2),
  );
  expect(trace / 3).toBeCloseTo(
    terms.reduce((a, b) => a + b),
    7,
  );
});

test.each([false, true])("UKS has the singlets and triplets of RKS (tda: %s)", async (tda) => {
  const options = functional("TPSSh");
  const closed = await scfOf(BENT_WATER, "STO-3G", options);
  const open = await scfOf(BENT_WATER, "STO-3G", { ...options, restricted: false });
  const both = ["singlet", "triplet"].flatMap((coupling) =>
    energiesOf(closed, 4, { coupling, tda }),
  );
  expectAll(energiesOf(open, 4, { tda }), both.sort((a, b) => a - b).slice(0, 4), 6);
});

test.each([
  ["N 0 0 0; N 0 0 1.09", "6-31G"],
  ["Ne 0 0 0", "aug-cc-pVDZ"],
  ["C 0 0 -0.53; O 0 0 0.675; H 0 0.937 -1.111; H 0 -0.937 -1.111", "3-21G"],
])("a few roots are the first of them all: %s", async (xyz, basis) => {
  const scf = await scfOf(xyz, basis);
  for (const options of [{}, { tda: true, coupling: "triplet" }]) {
    // So many guesses span every pair.
    const all = energiesOf(scf, 80, options);
    for (const count of [1, 2, 3, 7]) {
      const whole = all.filter((energy) => energy < all[count - 1] + 1e-6);
      expectAll(energiesOf(scf, count, options), whole, 7);
    }
  }
});

test("an unstable reference is named, and a rotation that costs nothing is a root at zero", async () => {
  const stretched = await scfOf("H 0 0 0; H 0 0 2", "6-31G");
  expect(() => statesOf(stretched, 1, { coupling: "triplet" })).toThrow(/unstable.*imaginary/);
  expect(energiesOf(stretched, 1, { coupling: "triplet", tda: true })[0]).toBeLessThan(0);
  const [partner, next] = energiesOf(await scfOf("O 0 0 0; H 0 0 0.97", "6-31G"), 2);
  expect(partner).toBeCloseTo(0, 4);
  expect(next).toBeGreaterThan(0.1);
});

test("a pole is found on it and near it, but not far from it", async () => {
  const scf = await scfOf(BENT_WATER, "6-31G");
  const [first] = energiesOf(scf, 1);
  const poleAt = (frequency) => solvePolarizabilities(scf, [frequency])[0].pole;
  expectAll([first, first - 0.005].map(poleAt), [first, first], 6);
  expect(poleAt(first - 0.05)).toBeUndefined();
});
