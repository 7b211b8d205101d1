import { expect, test } from "vitest";
import { identity } from "../../src/math/matrix";
import { solveScf } from "../../src/methods/scf/solve";
import { electrostaticPotential, gridAround, sampleField } from "../../src/properties/fields";
import { dipoleAbout } from "../../src/properties/multipoles";
import { basisOf, plainFunctions, valueAt } from "../integrals/plain-integrals";
import { BENT_WATER, problemOf } from "../methods/problems";

const solve = async (...problem) => solveScf(await problemOf(...problem)).wavefunction;
const orbital = (index) => ({ kind: "orbital", spin: "alpha", index });

function integral(wavefunction, field, power, smallest) {
  const grid = gridAround(wavefunction, field, smallest, 110 ** 3);
  const values = sampleField(wavefunction, field, grid);
  return values.reduce((sum, value) => sum + value ** power, 0) * grid.spacing ** 3;
}

test("every kind of function is sampled as its formula gives it", () => {
  const center = [0.1, -0.2, 0.3];
  const shells = [0, 1, 2, 3, 4, 5, 6].map((l) => [0, center, l, [1.5, 0.4], [0.4, 0.7]]);
  const more = [2, 2, 3].map((l, k) => [1, [1, 0, 0], l, [1.1, 0.3], [1 - k, 0.5], true]);
  const basis = basisOf([...shells, ...more]);
  const wavefunction = { basis, alpha: { coefficients: identity(basis.size) } };
  const grid = { origin: [-1.2, -0.9, -1], spacing: 0.7, shape: [3, 4, 5] };
  plainFunctions(basis).forEach((f, index) =>
    sampleField(wavefunction, orbital(index), grid).forEach((value, k) => {
      const steps = [Math.floor(k / 20), Math.floor(k / 5) % 4, k % 5];
      const point = steps.map((step, axis) => grid.origin[axis] + step * grid.spacing);
      expect(value).toBeCloseTo(valueAt(f, point), 6);
    }),
  );
});

test.each([
  ["a lone pair", BENT_WATER, "6-31G*", 4],
  ["a diffuse empty orbital", BENT_WATER, "aug-cc-pVDZ", 5],
  ["an f orbital", "Ne 0 0 0", "cc-pVTZ", 20],
])("%s integrates to 1", async (_, xyz, basis, index) => {
  expect(integral(await solve(xyz, basis), orbital(index), 2, 1e-4)).toBeCloseTo(1, 2);
});

test("the density holds the electrons, and the spin density the unpaired ones", async () => {
  for (const restricted of [false, true]) {
    const h3 = await solve("H 0 0 0; H 0 0 0.9; H 0 1 0.4", "6-31G", { restricted });
    expect(integral(h3, { kind: "density" }, 1, 1e-7)).toBeCloseTo(3, 2);
    expect(integral(h3, { kind: "spinDensity" }, 1, 1e-7)).toBeCloseTo(1, 2);
  }
});

test("the box cuts no orbital open, diffuse or core, and fits a core one closely", async () => {
  const wavefunction = await solve(BENT_WATER, "aug-cc-pVDZ");
  const isovalue = 0.005;
  const sides = wavefunction.alpha.energies.map((_, index) => {
    const grid = gridAround(wavefunction, orbital(index), isovalue, 40 ** 3);
    const [nx, ny, nz] = grid.shape;
    const onFace = (k) =>
      Math.floor(k / nz / ny) % (nx - 1) === 0 ||
      (Math.floor(k / nz) % ny) % (ny - 1) === 0 ||
      (k % nz) % (nz - 1) === 0;
    const faces = sampleField(wavefunction, orbital(index), grid).filter((_value, k) => onFace(k));
    expect(Math.max(...faces.map(Math.abs))).toBeLessThan(isovalue);
    return nx * grid.spacing;
  });
  expect(sides[0]).toBeLessThan(sides[5] / 4);
});

test("the potential of a Gaussian atom is (1 - erf(√(2a) r))/r", () => {
  const [exponent, origin] = [0.5, [0, 0, 0]];
  const spin = (n) => ({ coefficients: identity(1), occupations: [n] });
  const molecule = { atoms: [{ atomicNumber: 1, position: origin, ghost: false }] };
  const basis = basisOf([[0, origin, 0, [exponent], [1]]]);
  const atom = { molecule, basis, alpha: spin(1), beta: spin(0) };
  const ERFC_OF_1 = 0.157299207050285;
  expect(electrostaticPotential(atom, Float64Array.of(0, 1, 0))[0]).toBeCloseTo(ERFC_OF_1, 12);
});

test("far from water, the potential is that of its dipole", async () => {
  const water = await solve(BENT_WATER, "6-31G");
  const [above, below] = electrostaticPotential(water, Float64Array.of(0, 0, 100, 0, 0, -100));
  expect(((above - below) / 2) * 100 ** 2).toBeCloseTo(dipoleAbout(water, [0, 0, 0])[2], 2);
});
