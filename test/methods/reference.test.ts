import { expect, test } from "vitest";
import { withCores } from "../../src/chem/basis/build";
import { defaultCorrelationSet } from "../../src/chem/basis/fitting-sets";
import { transform } from "../../src/math/algebra";
import { add, identity, innerProduct, tabulate } from "../../src/math/matrix";
import { frozenCoreOrbitals, frozenCoreWarnings } from "../../src/methods/correlation/frozen-core";
import { solveMp2 } from "../../src/methods/mp/mp2";
import { spinDensity } from "../../src/methods/wavefunction";
import { largestDifference } from "../random";
import { BENT_WATER, problemOf, WATER } from "./problems";
import { onReference, requestFor } from "./references";

const METHANE = "C 0 0 0; H .63 .63 .63; H -.63 -.63 .63; H -.63 .63 -.63; H .63 -.63 -.63";
const AMMONIA = "N 0 0 0.38; H 0.94 0 0; H -0.47 0.81406387956 0; H -0.47 -0.81406387956 0";

test.each([
  ["water", WATER, {}, "C2v"],
  ["water off its axes", BENT_WATER, {}, "Cs"],
  ["water that is nearly symmetric", WATER.replace("0.7572", "0.7573"), {}, "Cs"],
  ["water in a field along its axis", WATER, { field: [0, 0, 0.01] }, "C2v"],
  ["water in a skew field", WATER, { field: [0.01, 0.01, 0] }, "C1"],
  ["methane", METHANE, {}, "D2"],
  ["methane in a field along a bond", METHANE, { field: [0.01, 0.01, 0.01] }, "Cs"],
  ["ammonia", AMMONIA, {}, "Cs"],
  ["slanting nitrogen", "N 0 0 0; N 0.6 0.5 0.77", {}, "D2h"],
  ["triplet oxygen with ROHF", "O 0 0 0; O 0 0 1.2", { multiplicity: 3, restricted: true }, "D2h"],
  ["argon", "Ar 0 0 0", {}, "D2h"],
  [
    "hydrogen whose spins have parted",
    "H 0 0 0; H 0 0 2.5",
    { restricted: false, stability: "follow" },
    "C2v",
  ],
])("symmetry does not change the energy of %s", async (_, xyz, options, group) => {
  const [plain, cut] = await Promise.all(
    [false, true].map((blocked) =>
      onReference(xyz, "6-31G", { ...options, blocked }, (reference) => ({
        energy: solveMp2(reference, requestFor("MP2")).energy,
        group: reference.group.name,
      })),
    ),
  );
  expect(cut.group).toBe(group);
  expect(cut.energy).toBeCloseTo(plain.energy, 10);
});

test.each([
  [WATER, {}, "A1 A1 B2 A1 B1 A1 B2"],
  ["N 0 0 0; N 0 0 1.1", {}, "Ag B1u Ag B1u B2u|B3u B2u|B3u Ag B2g|B3g B2g|B3g B1u"],
])("the irreps of %s are those of the textbooks", (xyz, options, expected) =>
  onReference(xyz, "STO-3G", options, ({ orbitals, group, alpha }) => {
    const names = orbitals.irreps.map((irrep) => group.irreps[irrep]);
    expected.split(" ").forEach((choices, n) => expect(choices.split("|")).toContain(names[n]));
    const { irreps, numbers } = alpha.virtual;
    expect(numbers.map((n) => orbitals.irreps[n])).toEqual(irreps);
  }),
);

test.each([
  ["RHF", { field: [0.01, 0, 0.02] }],
  ["UHF", { charge: 1 }],
  ["ROHF", { charge: 1, restricted: true }],
  ["ROHF", { charge: 1, restricted: true, sharedCore: true }],
])("%s levels are orthonormal and canonical, and give back the SCF", (kind, options) =>
  onReference("Na 0 0 0; I 0 0 2.7", "LANL2DZ", { ...options, frozen: 1 }, (reference, scf) => {
    const { source, alpha, beta } = reference;
    expect(reference.kind).toBe(kind);
    let energy = source.constant;
    for (const [spin, own] of [
      [alpha, scf.wavefunction.alpha],
      [beta, scf.wavefunction.beta],
    ]) {
      energy += innerProduct(add(source.oneElectron, spin.fock), spinDensity(own)) / 2;
      for (const { coefficients: c, energies } of [spin.core, spin.occupied, spin.virtual]) {
        const levels = tabulate(c.columns, c.columns, (p, q) => (p === q ? energies[p] : 0));
        expect(largestDifference(transform(spin.fock, c), levels)).toBeLessThan(1e-9);
        expect(largestDifference(transform(source.overlap, c), identity(c.columns))).toBeLessThan(
          1e-10,
        );
      }
    }
    expect(energy).toBeCloseTo(scf.energy, 7);
  }),
);

test("more frozen orbitals than pairs of electrons are refused", () =>
  expect(onReference("Li 0 0 0", "STO-3G", { frozen: 2 }, () => 0)).rejects.toThrow(/only 1 hold/));

test("a core that ends inside a shell is warned of", () =>
  onReference("Ar 0 0 0", "STO-3G", {}, (_, { wavefunction }) => {
    const counts = [0, 1, 2, 3, 4, 5, 9];
    expect(counts.filter((n) => frozenCoreWarnings(wavefunction, n).length)).toEqual([3, 4]);
  }));

// PySCF's elements.chemcore, but for the ions that lack part of that core.
test.each([
  ["Li 0 0 0; H 0 0 2", "STO-3G", {}, 0],
  ["Na 0 0 0; F 0 0 2", "STO-3G", {}, 2],
  ["Cl 0 0 0; @Cl 0 0 2", "STO-3G", {}, 5],
  ["Br 0 0 0; K 0 0 3", "STO-3G", {}, 14],
  ["I 0 0 0; H 0 0 2", "STO-3G", {}, 18],
  ["I 0 0 0; H 0 0 2", "def2-SVP", {}, 4],
  ["I 0 0 0; H 0 0 2", "LANL2DZ", {}, 0],
  ["Al 0 0 0", "STO-3G", { charge: 5 }, 1],
  ["C 0 0 0", "STO-3G", { charge: 5 }, 0],
])("%s in %s %j has a core of %d", async (xyz, name, options, count) => {
  const { molecule, basis } = await problemOf(xyz, name, options);
  expect(frozenCoreOrbitals(withCores(molecule, basis), basis)).toBe(count);
});

test.each([
  ["cc-pvtz", "cc-pVTZ-RI"],
  ["aug-cc-pCVDZ", "aug-cc-pwCVDZ-RI"],
  ["def2-TZVPD", "def2-TZVPD-RI"],
  ["6-31+G*", "aug-cc-pVDZ-RI"],
  ["STO-3G", "def2-SVP-RI"],
  ["my own", "def2-QZVPP-RI"],
])("%s is fitted with %s", (name, set) => expect(defaultCorrelationSet(name, 8)).toBe(set));
