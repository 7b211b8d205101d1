import { describe, expect, test } from "vitest";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { peakBytesOf } from "../../src/compute/heap";
import { readXyz } from "../../src/formats/xyz";
import { tidy } from "../../src/math/tensor/index";
import { ccsd, solveModel } from "../../src/methods/cc/cluster";
import { clusterDemand } from "../../src/methods/cc/demand";
import { clusterMethod } from "../../src/methods/cc/methods";
import { problemOf } from "../../src/methods/cc/problem";
import { solveCluster } from "../../src/methods/cc/solve";
import { triplesEnergy } from "../../src/methods/cc/triples";
import { scrambled } from "../chem/placing";
import { WATER } from "./problems";
import { onReference, requestFor } from "./references";

const METHODS = [
  ...["MP4", "CISD", "CEPA(0)", "CEPA(1)", "CEPA(2)", "CEPA(3)"],
  ...["QCISD(T)", "CCD", "CC2", "CCSD(T)", "RCCSD(T)", "BCCD(T)"],
];
const AMIDOGEN = "N 0 0 0.14; H 0 0.8 -0.49; H 0 -0.8 -0.49";
const nitrogen = (length) => `N 0 0 0; N 0 0 ${length}`;

const solve = (reference, method, rest = {}) =>
  tidy(() => solveCluster(reference, requestFor(method, "energy", rest)));

const resultOf = (xyz, method, options = {}, rest = {}) =>
  onReference(xyz, "6-31G", options, (reference) => solve(reference, method, rest));

/** All that the methods meet, of those that the reference allows. */
const energiesOf = (xyz, basis, options, methods = METHODS) =>
  onReference(xyz, basis, options, (reference) =>
    Object.assign(
      { scf: reference.energy },
      ...methods
        .filter((method) => clusterMethod(method).references.includes(reference.kind))
        .map((method) => solve(reference, method).energies),
    ),
  );

function expectClose(found, expected, tolerance = 2e-8) {
  for (const name in expected)
    expect(Math.abs(found[name] - expected[name]), name).toBeLessThan(tolerance);
}

// Psi4 1.3.2 with exact integrals, 6-31G and a frozen core, unless another source is named.
const PSI4_WATER = {
  mp2: -76.1117882441,
  mp3: -76.1134930601,
  "mp4(sdq)": -76.1176958739,
  mp4: -76.1186868979,
  cisd: -76.1132027972,
  "cepa(0)": -76.1187887993,
  "cepa(1)": -76.117207774,
  "cepa(3)": -76.1161315291,
  qcisd: -76.1185873653,
  "qcisd(t)": -76.1194767053,
  cc2: -76.1125594687,
  ccsd: -76.1184457407,
  "ccsd(t)": -76.1194306609,
  bccd: -76.1183275233,
  "bccd(t)": -76.1194227155,
};

