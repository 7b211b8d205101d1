/** Genealogical spin functions (Helgaker, Jørgensen and Olsen, section 2.6). Spins are doubled. */
import { tabulate, type Matrix } from "../../math/matrix";

export interface SpinFunctions {
  /** ±1 for each open shell of each determinant with M_S = S, α before β. */
  readonly patterns: readonly (readonly number[])[];
  /** One row for each function, over the patterns. */
  readonly coupling: Matrix;
  /** ⟨s_i · s_j⟩ of each function, with i < j at j (j - 1) / 2 + i. */
  readonly correlations: Matrix;
}

/** All lists of ±1 with this sum. */
function walks(length: number, sum: number): number[][] {
  if (Math.abs(sum) > length) return [];
  if (length === 0) return [[]];
  return [1, -1].flatMap((step) => walks(length - 1, sum - step).map((rest) => [step, ...rest]));
}

/** A product of Clebsch-Gordan coefficients, one for each spin that is added. */
function coefficient(path: readonly number[], pattern: readonly number[]): number {
  let [s, m, square, sign] = [0, 0, 1, 1];
  for (let k = 0; k < path.length; k++) {
    s += path[k];
    m += pattern[k];
    if (Math.abs(m) > s) return 0;
    if (path[k] > 0) square *= (s + pattern[k] * m) / (2 * s);
    else {
      square *= (s + 2 - pattern[k] * m) / (2 * s + 4);
      sign *= -pattern[k];
    }
  }
  return sign * Math.sqrt(square);
}

/** By the projection theorem, each spin lies on average along the sum of those so far. */
function correlationsOf(path: readonly number[]): number[] {
  const squared = (s: number): number => (s * (s + 2)) / 4;
  const result: number[] = [];
  let shares: number[] = [];
  let s = 0;
  for (const step of path) {
    const [before, after] = [squared(s), squared((s += step))];
    result.push(...shares.map((share) => (share * (after - before - 3 / 4)) / 2));
    const own = after > 0 ? (after - before + 3 / 4) / (2 * after) : 0;
    shares = [...shares.map((share) => share * (1 - own)), own];
  }
  return result;
}

export function spinFunctions(open: number, multiplicity: number): SpinFunctions {
  const patterns = walks(open, multiplicity - 1);
  const paths = patterns.filter((path) => {
    let s = 0;
    return path.every((step) => (s += step) >= 0);
  });
  const correlations = paths.map(correlationsOf);
  return {
    patterns,
    coupling: tabulate(paths.length, patterns.length, (f, d) => coefficient(paths[f], patterns[d])),
    correlations: tabulate(paths.length, (open * (open - 1)) / 2, (f, ij) => correlations[f][ij]),
  };
}
