import { describe, expect, test } from "vitest";
import { peakBytesOf } from "../../../src/compute/heap";
import { sourceDemand } from "../../../src/integrals/transform/demand";
import { solveStates } from "../../../src/methods/mcscf/solution";
import { solveMp2 } from "../../../src/methods/mp/mp2";
import { nevptDemand } from "../../../src/methods/nevpt/demand";
import { perturb, solveNevpt } from "../../../src/methods/nevpt/solve";
import { randomNumbers } from "../../random";
import { BENT_WATER, WATER } from "../problems";
import { onReference, requestFor } from "../references";
import { plainNevpt } from "./plain-nevpt";

const settingsOf = ([electrons, orbitals], { multiplicity = 1, weights = [1], root = 0 } = {}) => ({
  activeSpace: { electrons, orbitals },
  states: [{ multiplicity, weights }],
  root,
  irrepCount: 1,
});

/** Runs `work(reference, request)`, with nothing frozen unless the options say so. */
function nevpt(xyz, basis, space, options = {}, work = solveNevpt) {
  const { weights, root, method = "PC-NEVPT2", ...rest } = options;
  const settings = settingsOf(space, { multiplicity: rest.multiplicity, weights, root });
  return onReference(xyz, basis, { restricted: true, frozen: 0, ...rest }, (reference) =>
    work(reference, requestFor(method, "energy", { settings })),
  );
}

const expectNear = (found, wanted, tolerance) =>
  expect(Math.abs(found - wanted)).toBeLessThan(tolerance);

// Without symmetry, PySCF mixes degenerate orbitals at random. That scatters its energy of N2
// from -109.246450 to -109.246455. For O2, the number is its mean over five even turns of one π pair.
test.each([
  ["N2", "N 0 0 0; N 0 0 1.1", "cc-pVDZ", [6, 6], {}, [-109.090227072, -109.246450995], 2e-6],
  [
    "triplet O2",
    "O 0 0 0; O 0 0 1.21",
    "6-31G",
    [8, 6],
    { multiplicity: 3 },
    [-149.637054348, -149.765145551],
    2e-7,
  ],
  [
    "NH2",
    "N 0 0 0; H 0 0.8 0.64; H 0 -0.8 0.64",
    "6-31G",
    [7, 6],
    { multiplicity: 2 },
    [-55.580758424, -55.624548084],
    2e-7,
  ],
  [
    "excited LiH",
    "Li 0 0 0; H 0 0 1.6",
    "6-31G",
    [2, 2],
    { weights: [0.5, 0.5], root: 1 },
    [-7.858527172, -7.870798895],
    2e-7,
  ],
])(
  "%s agrees with PySCF 2.14",
  async (_, xyz, basis, space, options, [casscf, total], tolerance) => {
    const { energy, energies, density } = await nevpt(xyz, basis, space, {
      method: "NEVPT2",
      ...options,
    });
    expect(Object.keys(energies)).toEqual(["casscf", "nevpt2"]);
    expectNear(energies.casscf, casscf, 1e-7);
    expectNear(energy, total, tolerance);
    expect(density).toBeUndefined();
  },
);

const H6 = "H 0 0 0; H 0.1 0 0.9; H 1.2 0.3 1.3; H 1.9 -0.2 0.4; H 1.1 1.5 -0.6; H 0.2 1.9 -0.3";

test.each([
  ["a singlet", [2, 2], {}],
  ["a doublet", [3, 3], { charge: 1, multiplicity: 2 }],
  ["a triplet", [4, 4], { multiplicity: 3 }],
  ["the second of two states", [2, 3], { weights: [0.5, 0.5], root: 1 }],
  ["a frozen core", [2, 2], { frozen: 1 }],
  ["nothing inactive", [4, 3], { charge: 2 }],
  ["nothing virtual", [2, 4], {}],
  ["one active electron", [1, 1], { charge: 1, multiplicity: 2 }],
  ["full active orbitals", [4, 2], {}],
  ["decomposed integrals", [2, 2], { cholesky: 1e-2 }],
])("both contractions match their definition for %s", (_, space, options) =>
  nevpt(H6, "STO-3G", space, options, (reference, request) => {
    const solution = solveStates(reference, { ...request, convergence: 1e-9 });
    const root = solution.states[options.root ?? 0];
    const plain = plainNevpt(reference, solution, root, options.frozen ?? 0);
    const { corrections } = perturb(reference, request, solution);
    expect(plain[0]).toBeLessThan(-1e-4);
    plain.forEach((value, k) => expectNear(corrections[k].energy, value, 1e-9));
  }),
);

