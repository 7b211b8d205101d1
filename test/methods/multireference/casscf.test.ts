import { describe, expect, test } from "vitest";
import { BOHR_IN_ANGSTROM } from "../../../src/chem/units";
import { dot } from "../../../src/math/vector";
import { randomNumbers } from "../../random";
import { BENT_WATER, WATER } from "../problems";
import { onReference } from "../references";
import { solved } from "./solved";

const SIX_IN_SIX = "activeSpace: {electrons: 6, orbitals: 6}";
const SIX_IN_FIVE = "activeSpace: {electrons: 6, orbitals: 5}\n";
const PAIRS = "{orbitals: [2, 2], minElectrons: [2, 4], maxElectrons: [2, 4]}";
const A1_AND_B2 = "states: [{irrep: A1}, {irrep: B2, multiplicity: 3, root: 1}]";
const nitrogen = (length) => `N 0 0 0; N 0 0 ${length}`;
const energiesOf = ({ states }) => states.map(({ energy }) => energy);

function expectNear(found, wanted, tolerance = 1e-7) {
  expect(found.length).toBe(wanted.length);
  wanted.forEach((value, k) => expect(Math.abs(found[k] - value)).toBeLessThan(tolerance));
}

describe("agrees with PySCF 2.14", () => {
  test("FCI of water, with a frozen core", async () => {
    const { energies, density } = await solved(WATER, "6-31G", "FCI");
    expectNear([energies.fci], [-76.119955188], 1e-8);
    expect(density.beta).toEqual(density.alpha);
  });

  test("stretched N2, with quadratic convergence", async () => {
    const { energy, iterations, active } = await solved(
      nitrogen(2),
      "cc-pVDZ",
      "CASSCF",
      SIX_IN_SIX,
    );
    expectNear([energy], [-108.78966141], 1e-8);
    const near = iterations.filter(({ residual }) => residual < 0.01);
    expect(near.length).toBeLessThanOrEqual(3);
    expect(active.occupations).toEqual(
      active.occupations.toSorted((a, b) => b - a).map((n) => expect.closeTo(n, 6)),
    );
  });

  test.each([true, false])("triplet O2 and its gradient, restricted: %s", async (restricted) => {
    const options = { multiplicity: 3, restricted, wanted: "gradient" };
    const space = "activeSpace: {electrons: 8, orbitals: 6}";
    const result = await solved("O 0 0 0; O 0 0 1.2075", "cc-pVDZ", "CASSCF", space, options);
    expectNear([result.energy], [-149.708673196], 1e-8);
    expectNear(result.gradient, [0, 0, 0.015956024, 0, 0, -0.015956024], 2e-6);
    expect(result.states[0]).toMatchObject({ irrep: "B1g", spinSquared: 2 });
    expect(result.states[0].configurations[0].occupation).toBe("222aa0");
  });
});

describe("agrees with OpenMolcas 22.10 on water in 6-31G", () => {
  test.each([
    [
      "CASCI",
      `${SIX_IN_FIVE}states: {count: 2, irrep: B1, multiplicity: 3}`,
      [-75.68018258, -75.09699453],
    ],
    ["CASSCF", `${SIX_IN_FIVE}states: {irrep: A1, weights: [3, 1]}`, [-76.00705156, -75.60154107]],
    [
      "CASCI",
      "activeSpace: {electrons: 8, orbitals: [2, 3, 4, 5, 6, 7, 9, 10], ras: {orbitals: [2, 2, 4]}}",
      [-76.03787153],
    ],
    ["CASSCF", `activeSpace: {orbitals: [4, 6, 3, 7], gas: ${PAIRS}}`, [-76.03403105]],
  ])("%s with %s", async (method, text, energies) => {
    expectNear(energiesOf(await solved(WATER, "6-31G", method, text)), energies);
  });
});

test("counts, numbers, irreps and atomic character lead to the same space", async () => {
  const spaces = [
    "{electrons: 6, orbitals: 6}",
    "{orbitals: [10, 5, 6, 7, 8, 9]}",
    "{electrons: 6, orbitals: {ag: 1, b1u: 1, b2u: 1, b3u: 1, b2g: 1, b3g: 1}}",
    "{closed: {ag: 2, b1u: 2}, orbitals: {ag: 1, b1u: 1, b2u: 1, b3u: 1, b2g: 1, b3g: 1}}",
    "{character: N 2p, electrons: 6, orbitals: 6}",
  ];
  const energies = [];
  for (const space of spaces)
    energies.push(
      (await solved(nitrogen(1.1), "STO-3G", "CASSCF", `activeSpace: ${space}`)).energy,
    );
  expectNear(
    energies,
    spaces.map(() => energies[0]),
    1e-9,
  );
  const { active } = await solved(
    nitrogen(1.1),
    "6-31G",
    "CASCI",
    "activeSpace: {character: [N 2px, N 2py]}",
  );
  expect(active.electrons).toBe(4);
  expect(active.irreps.toSorted()).toEqual(["B2g", "B2u", "B3g", "B3u"]);
});

test("keeps its spin where another lies lower, and finds both halves of a Δ state", async () => {
  const text =
    "activeSpace: {electrons: 8, orbitals: 6}\nstates: [{count: 3, multiplicity: 1}, {root: 1}]";
  const result = await solved("O 0 0 0; O 0 0 1.2", "STO-3G", "CASSCF", text, { multiplicity: 3 });
  const [delta, partner, sigma, triplet] = energiesOf(result);
  expectNear([partner, result.energy], [delta, triplet], 1e-8);
  expect(Math.min(delta - triplet, sigma - delta)).toBeGreaterThan(0.01);
  expect(result.states.map(({ spinSquared }) => spinSquared)).toEqual([0, 0, 0, 2]);
});

