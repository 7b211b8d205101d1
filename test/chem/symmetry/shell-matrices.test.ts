import { expect, test } from "vitest";
import { angularFunctions } from "../../../src/chem/basis/angular";
import { normalize, scale } from "../../../src/chem/geometry";
import type { Vector3 } from "../../../src/chem/molecule";
import { apply, mapRows, rotation } from "../../../src/chem/symmetry/matrix3";
import { momentumProjector, shellMatrix } from "../../../src/chem/symmetry/shell-matrices";
import { multiply } from "../../../src/math/algebra";
import { diagonal, tabulate } from "../../../src/math/matrix";
import { largestDifference } from "../../random";

const SHELLS = [0, 1, 2, 3, 4, 5, 6].flatMap((l) => [[l, false] as const, [l, true] as const]);
const IMPROPER = mapRows(rotation(normalize([1, -2, 3]), 1.1), (row) => scale(row, -1));

test.each(SHELLS)("l = %i, Cartesian %s: a moved shell has the moved values", (l, cartesian) => {
  const functions = angularFunctions(l, cartesian);
  const valuesAt = ([x, y, z]: Vector3) =>
    tabulate(1, functions.length, (_, a) =>
      functions[a].reduce(
        (sum, { coefficient, powers: [i, j, k] }) => sum + coefficient * x ** i * y ** j * z ** k,
        0,
      ),
    );
  const point: Vector3 = [0.3, -0.8, 0.6];
  const moved = multiply(valuesAt(apply(IMPROPER, point)), shellMatrix(l, cartesian, IMPROPER));
  expect(largestDifference(moved, valuesAt(point))).toBeLessThan(1e-12);
});

test.each(SHELLS)("l = %i, Cartesian %s: each momentum has 2k + 1 functions", (l, cartesian) => {
  for (let k = 0; k <= 6; k++) {
    const projector = momentumProjector(l, cartesian, k);
    const held = k === l || (cartesian && k < l && (l - k) % 2 === 0);
    expect(diagonal(projector).reduce((a, b) => a + b)).toBeCloseTo(held ? 2 * k + 1 : 0, 10);
    expect(largestDifference(multiply(projector, projector), projector)).toBeLessThan(1e-12);
  }
});