describe("limits", () => {
  test("an active space without electrons gives MP2", async () => {
    const options = { frozen: 1 };
    const mp2 = await onReference(WATER, "6-31G", options, (r) => solveMp2(r, requestFor("MP2")));
    const { energies } = await nevpt(WATER, "6-31G", [0, 2], options);
    for (const key of ["nevpt2", "pc-nevpt2"]) expectNear(energies[key], mp2.energy, 1e-8);
  });

  test.each([
    ["H", "H 0 0 0", "cc-pVDZ", [1, 1], { multiplicity: 2 }],
    ["triplet He", "He 0 0 0", "6-31G", [2, 2], { multiplicity: 3 }],
    ["He without virtual orbitals", "He 0 0 0", "STO-3G", [2, 1], {}],
    ["Li with a frozen core", "Li 0 0 0", "6-31G", [1, 1], { multiplicity: 2, frozen: 1 }],
  ])("%s has nothing to correlate", async (_, xyz, basis, space, options) => {
    const { energies } = await nevpt(xyz, basis, space, options);
    for (const energy of Object.values(energies)) expectNear(energy, energies.casscf, 1e-10);
  });

  test("a core orbital that is active is not frozen, and the result says so", async () => {
    const frozen = await nevpt("Be 0 0 0", "6-31G", [4, 2], { frozen: 1 });
    const free = await nevpt("Be 0 0 0", "6-31G", [4, 2]);
    expect(frozen.warnings.join()).toMatch("freezes 0 of the 1");
    expectNear(frozen.energy, free.energy, 1e-9);
  });
});

/** The same molecule, turned about two axes, moved, and with its atoms in reverse. */
function moved(xyz, seed) {
  const random = randomNumbers(seed);
  const [a, b, shift] = [3 * random(), 3 * random(), random()];
  const turn = (x, y, t) => [x * Math.cos(t) - y * Math.sin(t), x * Math.sin(t) + y * Math.cos(t)];
  const atoms = xyz.split(";").map((atom) => {
    const [symbol, ...place] = atom.trim().split(" ");
    const [x, y] = turn(+place[0], +place[1], a);
    return [symbol, ...[x, ...turn(y, +place[2], b)].map((u) => (u + shift).toFixed(12))].join(" ");
  });
  return atoms.reverse().join(";");
}

test.each([
  ["water", BENT_WATER, "STO-3G", [4, 4], 5],
  ["LiH", "Li 0 0 0; H 0 0 1.6", "cc-pVDZ", [2, 2], 6],
])("%s has the same energies wherever it lies", async (_, xyz, basis, space, seed) => {
  const here = await nevpt(xyz, basis, space);
  const there = await nevpt(moved(xyz, seed), basis, space);
  for (const key of ["nevpt2", "pc-nevpt2"])
    expectNear(there.energies[key], here.energies[key], 1e-8);
});

test("fitted integrals come close to exact ones", async () => {
  const exact = await nevpt(WATER, "cc-pVDZ", [2, 2]);
  const { energies } = await nevpt(WATER, "cc-pVDZ", [2, 2], { fitted: { correlation: true } });
  const correction = (all) => all.nevpt2 - all.casscf;
  expectNear(correction(energies), correction(exact.energies), 5e-4);
});

test("it runs within its demand", async () => {
  const sizes = {
    functions: 18,
    closedShell: true,
    frozen: 0,
    occupied: [7, 7],
    virtual: [11, 11],
  };
  const { bytes } = nevptDemand("NEVPT2", sizes, settingsOf([10, 8]));
  const memory = bytes + sourceDemand(sizes).bytes;
  const options = { method: "NEVPT2", memory, reserved: bytes };
  const peak = await nevpt("N 0 0 0; N 0 0 1.1", "6-31G", [10, 8], options, (reference, request) =>
    peakBytesOf(() => solveNevpt(reference, { ...request, memory })),
  );
  expect(peak).toBeLessThan(bytes);
  expect(peak).toBeGreaterThan(bytes / 10);
});
