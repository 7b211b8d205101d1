import { describe, expect, test } from "vitest";
import { nuclearCharge } from "../../src/chem/molecule";
import { apply, rotation } from "../../src/chem/symmetry/matrix3";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { momentMatrices } from "../../src/integrals/one-electron";
import { add, innerProduct } from "../../src/math/matrix";
import { recipeOfMix } from "../../src/methods/dft/functionals/catalog";
import { withExchangeCorrelation } from "../../src/methods/dft/term";
import { solveMp2 } from "../../src/methods/mp/mp2";
import { largestDifference, randomNumbers } from "../random";
import { BENT_WATER, WATER } from "./problems";
import { onReference, requestFor } from "./references";

const mp2 = (xyz, basis, { method = "MP2", wanted, room, ...options } = {}) =>
  onReference(xyz, basis, options, (reference, scf) => ({
    ...solveMp2(reference, requestFor(method, wanted, room === undefined ? {} : { memory: room })),
    ...{ scf, group: reference.group.name },
  }));

const CATION = { charge: 1 };
const ROHF = { charge: 1, restricted: true };
const FITTED = { fitted: { scf: true, correlation: true } };
const b2plyp = (grid) => ({
  method: "B2PLYP",
  functional: {
    recipe: recipeOfMix({ HF: 0.53, B88: 0.47, LYP: 0.73 }),
    grid,
    integrate: withExchangeCorrelation,
  },
});

// Psi4 1.3.2: water in cc-pVDZ with a frozen core, and its default fitting sets.
test.each([
  ["RHF", {}, { mp2: -76.2284380332, "scs-mp2": -76.2248165878 }],
  ["RHF in blocks", { blocked: true }, { mp2: -76.2284380332 }],
  ["RHF in batches", { blocked: true, room: 0 }, { mp2: -76.2284380332 }],
  ["Cholesky", { cholesky: 1e-9 }, { mp2: -76.2284380332 }],
  ["UHF", { ...CATION, room: 0 }, { mp2: -75.7829110608, "scs-mp2": -75.782666148 }],
  ["ROHF", ROHF, { mp2: -75.7829231824 }],
  ["ROHF, all electrons", { ...ROHF, frozen: 0, blocked: true }, { mp2: -75.7851562051 }],
  [
    "fitted ROHF",
    { ...ROHF, ...FITTED, blocked: true },
    { mp2: -75.7828797975, "scs-mp2": -75.7827371409 },
  ],
])("%s energies agree with Psi4", async (_, options, expected) => {
  const { energies } = await mp2(WATER, "cc-pVDZ", options);
  for (const name in expected) expect(energies[name]).toBeCloseTo(expected[name], 8);
});

test("B2PLYP agrees with Psi4, whose grid was 99 × 590", async () => {
  const options = { ...b2plyp("fine"), fitted: { correlation: true } };
  const { energy, energies, scf } = await mp2(WATER, "cc-pVDZ", options);
  expect(energies).toEqual({ b2plyp: energy });
  expect(Math.abs(energy - scf.energy - (-76.3530941879 + 76.2884646578))).toBeLessThan(1e-7);
  expect(Math.abs(energy + 76.3530941879)).toBeLessThan(2e-6);
});

test.each([
  ["H", "H 0 0 0", "cc-pVDZ", {}],
  ["H with ROHF", "H 0 0 0", "cc-pVDZ", { restricted: true }],
  ["He without empty orbitals", "He 0 0 0", "STO-3G", {}],
  ["frozen Li+", "Li 0 0 0", "6-31G", { charge: 1, frozen: 1 }],
  ["frozen, fitted Li", "Li 0 0 0", "def2-SVP", { frozen: 1, fitted: { correlation: true } }],
])("%s has nothing to correlate", async (_, xyz, basis, options) => {
  const { energy, scf, gradient, amplitudes } = await mp2(xyz, basis, {
    ...options,
    wanted: "gradient",
  });
  expect(energy).toBeCloseTo(scf.energy, 10);
  expect(amplitudes).toEqual([]);
  expect(Math.hypot(...gradient)).toBeLessThan(1e-9);
});

test("the largest amplitude of stretched H2 is σg² → σu², and is warned of", async () => {
  const { amplitudes, warnings, energy, scf } = await mp2("H 0 0 0; H 0 0 2", "STO-3G");
  const [low, high] = scf.wavefunction.alpha.energies;
  // E = t K and t = -K / 2Δε (Szabo and Ostlund, section 6.6).
  const value = -Math.sqrt((scf.energy - energy) / (2 * (high - low)));
  expect(amplitudes).toEqual([{ from: [1, 1], to: [2, 2], value: expect.closeTo(value, 10) }]);
  expect(warnings[0]).toMatch(/poor start/);
});

test("batches and blocks list the same amplitudes", async () => {
  for (const options of [{}, CATION]) {
    const whole = await mp2(WATER, "6-31G", options);
    const cut = await mp2(WATER, "6-31G", { ...options, blocked: true, room: 0 });
    const sized = ({ value, ...rest }) => ({ ...rest, size: Math.abs(value).toFixed(8) });
    expect(cut.amplitudes.map(sized)).toEqual(whole.amplitudes.map(sized));
    expect(new Set(whole.amplitudes.map((one) => JSON.stringify(sized(one)))).size).toBe(10);
  }
});