describe("energies", () => {
  test.each([false, true])("of water agree with Psi4 and NWChem (blocked: %s)", async (blocked) => {
    const found = await energiesOf(WATER, "6-31G", { blocked });
    expectClose(found, PSI4_WATER);
    expectClose(found, { ccd: -76.1177652848 }); // NWChem 7.0.2
    expect(found["rccsd(t)"]).toBeCloseTo(found["ccsd(t)"], 10);
  });

  test("from Cholesky vectors are those of exact integrals", async () => {
    const methods = ["CC2", "CCSD(T)", "BCCD(T)"];
    const found = await energiesOf(WATER, "6-31G", { cholesky: 1e-10 }, methods);
    for (const name of methods.map((method) => method.toLowerCase()))
      expectClose(found, { [name]: PSI4_WATER[name] });
  });

  test("on UHF orbitals agree with Psi4 and NWChem", async () => {
    const found = await energiesOf(AMIDOGEN, "6-31G", { multiplicity: 2 });
    expectClose(found, {
      mp3: -55.6280623717,
      cc2: -55.6186742022,
      ccsd: -55.6325838971,
      "ccsd(t)": -55.6334768138,
      bccd: -55.6325325493,
      "bccd(t)": -55.6334680115,
    });
    // NWChem 7.0.2, whose LCCSD is CEPA(0).
    expectClose(found, {
      "mp4(sdq)": -55.6310067856,
      mp4: -55.6317117711,
      cisd: -55.6295687573,
      "cepa(0)": -55.6337206083,
      qcisd: -55.6326389715,
      ccd: -55.6320538884,
    });
  });

  test("on ROHF orbitals agree with Psi4, and the restriction of spin costs a little", async () => {
    const options = { multiplicity: 2, restricted: true, blocked: true };
    const found = await energiesOf(AMIDOGEN, "6-31G", options, ["CCSD(T)", "RCCSD"]);
    expectClose(found, { mp2: -55.6177318981, ccsd: -55.6325811694, "ccsd(t)": -55.6334710759 });
    expect(found.rccsd - found.ccsd).toBeGreaterThan(1e-5);
    expect(found.rccsd - found.ccsd).toBeLessThan(3e-4);
  });

  // From the Hamiltonian matrix of all 225 determinants, on the integrals of Psi4 1.3.2: the
  // Rayleigh-Schrödinger series, and CI in the space of the vectors E_pq E_rs |0⟩.
  test("on ROHF orbitals agree with sums over determinants", async () => {
    const xyz = "H 0 0 0; H 0.1 0 0.9; H 1.3 0.2 1.1; H 1.5 1 0; H 0 1.6 -0.3; H -0.6 1.9 0.6";
    const options = { multiplicity: 3, restricted: true };
    expectClose(await energiesOf(xyz, "STO-3G", options, ["MP4", "CISD", "CEPA(0)"]), {
      mp2: -2.9771607189,
      mp3: -2.997548117,
      mp4: -3.0065229497,
      cisd: -3.0107480022,
      "cisd+q": -3.0178601383,
      "cepa(0)": -3.0189177375,
    });
  });

  test("are the same for a closed shell in spin orbitals", async () => {
    await onReference(WATER, "6-31G", {}, (reference) => {
      const [problem, request] = [problemOf(reference, false), requestFor("CCSD(T)")];
      const { t, energy } = solveModel(problem, ccsd, request);
      const total = reference.energy + energy + triplesEnergy(problem, t, request);
      expectClose({ total }, { total: PSI4_WATER["ccsd(t)"] });
    });
  });

  test("do not depend on place, orientation or the order of atoms", async () => {
    const { atoms } = readXyz(WATER.replaceAll(";", "\n"), "angstrom");
    const xyz = scrambled(atoms, 7)
      .map(({ symbol, position }) =>
        [symbol, ...position.map((x) => x * BOHR_IN_ANGSTROM)].join(" "),
      )
      .join(";");
    const found = await energiesOf(xyz, "6-31G", { blocked: true }, ["CCSD(T)", "CEPA(1)"]);
    for (const name of ["ccsd(t)", "cepa(1)"]) expectClose(found, { [name]: PSI4_WATER[name] });
  });

  test("are exact for separate electron pairs, where CISD is not", async () => {
    const methods = ["CISD", "CEPA(1)", "CEPA(2)", "CEPA(3)", "QCISD(T)", "CCSD(T)", "BCCD(T)"];
    const parts = ["H 0 0 0; H 0 0 0.9", "He 300 0 0"];
    const [first, second, both] = await Promise.all(
      [...parts, parts.join(";")].map((xyz) => energiesOf(xyz, "6-31G", {}, methods)),
    );
    const exact = first.cisd + second.cisd;
    for (const method of methods.slice(1)) expectClose(both, { [method.toLowerCase()]: exact });
    expect(both.cisd - exact).toBeGreaterThan(1e-4);
  });
});

