// The irreps of x, y, z, of the rotations and of the quadratic functions, and so the selection rules.
import { projectorFactors, type Irrep } from "./irreps";
import { determinant, inFrame, type Matrix3 } from "./matrix3";
import { equal } from "./operation";

/** How much of itself a function keeps under an operation: ⟨f|g f⟩ / ⟨f|f⟩. */
type Kept = (m: Matrix3) => number;

const translation =
  (k: number): Kept =>
  (m) =>
    m[k][k];
const rotation =
  (k: number): Kept =>
  (m) =>
    determinant(m) * m[k][k];

/** xx x² + yy y² + zz z² + 2 xy x y + ..., as a symmetric tensor Q that becomes M Q Mᵀ. */
function quadratic({ xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0 }): Kept {
  const q: Matrix3 = [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
  const along = (other: Matrix3) => other.flat().reduce((sum, x, k) => sum + x * q.flat()[k], 0);
  return (m) => along(inFrame(q, m)) / along(q);
}

const TRANSLATIONS = { x: translation(0), y: translation(1), z: translation(2) };
const ROTATIONS = { Rx: rotation(0), Ry: rotation(1), Rz: rotation(2) };
const PRODUCTS = { xy: quadratic({ xy: 1 }), xz: quadratic({ xz: 1 }), yz: quadratic({ yz: 1 }) };
const DIFFERENCE = { "x²−y²": quadratic({ xx: 1, yy: -1 }) };
const Z_SQUARED = { "z²": quadratic({ zz: 1 }) };

/** The squares that each belong to one irrep, in a group with no, one or several main axes. */
const SQUARES = [
  { "x²": quadratic({ xx: 1 }), "y²": quadratic({ yy: 1 }), ...Z_SQUARED },
  { "x²+y²": quadratic({ xx: 1, yy: 1 }), ...Z_SQUARED, ...DIFFERENCE },
  {
    "x²+y²+z²": quadratic({ xx: 1, yy: 1, zz: 1 }),
    "2z²−x²−y²": quadratic({ xx: -1, yy: -1, zz: 2 }),
    ...DIFFERENCE,
  },
];

export interface Functions {
  /** A vibration of an irrep that has one is infrared active. */
  readonly translations: readonly string[];
  readonly rotations: readonly string[];
  /** A vibration of an irrep that has one is Raman active. */
  readonly quadratics: readonly string[];
}

/** `matrices` are the operations along Mulliken's axes. */
export function functionsOf(irrep: Irrep, matrices: readonly Matrix3[]): Functions {
  const factors = projectorFactors(irrep);
  const within = (functions: Record<string, Kept>) =>
    Object.keys(functions).filter((name) =>
      equal(
        matrices.reduce((sum, m, g) => sum + factors[g] * functions[name](m), 0),
        1,
      ),
    );
  const keepsAxis = (k: number) => matrices.every((m) => equal(Math.abs(m[k][k]), 1));
  const squares = SQUARES[keepsAxis(2) ? (keepsAxis(0) ? 0 : 1) : 2];
  return {
    translations: within(TRANSLATIONS),
    rotations: within(ROTATIONS),
    quadratics: within({ ...squares, ...PRODUCTS }),
  };
}

/** An atom's irreps have the angular momentum l, and the parity 1 or -1. */
export const functionsOfAtom = (l: number, parity: number): Functions => {
  const [scalar, ...squares] = Object.keys(SQUARES[2]);
  const quadratics = [[scalar], [], [...squares, ...Object.keys(PRODUCTS)]];
  return {
    translations: l === 1 && parity < 0 ? Object.keys(TRANSLATIONS) : [],
    rotations: l === 1 && parity > 0 ? Object.keys(ROTATIONS) : [],
    quadratics: (parity > 0 && quadratics[l]) || [],
  };
};
