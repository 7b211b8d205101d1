// An SCF gives each orbital an arbitrary sign, and each degenerate set an arbitrary turn. Along a
// path they would flicker, so each is made as like one of the frame before as it can be.
import { overlapMatrix } from "../integrals/one-electron";
import { multiply, transposeTimes } from "../math/algebra";
import { at, zeros, type Matrix } from "../math/matrix";
import { dot } from "../math/vector";
import type { SpinOrbitals, Wavefunction } from "../methods/wavefunction";

/** Hartree. */
const DEGENERATE = 1e-6;
/** A smaller overlap says nothing about a sign. */
const LEAST_OVERLAP = 1e-3;

/** Runs of orbitals that can be mixed without changing the density of either spin. */
function degenerateSets(energies: readonly number[], electrons: readonly number[]): number[][] {
  const sets: number[][] = [];
  energies.forEach((energy, i) => {
    const joins = electrons[i] === electrons[i - 1] && energy - energies[i - 1] < DEGENERATE;
    if (joins) sets[sets.length - 1].push(i);
    else sets.push([i]);
  });
  return sets;
}

/** The earlier orbitals that lie most within the set, projected on it and made orthonormal. */
function closestMixtures(overlaps: Matrix, set: number[]): Float64Array[] | undefined {
  const projections = Array.from({ length: overlaps.rows }, (_, i) => {
    const vector = Float64Array.from(set, (j) => at(overlaps, i, j));
    return { i, vector, weight: dot(vector, vector) };
  });
  const closest = projections.sort((a, b) => b.weight - a.weight).slice(0, set.length);
  const mixtures: Float64Array[] = [];
  for (let { vector } of closest.sort((a, b) => a.i - b.i)) {
    for (const done of mixtures) {
      const share = dot(vector, done);
      vector = vector.map((x, k) => x - share * done[k]);
    }
    const length = Math.hypot(...vector);
    if (length < LEAST_OVERLAP) return undefined;
    mixtures.push(vector.map((x) => x / length));
  }
  return mixtures;
}

function aligned(now: SpinOrbitals, before: SpinOrbitals, overlap: Matrix, electrons: number[]) {
  const overlaps = transposeTimes(before.coefficients, multiply(overlap, now.coefficients));
  const turn = zeros(now.energies.length);
  for (const set of degenerateSets(now.energies, electrons)) {
    const mixtures = closestMixtures(overlaps, set);
    set.forEach((i, m) =>
      set.forEach((j, n) => (turn.data[i * turn.columns + j] = mixtures?.[n][m] ?? +(i === j))),
    );
  }
  return multiply(now.coefficients, turn);
}

function following(now: Wavefunction, before: Wavefunction): Wavefunction {
  const overlap = overlapMatrix(now.basis);
  const electrons = now.alpha.occupations.map((n, i) => n + 2 * now.beta.occupations[i]);
  const alpha = aligned(now.alpha, before.alpha, overlap, electrons);
  const beta = now.restricted ? alpha : aligned(now.beta, before.beta, overlap, electrons);
  return {
    ...now,
    alpha: { ...now.alpha, coefficients: alpha },
    beta: { ...now.beta, coefficients: beta },
  };
}

/** On a map, whose rows have `rowLength` frames, each row starts from the head of the one before. */
export function steadyOrbitals(path: readonly (Wavefunction | undefined)[], rowLength = Infinity) {
  const steady: (Wavefunction | undefined)[] = [];
  let last: Wavefunction | undefined;
  path.forEach((now, n) => {
    const before = (n % rowLength === 0 && steady[n - rowLength]) || last;
    steady.push(now && before ? following(now, before) : now);
    last = steady[n] ?? last;
  });
  return steady;
}
