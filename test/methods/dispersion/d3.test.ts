import { describe, expect, test } from "vitest";
import { atomAt } from "../../../src/chem/atom";
import { InputError } from "../../../src/chem/input-error";
import type { Atom } from "../../../src/chem/molecule";
import { at, identity } from "../../../src/math/matrix";
import { FUNCTIONALS } from "../../../src/methods/dft/functionals/catalog";
import {
  type Damping,
  DISPERSION_PARAMETERS,
  hasDispersionParameters,
} from "../../../src/methods/dispersion/parameters";
import { loadDispersion } from "../../../src/methods/dispersion/term";
import { randomNumbers } from "../../random";
import { cluster, MIXED, ORGANIC } from "./clusters";

const dispersionTerm = await loadDispersion();

const termOf = (atoms: Atom[], damping: Damping, method = "B3LYP") =>
  dispersionTerm({ atoms, charge: 0, multiplicity: 1 }, method, damping);

const energyOf = (atoms: Atom[], damping: Damping) =>
  termOf(atoms, damping).evaluate([], "fine").energy;

const moved = (atoms: Atom[], direction: number[], by: number) =>
  atoms.map((atom, a) => ({
    ...atom,
    position: atom.position.map((x, k) => x + by * direction[3 * a + k]),
  }));

// NWChem 7.0.2, B3LYP with `disp vdw 3` and `disp vdw 4`, for ORGANIC and then MIXED. Its energies
// differ by up to 7e-7 of themselves, as a change of 1e-7 in the length of a bohr would make them.
const NWCHEM = {
  zero: [-0.014127569072, -0.185191546908, -0.179765237229, -0.183308623893, -0.206649175712],
  BJ: [-0.031528015784, -0.23180504342, -0.232545593871, -0.236622552147, -0.230063475903],
};

describe.each(["zero", "BJ"] as const)("%s damping", (damping) => {
  test("agrees with NWChem for every element", () => {
    [ORGANIC, ...MIXED].forEach((atoms, i) => {
      expect(Math.abs(energyOf(atoms, damping) / NWCHEM[damping][i] - 1)).toBeLessThan(1e-6);
    });
  });

  test("the gradient and the Hessian agree with differences of energies", () => {
    for (const atoms of [ORGANIC, MIXED[1].slice(0, 9)]) {
      const term = termOf(atoms, damping);
      const u = Array.from({ length: 3 * atoms.length }, randomNumbers(7));
      const along = (by: number) => energyOf(moved(atoms, u, by), damping);
      const slope = term.gradient([]).reduce((sum, g, i) => sum + g * u[i], 0);
      expect(slope).toBeCloseTo((along(1e-5) - along(-1e-5)) / 2e-5, 10);
      const { hessian } = term.secondOrder([]);
      const curve = u.flatMap((x, i) => u.map((y, j) => x * y * at(hessian, i, j)));
      expect(curve.reduce((sum, x) => sum + x)).toBeCloseTo(
        (along(1e-4) - 2 * along(0) + along(-1e-4)) / 1e-8,
        6,
      );
    }
  });

  test("does not depend on the frame or on the order of atoms", () => {
    const [c, s] = [Math.cos(0.7), Math.sin(0.7)];
    const turned = ORGANIC.toReversed().map(({ position: [x, y, z], ...atom }) => ({
      ...atom,
      position: [z + 3, c * x - s * y, s * x + c * y - 1],
    }));
    expect(energyOf(turned, damping)).toBeCloseTo(energyOf(ORGANIC, damping), 14);
  });

  test("ghosts take no part", () => {
    const ghosts = [6, 96].map((z, i) => ({ ...atomAt(z, [1, 1, 1 + i]), ghost: true }));
    expect(energyOf([...ghosts, ...ORGANIC], damping)).toBe(energyOf(ORGANIC, damping));
    expect([...termOf([...ghosts, ...ORGANIC], damping).gradient([])]).toEqual([
      ...Array(6).fill(0),
      ...termOf(ORGANIC, damping).gradient([]),
    ]);
  });

  test("a lone atom has none, and a crush of atoms stays finite", () => {
    const { energy, fock } = termOf([atomAt(2, [0, 0, 0])], damping).evaluate(
      [identity(2)],
      "fine",
    );
    expect([energy, ...fock[0].data]).toEqual([0, 0, 0, 0, 0]);
    const crush = termOf(cluster(Array(27).fill(55), 1, 3), damping);
    expect(crush.gradient([]).every(Number.isFinite)).toBe(true);
  });
});

test("parameters are found by any spelling of the method", () => {
  const unknown = Object.keys(DISPERSION_PARAMETERS).filter((name) => !(name in FUNCTIONALS));
  expect(unknown).toEqual(["HF", "B2PLYP"]);
  expect(hasDispersionParameters("rohf", "BJ")).toBe(true);
  expect(hasDispersionParameters("m062x", "zero")).toBe(true);
  expect(hasDispersionParameters("m062x", "BJ")).toBe(false);
  expect(hasDispersionParameters("constructor", "BJ")).toBe(false);
});

test("B2PLYP keeps 0.64 of the long-range attraction, as its MP2 part gives the rest", () => {
  const far = [atomAt(18, [0, 0, 0]), atomAt(18, [0, 0, 500])];
  for (const damping of ["zero", "BJ"] as const) {
    const { energy } = termOf(far, damping, "B2PLYP").evaluate([], "fine");
    expect(energy / energyOf(far, damping)).toBeCloseTo(0.64, 3);
  }
});

test("what D3 does not cover is refused", () => {
  expect(() => termOf(ORGANIC, "BJ", "M06-2X")).toThrow(/No D3\(BJ\) .* M06-2X\. Use D3\./);
  expect(() => termOf(ORGANIC, "zero", "wB97X")).toThrow(/They exist for HF, BLYP/);
  expect(() => termOf([atomAt(95, [0, 0, 0])], "BJ")).toThrow(InputError);
});