test("a function that is there twice changes neither energy nor gradient", async () => {
  const once = await mp2(BENT_WATER, "6-31G", { wanted: "gradient" });
  const { basis } = once.scf.problem;
  const shells = [...basis.shells, { ...basis.shells.at(-1), offset: basis.size }];
  const options = { wanted: "gradient", basis: { ...basis, shells, size: basis.size + 1 } };
  const twice = await mp2(BENT_WATER, "6-31G", options);
  expect(twice.scf.wavefunction.alpha.energies).toHaveLength(basis.size);
  expect(twice.energy).toBeCloseTo(once.energy, 9);
  expect(largestDifference({ data: twice.gradient }, { data: once.gradient })).toBeLessThan(1e-7);
});

test("the energy stays, and the gradient follows, if the atoms are turned, moved and reordered", async () => {
  const options = { wanted: "gradient", blocked: true };
  const turn = rotation([0.6, 0.48, 0.64], 1.1);
  const moved = WATER.split("; ").map((line) => {
    const [symbol, ...position] = line.split(" ");
    return [symbol, ...apply(turn, position.map(Number)).map((x) => x + 3)].join(" ");
  });
  const before = await mp2(WATER, "6-31G*", options);
  const after = await mp2(moved.toReversed().join("; "), "6-31G*", options);
  expect([after.energy, after.group]).toEqual([expect.closeTo(before.energy, 9), "C2v"]);
  const data = [2, 1, 0].flatMap((atom) => apply(turn, before.gradient.slice(3 * atom)));
  expect(largestDifference({ data }, { data: after.gradient })).toBeLessThan(1e-7);
});

// Psi4 1.3.2, analytic gradients in cc-pVDZ: x, y and z of the oxygen atom, then of one hydrogen.
test.each([
  [
    "fitted RHF",
    FITTED,
    [-0.004052302, -0.041075642, -0.012184122, 0.002238652, 0.022672739, -0.010047223],
  ],
  [
    "UHF",
    { ...CATION, frozen: 0 },
    [-0.003932031, -0.039892838, -0.043779346, -0.001487565, -0.015068951, 0.003944248],
  ],
])("the %s gradient agrees with Psi4", async (_, options, expected) => {
  const { gradient } = await mp2(BENT_WATER, "cc-pVDZ", { ...options, wanted: "gradient" });
  expected.forEach((value, k) => expect(Math.abs(gradient[k] - value)).toBeLessThan(1e-7));
});

const STEP = 2e-4;

describe.each([
  ["RHF", BENT_WATER, "6-31G*", {}],
  ["RHF in blocks, direct and in batches", WATER, "6-31G", { blocked: true, memory: 0, room: 0 }],
  ["SCS on UHF", BENT_WATER, "6-31G", { ...CATION, method: "SCS-MP2" }],
  ["ROHF", BENT_WATER, "6-31G", ROHF],
  ["ROHF with a shared core", BENT_WATER, "6-31G", { ...ROHF, sharedCore: true, frozen: 2 }],
  ["fitted UHF in blocks", WATER, "6-31G", { ...CATION, ...FITTED, blocked: true }],
  ["a core potential", "Cl 0 0 0; H 0.3 0.5 1.2", "LANL2DZ", { frozen: 1 }],
  ["B2PLYP", BENT_WATER, "6-31G", b2plyp("coarse")],
])("with %s", (_, xyz, basis, options) => {
  test("gradient and dipole are the derivatives of the energy", async () => {
    const random = randomNumbers(3);
    const atoms = xyz.split("; ").map((line) => line.split(" "));
    const shift = atoms.flatMap(() => [random(), random(), random()]);
    const field = [0, 0, 0.01];
    const at = (step, push, wanted) => {
      const moved = atoms.map(([symbol, ...r], a) =>
        [symbol, ...r.map((x, k) => +x + BOHR_IN_ANGSTROM * step * shift[3 * a + k])].join(" "),
      );
      const plain = wanted ? {} : { memory: undefined, room: undefined };
      const pushed = field.with(2, field[2] + push);
      return mp2(moved.join("; "), basis, { ...options, ...plain, wanted, field: pushed });
    };
    const slope = async (step, push) =>
      ((await at(step, push)).energy - (await at(-step, -push)).energy) / (2 * STEP);

    const { gradient, density, scf } = await at(0, 0, "gradient");
    const along = gradient.reduce((sum, g, k) => sum + g * shift[k], 0);
    expect(Math.abs(along - (await slope(STEP, 0)))).toBeLessThan(3e-7);

    const { molecule, basis: functions } = scf.problem;
    const [z] = momentMatrices(functions, [[0, 0, 1]]);
    const nuclear = molecule.atoms.reduce(
      (sum, atom) => sum + nuclearCharge(atom) * atom.position[2],
      0,
    );
    const dipole = nuclear - innerProduct(z, add(density.alpha, density.beta));
    expect(Math.abs(dipole + (await slope(0, STEP)))).toBeLessThan(1e-6);
  });
});
