import type { Basis } from "../chem/basis/basis";
import { ORIGIN } from "../chem/geometry";
import { nuclearCharge, type Molecule } from "../chem/molecule";
import { scope } from "../compute/heap";
import {
  integrateCharges,
  integrateDensity,
  integrateProducts,
  type Factor,
  type Product,
} from "../compute/one-electron";
import { putShellPairs } from "../compute/shell-pairs";
import { combine, square, type Matrix } from "../math/matrix";
import { shellGroups } from "./groups";

/** A sum of products along the axes: an operator is data. */
export type Operator = readonly { readonly weight: number; readonly product: Product }[];

const AXES = [0, 1, 2];

/** x^i y^j z^k */
export const moment = (powers: readonly number[]): Operator => [
  { weight: 1, product: powers.map((power): Factor => [power, 0]) },
];

/** The operator after a derivative along `axis`: O ∂. */
export const afterDerivative = (operator: Operator, axis: number): Operator =>
  operator.map(({ weight, product }) => ({
    weight,
    product: product.map(([power, n], k): Factor => [power, n + +(k === axis)]),
  }));

export const OVERLAP = moment([0, 0, 0]);

/** -½ ∇² */
export const KINETIC: Operator = AXES.map((axis) => ({
  weight: -0.5,
  product: AXES.map((k): Factor => [0, k === axis ? 2 : 0]),
}));

export function operatorMatrices(
  basis: Basis,
  operators: readonly Operator[],
  origin = ORIGIN,
): Matrix[] {
  const products = operators.flat().map(({ product }) => product);
  const matrices = integrateProducts(shellGroups(basis), products, origin).map(square);
  return operators.map((operator) =>
    combine(
      operator.map(({ weight }) => weight),
      matrices.splice(0, operator.length),
    ),
  );
}

export const overlapMatrix = (basis: Basis): Matrix => operatorMatrices(basis, [OVERLAP])[0];

export const kineticMatrix = (basis: Basis): Matrix => operatorMatrices(basis, [KINETIC])[0];

/** ⟨a| x^i y^j z^k |b⟩ about `origin`, for each set of powers. */
export const momentMatrices = (
  basis: Basis,
  powers: readonly (readonly number[])[],
  origin = ORIGIN,
): Matrix[] => operatorMatrices(basis, powers.map(moment), origin);

/** -Σ_C Z_C ⟨a| 1/|r - C| |b⟩ */
export function nuclearAttraction(basis: Basis, { atoms }: Pick<Molecule, "atoms">): Matrix {
  const points = atoms.flatMap((atom) => atom.position);
  const charges = atoms.map((atom) => -nuclearCharge(atom));
  return scope(() => square(integrateCharges(putShellPairs(shellGroups(basis)), points, charges)));
}

/** ∫ ρ(r) / |r - C| dr at each point C (x, y, z in turn), leaving out terms below `threshold`. */
export function densityPotential(
  basis: Basis,
  density: Matrix,
  points: ArrayLike<number>,
  threshold: number,
): Float64Array {
  return scope(() =>
    integrateDensity(putShellPairs(shellGroups(basis)), density.data, points, threshold),
  );
}
