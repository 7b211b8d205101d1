import { expect, test } from "vitest";
import { atomAt } from "../../src/chem/atom";
import { angularFunctions } from "../../src/chem/basis/angular";
import { buildBasis } from "../../src/chem/basis/build";
import { moveBasis } from "../../src/chem/basis/move";
import { corePotentialMatrix } from "../../src/integrals/core-potential";
import { normalizedCoefficients } from "../../src/integrals/groups";
import { eigh } from "../../src/math/eigh";
import { gaussLegendre } from "../../src/math/legendre";
import { at, tabulate, zeros } from "../../src/math/matrix";
import { corePotentialTerm } from "../../src/methods/core-potential";
import { scrambled } from "../chem/placing";
import { largestDifference, randomSymmetric } from "../random";
import { basisOf } from "./plain-integrals";

const term = (power, exponent, coefficient) => ({ power, exponent, coefficient });
const neutral = (atoms) => ({ atoms, charge: 0, multiplicity: 1 });

const POTENTIAL = {
  electrons: 2,
  local: [term(0, 1.5, -0.7), term(1, 2.5, -3), term(2, 1.2, 2), term(3, 2, 1), term(4, 2, 1)],
  semilocal: [[term(0, 3, 2), term(2, 1.4, 9)], [term(1, 2, 4)], [], [term(2, 1.6, -3)]],
};
const PLACES = [
  [0, 0, 0],
  [0.5, -0.7, 0.6],
  [-0.4, 0.3, 0.9],
];
const HIGH = {
  ...basisOf([
    [0, PLACES[0], 1, [1.3, 0.4], [0.5, 0.6]],
    [0, PLACES[0], 2, [0.8], [1], true],
    [1, PLACES[1], 0, [1.4, 0.3], [0.4, 0.7]],
    [1, PLACES[1], 6, [0.7], [1]],
    [2, PLACES[2], 3, [0.9], [1], true],
  ]),
  corePotentials: [{ atom: 0, center: PLACES[0], potential: POTENTIAL }],
};

const polynomialAt = (monomials, [x, y, z]) =>
  monomials.reduce(
    (s, { coefficient, powers: [i, j, k] }) => s + coefficient * x ** i * y ** j * z ** k,
    0,
  );

/** The definition, summed point by point on spheres about the origin. */
function bruteForce({ shells, size }, { local, semilocal }) {
  const functions = shells.map((shell) => ({
    ...shell,
    weights: normalizedCoefficients(shell),
    angular: angularFunctions(shell.l, shell.cartesian),
  }));
  const valuesAt = (point) =>
    functions.flatMap(({ center, exponents, weights, angular }) => {
      const d = point.map((x, k) => x - center[k]);
      const squared = Math.hypot(...d) ** 2;
      const radial = exponents.reduce((s, a, p) => s + weights[p] * Math.exp(-a * squared), 0);
      return angular.map((monomials) => radial * polynomialAt(monomials, d));
    });
  const harmonics = semilocal.flatMap((terms, l) =>
    angularFunctions(l, false).map((monomials) => ({ l, terms, monomials })),
  );
  const result = zeros(size);
  const addOuter = (terms, r, weight, values) => {
    const u = terms.reduce(
      (s, t) => s + t.coefficient * r ** t.power * Math.exp(-t.exponent * r * r),
      0,
    );
    values.forEach((a, i) =>
      values.forEach((b, j) => (result.data[i * size + j] += weight * u * a * b)),
    );
  };
  for (const radial of gaussLegendre(40)) {
    const [r, step] = [2.3 * (1 + radial.x), 2.3 * radial.weight];
    const parts = harmonics.map(() => new Float64Array(size));
    for (const { x: z, weight } of gaussLegendre(18)) {
      for (let k = 0; k < 36; k++) {
        const [angle, sine, area] = [
          (k * Math.PI) / 18,
          Math.sqrt(1 - z * z),
          (weight * Math.PI) / 18,
        ];
        const direction = [sine * Math.cos(angle), sine * Math.sin(angle), z];
        const values = valuesAt(direction.map((x) => r * x));
        addOuter(local, r, step * area, values);
        harmonics.forEach(({ l, monomials }, lm) => {
          const y = Math.sqrt((2 * l + 1) / (4 * Math.PI)) * polynomialAt(monomials, direction);
          values.forEach((value, i) => (parts[lm][i] += area * y * value));
        });
      }
    }
    harmonics.forEach(({ terms }, lm) => addOuter(terms, r, step, parts[lm]));
  }
  return result;
}

