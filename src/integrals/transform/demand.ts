/** What the sources take, before anything runs. */
const FIXED_BYTES = 24 * 2 ** 20;
/** Shell pairs take about this much for each pair of functions. */
const PAIR_BYTES = 160;
/** The most rows of integrals that are computed together: two pairs of g shells. */
const ROWS_AT_ONCE = 2 * 81;
/** Square matrices of scratch for a transformation, on several threads. */
const SCRATCH_MATRICES = 60;
/** An integral costs about as much as this many multiplications in a matrix product. */
const INTEGRAL_COST = 200;

/**
 * The least memory in which a source transforms, the tensors that it returns apart, and the
 * multiplications that it takes to set up.
 */
export function sourceDemand(sizes: { functions: number; auxiliary?: number }) {
  const { functions: n, auxiliary: q } = sizes;
  const pairs = (n * (n + 1)) / 2;
  const shared = FIXED_BYTES + PAIR_BYTES * pairs + 8 * SCRATCH_MATRICES * n * n;
  if (q === undefined) {
    const rows = Math.min(pairs, ROWS_AT_ONCE) + n;
    return { bytes: shared + 8 * rows * pairs, multiplications: INTEGRAL_COST * pairs ** 2 };
  }
  return {
    bytes: shared + 8 * q * (pairs + 3 * q),
    multiplications: q * pairs * (INTEGRAL_COST + q / 2),
  };
}

/** What a particle ladder keeps if it may, without symmetry. Give two sizes for unlike spins. */
export const ladderBytes = (first: number, second?: number): number =>
  second === undefined ? 2 * (first + 6) * first ** 3 : 4 * (first + 12) * first * second ** 2;
