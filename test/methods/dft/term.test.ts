import { describe, expect, test } from "vitest";
import { allocate, scope } from "../../../src/compute/heap";
import { timesTranspose } from "../../../src/math/algebra";
import { combine, innerProduct, pickColumns, scale, subtract } from "../../../src/math/matrix";
import { largestElement } from "../../../src/math/vector";
import { findFunctional } from "../../../src/methods/dft/functionals/catalog";
import { withExchangeCorrelation } from "../../../src/methods/dft/term";
import { spinTrace } from "../../../src/methods/hamiltonian";
import { solveScf } from "../../../src/methods/scf/solve";
import { basisOf } from "../../integrals/plain-integrals";
import { largestDifference, randomSymmetric } from "../../random";
import { BENT_WATER, problemOf } from "../problems";

/** A problem with the Hartree-Fock density of each spin. */
async function withDensity(xyz, basis, options?) {
  const problem = await problemOf(xyz, basis, { stability: "skip", ...options });
  const { alpha, beta } = solveScf(problem).wavefunction;
  const density = (problem.restricted ? [alpha] : [alpha, beta]).map((spin) => {
    const filled = spin.occupations.flatMap((n, i) => (n ? [i] : []));
    const orbitals = pickColumns(spin.coefficients, filled);
    return timesTranspose(orbitals, orbitals);
  });
  return { ...problem, density };
}

const withTerm = (problem, name, work) =>
  withExchangeCorrelation(
    { grid: "coarse", ...problem, recipe: findFunctional(name).recipe },
    work,
  );

const evaluate = (problem, name, density = problem.density) =>
  withTerm(problem, name, (term) => term.evaluate(density, "fine"));

/** The problem with each atom, and its functions, at `place(position, atom)`. */
function moved(problem, place) {
  const { molecule, basis } = problem;
  const atoms = molecule.atoms.map((atom, i) => ({ ...atom, position: place(atom.position, i) }));
  const shells = basis.shells.map((shell) => ({ ...shell, center: atoms[shell.atom].position }));
  return { ...problem, molecule: { ...molecule, atoms }, basis: { ...basis, shells } };
}

const STEP = 1e-5;
const slope = (up, down) => scale(1 / (2 * STEP), subtract(up, down));
const column = (data) => ({ rows: data.length, columns: 1, data: Float64Array.from(data) });

/** A symmetric change D S D that keeps to the occupied space, so that densities stay positive. */
const changeOf = (density, seed) =>
  density.map((d, spin) =>
    timesTranspose(timesTranspose(d, randomSymmetric(d.rows, seed + spin)), d),
  );

const shifted = (density, change, by) => density.map((d, i) => combine([1, by], [d, change[i]]));

const SHELLS = {
  closed: await withDensity(BENT_WATER, "6-31G*"),
  open: await withDensity("N 0.1 0 0.14; H 0 0.8 -0.5; H 0 -0.9 -0.4; @H 1 0.2 0.9", "def2-SVP", {
    multiplicity: 2,
  }),
};

describe.each(["SVWN5", "B3LYP", "r2SCAN"])("%s", (name) => {
  describe.each(Object.entries(SHELLS))("%s shell", (_, problem) => {
    const { density } = problem;

    test("the Fock matrix and its response are derivatives by the density", () => {
      withTerm(problem, name, (term) => {
        const changes = [changeOf(density, 1), changeOf(density, 5)];
        const responses = term.responseAt(density, "fine")(changes, "singlet");
        const { fock } = term.evaluate(density, "fine");
        changes.forEach((change, k) => {
          const [up, down] = [STEP, -STEP].map((by) =>
            term.evaluate(shifted(density, change, by), "fine"),
          );
          expect(spinTrace(fock, change)).toBeCloseTo((up.energy - down.energy) / (2 * STEP), 7);
          responses[k].forEach((response, spin) => {
            const expected = slope(up.fock[spin], down.fock[spin]);
            expect(largestDifference(response, expected)).toBeLessThan(1e-7);
          });
        });
      });
    });

    test("the gradient, Hessian and Fock slopes are derivatives by the positions", () => {
      const { gradient, hessian, fock } = withTerm(problem, name, (term) => ({
        gradient: term.gradient(density),
        ...term.secondOrder(density),
      }));
      gradient.forEach((value, k) => {
        const [up, down] = [STEP, -STEP].map((by) => {
          const place = (position, atom) =>
            position.map((x, axis) => x + (3 * atom + axis === k ? by : 0));
          return withTerm(moved(problem, place), name, (term) => ({
            ...term.evaluate(density, "fine"),
            gradient: column(term.gradient(density)),
          }));
        });
        expect(value).toBeCloseTo((up.energy - down.energy) / (2 * STEP), 7);
        const curvature = slope(up.gradient, down.gradient);
        expect(largestDifference(pickColumns(hessian, [k]), curvature)).toBeLessThan(1e-6);
        fock[k].forEach((matrix, spin) => {
          const expected = slope(up.fock[spin], down.fock[spin]);
          expect(largestDifference(matrix, expected)).toBeLessThan(1e-6);
        });
      });
    });
  });

  test("a closed shell acts, and responds as a triplet, as its two spins do", () => {
    const { density } = SHELLS.closed;
    const both = [density[0], density[0]];
    const change = randomSymmetric(density[0].rows, 3);
    withTerm(SHELLS.closed, name, (term) => {
      const [one, two] = [density, both].map((spins) => term.evaluate(spins, "fine"));
      expect(one.energy).toBeCloseTo(two.energy, 9);
      expect(largestDifference(one.fock[0], two.fock[1])).toBeLessThan(1e-8);
      const [[triplet]] = term.responseAt(density, "fine")([[change]], "triplet");
      const [[alpha]] = term.responseAt(both, "fine")([[change, scale(-1, change)]], "singlet");
      expect(largestDifference(triplet, alpha)).toBeLessThan(1e-10 * largestElement(alpha.data));
    });
  });
});

