import { cross, subtract } from "../../chem/geometry";
import type { Vector3 } from "../../chem/molecule";
import { IDENTITY } from "../../chem/symmetry/matrix3";
import { DALTON_IN_ELECTRON_MASSES, HARTREE_IN_WAVENUMBERS } from "../../chem/units";
import { multiply, transform } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { at, type Matrix, sliceColumns, tabulate } from "../../math/matrix";
import { largestElement, norm } from "../../math/vector";
import type { Rotor } from "./rotor";

export interface NormalMode {
  /** cm⁻¹; imaginary as negative. */
  readonly frequency: number;
  /** The eigenvector L of the mass-weighted Hessian: 3N numbers, of unit length. */
  readonly weighted: Float64Array;
  /** ∂x/∂Q = L / √m, in Da^(−1/2). Zero for a ghost. */
  readonly displacement: Float64Array;
}

/**
 * Diagonalises H_ij / √(m_i m_j) among the motions that neither shift nor turn the molecule, so
 * there are exactly 3N − 6 modes, or 3N − 5. Ghosts stay where they are. Ascending.
 */
export function normalModes(rotor: Rotor, hessian: Matrix): NormalMode[] {
  const size = hessian.rows;
  const weights = rotor.atoms.flatMap(({ mass, ghost }) =>
    Array<number>(3).fill(ghost ? 0 : 1 / Math.sqrt(mass)),
  );
  const internal = internalMotions(rotor, weights);
  if (internal.columns === 0) return [];
  const weightedHessian = tabulate(
    size,
    size,
    (i, j) => (weights[i] * weights[j] * (at(hessian, i, j) + at(hessian, j, i))) / 2,
  );
  const { values, vectors } = eigh(transform(weightedHessian, internal));
  const modes = multiply(internal, vectors);
  return values.map((value, k) => {
    const weighted = withFixedSign(sliceColumns(modes, k, k + 1).data);
    const quantum = Math.sign(value) * Math.sqrt(Math.abs(value) / DALTON_IN_ELECTRON_MASSES);
    return {
      frequency: quantum * HARTREE_IN_WAVENUMBERS,
      weighted,
      displacement: weighted.map((x, i) => x * weights[i]),
    };
  });
}

/** Orthonormal columns, mass-weighted. Rigid motions about principal axes are orthogonal already. */
function internalMotions({ atoms, center, axes }: Rotor, weights: readonly number[]): Matrix {
  const motion = (velocity: (arm: Vector3) => Vector3): Float64Array => {
    const moves = atoms.flatMap(({ position }) => velocity(subtract(position, center)));
    const weighted = Float64Array.from(moves, (x, i) => weights[i] && x / weights[i]);
    const length = norm(weighted);
    return weighted.map((x) => x / length);
  };
  const rigid = [
    ...IDENTITY.map((axis) => motion(() => axis)),
    ...axes.map(({ direction }) => motion((arm) => cross(direction, arm))),
  ];
  const size = weights.length;
  const projector = tabulate(size, size, (i, j) =>
    rigid.reduce((rest, v) => rest - v[i] * v[j], +(i === j && weights[i] > 0)),
  );
  const count = weights.filter((weight) => weight > 0).length - rigid.length;
  return sliceColumns(eigh(projector).vectors, size - count, size);
}

/** The first large element is positive, so that the same job gives the same vectors. */
function withFixedSign(vector: Float64Array): Float64Array {
  const large = 0.3 * largestElement(vector);
  const sign = Math.sign(vector.find((x) => Math.abs(x) > large) ?? 1);
  return vector.map((x) => sign * x);
}
