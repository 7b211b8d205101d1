/** Cheap views of H that start and steer the search: its diagonal, and its lowest corner. */
import { backTransform } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { at, diagonal as diagonalElements, tabulate, zeros } from "../../math/matrix";
import type { CiIntegrals } from "./operators";
import { configurationOf, determinantOf, type CiSpace, type Run } from "./space";

/** Without the constant. Two open shells have the energy J - K (½ + 2 s_i · s_j). */
export function diagonalOf(
  space: CiSpace,
  { oneElectron: h, twoElectron: g }: CiIntegrals,
): Float64Array {
  const n = h.rows;
  const exchange = tabulate(n, n, (p, q) => g[((p * n + q) * n + q) * n + p]).data;
  const mean = tabulate(
    n,
    n,
    (p, q) => g[((p * n + p) * n + q) * n + q] - (p === q ? 0 : exchange[p * n + q] / 2),
  ).data;
  const levels = Float64Array.from(diagonalElements(h));
  const result = new Float64Array(space.size);
  const total = space.electrons;
  const open = new Int32Array(total);
  const exchanges = new Float64Array(total ** 2);

  /** The mean over the spins. It leaves K of each two open shells in `exchanges`. */
  function meanEnergy(electrons: Uint16Array, first: number): number {
    let energy = 0;
    for (let j = first, count = 0, pairs = 0; j < first + total; j++) {
      const q = electrons[j];
      energy += levels[q];
      for (let i = first; i < j; i++) energy += mean[q * n + electrons[i]];
      if (j > first && electrons[j - 1] === q) continue;
      if (j + 1 < first + total && electrons[j + 1] === q) continue;
      for (let i = 0; i < count; i++) exchanges[pairs++] = exchange[q * n + open[i]];
      open[count++] = q;
    }
    return energy;
  }

  function fillRun({ configurations, electrons, correlations, start }: Run): void {
    const { rows, columns, data } = correlations;
    for (let c = 0; c < configurations; c++) {
      const energy = meanEnergy(electrons, c * total);
      for (let f = 0; f < rows; f++) {
        let coupling = 0;
        for (let ij = 0; ij < columns; ij++) coupling += exchanges[ij] * data[f * columns + ij];
        result[start + c * rows + f] = energy - 2 * coupling;
      }
    }
  }
  space.runs.forEach(fillRun);
  return result;
}

/** The rules of Slater and Condon, for two ascending lists of spin orbitals. */
function slaterCondon({ oneElectron: h, twoElectron: g }: CiIntegrals) {
  const n = h.rows;
  const repulsion = (p: number, q: number, r: number, s: number): number =>
    ((p ^ q) | (r ^ s)) & 1 ? 0 : g[(((p >> 1) * n + (q >> 1)) * n + (r >> 1)) * n + (s >> 1)];
  const antisymmetric = (p: number, q: number, r: number, s: number): number =>
    repulsion(p, q, r, s) - repulsion(p, s, r, q);
  const field = (p: number, q: number, others: readonly number[]): number =>
    others.reduce((all, k) => all + antisymmetric(p, q, k, k), 0);
  const [from, to] = [new Int32Array(2), new Int32Array(2)];

  return (bra: readonly number[], ket: readonly number[]): number => {
    let gained = 0;
    let lost = 0;
    let swaps = 0;
    for (let i = 0, j = 0; i < bra.length || j < ket.length;) {
      const p = i < bra.length ? bra[i] : 2 * n;
      const q = j < ket.length ? ket[j] : 2 * n;
      if (p < q) to[gained++] = p;
      if (q < p) from[lost++] = q;
      if (gained > 2 || lost > 2) return 0;
      if (p !== q) swaps += p < q ? i : j;
      if (p <= q) i++;
      if (q <= p) j++;
    }
    if (gained === 0)
      return ket.reduce((all, p) => all + at(h, p >> 1, p >> 1) + field(p, p, ket) / 2, 0);
    const sign = swaps & 1 ? -1 : 1;
    if (gained === 2) return sign * antisymmetric(to[0], from[0], to[1], from[1]);
    return sign * (at(h, to[0] >> 1, from[0] >> 1) + field(to[0], from[0], ket));
  };
}

const MODEL_DETERMINANTS = 400;
const FUNCTIONS_FOR_EACH_ROOT = 8;

/** The configurations with the lowest diagonal elements. */
function lowestConfigurations(space: CiSpace, diagonal: Float64Array, functions: number) {
  const most = MODEL_DETERMINANTS + functions;
  const low: { run: Run; index: number; energy: number }[] = [];
  let limit = Infinity;
  for (const run of space.runs) {
    const { rows } = run.coupling;
    for (let index = 0, k = run.start; index < run.configurations; index++) {
      let energy = Infinity;
      for (let f = 0; f < rows; f++) energy = Math.min(energy, diagonal[k++]);
      if (energy < limit && low.push({ run, index, energy }) > 2 * most)
        limit = low.sort((a, b) => a.energy - b.energy).splice(most)[0].energy;
    }
  }
  let [rows, columns] = [0, 0];
  return low
    .sort((a, b) => a.energy - b.energy)
    .filter(({ run: { coupling } }) => {
      if (columns >= MODEL_DETERMINANTS && rows >= functions) return false;
      rows += coupling.rows;
      columns += coupling.columns;
      return true;
    });
}

export interface Model {
  readonly diagonal: Float64Array;
  /** Ascending, and without the constant. They are exact where the space is small. */
  readonly values: readonly number[];
  vector(root: number): Float64Array;
}

/** H among the lowest configurations, of which there are enough for so many roots. */
export function modelOf(space: CiSpace, integrals: CiIntegrals, roots: number): Model {
  const diagonal = diagonalOf(space, integrals);
  const chosen = lowestConfigurations(space, diagonal, FUNCTIONS_FOR_EACH_ROOT * roots);
  const determinants = chosen.flatMap(({ run, index }) =>
    run.patterns.map((pattern) => determinantOf(configurationOf(space, run, index), pattern)),
  );
  const places = chosen.flatMap(({ run: { start, coupling }, index }) =>
    Array.from({ length: coupling.rows }, (_, f) => start + index * coupling.rows + f),
  );
  const size = determinants.length;
  const coupling = zeros(places.length, size);
  let [row, column] = [0, 0];
  for (const { rows, columns, data } of chosen.map(({ run }) => run.coupling)) {
    for (let f = 0; f < rows; f++)
      coupling.data.set(data.subarray(f * columns, (f + 1) * columns), row++ * size + column);
    column += columns;
  }
  const element = slaterCondon(integrals);
  const h = zeros(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++)
      h.data[i * size + j] = h.data[j * size + i] = element(determinants[i], determinants[j]);
  }
  const { values, vectors } = eigh(backTransform(h, coupling));
  return {
    diagonal,
    values,
    vector(root) {
      const vector = new Float64Array(space.size);
      places.forEach((place, k) => (vector[place] = at(vectors, k, root)));
      return vector;
    },
  };
}