test("integrals up to i functions agree with the definition summed on a grid", () => {
  expect(largestDifference(corePotentialMatrix(HIGH), bruteForce(HIGH, POTENTIAL))).toBeLessThan(
    1e-10,
  );
});

const ATOMS = [atomAt(11, [0.1, 0.2, -0.1]), atomAt(8, [1.2, -1.5, 2]), atomAt(53, [-3, 1, 1.5])];

// The projectors sum to one, so the radial grid must give what the closed form gives.
test("the same potential in every channel is a local one, for the tightest functions too", async () => {
  const elements = new Map([[8, "cc-pVTZ"]]);
  const basis = await buildBasis(neutral(ATOMS), { default: "LANL2DZ", elements });
  const [sodium] = basis.corePotentials;
  const terms = sodium.potential.semilocal.flat();
  const matrixOf = (local, semilocal) =>
    corePotentialMatrix({
      ...basis,
      corePotentials: [{ ...sodium, potential: { local, semilocal } }],
    });
  const onSodium = (matrix) => tabulate(8, basis.size, (i, j) => at(matrix, i, j));
  const [local, projected] = [matrixOf(terms, []), matrixOf([], [terms, terms])].map(onSodium);
  expect(at(local, 0, 0)).toBeGreaterThan(0);
  expect(largestDifference(local, projected)).toBeLessThan(1e-11);
});

test.each([1, 2, 3])(
  "turning, shifting and reordering keep the spectrum (seed %i)",
  async (seed) => {
    const spectrum = async (atoms) => {
      const basis = await buildBasis(neutral(atoms), {
        default: "def2-SVP",
        elements: new Map([[11, "LANL2DZ"]]),
      });
      return { data: eigh(corePotentialMatrix(basis)).values };
    };
    expect(
      largestDifference(await spectrum(ATOMS), await spectrum(scrambled(ATOMS, seed))),
    ).toBeLessThan(1e-10);
  },
);

test.each([
  ["two potentials", async () => [await buildBasis(neutral(ATOMS), "LANL2DZ"), ATOMS], 2],
  ["i functions", () => [HIGH, PLACES.map((place) => atomAt(3, place))], 1],
])("derivatives agree with finite differences: %s", async (_, make, spins) => {
  const [basis, atoms] = await make();
  const density = [1, 2].slice(0, spins).map((seed) => randomSymmetric(basis.size, seed));
  const direction = randomSymmetric(3, 5).data;
  const along = (values) => values.reduce((sum, value, k) => sum + value * direction[k], 0);
  const STEP = 1e-5;
  const [ahead, behind] = [STEP, -STEP].map((step) => {
    const moved = atoms.map((atom, a) => ({
      ...atom,
      position: atom.position.map((x, k) => x + step * direction[3 * a + k]),
    }));
    const term = corePotentialTerm(moveBasis(basis, neutral(moved)), 3);
    return { ...term.evaluate(density), gradient: term.gradient(density) };
  });
  const slope = (pick) => (pick(ahead) - pick(behind)) / (2 * STEP);

  const term = corePotentialTerm(basis, 3);
  expect(along(term.gradient(density))).toBeCloseTo(
    slope(({ energy }) => energy),
    7,
  );
  const { hessian, fock } = term.secondOrder(density);
  for (let k = 0; k < 9; k++) {
    const row = hessian.data.slice(9 * k, 9 * k + 9);
    expect(along(row)).toBeCloseTo(
      slope(({ gradient }) => gradient[k]),
      6,
    );
  }
  const error = tabulate(
    basis.size,
    basis.size,
    (i, j) =>
      along(fock.map(([matrix]) => at(matrix, i, j))) - slope((point) => at(point.fock[0], i, j)),
  );
  expect(largestDifference(error, zeros(basis.size))).toBeLessThan(1e-8);
});
