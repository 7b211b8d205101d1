// The ways in which the atoms may move: what symmetry, frozen coordinates and the frame leave.
import * as v from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";
import { apply as turn } from "../../chem/symmetry/matrix3";
import type { Operation } from "../../chem/symmetry/operation";
import { eigh, matrixFunction } from "../../math/eigh";
import { add, pickColumns, tabulate, zeros, type Matrix } from "../../math/matrix";
import { combineVectors, dot, largestElement } from "../../math/vector";
import { apply, applyTransposed, outer, shifted } from "../linear";
import { atomAt, positionsOf, realAtoms } from "../positions";
import { addRow, angleAt, change, linearBends, primitiveOf, type Primitive } from "./primitives";

/** Without a target, it keeps the value that it has at the start. */
export type Frozen = Primitive & { readonly target?: number };

export interface Limits {
  /** Symmetry to keep. The geometry must have it exactly. */
  readonly operations?: readonly Operation[];
  readonly frozen?: readonly Frozen[];
  /** Whether the molecule may turn as a whole, as it must in a field. */
  readonly turns?: boolean;
}

/** Eigenvalues of a sum of squares below this count as zero. */
const NULL = 1e-8;
/** Hartree/bohr. Forces less symmetric than this come from the state, not from a grid. */
const BROKEN_SYMMETRY = 5e-4;
/** The sine below which three atoms are in line. */
const IN_LINE = 1e-3;

/** What holds the distance, angle or torsion of `atoms` as it is. */
export function freeze(molecule: Molecule, atoms: readonly number[]): Frozen[] {
  const x = positionsOf(molecule);
  const [i, j, k, l] = atoms;
  const inLine = (a: number, b: number, c: number) => Math.sin(angleAt(x, a, b, c)) < IN_LINE;
  if (atoms.length === 3 && inLine(i, j, k)) {
    // Exactly straight: holding a slight bend would hold its direction in space too.
    const sign = -Math.sign(Math.cos(angleAt(x, i, j, k)));
    return linearBends(i, j, k, sign).map((primitive) => ({ ...primitive, target: 0 }));
  }
  if (atoms.length === 4 && (inLine(i, j, k) || inLine(j, k, l))) {
    const numbers = atoms.map((atom) => atom + 1).join(", ");
    throw new Error(`Atoms ${numbers} have no torsion, since three of them are in line.`);
  }
  return [primitiveOf(atoms)];
}

/** Three translations and three rotations, each of about unit length or less. */
export function rigidMotions(molecule: Molecule, x: Float64Array) {
  const real = realAtoms(molecule);
  const center = v.centroid(real.map((i) => atomAt(x, i)));
  const offset = (i: number) => v.subtract(atomAt(x, i), center);
  const size = Math.hypot(...real.flatMap(offset)) || 1;
  const motion = (move: (atom: number) => ArrayLike<number>): Float64Array => {
    const vector = new Float64Array(x.length);
    for (const i of real) vector.set(move(i), 3 * i);
    return vector;
  };
  const axes = [v.X_AXIS, v.Y_AXIS, v.Z_AXIS];
  return {
    translations: axes.map((axis) => motion(() => v.scale(axis, 1 / Math.sqrt(real.length)))),
    rotations: axes.map((axis) => motion((i) => v.scale(v.cross(axis, offset(i)), 1 / size))),
  };
}

/** Σ (1 − R)ᵀ(1 − R) over the operations, and 1 on the ghosts: zero for allowed motions only. */
function penaltyOf({ atoms }: Molecule, operations: readonly Operation[]): Matrix {
  const size = 3 * atoms.length;
  const penalty = zeros(size);
  for (let row = 0; row < size; row++) {
    const [atom, a] = [Math.floor(row / 3), row % 3];
    penalty.data[row * size + row] += 2 * operations.length + Number(atoms[atom].ghost);
    for (const { matrix, permutation } of operations) {
      for (let b = 0; b < 3; b++) {
        const image = 3 * permutation[atom] + b;
        penalty.data[image * size + row] -= matrix[b][a];
        penalty.data[row * size + image] -= matrix[b][a];
      }
    }
  }
  return penalty;
}

/** Orthonormal columns that are at right angles to `rows`, and on which `penalty` is zero. */
export function nullSpace(penalty: Matrix, rows: readonly Float64Array[]): Matrix {
  const { values, vectors } = eigh(add(penalty, ...rows.map((row) => outer(row, row))));
  return pickColumns(
    vectors,
    [...values.keys()].filter((k) => values[k] < NULL),
  );
}

/** Ghosts stay where they are, and the other atoms keep their centre and their orientation. */
export class Freedom {
  private readonly frozen: readonly Primitive[];
  private readonly targets: number[];
  private operations: readonly Operation[];
  private penalty: Matrix;

  constructor(
    private readonly molecule: Molecule,
    private readonly limits: Limits = {},
  ) {
    const { frozen = [], operations = [] } = limits;
    const x = positionsOf(molecule);
    this.frozen = frozen;
    this.targets = frozen.map((each) => each.target ?? each.measure(x).value);
    // An operation that takes a frozen bond to a free one would freeze that too.
    const names = new Set(frozen.flatMap(({ atoms }) => [atoms.join(), atoms.toReversed().join()]));
    this.operations = operations.filter(({ permutation }) =>
      frozen.every(({ atoms }) => names.has(atoms.map((i) => permutation[i]).join())),
    );
    this.penalty = penaltyOf(molecule, this.operations);
  }

  /** Gives up the operations that the forces lack, as in a Jahn-Teller state; true if any. */
  yieldTo(gradient: Float64Array): boolean {
    const kept = this.operations.filter(({ matrix, permutation }) =>
      permutation.every(
        (image, i) =>
          v.distance(turn(matrix, atomAt(gradient, i)), atomAt(gradient, image)) < BROKEN_SYMMETRY,
      ),
    );
    if (kept.length === this.operations.length) return false;
    this.operations = kept;
    this.penalty = penaltyOf(this.molecule, kept);
    return true;
  }

  private frozenRows(x: Float64Array): Float64Array[] {
    return this.frozen.map((each) => addRow(new Float64Array(x.length), 1, each, each.measure(x)));
  }

  /** Orthonormal columns that span the allowed motions at `x`. */
  directions(x: Float64Array): Matrix {
    const { translations, rotations } = rigidMotions(this.molecule, x);
    const rigid = this.limits.turns ? translations : [...translations, ...rotations];
    return nullSpace(this.penalty, [...rigid, ...this.frozenRows(x)]);
  }

  /** The largest Cartesian component of the force along the allowed motions. */
  force(x: Float64Array, gradient: Float64Array): number {
    const directions = this.directions(x);
    return largestElement(apply(directions, applyTransposed(directions, gradient)));
  }

  /** The nearest geometry in which the frozen coordinates have their values, by Newton's method. */
  restore(x: Float64Array): Float64Array {
    for (let round = 0; round < 20; round++) {
      const misses = Float64Array.from(this.frozen, (each, n) =>
        change(each, this.targets[n], each.measure(x).value),
      );
      if (largestElement(misses) < 1e-10) break;
      const rows = this.frozenRows(x);
      const overlaps = tabulate(rows.length, rows.length, (m, n) => dot(rows[m], rows[n]));
      const inverse = matrixFunction(eigh(overlaps), (value) => (value < NULL ? 0 : 1 / value));
      x = shifted(x, 1, combineVectors([...apply(inverse, misses)], rows));
    }
    return x;
  }
}
