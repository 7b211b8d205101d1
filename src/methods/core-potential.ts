/**
 * E = Σ_C tr(P U_C). An integral depends only on where its two functions lie relative to the
 * potential, so a derivative by the atom of a function is minus that by the atom C.
 */
import type { Basis } from "../chem/basis/basis";
import { corePotentialMatrix, forEachIntegral, potentialBlock } from "../integrals/core-potential";
import { at, zeros, type Matrix } from "../math/matrix";
import { spinTrace, totalDensity, type Term } from "./hamiltonian";

function gradient(basis: Basis, atomCount: number, density: Matrix): Float64Array {
  const result = new Float64Array(3 * atomCount);
  for (const core of basis.corePotentials) {
    forEachIntegral(potentialBlock(basis, core, 1, 0), (a, b, value) => {
      const slope = 2 * at(density, a.index, b.index) * value;
      result[3 * a.atom + a.axes[0]] += slope;
      result[3 * core.atom + a.axes[0]] -= slope;
    });
  }
  return result;
}

/** ∂U/∂R for each coordinate. */
function matrixDerivatives(basis: Basis, atomCount: number): Matrix[] {
  const { size } = basis;
  const result = Array.from({ length: 3 * atomCount }, () => zeros(size));
  for (const core of basis.corePotentials) {
    forEachIntegral(potentialBlock(basis, core, 1, 0), (a, b, value) => {
      const [own, other] = [result[3 * a.atom + a.axes[0]], result[3 * core.atom + a.axes[0]]];
      for (const place of [a.index * size + b.index, b.index * size + a.index]) {
        own.data[place] += value;
        other.data[place] -= value;
      }
    });
  }
  return result;
}

function hessian(basis: Basis, atomCount: number, density: Matrix): Matrix {
  const result = zeros(3 * atomCount);
  for (const core of basis.corePotentials) {
    /** Adds a second derivative by (A - C)_i and (B - C)_j. */
    const spread = (a: number, i: number, b: number, j: number, value: number): void => {
      const place = (row: number, column: number) => (3 * row + i) * result.rows + 3 * column + j;
      result.data[place(a, b)] += value;
      result.data[place(a, core.atom)] -= value;
      result.data[place(core.atom, b)] -= value;
      result.data[place(core.atom, core.atom)] += value;
    };
    forEachIntegral(potentialBlock(basis, core, 2, 0), ({ index, atom, axes }, b, value) => {
      const curvature = 2 * at(density, index, b.index) * value;
      spread(atom, axes[0], atom, axes[1], curvature);
      if (axes[0] !== axes[1]) spread(atom, axes[1], atom, axes[0], curvature);
    });
    forEachIntegral(potentialBlock(basis, core, 1, 1), (a, b, value) => {
      spread(a.atom, a.axes[0], b.atom, b.axes[0], 2 * at(density, a.index, b.index) * value);
    });
  }
  return result;
}

export function corePotentialTerm(basis: Basis, atomCount: number): Term {
  let matrix: Matrix | undefined;
  return {
    evaluate(density) {
      const fock = density.map(() => (matrix ??= corePotentialMatrix(basis)));
      return { energy: spinTrace(fock, density), fock };
    },
    gradient: (density) => gradient(basis, atomCount, totalDensity(density)),
    secondOrder: (density) => ({
      hessian: hessian(basis, atomCount, totalDensity(density)),
      fock: matrixDerivatives(basis, atomCount).map((slope) => density.map(() => slope)),
    }),
  };
}
