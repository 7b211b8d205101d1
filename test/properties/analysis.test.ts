import { expect, test } from "vitest";
import { nuclearCharge, nuclearRepulsion } from "../../src/chem/molecule";
import { frame } from "../../src/chem/symmetry/matrix3";
import { add as plus, scale as times } from "../../src/chem/geometry";
import { overlapMatrix } from "../../src/integrals/one-electron";
import { add, innerProduct, pickColumns } from "../../src/math/matrix";
import { spinDensity } from "../../src/methods/wavefunction";
import { sampleField } from "../../src/properties/fields";
import { multipoleMoments } from "../../src/properties/multipoles";
import { populations } from "../../src/properties/populations";
import { SurfaceMaker } from "../../src/properties/surfaces";
import { QUESTIONS } from "../../src/worker/inside/questions";
import { WATER } from "../methods/problems";
import { expectAll, FORMALDEHYDE, rowOf, solved, sum, xyz } from "./inside";

const CATION = xyz(WATER, ", charge: 1");

test("the matrices of water agree with Psi4 1.3.2", async () => {
  const { wavefunction, job, result } = await solved(xyz(WATER), "STO-3G");
  const { names, converged, ...fixed } = await QUESTIONS.matrices(
    wavefunction,
    job,
    result.orbitals!,
  );
  const all = { ...fixed, ...converged.alpha, G: QUESTIONS.repulsion(wavefunction, [3, 6]) };
  // The row of H2 1s; G is (H2 1s, ν | O 2py, H3 1s).
  const psi4 = {
    S: [0.0539039, 0.474429, 0.0, 0.3108976, -0.2408102, 1.0, 0.2515362],
    T: [-0.0025519, 0.128334, 0.0, 0.224394, -0.1738075, 0.7600319, 0.0084444],
    V: [-1.7446008, -3.8660467, 0.0, -2.2526554, 1.8177469, -5.8344299, -1.6150055],
    F: [-1.1937512, -1.0234381, 0.0, -0.3956649, 0.3678714, -0.5779627, -0.3932689],
    P: [-0.0283566, -0.0343136, 0.0, 0.539842, -0.4729157, 0.6012717, -0.1910525],
    G: [-0.0113901, -0.066304, 0.0, -0.0152418, 0.0357472, -0.0913951, -0.0435617],
  };
  for (const [name, row] of Object.entries(psi4)) expectAll(rowOf(all[name], 5), row, 6);
  expect(names).toEqual(["O1 1s", "O1 2s", "O1 2px", "O1 2py", "O1 2pz", "H2 1s", "H3 1s"]);
});

test.each([
  [xyz(WATER), "6-31G"],
  [CATION, "6-31G"],
  ["hydrogen iodide", "LANL2DZ"],
])(
  "each iteration of %s has E = ½ tr P (H + F) + V_nn, as the job found it",
  async (molecule, basis) => {
    const { wavefunction, job, result } = await solved(molecule, basis);
    const { H, S } = await QUESTIONS.matrices(wavefunction, job, result.orbitals!);
    const steps = await QUESTIONS.iterations(wavefunction, job);
    expectAll(
      steps.map(({ energy }) => energy),
      result.scf!.iterations.map(({ energy }) => energy),
      7,
    );
    for (const { alpha, beta, energy } of steps) {
      const spins = beta ? [alpha, beta] : [alpha];
      const electronic = sum(spins.map(({ P, F }) => innerProduct(P, add(H, F)) / 2));
      // Early iterations screen their integrals loosely, and the energy alone is corrected for that.
      const digits = energy === steps.at(-1)!.energy ? 8 : 6;
      expect(electronic + nuclearRepulsion(wavefunction.molecule)).toBeCloseTo(energy, digits);
      expect(sum(spins.map(({ P }) => innerProduct(P, S)))).toBeCloseTo(
        result.molecule!.electrons,
        9,
      );
      for (const { P, C, occupations, energies } of spins)
        expectAll(spinDensity({ coefficients: C, occupations, energies }).data, P.data, 9);
    }
  },
);

test("a basis past the limit is refused at once", async () => {
  const { wavefunction, job } = await solved("hydrogen", "STO-3G");
  const large = { ...wavefunction, basis: { ...wavefunction.basis, size: 151 } };
  await expect(QUESTIONS.iterations(large, job)).rejects.toThrow("up to 150 basis functions");
});

test("the natural occupations of the UHF water cation agree with Psi4 1.3.2", async () => {
  const { wavefunction, job } = await solved(CATION, "6-31G");
  const { occupations, labels } = await QUESTIONS.natural(wavefunction, job);
  // The eigenvalues of (Da + Db) S.
  const psi4 = [
    1.99999984, 1.99973933, 1.99887104, 1.99874813, 1, 0.00125187, 0.00112896, 0.00026067,
  ];
  expectAll(occupations.slice(0, 8), psi4, 7);
  expect(labels[4]).toBe("1b1");
});

