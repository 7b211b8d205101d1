import { neighbourSearch } from "../neighbours";
import { apply } from "./matrix3";
import { fingerprint, type Operation } from "./operation";
import { type Symmetry, withOperations } from "./symmetry";

function isGroup(operations: readonly Operation[]): boolean {
  const prints = operations.map(({ matrix }) => fingerprint(matrix));
  const near = neighbourSearch(prints, 1e-6);
  return operations.every(({ matrix }) =>
    prints.every((print) => near(apply(matrix, print)).length > 0),
  );
}

/**
 * Drops operations one by one, the greatest `fault` first, and yields each group that is left on
 * the way. The last is C1. They share their `Operation` objects with `symmetry`.
 */
export function* descend(symmetry: Symmetry, faults: readonly number[]): Generator<Symmetry> {
  const { operations } = symmetry;
  const ranked = [...operations.keys()].slice(1).sort((g, h) => faults[g] - faults[h]);
  for (let order = operations.length; order >= 1; order--) {
    if (operations.length % order !== 0) continue;
    const kept = [0, ...ranked.slice(0, order - 1)].map((g) => operations[g]);
    if (isGroup(kept)) yield withOperations(symmetry, kept);
  }
}