test("a carried guess leads along the curve that fresh starts give", async () => {
  // At 0.9 Å the π level lies below two σ levels, so the three highest orbitals would split it.
  let like;
  for (const length of [0.9, 1.4, 2])
    like = await solved(nitrogen(length), "cc-pVDZ", "CASSCF", SIX_IN_SIX, { like });
  expectNear([like.energy], [-108.78966141], 1e-8);
});

test("does not depend on the place, the turn or the order of the atoms", async () => {
  const text = `${SIX_IN_FIVE}states: 2`;
  const turned = "H 0.5308 2.7572 3; O 1.1173 2 3; H 0.5308 1.2428 3";
  const [one, other] = [
    await solved(WATER, "6-31G", "CASSCF", text),
    await solved(turned, "6-31G", "CASSCF", text),
  ];
  expectNear(energiesOf(other), energiesOf(one));
});

test.each([
  [
    "RAS",
    BENT_WATER,
    "activeSpace: {electrons: 6, ras: {orbitals: [2, 1, 2], holes: 2, particles: 2}}",
  ],
  ["an average", BENT_WATER, `${SIX_IN_FIVE}states: {count: 2, root: average}`],
  [
    "a root of unequal weight",
    BENT_WATER,
    `${SIX_IN_FIVE}states: {irrep: A', weights: [3, 1], root: 2}`,
  ],
  [
    "a root whose symmetry is then lost",
    WATER,
    `${SIX_IN_FIVE}states: [{irrep: A1}, {irrep: B1, multiplicity: 3, root: 1}]`,
  ],
])("the gradient of %s is the slope of the energy", async (_, xyz, text) => {
  const request = { convergence: 1e-9 };
  const like = await solved(xyz, "6-31G", "CASSCF", text, { wanted: "gradient", request });
  const direction = Float64Array.from(like.gradient, randomNumbers(3));
  const step = 2e-4;
  const energies = [];
  for (const sign of [1, -1]) {
    let k = 0;
    const moved = xyz.replace(/-?[\d.]+/g, (x) =>
      (+x + sign * step * direction[k++] * BOHR_IN_ANGSTROM).toFixed(14),
    );
    energies.push((await solved(moved, "6-31G", "CASSCF", text, { like, request })).energy);
  }
  expectNear([(energies[0] - energies[1]) / (2 * step)], [dot(like.gradient, direction)], 5e-7);
});

test.each([
  ["H 0 0 0", "6-31G", 2, 1, 1],
  ["He 0 0 0", "STO-3G", 1, 2, 1],
  ["He 0 0 0", "6-31G", 3, 2, 2],
  ["He 0 0 0", "6-31G", 1, 2, 2],
  ["H 0 0 0; H 0 0 0.8", "STO-3G", 1, 2, 2],
])(
  "a full space is FCI: %s %s, multiplicity %i, (%i, %i)",
  async (xyz, basis, multiplicity, n, m) => {
    const text = `activeSpace: {electrons: ${n}, orbitals: ${m}}`;
    const options = { multiplicity, restricted: multiplicity === 1 };
    const { energy } = await solved(xyz, basis, "FCI", "", options);
    const casscf = await solved(xyz, basis, "CASSCF", text, { ...options, wanted: "gradient" });
    expectNear(
      [casscf.energy, (await solved(xyz, basis, "CASCI", text, options)).energy],
      [energy, energy],
      1e-10,
    );
    expect(casscf.gradient.every(Number.isFinite)).toBe(true);
  },
);

test("with nothing to correlate, the energy is that of the SCF", async () => {
  const options = { charge: 1, frozen: 1 };
  const scf = await onReference("Li 0 0 0", "6-31G", options, ({ energy }) => energy);
  const empty = await solved(
    "Li 0 0 0",
    "6-31G",
    "CASSCF",
    "activeSpace: {electrons: 0, orbitals: 1}",
    options,
  );
  expectNear(
    [(await solved("Li 0 0 0", "6-31G", "FCI", "", options)).energy, empty.energy],
    [scf, scf],
    1e-9,
  );
});

test("knows a state again when it has fallen among lower ones", async () => {
  const text = "activeSpace: {electrons: 4, orbitals: {a1: 2, b2: 2}}\nstates: {irrep: B2}";
  const like = await solved(WATER, "6-31G", "CASCI", text);
  const moved = await solved(WATER.replace("0.7572", "0.75721"), "6-31G", "CASCI", "", { like });
  expect(moved.states).toMatchObject([{ irrep: "A'" }]);
  expectNear([moved.energy], [like.energy], 1e-5);
});

test("refuses to jump to another solution when the symmetry is lost", async () => {
  const like = await solved(WATER, "6-31G", "CASSCF", SIX_IN_FIVE + A1_AND_B2);
  const moved = solved(WATER.replace("0.7572", "0.7574"), "6-31G", "CASSCF", "", { like });
  await expect(moved).rejects.toThrow(/without the symmetry C2v/);
});

test("says what it cannot do", async () => {
  const attempt = (text, request) => solved(WATER, "STO-3G", "CASSCF", text, { request });
  await expect(attempt(SIX_IN_FIVE, { maxIterations: 2 })).rejects.toThrow(/not converge in 2/);
  await expect(attempt("activeSpace: {orbitals: [4, 6]}\nstates: {irrep: B1}")).rejects.toThrow(
    /holds no states .* B1/,
  );
  await expect(attempt("activeSpace: {electrons: 2, orbitals: {b1: 2}}")).rejects.toThrow(
    /of B1 are left/,
  );
  const cut = await solved(nitrogen(1.1), "STO-3G", "CASCI", "activeSpace: {orbitals: [7, 8]}");
  expect(cut.warnings[0]).toMatch(/degenerate/);
});
