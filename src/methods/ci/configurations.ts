import type { CiState } from "../correlation/solver";
import { configurationOf, determinantOf, type CiVector } from "./space";

const MOST = 16;
/** Lesser coefficients are left out. */
const SMALLEST = 0.02;

/** The determinants with the largest coefficients, the first of them positive. */
export function leadingDeterminants({ space, vector }: CiVector): CiState["configurations"] {
  const found: CiState["configurations"] = [];
  const largest = vector.reduce((most, c) => Math.max(most, Math.abs(c)), 0);
  for (const run of space.runs) {
    const { rows, columns, data } = run.coupling;
    // A determinant of the largest function has at least this share of it.
    const least = Math.min(SMALLEST, largest / Math.sqrt(2 * space.runs.at(-1)!.coupling.columns));
    for (let index = 0; index < run.configurations; index++) {
      const first = run.start + index * rows;
      let weight = 0;
      for (let f = 0; f < rows; f++) weight += vector[first + f] ** 2;
      if (weight < least ** 2) continue;
      run.patterns.forEach((pattern, d) => {
        let coefficient = 0;
        for (let f = 0; f < rows; f++) coefficient += vector[first + f] * data[f * columns + d];
        if (Math.abs(coefficient) < least) return;
        const filled = determinantOf(configurationOf(space, run, index), pattern);
        const letter = (p: number): string =>
          "0ab2"[+filled.includes(2 * p) + 2 * +filled.includes(2 * p + 1)];
        found.push({
          occupation: space.orbitals.irreps.map((_, p) => letter(p)).join(""),
          coefficient,
        });
      });
    }
  }
  const size = ({ coefficient }: { coefficient: number }): number =>
    Math.round(1e7 * Math.abs(coefficient));
  const leading = found
    .sort((a, b) => size(b) - size(a))
    .filter((one, k) => k === 0 || Math.abs(one.coefficient) >= SMALLEST);
  const sign = Math.sign(leading[0].coefficient);
  return leading.slice(0, MOST).map((one) => ({ ...one, coefficient: sign * one.coefficient }));
}
