// Intensities in the double-harmonic approximation: linear properties on a quadratic surface.
import { add, ORIGIN, scale } from "../../chem/geometry";
import type { Vector3 } from "../../chem/molecule";
import { IDENTITY } from "../../chem/symmetry/matrix3";
import { BOHR_IN_ANGSTROM, INFRARED_IN_KM_PER_MOL } from "../../chem/units";
import { at, type Matrix, tabulate } from "../../math/matrix";
import { combineVectors } from "../../math/vector";
import type { Point, Surface } from "../surface";
import type { NormalMode } from "./normal-modes";

/** Atomic units. A weaker field magnifies the noise of the SCF; a stronger one brings in γ. */
const FIELD_STEP = 0.003;

/** Å⁴/amu. Below it, a depolarisation ratio would be noise over noise. */
const WEAKEST_RAMAN = 1e-3;

/** The columns of the polarisability derivatives. */
const COMPONENTS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

/** ∂/∂Q of each column of `derivatives`, whose rows are the 3N Cartesian coordinates. */
const alongMode = ({ displacement }: NormalMode, derivatives: Matrix): number[] =>
  Array.from({ length: derivatives.columns }, (_, j) =>
    displacement.reduce((sum, x, i) => sum + x * at(derivatives, i, j), 0),
  );

/** km/mol. */
export const infraredIntensity = (mode: NormalMode, dipoleDerivatives: Matrix): number =>
  INFRARED_IN_KM_PER_MOL * Math.hypot(...alongMode(mode, dipoleDerivatives)) ** 2;

/**
 * With a the mean and b the anisotropy of ∂α/∂Q: the activity 45 a² + 7 b² in Å⁴/amu, and the
 * depolarisation ratio 3 b² / (45 a² + 4 b²) for linearly polarised light.
 */
export function ramanScattering(mode: NormalMode, polarizabilityDerivatives: Matrix) {
  const [xx, yy, zz, xy, xz, yz] = alongMode(mode, polarizabilityDerivatives).map(
    (value) => value * BOHR_IN_ANGSTROM ** 2,
  );
  const a2 = ((xx + yy + zz) / 3) ** 2;
  const b2 =
    ((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy ** 2 + xz ** 2 + yz ** 2);
  const activity = 45 * a2 + 7 * b2;
  return { activity, ratio: activity < WEAKEST_RAMAN ? 0 : (3 * b2) / (45 * a2 + 4 * b2) };
}

/**
 * ∂α_ij/∂x = −∂²g/∂F_i∂F_j of the static polarisability, as 3N × 6, from the gradient g in thirteen
 * fields, whatever the size of the molecule.
 */
export function polarizabilityDerivatives(
  surface: Surface,
  center: Point,
  onField?: (done: number, total: number) => void,
): Matrix {
  const gradientIn = (field: Vector3): Float64Array => {
    const request = { order: 1, near: center, field, precise: true } as const;
    const { gradient } = surface.at(center.molecule, request);
    if (!gradient) throw new Error("Raman activities need a gradient");
    return gradient;
  };
  // The centre is solved again, because its own error would be magnified as much as the others'.
  const middle = gradientIn(ORIGIN);
  // Σ u_i u_j ∂α_ij/∂x, for u along each axis and then between each two.
  const curvatures = COMPONENTS.map(([i, j], done) => {
    onField?.(done, COMPONENTS.length);
    const u: Vector3 = i === j ? IDENTITY[i] : add(IDENTITY[i], IDENTITY[j]);
    const ends = [FIELD_STEP, -FIELD_STEP].map((strength) => gradientIn(scale(u, strength)));
    const weights = [-1, -1, 2].map((weight) => weight / FIELD_STEP ** 2);
    return combineVectors(weights, [...ends, middle]);
  });
  return tabulate(3 * center.molecule.atoms.length, COMPONENTS.length, (x, column) => {
    const [i, j] = COMPONENTS[column];
    const own = curvatures[column][x];
    return i === j ? own : (own - curvatures[i][x] - curvatures[j][x]) / 2;
  });
}
