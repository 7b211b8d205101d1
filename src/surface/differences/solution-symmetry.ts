import { add, distance, dot, norm, ORIGIN, scale, subtract } from "../../chem/geometry";
import type { Vector3 } from "../../chem/molecule";
import { apply, inFrame, rotation } from "../../chem/symmetry/matrix3";
import type { Operation } from "../../chem/symmetry/operation";
import { isLinear } from "../../chem/symmetry/point-group";
import { descend } from "../../chem/symmetry/subgroups";
import { findSymmetry, type Symmetry, withOperations } from "../../chem/symmetry/symmetry";
import { overlapMatrix } from "../../integrals/one-electron";
import { largestElement } from "../../math/vector";
import type { Wavefunction } from "../../methods/wavefunction";
import { multipoleMoments } from "../../properties/multipoles";
import { sharedWithBasis } from "../../properties/orbital-labels";
import {
  levelMatrices,
  operatorsOf,
  shellsByAtom,
} from "../../properties/orbital-symmetry/operators";
import type { Point } from "../surface";
import { type Group, moveVectors, vectorAt } from "./displacements";

/** Bohr. A derivative copied across a mismatch is wrong by about as much. */
const GEOMETRY_TOLERANCE = 2e-5;

// Atomic units. They allow for that mismatch, and for a DFT grid with less symmetry than the nuclei.
const GRADIENT_TOLERANCE = 1e-4;
const DIPOLE_TOLERANCE = 2e-4;
/** Electrons that an operation may move out of the occupied orbitals. */
const LEAK_TOLERANCE = 1e-7;

/**
 * The operations that the nuclei, the field and the solution all obey. A radical with a half-filled
 * degenerate level, or a broken-symmetry UHF solution, has fewer than its nuclei.
 */
export function symmetryOfSolution(
  point: Point,
  fields: readonly Vector3[] = [],
): Symmetry & Group {
  const { molecule, wavefunction, gradient } = point;
  let symmetry = findSymmetry(molecule, GEOMETRY_TOLERANCE);
  if (wavefunction) {
    symmetry = sharedWithBasis(symmetry, shellsByAtom(wavefunction.basis, molecule.atoms.length));
    if (isLinear(symmetry.pointGroup)) symmetry = alongCharge(symmetry, wavefunction);
  }
  if (symmetry.operations.length === 1) return symmetry;

  const ofCharge = scale(symmetry.center, molecule.charge);
  const dipole = subtract(point.dipole ?? ofCharge, ofCharge);
  const field = fields.reduce(add, ORIGIN);
  const leaks = wavefunction && leaksOf(wavefunction, symmetry);
  const shift = ({ matrix }: Operation, v: Vector3): number => distance(apply(matrix, v), v);
  const faults = symmetry.operations.map((operation, g) =>
    Math.max(
      dot(field, field) > 0 ? shift(operation, field) / (1e-6 * norm(field)) : 0,
      shift(operation, dipole) / DIPOLE_TOLERANCE,
      gradient ? gradientShift(operation, gradient) / GRADIENT_TOLERANCE : 0,
      leaks ? leaks[g] / LEAK_TOLERANCE : 0,
    ),
  );
  const kept = subgroupWithin(symmetry, faults, 1);
  return { ...kept, broken: kept.operations.length < symmetry.operations.length };
}

/** Turns the few mirrors that stand in for a line's, so that one holds a half-filled π orbital. */
function alongCharge(symmetry: Symmetry, wavefunction: Wavefunction): Symmetry {
  const q = multipoleMoments(wavefunction).quadrupole.flat();
  const [[xx, xy], [, yy]] = inFrame(
    [vectorAt(q, 0), vectorAt(q, 1), vectorAt(q, 2)],
    symmetry.axes,
  );
  if (Math.hypot(2 * xy, xx - yy) < DIPOLE_TOLERANCE) return symmetry;
  const turn = rotation(symmetry.axes[2], Math.atan2(2 * xy, xx - yy) / 2);
  const turned = symmetry.operations.map(({ matrix, permutation }) => ({
    matrix: inFrame(matrix, turn),
    permutation,
  }));
  return withOperations(symmetry, turned);
}

/** The largest group that `descend` finds in which no operation's fault is above `limit`. */
export function subgroupWithin(symmetry: Symmetry, faults: readonly number[], limit: number) {
  const holds = (operation: Operation, g: number): boolean =>
    g === 0 || faults[symmetry.operations.indexOf(operation)] <= limit;
  if (symmetry.operations.every(holds)) return symmetry;
  for (const subgroup of descend(symmetry, faults)) {
    if (subgroup.operations.every(holds)) return subgroup;
  }
  throw new Error("The subgroups did not end in C1");
}

const gradientShift = (operation: Operation, gradient: Float64Array): number =>
  largestElement(moveVectors(operation, gradient).map((value, k) => value - gradient[k]));

/** For each operation g: Σ_i (1 − Σ_j ⟨j|g|i⟩²) over the occupied orbitals of each spin. */
function leaksOf({ basis, alpha, beta }: Wavefunction, symmetry: Symmetry): number[] {
  const overlap = overlapMatrix(basis);
  const shells = shellsByAtom(basis, symmetry.idealAtoms.length);
  const operators = operatorsOf(symmetry).slice(0, symmetry.operations.length);
  const leaks = operators.map(() => 0);
  for (const { coefficients, occupations } of [alpha, beta]) {
    const occupied = [...occupations.keys()].filter((i) => occupations[i] > 0);
    const [blocks] = levelMatrices(operators, shells, overlap, coefficients, [occupied]);
    blocks.forEach(({ data }, g) => {
      leaks[g] += Math.abs(occupied.length - data.reduce((sum, x) => sum + x * x, 0));
    });
  }
  return leaks;
}
