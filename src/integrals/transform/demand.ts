/** What the sources take, before anything runs. */

interface Counts {
  readonly functions: number;
  /** Of the fit or the decomposition; absent for exact integrals. */
  readonly auxiliary?: number;
}

const FIXED_BYTES = 24 * 2 ** 20;
/** Shell pairs take about this much for each pair of functions. */
const PAIR_BYTES = 160;
/** The most rows of integrals that are computed together: two pairs of g shells. */
const ROWS_AT_ONCE = 2 * 81;
/** Square matrices of scratch for a transformation, on several threads. */
const SCRATCH_MATRICES = 60;
/** An integral costs about as much as this many multiplications in a matrix product. */
const INTEGRAL_COST = 300;

/**
 * The least memory in which a source transforms, the tensors that it returns apart, and the
 * multiplications that it takes to set up.
 */
export function sourceDemand(sizes: Counts) {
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

/** A derivative integral costs this many plain ones, and differentiated pairs are so much larger. */
const DERIVATIVE_COST = 4;
const DIFFERENTIATED_PAIRS = 8;
/** The Z-vector takes about so many builds of J and K. */
const RESPONSE_BUILDS = 12;
/** A set for J and K may be this much larger than one for correlation. */
const SCF_FIT = 1.5;

/** What a relaxed density, or a gradient, adds, with weights for so many pairs of orbitals. */
export function derivativeDemand(sizes: Counts, orbitalPairs: number, byNuclei: boolean) {
  const { functions: n, auxiliary: q = 0 } = sizes;
  const pairs = (n * (n + 1)) / 2;
  const { multiplications } = sourceDemand(sizes);
  const meanField = PAIR_BYTES * pairs + 8 * SCF_FIT * q * (pairs + 3 * SCF_FIT * q);
  // The gradient of a fitted J and K holds the coefficients of two densities of full rank.
  const nuclear = DIFFERENTIATED_PAIRS * PAIR_BYTES * pairs + 16 * SCF_FIT * q * pairs;
  return {
    bytes: meanField + 8 * 4 * q * orbitalPairs + (byNuclei ? nuclear : 0),
    multiplications: multiplications * (RESPONSE_BUILDS / 4 + (byNuclei ? 2 * DERIVATIVE_COST : 0)),
  };
}
