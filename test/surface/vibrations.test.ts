import { expect, test } from "vitest";
import { add, norm, ORIGIN, scale } from "../../src/chem/geometry";
import type { Molecule, Vector3 } from "../../src/chem/molecule";
import { HARTREE_IN_KJ_PER_MOL } from "../../src/chem/units";
import { withFiniteDifferences } from "../../src/surface/finite-differences";
import { displaceAlongMode, followDownhill } from "../../src/surface/vibrations/follow";
import { rotorOf, symmetryNumber } from "../../src/surface/vibrations/rotor";
import { spectrumOf } from "../../src/surface/vibrations/spectrum";
import { STANDARD_CONDITIONS, thermochemistry } from "../../src/surface/vibrations/thermochemistry";
import { rounded, scrambled } from "../chem/placing";
import { moleculeOf, ring, springs, TETRAHEDRON } from "./springs";

function spectrum(molecule: Molecule, field?: Vector3) {
  const point = withFiniteDifferences(springs(1)).at(molecule, { order: 2, field });
  return spectrumOf(rotorOf(molecule.atoms), {
    hessian: point.hessian!,
    dipole: point.dipoleDerivatives!,
  });
}

const deuterated = (molecule: Molecule, ...which: number[]): Molecule => ({
  ...molecule,
  atoms: molecule.atoms.map((atom, i) => (which.includes(i) ? { ...atom, mass: 2.0141 } : atom)),
});

const water = moleculeOf([8, [0, 0, 0.2]], ...ring(1, 2, 1.4, -0.9));
const methane = moleculeOf([6, ORIGIN], ...TETRAHEDRON.map((r) => [1, r] as const));
const dioxide = moleculeOf([6, ORIGIN], ...ring(8, 2, 2.2));
const benzene = moleculeOf(...ring(6, 6, 2.6), ...ring(1, 6, 4.7));

/** Name, molecule, point group, symmetry number, and the irreps of its modes from group theory. */
const SHAPES: [string, Molecule, string, number, Record<string, number>][] = [
  ["an atom", moleculeOf([10, ORIGIN]), "Kh", 1, {}],
  ["H2", moleculeOf(...ring(1, 2, 0.7)), "Dinfh", 2, { "σg+": 1 }],
  ["HD", deuterated(moleculeOf(...ring(1, 2, 0.7)), 0), "Cinfv", 1, { "σ+": 1 }],
  ["CO2", dioxide, "Dinfh", 2, { "σg+": 1, "σu+": 1, πu: 2 }],
  ["H2O", water, "C2v", 2, { a1: 2, b2: 1 }],
  ["HDO", deuterated(water, 1), "Cs", 1, { "a'": 3 }],
  ["CH4", methane, "Td", 12, { a1: 1, e: 2, t2: 6 }],
  ["CH3D", deuterated(methane, 1), "C3v", 3, { a1: 3, e: 6 }],
  ["CH2D2", deuterated(methane, 1, 2), "C2v", 2, { a1: 4, a2: 1, b1: 2, b2: 2 }],
  [
    "C6H6",
    benzene,
    "D6h",
    12,
    { a1g: 2, a2g: 1, b2g: 2, e1g: 2, e2g: 8, a2u: 1, b1u: 2, b2u: 2, e1u: 6, e2u: 4 },
  ],
];

test.each(SHAPES)(
  "%s keeps its modes when turned and rounded",
  (_, molecule, group, sigma, irreps) => {
    const plain = spectrum(molecule);
    const labels = Object.entries(irreps).flatMap(([label, count]) => Array(count).fill(label));
    for (const seed of [1, 2, 3]) {
      const turned = scrambled(molecule.atoms, seed);
      const exact = spectrum({ ...molecule, atoms: turned });
      expect(exact.frequencies).toEqual(plain.frequencies.map((f) => expect.closeTo(f, 0)));
      // The error of the differences depends on the frame, and grows with the intensity.
      plain.irIntensities.forEach((wanted, k) => {
        expect(Math.abs(exact.irIntensities[k] - wanted)).toBeLessThan(0.01 + 1e-3 * wanted);
      });

      const atoms = rounded(turned, 3);
      const rough = spectrum({ ...molecule, atoms });
      expect(rough.pointGroup).toBe(group);
      expect(rough.labels.toSorted()).toEqual(labels.toSorted());
      expect(symmetryNumber(rotorOf(atoms))).toBe(sigma);
    }
  },
);

test("CO2 that an optimisation left a degree short of straight has both bends", () => {
  const bent = moleculeOf([6, [0, 0, 0.02]], ...ring(8, 2, 2.2));
  expect(spectrum(bent)).toMatchObject({ pointGroup: "Dinfh", frequencies: { length: 4 } });
  expect(spectrum(moleculeOf([6, [0, 0, 0.2]], ...ring(8, 2, 2.2))).frequencies).toHaveLength(3);
});

test("modes are displacements of unit length, which leave the centre of mass in place", () => {
  const { atoms } = deuterated(water, 1);
  const { modes } = spectrum({ ...water, atoms });
  expect(modes).toHaveLength(3);
  for (const mode of modes) {
    const momenta = mode.map(([x, y, z], i) => scale([x, y, z], atoms[i].mass));
    expect(norm(momenta.reduce(add))).toBeLessThan(1e-12);
    expect(Math.hypot(...mode.flat())).toBeCloseTo(1, 12);
  }
});

test("a field that splits degenerate modes lowers their group", () => {
  expect(spectrum(methane, [0.1, 0.1, 0.1]).pointGroup).toBe("C3v");
});

test("a step along a mode moves the fastest atom by the distance, and downhill", () => {
  const coordinates = [ORIGIN, [0, 0, 1]];
  const mode = [
    [0, 0, -0.6],
    [0, 0, 0.8],
  ];
  expect(displaceAlongMode(coordinates, mode, 0.4).flat()).toEqual(
    [0, 0, -0.3, 0, 0, 1.4].map((x) => expect.closeTo(x, 12)),
  );
  expect(followDownhill(coordinates, mode)[1][2]).toBeGreaterThan(1);
  expect(followDownhill(coordinates, mode, mode)[1][2]).toBeLessThan(1);
});

const GAS = {
  frequencies: [-500, 30, 667, 2349],
  rotationalConstants: [0.39],
  mass: 44,
  symmetryNumber: 2,
  multiplicity: 3,
};

test.each([0.01, 20, 298.15, 5000])("S = −∂G/∂T and Cv = ∂U/∂T at %d K", (temperature) => {
  const step = 1e-4 * temperature;
  const [cold, here, hot] = [-step, 0, step].map((change) =>
    thermochemistry(GAS, { temperature: temperature + change, pressure: 1 }),
  );
  const slope = (key: "gibbsEnergy" | "internalEnergy"): number =>
    (1000 * HARTREE_IN_KJ_PER_MOL * (hot[key] - cold[key])) / (2 * step);
  expect(here.entropy).toBeCloseTo(-slope("gibbsEnergy"), 4);
  expect(here.heatCapacity).toBeCloseTo(slope("internalEnergy"), 4);
});

test("an imaginary mode adds nothing, and spin adds R ln(2S + 1)", () => {
  const found = thermochemistry(GAS, STANDARD_CONDITIONS);
  const real = { ...GAS, frequencies: GAS.frequencies.slice(1) };
  expect(found).toEqual(thermochemistry(real, STANDARD_CONDITIONS));
  expect(found.terms.electronic.entropy).toBeCloseTo(8.31446 * Math.log(3), 4);
});
