/**
 * Integrals of U = U_local(r) + Σ_lm |lm⟩ U_l(r) ⟨lm| (Kahn, Baybutt and Truhlar, J. Chem. Phys. 65,
 * 3826 (1976)). A derivative of a basis function is again a polynomial times Gaussians, so the same
 * kernels give the derivatives of the integrals.
 */
import { angularFunctions } from "../chem/basis/angular";
import { shellSize, type Basis, type Shell } from "../chem/basis/basis";
import type {
  CorePotential,
  CorePotentialTerm,
  PlacedPotential,
} from "../chem/basis/core-potential";
import type { Vector3 } from "../chem/molecule";
import {
  countFunctions,
  highest,
  integrateLocal,
  projectShells,
  type LiftedMonomial,
  type PolynomialShell,
} from "../compute/core-potentials";
import { timesTranspose } from "../math/algebra";
import { add, at, scaleColumns, zeros, type Matrix } from "../math/matrix";
import { addScaled } from "../math/vector";
import { angularTables, NEGLIGIBLE, peaksOf, radialGrid } from "./core-potential-grids";
import { normalizedCoefficients } from "./groups";

/** A row or a column of integrals: a basis function, differentiated by its centre along `axes`. */
export interface Slot {
  readonly index: number;
  readonly atom: number;
  readonly axes: readonly number[];
}

/** The integrals of one potential over the functions that reach it. */
export interface PotentialBlock {
  readonly rows: readonly Slot[];
  readonly columns: readonly Slot[];
  readonly values: Matrix;
}

/** The distinct derivatives of each order. */
// prettier-ignore
const DERIVATIVES = [
  [[]],
  [[0], [1], [2]],
  [[0, 0], [0, 1], [0, 2], [1, 1], [1, 2], [2, 2]],
] as const;

type Order = 0 | 1 | 2;

/** ∂/∂A of (x - A)ⁿ exp(-a (x - A)²) is 2a (x - A)ⁿ⁺¹ - n (x - A)ⁿ⁻¹ times the Gaussian. */
const differentiate = (terms: readonly LiftedMonomial[], axis: number): LiftedMonomial[] =>
  terms.flatMap(({ coefficient, powers, lift }) => {
    const n = powers[axis];
    const shifted = (by: number) => powers.with(axis, n + by) as [number, number, number];
    const raised = { coefficient: 2 * coefficient, powers: shifted(1), lift: lift + 1 };
    const lowered = { coefficient: -n * coefficient, powers: shifted(-1), lift };
    return n > 0 ? [raised, lowered] : [raised];
  });

function polynomialShell(shell: Shell, [x, y, z]: Vector3, order: Order): PolynomialShell {
  const functions = angularFunctions(shell.l, shell.cartesian).flatMap((monomials) => {
    const plain = monomials.map((monomial) => ({ ...monomial, lift: 0 }));
    return DERIVATIVES[order].map((axes: readonly number[]) => axes.reduce(differentiate, plain));
  });
  return {
    center: [shell.center[0] - x, shell.center[1] - y, shell.center[2] - z],
    exponents: shell.exponents,
    coefficients: normalizedCoefficients(shell),
    functions,
    degree: shell.l + order,
    lift: order,
  };
}

const slotsOf = (shell: Shell, order: Order): Slot[] =>
  Array.from({ length: shellSize(shell) }, (_, i) =>
    DERIVATIVES[order].map((axes) => ({ index: shell.offset + i, atom: shell.atom, axes })),
  ).flat();

/** Shells on the potential's own atom move with it, so their derivatives are never needed. */
function shellsInReach(basis: Basis, { atom, center, potential }: PlacedPotential, order: Order) {
  const terms = [potential.local, ...potential.semilocal].flat();
  const found = basis.shells
    .filter((shell) => order === 0 || shell.atom !== atom)
    .map((shell) => ({ shell, functions: polynomialShell(shell, center, order) }))
    .filter(({ functions }) => peaksOf(functions, terms).length > 0);
  return {
    shells: found.map(({ functions }) => functions),
    slots: found.flatMap(({ shell }) => slotsOf(shell, order)),
  };
}

/** r² U(r) */
const radialWeight = (terms: readonly CorePotentialTerm[], r: number): number =>
  terms.reduce((sum, t) => sum + t.coefficient * r ** t.power * Math.exp(-t.exponent * r * r), 0);

/** The projections are held for as many radii at a time as fill this many numbers. */
const PROJECTION_LENGTH = 2 ** 20;

/** Σ_lm ∫ r² U_l(r) ⟨bra|lm⟩ ⟨lm|ket⟩ dr, as a matrix product over l, m and a radial grid. */
function integrateSemilocal(
  bras: readonly PolynomialShell[],
  kets: readonly PolynomialShell[],
  semilocal: CorePotential["semilocal"],
): Matrix {
  const result = zeros(countFunctions(bras), countFunctions(kets));
  const shells = bras === kets ? bras : [...bras, ...kets];
  const grid = radialGrid(shells.flatMap((shell) => peaksOf(shell, semilocal.flat())));
  if (grid.length === 0) return result;
  const angular = angularTables(highest(shells, "degree"), semilocal.length);
  const perRadius = countFunctions(shells) * semilocal.length ** 2;
  const step = 16 * Math.ceil(PROJECTION_LENGTH / perRadius / 16);
  for (let start = 0; start < grid.length; start += step) {
    const nodes = grid.slice(start, start + step);
    const radii = nodes.map(({ x }) => x);
    const weights = semilocal.flatMap((terms, l) => {
      const line = nodes.map(({ x, weight }) => weight * radialWeight(terms, x));
      return Array.from({ length: 2 * l + 1 }, () => line).flat();
    });
    const right = projectShells(kets, angular, radii);
    const left = bras === kets ? right : projectShells(bras, angular, radii);
    addScaled(result.data, 1, timesTranspose(left, scaleColumns(right, weights)).data);
  }
  return result;
}

/** ⟨∂ᵐa| U |∂ⁿb⟩ for one potential, where m is `braOrder` and n is `ketOrder`. */
export function potentialBlock(
  basis: Basis,
  placed: PlacedPotential,
  braOrder: Order,
  ketOrder: Order,
): PotentialBlock {
  const bra = shellsInReach(basis, placed, braOrder);
  const ket = ketOrder === braOrder ? bra : shellsInReach(basis, placed, ketOrder);
  if (bra.slots.length * ket.slots.length === 0) return { rows: [], columns: [], values: zeros(0) };
  const { local, semilocal } = placed.potential;
  const values = add(
    integrateLocal(bra.shells, ket.shells, local, NEGLIGIBLE),
    integrateSemilocal(bra.shells, ket.shells, semilocal),
  );
  return { rows: bra.slots, columns: ket.slots, values };
}

/** Visits every integral of a block. */
export function forEachIntegral(
  { rows, columns, values }: PotentialBlock,
  visit: (bra: Slot, ket: Slot, value: number) => void,
): void {
  rows.forEach((bra, i) => columns.forEach((ket, j) => visit(bra, ket, at(values, i, j))));
}

/** Σ_C ⟨a| U_C |b⟩ */
export function corePotentialMatrix(basis: Basis): Matrix {
  const { size } = basis;
  const matrix = zeros(size);
  for (const placed of basis.corePotentials) {
    // Each half is added to both triangles, so that rounding leaves the matrix symmetric.
    forEachIntegral(potentialBlock(basis, placed, 0, 0), (a, b, value) => {
      matrix.data[a.index * size + b.index] += value / 2;
      matrix.data[b.index * size + a.index] += value / 2;
    });
  }
  return matrix;
}
