import { expect, test } from "vitest";
import { multiply } from "../../src/math/algebra";
import { combine, identity, innerProduct, scale } from "../../src/math/matrix";
import { denseTensor, diagonalTensor, dot, partOf, sum, term } from "../../src/math/tensor/index";
import { variationalGradient } from "../../src/methods/correlation/gradient";
import { largestDifference, randomMatrix } from "../random";
import { BENT_WATER } from "./problems";
import { onReference } from "./references";

const MEMORY = 2 ** 30;
const FITTED = { fitted: { scf: "cc-pVDZ-JKFIT", correlation: "cc-pVDZ-JKFIT" } };

test.each([
  ["exact", {}],
  ["fitted", FITTED],
])("a full active space has the gradient of the %s SCF", (_, options) =>
  onReference(BENT_WATER, "6-31G*", { ...options, frozen: 2, order: 1 }, (reference, scf) => {
    const { core, occupied } = reference.alpha;
    const one = diagonalTensor(occupied.space);
    const densities = {
      inactive: core.coefficients,
      active: occupied,
      density: scale(2, identity(3)),
      pairDensity: sum("tuvw", term(4, "tu,vw", one, one), term(-2, "tw,vu", one, one)),
    };
    const data = variationalGradient(reference, densities, { memory: MEMORY });
    expect(largestDifference({ data }, { data: scf.derivatives.gradient })).toBeLessThan(2e-8);
  }),
);

test.each([
  ["kept", {}],
  ["batched", { memory: 0 }],
  ["fitted", FITTED],
  ["decomposed", { cholesky: 1e-4 }],
])("%s integrals follow a change of orbitals as their derivatives say", (_, options) =>
  onReference(BENT_WATER, "STO-3G", { ...options, charge: 1 }, ({ source, alpha, beta }) => {
    const orbitals = [alpha.virtual, alpha.occupied, beta.occupied, beta.virtual];
    const spaces = orbitals.map(({ space }) => space);
    const length = spaces.reduce((all, { size }) => all * size, 1);
    const weights = denseTensor(spaces, randomMatrix(length, 1, 1).data);
    const block = { orbitals, spins: [0, 1], weights: (windows) => partOf(weights, windows) };
    const { byOrbitals } = source.differentiate([block], false);

    // C → C + step · X C, with an X for each spin.
    const changes = [2, 3].map((seed) => randomMatrix(7, 7, seed));
    const energy = (step) => {
      const moved = orbitals.map(({ space, coefficients: c }, n) => ({
        space,
        coefficients: combine([1, step], [c, multiply(changes[n >> 1], c)]),
      }));
      return dot(weights, source.repulsion(...moved));
    };
    const slope = innerProduct(byOrbitals[0], changes[0]) + innerProduct(byOrbitals[1], changes[1]);
    expect(slope).toBeCloseTo((energy(1e-5) - energy(-1e-5)) / 2e-5, 7);
  }),
);
