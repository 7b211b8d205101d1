/** Derivatives of one-electron integrals by the 3N nuclear coordinates. */
import { atomOfFunctions, type Basis } from "../chem/basis/basis";
import { nuclearCharge, type Molecule } from "../chem/molecule";
import { differentiateAttraction } from "../compute/derivatives";
import { scope } from "../compute/heap";
import { putShellPairs } from "../compute/shell-pairs";
import { at, square, tabulate, zeros, type Matrix } from "../math/matrix";
import { shellGroups } from "./groups";
import { afterDerivative, operatorMatrices, type Operator } from "./one-electron";

const AXES = [0, 1, 2];

/** ⟨a| O ∂ |b⟩ for each axis. Moving a function is minus its derivative in space. */
const slopes = (basis: Basis, operator: Operator): Matrix[] =>
  operatorMatrices(
    basis,
    AXES.map((axis) => afterDerivative(operator, axis)),
  );

/** Σ D_ab ∂⟨a|O|b⟩/∂R, for a symmetric operator that does not move with the nuclei. */
export function operatorGradient(
  basis: Basis,
  atoms: number,
  operator: Operator,
  density: Matrix,
): Float64Array {
  const atomOf = atomOfFunctions(basis);
  const gradient = new Float64Array(3 * atoms);
  slopes(basis, operator).forEach(({ data }, axis) =>
    data.forEach(
      (slope, k) => (gradient[3 * atomOf[k % basis.size] + axis] -= 2 * slope * density.data[k]),
    ),
  );
  return gradient;
}

/** ∂⟨a|O|b⟩/∂R for each coordinate, for such an operator. */
export function operatorDerivatives(basis: Basis, atoms: number, operator: Operator): Matrix[] {
  const atomOf = atomOfFunctions(basis);
  const matrices = slopes(basis, operator);
  return Array.from({ length: 3 * atoms }, (_, coordinate) => {
    const [atom, slope] = [Math.floor(coordinate / 3), matrices[coordinate % 3]];
    const moved = (a: number, b: number): number => (atomOf[b] === atom ? -at(slope, a, b) : 0);
    return tabulate(basis.size, basis.size, (a, b) => moved(a, b) + moved(b, a));
  });
}

/** Σ D_ab ∂²⟨a|O|b⟩/∂R∂R, for an operator that is the same everywhere, so that ∂A = -∂B. */
export function operatorHessian(
  basis: Basis,
  atoms: number,
  operator: Operator,
  density: Matrix,
): Matrix {
  const atomOf = atomOfFunctions(basis);
  const hessian = zeros(3 * atoms);
  for (const i of AXES) {
    const twice = AXES.map((j) => afterDerivative(afterDerivative(operator, i), j));
    operatorMatrices(basis, twice).forEach(({ data }, j) =>
      data.forEach((curvature, k) => {
        const [a, b] = [atomOf[Math.floor(k / basis.size)], atomOf[k % basis.size]];
        const row = (3 * a + i) * hessian.columns + j;
        hessian.data[row + 3 * a] += 2 * curvature * density.data[k];
        hessian.data[row + 3 * b] -= 2 * curvature * density.data[k];
      }),
    );
  }
  return hessian;
}

function attraction(
  basis: Basis,
  { atoms }: Molecule,
  density: Matrix,
  order: 1 | 2,
  withMatrices = false,
) {
  const points = atoms.flatMap((atom) => atom.position);
  const charges = atoms.map((atom) => -nuclearCharge(atom));
  return scope(() => {
    const pairs = putShellPairs(shellGroups(basis), { derivative: order });
    return differentiateAttraction(pairs, { points, charges }, density.data, {
      order,
      withMatrices,
    });
  });
}

export const attractionGradient = (
  basis: Basis,
  molecule: Molecule,
  density: Matrix,
): Float64Array => attraction(basis, molecule, density, 1).sums;

export const attractionHessian = (basis: Basis, molecule: Molecule, density: Matrix): Matrix =>
  square(attraction(basis, molecule, density, 2).sums);

export const attractionDerivatives = (basis: Basis, molecule: Molecule): Matrix[] =>
  attraction(basis, molecule, zeros(basis.size), 1, true).matrices.map(square);