test.each([
  ["H", "H 0 0 0", "6-31G", {}],
  ["H on ROHF orbitals", "H 0 0 0", "6-31G", { restricted: true }],
  ["triplet He", "He 0 0 0", "6-31G", { multiplicity: 3 }],
  ["triplet He on ROHF orbitals", "He 0 0 0", "6-31G", { multiplicity: 3, restricted: true }],
  ["He in STO-3G", "He 0 0 0", "STO-3G", {}],
  ["Li", "Li 0 0 0", "STO-3G", { frozen: 1, blocked: true }],
  ["Li+", "Li 0 0 0", "STO-3G", { frozen: 1, charge: 1 }],
])("%s has nothing to correlate, in every method", async (_, xyz, basis, options) => {
  const { scf, ...found } = await energiesOf(xyz, basis, options);
  expect(Object.keys(found).length).toBeGreaterThan(10);
  for (const name in found) expect(found[name], name).toBeCloseTo(scf, 9);
});

describe("a stretched bond", () => {
  test("agrees with Psi4, and is warned of", async () => {
    const result = await resultOf(nitrogen(2), "CCSD(T)");
    expectClose(result.energies, { ccsd: -108.8669924206, "ccsd(t)": -108.970427421 }, 1e-7);
    expectClose(result.diagnostics, { t1: 0.0423828999, d1: 0.0836021837 }, 1e-6);
    expect(result.warnings).toEqual([expect.stringMatching(/T1 diagnostic is 0.042.*CASSCF/)]);
    expectClose(await resultOf(nitrogen(2), "CISD"), { energy: -108.6895175998 });
  });

  test("converges along one smooth curve, far beyond that", async () => {
    const energies = [];
    for (const length of [2.4, 2.8, 3.2])
      energies.push((await resultOf(nitrogen(length), "CCSD")).energy);
    const [near, far] = [energies[1] - energies[0], energies[2] - energies[1]];
    expect(far / near).toBeGreaterThan(0.1);
    expect(far / near).toBeLessThan(0.6);
  });

  test("ends in an error with a mend, if the iterations run out", async () => {
    await expect(resultOf(nitrogen(2), "CCSD", {}, { maxIterations: 3 })).rejects.toThrow(
      /CCSD did not converge in 3 iterations.*maxIterations.*CASSCF/,
    );
  });
});

test("the largest amplitudes are listed once each, by the numbers of their orbitals", async () => {
  const closed = await resultOf("H 0 0 0; H 0 0 1.4", "CCSD");
  expect(closed.amplitudes[0]).toEqual({ from: [1, 1], to: [2, 2], value: expect.any(Number) });
  const water = await resultOf(WATER, "CCSD", { blocked: true });
  expectClose(water.diagnostics, { t1: 0.0067030857, d1: 0.0127481842 }, 1e-6); // Psi4
  expect(water.warnings).toEqual([]);
  const sizes = water.amplitudes.map(({ value }) => Math.abs(value));
  expect(sizes).toHaveLength(10);
  expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));

  const open = await resultOf(WATER, "CCSD", { restricted: false });
  expectClose(open.diagnostics, water.diagnostics, 1e-6);
  expect(open.amplitudes[0]).toMatchObject({
    ...water.amplitudes[0],
    spins: "ab",
    value: expect.closeTo(water.amplitudes[0].value, 5),
  });
});

test("a method refuses a reference on which it is not defined", async () => {
  await expect(resultOf(AMIDOGEN, "CEPA(1)", { multiplicity: 2 })).rejects.toThrow(/needs RHF/);
});

test.each([
  ["a closed", {}, ["MP4", "CC2", "CCSD(T)"]],
  ["an open", { charge: 1, restricted: true }, ["RCCSD(T)"]],
])(
  "with no memory to spare, %s shell keeps to its demand and comes to the same energy",
  async (_, options, methods) => {
    await onReference(WATER, "cc-pVDZ", options, (reference) => {
      const spins = [reference.alpha, reference.beta];
      const sizes = {
        ...{ functions: 24, frozen: 1, closedShell: reference.kind === "RHF" },
        occupied: spins.map(({ occupied }) => occupied.space.size),
        virtual: spins.map(({ virtual }) => virtual.space.size),
      };
      for (const method of methods) {
        const { bytes } = clusterDemand(method, sizes);
        let energy;
        expect(
          peakBytesOf(() => ({ energy } = solve(reference, method, { memory: 0 }))),
        ).toBeLessThan(bytes);
        expect(energy).toBeCloseTo(solve(reference, method).energy, 10);
      }
    });
  },
);