test("Slater exchange of one electron in a Gaussian has its closed form", async () => {
  const exponent = 0.4;
  const { molecule } = await problemOf("H 0 0 0", "STO-3G");
  const basis = basisOf([[0, [0, 0, 0], 0, [exponent], [1]]]);
  const recipe = { parts: { Slater: 1 }, exactExchange: 0 };
  const problem = { molecule, basis, recipe, grid: "default", memory: 2 ** 28 };
  const density = [column([1]), column([0])];
  const { energy, fock } = withExchangeCorrelation(problem, (t) => t.evaluate(density, "fine"));
  // E = -(3/2) (3/4π)^(1/3) ∫ ρ^(4/3), with ρ = (2a/π)^(3/2) exp(-2a r²).
  const integral = Math.sqrt((2 * exponent) / Math.PI) * 0.75 ** 1.5;
  expect(energy).toBeCloseTo(-1.5 * Math.cbrt(3 / (4 * Math.PI)) * integral, 8);
  expect(innerProduct(fock[0], density[0])).toBeCloseTo((4 / 3) * energy, 8);
});

test("moving the molecule or renumbering its atoms changes nothing", () => {
  const problem = SHELLS.closed;
  const { molecule, basis, density } = problem;
  const { energy } = evaluate(problem, "PBE");
  const far = moved(problem, ([x, y, z]) => [x + 31.7, y - 12.3, z + 0.9]);
  expect(evaluate(far, "PBE").energy).toBeCloseTo(energy, 11);

  const reversed = {
    ...problem,
    molecule: { ...molecule, atoms: molecule.atoms.toReversed() },
    basis: { ...basis, shells: basis.shells.map((shell) => ({ ...shell, atom: 2 - shell.atom })) },
  };
  expect(evaluate(reversed, "PBE", density).energy).toBeCloseTo(energy, 11);
});

test("each grid comes nearer to the finest, for two waters that lie askew", async () => {
  const turned = await withDensity("O 0 0 0; H 0.5 0.6 0.55; H -0.83 0.35 0.31", "6-31G*");
  for (const problem of [SHELLS.closed, turned]) {
    const on = (grid) => evaluate({ ...problem, grid }, "PBE").energy;
    const finest = on("veryFine");
    expect(Math.abs(on("coarse") - finest)).toBeLessThan(1e-3);
    expect(Math.abs(on("default") - finest)).toBeLessThan(1e-5);
    expect(Math.abs(on("fine") - finest)).toBeLessThan(1e-6);
  }
});

test("a ghost has points: an atom's density may sit on it alone", async () => {
  const atom = await withDensity("Ne 0 0 0", "6-31G");
  const { molecule } = await problemOf("@Ne 0 0 0; He 0 0 6", "6-31G");
  const expected = evaluate({ ...atom, grid: "default" }, "PBE").energy;
  expect(evaluate({ ...atom, molecule, grid: "default" }, "PBE").energy).toBeCloseTo(expected, 5);
});

test("little memory means more passes and the same numbers", () => {
  const { density } = SHELLS.open;
  const changes = [1, 3, 5].map((seed) => changeOf(density, seed));
  const [roomy, tight] = [2 ** 30, 0].map((memory) =>
    withTerm({ ...SHELLS.open, memory }, "PBE", (term) => [
      ...term.responseAt(density, "fine")(changes, "singlet").flat(),
      ...term.secondOrder(density).fock.flat(),
    ]),
  );
  expect(tight).toHaveLength(2 * (3 + 12));
  tight.forEach((matrix, i) => expect(largestDifference(matrix, roomy[i])).toBeLessThan(1e-12));
});

test("addresses above 2 GiB give the same numbers", () => {
  const { density } = SHELLS.open;
  const results = () =>
    withTerm({ ...SHELLS.open, memory: 2 ** 32 }, "TPSS", (term) => {
      const { hessian, fock } = term.secondOrder(density);
      const [response] = term.responseAt(density, "fine")([changeOf(density, 1)], "singlet");
      const own = [term.evaluate(density, "fine").fock[1], column(term.gradient(density))];
      return [...own, response[1], hessian, fock[4][1]];
    });
  const low = results();
  const high = scope(() => {
    allocate(2 ** 31);
    return results();
  });
  high.forEach((matrix, i) => expect(largestDifference(matrix, low[i])).toBeLessThan(1e-11));
});

describe("on the default grid, B3LYP/6-31G* agrees with PySCF 2.14", () => {
  const { recipe } = findFunctional("B3LYP");
  const functional = { recipe, grid: "default", integrate: withExchangeCorrelation };

  test("for the energy of the methyl radical", async () => {
    const methyl = "C 0 0 0; H 1.079 0 0; H -0.5395 0.93444141 0; H -0.5395 -0.93444141 0";
    const { energy } = solveScf(await problemOf(methyl, "6-31G*", { functional }));
    expect(Math.abs(energy - -39.838263338)).toBeLessThan(1e-5);
  });

  test("for the gradient of water", async () => {
    const { derivatives } = solveScf(
      await problemOf(BENT_WATER, "6-31G*", { functional, order: 1 }),
    );
    const expected = [
      [-0.003902332, -0.039557292, -0.013289463],
      [0.001618864, 0.016393368, -0.009128352],
      [0.002283468, 0.023163924, 0.022417814],
    ];
    expect(largestDifference(column(derivatives.gradient), column(expected.flat()))).toBeLessThan(
      2e-5,
    );
  });
});
