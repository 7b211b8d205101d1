import { irrepsOf, projectorFactors } from "../../chem/symmetry/irreps";
import type { Operation } from "../../chem/symmetry/operation";
import type { Symmetry } from "../../chem/symmetry/symmetry";
import { type Matrix, square, transpose } from "../../math/matrix";
import { combineVectors, concatenate, dot, largestElement } from "../../math/vector";
import { moveVectors } from "../differences/displacements";
import { subgroupWithin } from "../differences/solution-symmetry";
import type { NormalMode } from "./normal-modes";

/** Hartree/bohr²: well above the noise of a grid or of finite differences. */
const NOISE = 2e-3;
/** Hartree/bohr³: how fast a force constant may change as an atom leaves its ideal place. */
const ANHARMONICITY = 10;

/** The subgroup that the Hessian obeys. A field or a degenerate electronic state may lower it. */
export function symmetryOfHessian(symmetry: Symmetry, hessian: Matrix, offset: number): Symmetry {
  const faults = symmetry.operations.map((operation) => {
    const moved = moveRows(operation, transpose(moveRows(operation, hessian)));
    return largestElement(combineVectors([1, -1], [moved.data, hessian.data]));
  });
  const limit = NOISE + ANHARMONICITY * (symmetry.deviation + offset);
  return subgroupWithin(symmetry, faults, limit);
}

const moveRows = (operation: Operation, { rows, data }: Matrix): Matrix =>
  square(
    concatenate(
      Array.from({ length: rows }, (_, i) =>
        moveVectors(operation, data.subarray(i * rows, (i + 1) * rows)),
      ),
    ),
  );

/**
 * The irrep of each mode, in lower case. Noise can mix modes of nearly equal frequency, so each irrep
 * has only as many places as the modes span together, and the purest modes choose first.
 */
export function labelModes(symmetry: Symmetry, modes: readonly NormalMode[]): string[] {
  const irreps = irrepsOf(symmetry);
  const projectors = irreps.map((irrep) => Float64Array.from(projectorFactors(irrep)));
  const shares = modes.flatMap(({ weighted }, mode) => {
    const overlaps = Float64Array.from(symmetry.operations, (operation) =>
      dot(weighted, moveVectors(operation, weighted)),
    );
    return projectors.map((factors, irrep) => ({ mode, irrep, share: dot(factors, overlaps) }));
  });
  const places = irreps.map(() => 0);
  for (const { irrep, share } of shares) places[irrep] += share;

  const labels: string[] = [];
  for (const { mode, irrep } of shares.sort((a, b) => b.share - a.share)) {
    if (mode in labels || places[irrep] < 0.01) continue;
    labels[mode] = irreps[irrep].symbol.toLowerCase();
    places[irrep]--;
  }
  return labels;
}
