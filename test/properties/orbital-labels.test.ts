import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildBasis } from "../../src/chem/basis/build";
import { buildMolecule } from "../../src/chem/build-molecule";
import { libraryMolecule } from "../../src/chem/library/library";
import type { Atom } from "../../src/chem/molecule";
import { irrepsOf } from "../../src/chem/symmetry/irreps";
import { findSymmetry } from "../../src/chem/symmetry/symmetry";
import { kineticMatrix, nuclearAttraction, overlapMatrix } from "../../src/integrals/one-electron";
import { executeJob } from "../../src/languages/execute";
import { multiply, transform } from "../../src/math/algebra";
import { eigh, matrixFunction } from "../../src/math/eigh";
import { at, identity, tabulate } from "../../src/math/matrix";
import { labelOrbitals } from "../../src/properties/orbital-labels";
import { rounded, runs, scrambled, seeds } from "../chem/placing";
import { GROUPS, moleculeWith } from "../chem/symmetry/groups";
import { largestDifference, randomSymmetric } from "../random";

/** The orbitals of one electron among the bare nuclei. */
async function bare(atoms: readonly Atom[], basisName: string, cartesian = false) {
  const molecule = buildMolecule({ atoms });
  const basis = await buildBasis(molecule, { default: basisName, cartesian });
  const [overlap, t, v] = [
    overlapMatrix(basis),
    kineticMatrix(basis),
    nuclearAttraction(basis, molecule),
  ];
  const core = tabulate(basis.size, basis.size, (i, j) => at(t, i, j) + at(v, i, j));
  const x = matrixFunction(eigh(overlap), (s) => s ** -0.5);
  const { values: energies, vectors } = eigh(transform(core, x));
  const coefficients = multiply(x, vectors);
  const symmetry = findSymmetry(molecule);
  const label = (c = coefficients, occupations = energies.map(() => 0)) =>
    labelOrbitals(symmetry, basis, overlap, { coefficients: c, energies, occupations });
  return { label, symmetry, overlap, core, energies, coefficients };
}

describe("one electron", () => {
  test.each(GROUPS.filter(([, order]) => order <= 24))(
    "%s labels whole sets",
    async (_, order, generators) => {
      const atoms = moleculeWith(generators).map((atom) => ({
        ...atom,
        atomicNumber: 1 + (atom.atomicNumber % 2),
      }));
      const { label, symmetry } = await bare(scrambled(atoms, 7), "STO-3G");
      expect(symmetry.operations).toHaveLength(order);
      const { labels } = label();
      for (const { symbol, dimension } of irrepsOf(symmetry)) {
        const first = `1${symbol.toLowerCase()}`;
        expect(
          labels.filter((each) => each === first),
          first,
        ).toHaveLength(dimension);
      }
    },
  );

  test.each(["methane", "N2", "ammonia", "neon", "SF6", "allene"])(
    "%s gets the same orbitals from any mixture of partners",
    async (name) => {
      const { label, overlap, core, energies, coefficients } = await bare(
        libraryMolecule(name).atoms,
        "6-31G*",
      );
      const n = energies.length;
      const noise = randomSymmetric(n, 1);
      const level = energies.map((e) => energies.findIndex((other) => Math.abs(other - e) < 1e-9));
      const mixing = tabulate(n, n, (i, j) => (level[i] === level[j] ? at(noise, i, j) : 0));
      const turn = matrixFunction(eigh(mixing), (value) => (value < 0 ? -1 : 1));

      const [first, second] = [label(), label(multiply(coefficients, turn))];
      expect(second.labels).toEqual(first.labels);
      expect(largestDifference(second.coefficients, first.coefficients)).toBeLessThan(1e-7);
      expect(largestDifference(transform(overlap, first.coefficients), identity(n))).toBeLessThan(
        1e-10,
      );
      const diagonal = tabulate(n, n, (i, j) => (i === j ? energies[i] : 0));
      expect(largestDifference(transform(core, first.coefficients), diagonal)).toBeLessThan(2e-6);
    },
  );

  test("an atom's p orbitals are px, py and pz", async () => {
    const { labels, coefficients } = (await bare(libraryMolecule("neon").atoms, "STO-3G")).label();
    const start = labels.indexOf("2p");
    const block = tabulate(3, 3, (i, j) => at(coefficients, 2 + i, start + j));
    expect(largestDifference(block, identity(3))).toBeLessThan(1e-10);
  });

  test("Cartesian shells add the lower momenta that they hold", async () => {
    const { labels } = (await bare(libraryMolecule("neon").atoms, "cc-pVTZ", true)).label();
    expect([...new Set(labels)].sort().join(" ")).toBe("1s 2p 2s 3d 3p 3s 4d 4f 4p 4s 5p 5s 6s");
  });

  test("orbitals of unlike occupation are not mixed", async () => {
    const { label, coefficients, energies } = await bare(
      scrambled(libraryMolecule("methane").atoms, 1),
      "STO-3G",
    );
    const split = label(
      coefficients,
      energies.map((_, i) => i),
    );
    split.coefficients.data.forEach((c, k) =>
      expect(Math.abs(c)).toBe(Math.abs(coefficients.data[k])),
    );
  });
});