test("the natural orbitals of RHF are the canonical ones", async () => {
  const { wavefunction, job, result } = await solved("nitrogen", "6-31G");
  const { labels, coefficients } = await QUESTIONS.natural(wavefunction, job);
  expect(labels).toEqual(result.orbitals!.alpha.labels);
  expectAll(coefficients.data, wavefunction.alpha.coefficients.data, 7);
});

test("a correlated density stands in for the determinant's in every property", async () => {
  const [neutral, cation] = [await solved(xyz(WATER), "6-31G*"), await solved(CATION, "6-31G*")];
  const real = cation.wavefunction;
  const density = { alpha: spinDensity(real.alpha), beta: spinDensity(real.beta) };
  const given = { ...neutral.wavefunction, molecule: real.molecule, density };
  const overlap = overlapMatrix(real.basis);
  const grid = { origin: [-1, -1.3, -0.9], spacing: 0.7, shape: [4, 4, 4] } as const;
  const numbers = async (w: typeof real) => [
    ...(await QUESTIONS.natural(w, cation.job)).occupations,
    ...populations(w, overlap).charges.mulliken,
    ...populations(w, overlap).spinPopulations!.lowdin,
    ...multipoleMoments(w).dipole,
    ...QUESTIONS.charges(w).charges,
    ...sampleField(w, { kind: "density" }, grid),
    ...sampleField(w, { kind: "spinDensity" }, grid),
  ];
  expectAll(await numbers(given), await numbers(real), 5);
});

test("ESP charges agree with a NumPy fit to the potential of Psi4 1.3.2 at the same points", async () => {
  const { wavefunction } = await solved(FORMALDEHYDE, "6-31G*");
  expectAll(QUESTIONS.charges(wavefunction).charges, [0.371145, -0.446866, 0.038112, 0.037609], 5);
});

test("ESP charges hardly depend on how the molecule is placed", async () => {
  const found = [];
  for (const atoms of [
    "N 0 0 0; H 1 0 0; H 0 1.05 0; H 0 0 0.95",
    "N 3 2 1; H 3 1.2 1.6; H 4.05 2 1; H 3 2.57 1.76",
  ])
    found.push(QUESTIONS.charges((await solved(xyz(atoms), "6-31G")).wavefunction).charges);
  expectAll(found[0], found[1], 3);
});

test("a lone ion's ESP charge is its own, and a ghost has none", async () => {
  const { wavefunction } = await solved(xyz("Li 0 0 0; @He 0 0 2", ", charge: 1"), "6-31G");
  expectAll(QUESTIONS.charges(wavefunction).charges, [1, 0], 9);
});

test("the shares of the occupied orbitals add up to the populations", async () => {
  const { wavefunction, result } = await solved(FORMALDEHYDE, "6-31G*");
  const { mulliken, lowdin } = QUESTIONS.composition(wavefunction, "alpha");
  const charges = (shares: number[][]) =>
    wavefunction.molecule.atoms.map(
      (atom, a) => nuclearCharge(atom) - 2 * sum(shares.slice(0, 8).map((own) => own[a])),
    );
  expectAll(charges(mulliken), result.charges!.mulliken, 9);
  expectAll(charges(lowdin.map((own) => own.map(sum))), result.charges!.lowdin, 9);
});

test.each(["6-31G*", "cc-pVTZ"])(
  "a tilted slice in %s has the values at its points",
  async (basis) => {
    const { wavefunction } = await solved("hydrogen fluoride", basis);
    const axes = frame([1, 2, -0.7], [0.3, 1, 2]);
    const square = { center: [0.2, -0.1, 0.3], axes, halfWidth: 1, points: 3 } as const;
    const coefficients = Array.from({ length: wavefunction.basis.size }, (_, mu) =>
      Math.sin(mu + 1),
    );
    for (const field of [
      { kind: "density" },
      { kind: "combination", coefficients, name: "" },
    ] as const) {
      const [values] = QUESTIONS.slice(wavefunction, field, [square]).layers;
      const direct = Array.from(values, (_, k) => {
        const origin = plus(
          square.center,
          plus(times(axes[0], Math.floor(k / 3) - 1), times(axes[1], (k % 3) - 1)),
        );
        return sampleField(wavefunction, field, { origin, spacing: 1, shape: [1, 1, 1] })[0];
      });
      expectAll(values, direct, 4);
    }
  },
);

test("a combination with an orbital's coefficients has its surface, and a pair has both", async () => {
  const { wavefunction } = await solved(xyz(WATER), "STO-3G");
  const maker = new SurfaceMaker(wavefunction);
  const [coefficients, partner] = [3, 4].map((i) => [
    ...pickColumns(wavefunction.alpha.coefficients, [i]).data,
  ]);
  const pair = maker.make({ kind: "combination", coefficients, partner, name: "" }, 0.05);
  const [a, b] = [3, 4].map(
    (index) => maker.make({ kind: "orbital", spin: "alpha", index }, 0.05).positive,
  );
  expect([...pair.positive.positions]).toEqual([...a.positions, ...b.positions]);
  expect(pair.positive.indices.at(-1)).toBe(b.indices.at(-1)! + pair.partnerFrom!.positive);
});
