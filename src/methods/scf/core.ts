/** The terms that are linear in the density: kinetic energy, nuclei and field. */
import type { Basis } from "../../chem/basis/basis";
import { dot, norm, subtract, X_AXIS, Y_AXIS, Z_AXIS } from "../../chem/geometry";
import { nuclearCharge, nuclearRepulsion, type Molecule, type Vector3 } from "../../chem/molecule";
import {
  attractionDerivatives,
  attractionGradient,
  attractionHessian,
  operatorDerivatives,
  operatorGradient,
  operatorHessian,
} from "../../integrals/derivatives";
import {
  KINETIC,
  kineticMatrix,
  moment,
  nuclearAttraction,
  operatorMatrices,
} from "../../integrals/one-electron";
import { add, zeros, type Matrix } from "../../math/matrix";
import { combineVectors } from "../../math/vector";
import { oneElectronTerm, totalDensity, type Term } from "../hamiltonian";

/** The first and second derivatives of Σ Z_A Z_B / R_AB. */
function nuclearDerivatives({ atoms }: Molecule): { gradient: Float64Array; hessian: Matrix } {
  const size = 3 * atoms.length;
  const [gradient, hessian] = [new Float64Array(size), zeros(size)];
  atoms.forEach((first, a) =>
    atoms.forEach((second, b) => {
      const charges = nuclearCharge(first) * nuclearCharge(second);
      if (a === b || charges === 0) return;
      const r = subtract(first.position, second.position);
      const strength = charges / norm(r) ** 3;
      r.forEach((x, i) => {
        gradient[3 * a + i] -= strength * x;
        r.forEach((y, j) => {
          const curvature = strength * ((3 * x * y) / dot(r, r) - +(i === j));
          hessian.data[(3 * a + i) * size + 3 * a + j] += curvature;
          hessian.data[(3 * a + i) * size + 3 * b + j] -= curvature;
        });
      });
    }),
  );
  return { gradient, hessian };
}

export function coreTerm(molecule: Molecule, basis: Basis): Term {
  const atoms = molecule.atoms.length;
  const operator = add(kineticMatrix(basis), nuclearAttraction(basis, molecule));
  return {
    ...oneElectronTerm(operator, nuclearRepulsion(molecule)),
    gradient(density) {
      const total = totalDensity(density);
      return combineVectors(
        [1, 1, 1],
        [
          operatorGradient(basis, atoms, KINETIC, total),
          attractionGradient(basis, molecule, total),
          nuclearDerivatives(molecule).gradient,
        ],
      );
    },
    secondOrder(density) {
      const total = totalDensity(density);
      const attraction = attractionDerivatives(basis, molecule);
      return {
        hessian: add(
          operatorHessian(basis, atoms, KINETIC, total),
          attractionHessian(basis, molecule, total),
          nuclearDerivatives(molecule).hessian,
        ),
        fock: operatorDerivatives(basis, atoms, KINETIC).map((kinetic, x) => {
          const sum = add(kinetic, attraction[x]);
          return density.map(() => sum);
        }),
      };
    },
  };
}

/** -μ·F of electrons and nuclei, about the origin of the input. */
export function fieldTerm({ atoms }: Molecule, basis: Basis, field: Vector3): Term {
  const nuclear = atoms.reduce((sum, a) => sum - nuclearCharge(a) * dot(a.position, field), 0);
  const operator = [X_AXIS, Y_AXIS, Z_AXIS].map((axis, k) => ({
    ...moment(axis)[0],
    weight: field[k],
  }));
  return {
    ...oneElectronTerm(operatorMatrices(basis, [operator])[0], nuclear),
    gradient: (density) =>
      operatorGradient(basis, atoms.length, operator, totalDensity(density)).map(
        (electronic, x) => electronic - nuclearCharge(atoms[Math.floor(x / 3)]) * field[x % 3],
      ),
  };
}
