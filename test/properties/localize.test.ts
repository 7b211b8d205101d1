import { expect, test } from "vitest";
import { cartesianPowers } from "../../src/chem/basis/angular";
import { momentMatrices } from "../../src/integrals/one-electron";
import { timesTranspose, transform } from "../../src/math/algebra";
import { eigh } from "../../src/math/eigh";
import { identity, sliceColumns, tabulate } from "../../src/math/matrix";
import { dot, largestElement } from "../../src/math/vector";
import { spinDensity } from "../../src/methods/wavefunction";
import { climb, derivativesOf, localityOf } from "../../src/properties/localize/maximize";
import { QUESTIONS } from "../../src/worker/inside/questions";
import { largestDifference, randomMatrix, randomSymmetric } from "../random";
import { expectAll, FORMALDEHYDE, solved, sum, xyz } from "./inside";

// Psi4 1.3.2, core.Localizer on RHF/6-31G*: ⟨F⟩ in hartree and the centre in bohr.
const PSI4 = {
  boys: [
    [-20.450339, 8e-6, 0.05668, 1.284541],
    [-11.307754, 0.037793, -3e-6, -1.001522],
    [-0.875402, 0.491612, 0.002167, 0.425312],
    [-0.874776, -0.464313, 0.067531, 0.406714],
    [-0.763455, 0.032712, 0.593875, 1.495862],
    [-0.763382, -0.040485, -0.46916, 1.522117],
    [-0.73084, 0.139152, 1.186376, -1.790847],
    [-0.729406, -0.026808, -1.225904, -1.73833],
  ],
  "pipek-mezey": [
    [-20.170736, -3.6e-5, 0.056748, 1.287151],
    [-11.29406, 0.037794, 2e-6, -1.001417],
    [-1.382602, -0.009285, 0.069014, 1.816832],
    [-1.103155, 0.010767, 0.033366, 0.347278],
    [-0.750138, 0.139252, 1.191021, -1.782896],
    [-0.748653, -0.027319, -1.230089, -1.730068],
    [-0.528769, 0.016104, 0.037498, 0.519252],
    [-0.517239, 0.002395, 0.054003, 1.147715],
  ],
};

test.each(["boys", "pipek-mezey"] as const)("%s orbitals agree with Psi4", async (scheme) => {
  const { wavefunction } = await solved(FORMALDEHYDE, "6-31G*");
  const orbitals = QUESTIONS.localised(wavefunction, scheme);
  expectAll(
    orbitals.flatMap(({ energy, center }) => [energy, ...center]),
    PSI4[scheme].flat(),
    4,
  );
  expect(orbitals.map(({ name }) => name).sort()).toEqual([
    ...["C1 core", "C1–H3 bond", "C1–H4 bond", "C1–O2 bond", "C1–O2 bond"],
    ...["O2 core", "O2 lone pair", "O2 lone pair"],
  ]);
});

test("the gradient and Hessian agree with finite differences", () => {
  const matrices = [1, 2, 3].map((seed) => randomSymmetric(5, seed));
  const { gradient, hessian, rotation } = derivativesOf(matrices);
  const loss = (x: Float64Array, h: number) =>
    -localityOf(matrices.map((m) => transform(m, rotation(x.map((angle) => h * angle)))));
  const h = 1e-4;
  const curvature = (x: Float64Array) => (loss(x, h) + loss(x, -h) - 2 * loss(x, 0)) / h ** 2;
  const [x, y] = [4, 5].map((seed) => randomMatrix(1, 10, seed).data);
  expect(dot(gradient, x)).toBeCloseTo((loss(x, h) - loss(x, -h)) / (2 * h), 4);
  const mixed = (curvature(x.map((a, k) => a + y[k])) - curvature(x.map((a, k) => a - y[k]))) / 4;
  expect(dot(y, hessian.apply([x])[0])).toBeCloseTo(mixed, 3);
});

test("the canonical orbitals of N₂ are a stationary point, from which a true maximum is reached", async () => {
  const { wavefunction } = await solved("nitrogen", "STO-3G");
  const occupied = sliceColumns(wavefunction.alpha.coefficients, 0, 7);
  const given = momentMatrices(wavefunction.basis, cartesianPowers(1)).map((m) =>
    transform(m, occupied),
  );
  expect(largestElement(derivativesOf(given).gradient)).toBeLessThan(1e-8);

  const turn = climb(given, identity(7));
  const { gradient, hessian } = derivativesOf(given.map((m) => transform(m, turn)));
  const columns = hessian.apply(
    [...gradient.keys()].map((k) => gradient.map((_, j) => +(j === k))),
  );
  expect(largestElement(gradient)).toBeLessThan(1e-8);
  expect(eigh(tabulate(21, 21, (i, j) => columns[i][j])).values[0]).toBeGreaterThan(-1e-5);
});

test("benzene has Boys' alternating bent bonds, and the density is unchanged", async () => {
  const { wavefunction } = await solved("benzene", "STO-3G");
  for (const scheme of ["boys", "pipek-mezey"] as const) {
    const orbitals = QUESTIONS.localised(wavefunction, scheme);
    const c = tabulate(36, 21, (mu, i) => orbitals[i].coefficients[mu]);
    expect(largestDifference(timesTranspose(c, c), spinDensity(wavefunction.alpha))).toBeLessThan(
      1e-10,
    );
    if (scheme !== "boys") continue;
    const offPlane = orbitals.filter(({ center }) => Math.abs(center[2]) > 0.2);
    expect(offPlane.length).toBe(6);
  }
});

test("turning, shifting and reordering the atoms changes nothing", async () => {
  const found = [];
  for (const atoms of [
    "N 0 0 0; H 1 0 0; H 0 1.05 0; H 0 0 0.95",
    "H 3 2.57 1.76; N 3 2 1; H 4.05 2 1; H 3 1.2 1.6",
  ]) {
    const { wavefunction } = await solved(xyz(atoms), "6-31G*");
    const orbitals = (["boys", "pipek-mezey"] as const).flatMap((s) =>
      QUESTIONS.localised(wavefunction, s),
    );
    found.push(orbitals.flatMap(({ energy, spread }) => [energy, spread]));
  }
  expectAll(found[0], found[1], 5);
});

test.each([
  ["oxygen", "UHF", { alpha: 9, beta: 7 }],
  ["oxygen", "ROHF", { both: 7, alpha: 2 }],
  [xyz("H 0 0 0"), "HF", { alpha: 1 }],
  [xyz("Ne 0 0 0; @Ne 0 0 3"), "HF", { both: 5 }],
])("%s with %s is localised spin by spin", async (molecule, method, counts) => {
  const { wavefunction } = await solved(molecule, "6-31G", `method: ${method}`);
  for (const scheme of ["boys", "pipek-mezey"] as const) {
    const orbitals = QUESTIONS.localised(wavefunction, scheme);
    expect(orbitals.map(({ spin }) => spin)).toEqual(
      Object.entries(counts).flatMap(([spin, n]) => Array(n).fill(spin)),
    );
    for (const { composition } of orbitals) expect(sum(composition)).toBeCloseTo(1, 10);
  }
});
