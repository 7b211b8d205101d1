/** Square matrices on the JavaScript heap for each set of orbitals: 24 of DIIS, and the rest. */
const MATRICES_FOR_A_SET = 44;
/** In wasm: a J/K build's own copies, and those of each thread, for each density. */
const BUILD_MATRICES = 4;
const THREAD_MATRICES = 2;
const FIXED_BYTES = 16 * 2 ** 20;
/** Shell pairs take about this much for each pair of functions that overlap... */
const PAIR_BYTES = 120;
/** ...and in a large molecule a function overlaps with about this many others. */
const NEIGHBOURS = 1000;

/** Bytes that an SCF keeps outside the wasm memory. */
export const scfHeapBytes = (size: number, restricted: boolean): number =>
  8 * size ** 2 * MATRICES_FOR_A_SET * (restricted ? 1 : 2);

/** The least memory, in bytes, in which an SCF runs: with every integral recomputed. */
export function scfMemory(size: number, restricted: boolean, threads: number): number {
  const build = 8 * size ** 2 * (BUILD_MATRICES + THREAD_MATRICES * threads) * (restricted ? 1 : 2);
  const pairs = (PAIR_BYTES * size * Math.min(size, NEIGHBOURS)) / 2;
  return FIXED_BYTES + scfHeapBytes(size, restricted) + build + pairs;
}