async function labelsOf(molecule: string, rest = "basis: STO-3G") {
  const { result } = await executeJob(`molecule: ${molecule}\nmethod: HF\n${rest}`);
  expect(result.error).toBeUndefined();
  const { alpha, beta } = result.orbitals!;
  const occupied = alpha.labels.filter((_, i) => alpha.occupations[i] > 0);
  return { all: [...alpha.labels, ...(beta?.labels ?? [])], occupied: occupied.join(" ") };
}

const typed = (atoms: readonly Atom[]) =>
  `{units: bohr, xyz: "${atoms.map((a) => [a.symbol, ...a.position].join(" ")).join(";")}"}`;

describe("Hartree-Fock", () => {
  // The ground-state configurations of the textbooks.
  test.each([
    ["water", "1a1 2a1 1b2 3a1 1b1"],
    ["methane", "1a1 2a1 1t2 1t2 1t2"],
    ["ammonia", "1a1 2a1 1e 1e 3a1"],
    ["ethylene", "1ag 1b1u 2ag 2b1u 1b2u 3ag 1b3g 1b3u"],
    ["formaldehyde", "1a1 2a1 3a1 4a1 1b2 5a1 1b1 2b2"],
    ["N2", "1σg 1σu 2σg 2σu 3σg 1πu 1πu"],
    ["CO", "1σ 2σ 3σ 4σ 1π 1π 5σ"],
    ["BH3", "1a1' 2a1' 1e' 1e'"],
    ["argon", "1s 2s 2p 2p 2p 3s 3p 3p 3p"],
  ])("%s is %s", async (name, expected) => {
    expect((await labelsOf(name, "basis: 6-31G")).occupied).toBe(expected);
  });

  test("benzene", async () => {
    const { occupied } = await labelsOf("benzene");
    expect(occupied).toMatch(/ 2b1u 1b2u 3e1u 3e1u 1a2u 3e2g 3e2g 1e1g 1e1g$/);
  });

  test.each(["benzene", "CO2", "Cl2", "BF3", "CF4"])(
    "%s keeps its labels, cores too, when turned and rounded",
    async (name) => {
      const expected = (await labelsOf(name)).all.sort();
      const property = fc.asyncProperty(seeds, async (seed) => {
        const atoms = rounded(scrambled(libraryMolecule(name).atoms, seed), 3);
        expect((await labelsOf(typed(atoms))).all.sort()).toEqual(expected);
      });
      await fc.assert(property, { ...runs(3), endOnFailure: true });
    },
  );

  test("open shells keep the labels that are nearly true", async () => {
    expect((await labelsOf("OH", "basis: 6-31G*")).occupied).toBe("1σ 2σ 3σ 1π 1π");
    expect((await labelsOf("O", "basis: cc-pVDZ")).occupied).toBe("1s 2s 2p 2p 2p");
  });

  test("broken spin symmetry loses g and u", async () => {
    const stretched = '{xyz: "H 0 0 0; H 0 0 3"}';
    const { all } = await labelsOf(
      stretched,
      "basis: STO-3G\nreference: unrestricted\nstability: follow",
    );
    expect(all).toEqual(["1σ", "2σ", "1σ", "2σ"]);
  });

  test("the π orbitals of a broken N2 sit on one atom, and are not called g or u", async () => {
    const stretched = '{xyz: "N 0 0 0; N 0 0 2.2"}';
    const { occupied } = await labelsOf(
      stretched,
      "basis: 6-31G\nreference: unrestricted\nstability: follow",
    );
    expect(occupied.split(" ").sort().join(" ")).toBe("1π 1π 1σ 2σ 3σ 4σ 5σ");
  });

  // A field parts the cores of like atoms, and hardly touches the valence orbitals.
  test.each([
    ["water", [0, 0.01, 0], /^1a1 2a1 1b2 3a1 1b1$/],
    ["N2", [0, 0, 0.02], /^1σ 2σ 2σg 2σu 1πu 1πu 3σg$/],
    ["benzene", [0.01, 0, 0], /^1a1 1b2 2a1 2b2 3a1 4a1 2a1g .* 1e1g 1e1g$/],
    ["CF4", [0.01, 0.02, 0.03], /^1a 2a 3a 4a 2a1 /],
  ])("in a field, %s descends only where it must", async (name, field, expected) => {
    expect((await labelsOf(name, `basis: STO-3G\nfield: [${field}]`)).occupied).toMatch(expected);
  });
});
