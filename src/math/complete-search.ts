/**
 * The lowest roots of a matrix that falls into blocks, with none passed over. Guesses find only roots
 * that resemble them. So each block is then searched from a random vector, which has a part of every
 * root, until the lowest that remains is seen to lie above those that are wanted.
 */
import { lowestSubspace } from "./nonsymmetric-davidson";
import type { GeneralOperator, InvariantSubspace, Search } from "./nonsymmetric-davidson";
import { normalDeviates } from "./random";

export interface Guess {
  readonly value: number;
  vector(): Float64Array;
}

export interface Sector extends GeneralOperator {
  /** Ascending: `spareGuesses(count)` of them, or as many as it has roots. */
  readonly guesses: readonly Guess[];
}

interface Settings extends Pick<Search, "maxIterations" | "onIteration"> {
  readonly count: number;
  readonly tolerance: number;
}

/** Roots this near to the last are kept too, so that no degenerate set is parted. */
const MARGIN = 1e-4;
/** A root that is not wanted is followed to this residual, and to this part of its distance. */
const PROBE = { residual: 1e-3, share: 0.02 };
/** A random vector leans to the elements whose diagonal is within about this of the lowest. */
const WIDTH = 0.3;

export const spareGuesses = (count: number): number => Math.ceil(1.5 * count) + 2;

/** No element is left near zero, since a root may consist of just that one. */
function randomVector(diagonal: Float64Array, random: () => number): Float64Array {
  const least = diagonal.reduce((a, b) => Math.min(a, b));
  return diagonal.map((element) => {
    const drawn = random();
    return (drawn + Math.sign(drawn)) / (element - least + WIDTH) ** 3;
  });
}

const nth = (values: readonly number[], count: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(count, values.length) - 1];

function below({ values, vectors, images }: InvariantSubspace, bound: number): InvariantSubspace {
  const count = values.filter(({ re }) => re <= bound).length;
  return {
    values: values.slice(0, count),
    vectors: vectors.slice(0, count),
    images: images.slice(0, count),
  };
}

/** For each sector, its part of the lowest `count` roots. Undefined if a search does not converge. */
export function completeSearch(
  sectors: readonly Sector[],
  { count, tolerance, ...limits }: Settings,
): InvariantSubspace[] | undefined {
  const estimates = sectors.flatMap(({ guesses }) => guesses.map(({ value }) => value));
  const found: InvariantSubspace[] = [];
  for (const sector of sectors) {
    const own = sector.guesses.filter(
      ({ value }) => value <= nth(estimates, count) + MARGIN,
    ).length;
    const guesses = sector.guesses.slice(0, spareGuesses(own)).map((guess) => guess.vector());
    const search = { ...limits, count: own, guesses, tolerance: () => tolerance };
    const roots =
      own > 0 ? lowestSubspace(sector, search) : { values: [], vectors: [], images: [] };
    if (!roots) return undefined;
    found.push(roots);
  }

  const random = normalDeviates(1);
  const values = () => found.flatMap((roots) => roots.values.map(({ re }) => re));
  for (const [n, sector] of sectors.entries()) {
    for (let grown = true; grown;) {
      const ceiling = nth(values(), count) + MARGIN;
      const known = below(found[n], ceiling);
      if (known.values.length === sector.diagonal.length) break;
      const loose = (value: number) => Math.min(PROBE.residual, PROBE.share * (value - ceiling));
      const roots = lowestSubspace(sector, {
        ...{ ...limits, known, ceiling, count: known.values.length + 1 },
        guesses: [randomVector(sector.diagonal, random)],
        tolerance: (value) => Math.max(tolerance, loose(value)),
      });
      if (!roots) return undefined;
      found[n] = below(roots, ceiling);
      grown = found[n].values.length > known.values.length;
    }
  }
  return found.map((roots) => below(roots, nth(values(), count) + MARGIN));
}
