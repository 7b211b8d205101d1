/** The limits that keep the memory of a response calculation known before it runs. */

/** Roots that are followed beyond those that are wanted. */
export const SPARE_ROOTS = 2;
/** A search starts from this many vectors. */
export const guessCount = (roots: number): number => Math.max(Math.ceil(1.5 * roots), roots + 4);
/** At this size a subspace shrinks to its best vectors. */
export const mostVectors = (roots: number): number => 60 + 8 * roots;

/** Copies that the terms and their sum hold of each density of a pass. */
const COPIES = 7;
const PASS_BYTES = 128 * 2 ** 20;

const densityBytes = (size: number, spins: number): number => 8 * COPIES * spins * size ** 2;

/** How many real vectors, and as many imaginary ones, share a pass over the integrals. */
export const vectorsInAPass = (size: number, spins: number): number =>
  Math.max(1, Math.floor(PASS_BYTES / (2 * densityBytes(size, spins))));

/** Bytes outside the wasm memory, for so many roots or right-hand sides. */
export function responseBytes(size: number, occupied: readonly number[], count: number): number {
  const pairs = occupied.reduce((sum, own) => sum + own * Math.max(0, size - own), 0);
  const together = Math.min(guessCount(count), vectorsInAPass(size, occupied.length));
  const vectors = 4 * mostVectors(count) + 8 * guessCount(count);
  return 8 * pairs * vectors + 2 * together * densityBytes(size, occupied.length);
}
