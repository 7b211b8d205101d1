import { expect, test } from "vitest";
import { buildFittingBasis } from "../../src/chem/basis/fitting-sets";
import { withCoulombExchange } from "../../src/integrals/coulomb-exchange";
import { withFittedCoulombExchange } from "../../src/integrals/fitting/coulomb-exchange";
import { timesTranspose } from "../../src/math/algebra";
import { at, subtract, tabulate, transpose, zeros } from "../../src/math/matrix";
import { dot } from "../../src/math/vector";
import { BENT_WATER, problemOf } from "../methods/problems";
import { largestDifference, randomMatrix, randomSymmetric } from "../random";

const STORE = { memory: 2 ** 30, threshold: 1e-14 };
const skewed = (a) => subtract(a, transpose(a));

/** K_ac = Σ (ab|cd) D_bd, with the integrals read from the J of one pair at a time. */
function plainExchange(builder, size) {
  const unit = (c, d) =>
    tabulate(size, size, (i, j) => (+(i === c && j === d) + +(i === d && j === c)) / 2);
  const units = Array.from({ length: size ** 2 }, (_, k) => unit(Math.floor(k / size), k % size));
  const { coulomb } = builder.build(units, { threshold: 0, exchange: false });
  return (density) =>
    tabulate(size, size, (a, c) =>
      dot(tabulate(size, size, (b, d) => at(coulomb[c * size + d], a, b)).data, density.data),
    );
}

test.each([
  ["exact", (basis, _, work) => withCoulombExchange(basis, STORE, work)],
  [
    "one density a pass",
    (basis, _, work) => withCoulombExchange(basis, { ...STORE, memory: 0 }, work),
  ],
  ["long-range", (basis, _, work) => withCoulombExchange(basis, { ...STORE, omega: 0.3 }, work)],
  [
    "fitted",
    (basis, fit, work) => withFittedCoulombExchange(basis, fit, { ...STORE, exchange: true }, work),
  ],
])("K of antisymmetric densities, beside symmetric ones: %s", async (name, lend) => {
  const set = name === "one density a pass" ? "STO-3G" : "6-31G*";
  const { molecule, basis } = await problemOf(BENT_WATER, set);
  const { size } = basis;
  const densities = [
    randomSymmetric(size, 1),
    skewed(randomMatrix(size, size, 2)),
    skewed(timesTranspose(randomMatrix(size, 3, 3), randomMatrix(size, 3, 4))),
    zeros(size),
  ];
  lend(basis, await buildFittingBasis(molecule, basis, true), (builder) => {
    const { coulomb, exchange } = builder.build(densities, { threshold: 0, antisymmetric: 3 });
    const [alone] = builder.build(densities.slice(0, 1), { threshold: 0 }).coulomb;
    expect(coulomb).toHaveLength(1);
    expect(largestDifference(coulomb[0], alone)).toBeLessThan(1e-11);
    densities
      .map(plainExchange(builder, size))
      .forEach((plain, k) => expect(largestDifference(exchange[k], plain)).toBeLessThan(1e-9));
  });
});
