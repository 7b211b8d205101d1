import type { Basis } from "../chem/basis/basis";
import { nuclearCharge, type Molecule, type Vector3 } from "../chem/molecule";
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

const ORIGIN: Vector3 = [0, 0, 0];
const AXES = [0, 1, 2];

const products = (basis: Basis, operators: readonly Product[], origin = ORIGIN): Matrix[] =>
  integrateProducts(shellGroups(basis), operators, origin).map(square);

const product = (factor: (axis: number) => Factor): Product => [factor(0), factor(1), factor(2)];

export const overlapMatrix = (basis: Basis): Matrix => products(basis, [["1", "1", "1"]])[0];

/** ⟨a| -½ ∇² |b⟩ */
export function kineticMatrix(basis: Basis): Matrix {
  const curvatures = AXES.map((i) => product((axis) => (axis === i ? "d²" : "1")));
  return combine([-0.5, -0.5, -0.5], products(basis, curvatures));
}

/** ⟨a| x^i y^j z^k |b⟩ about `origin`, for each set of powers up to 2. */
export function momentMatrices(
  basis: Basis,
  powers: readonly (readonly number[])[],
  origin = ORIGIN,
): Matrix[] {
  const factors: Factor[] = ["1", "r", "r²"];
  const operators = powers.map((power) => product((axis) => factors[power[axis]]));
  return products(basis, operators, origin);
}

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
