/** In a large molecule a function overlaps with about this many others. */
const NEIGHBOURS = 400;
/** The metric, its factor and that factor's inverse. */
const METRIC_MATRICES = 3;
/** Square matrices over the basis, for a build of two densities. */
const BUILD_MATRICES = 7;
const THREAD_MATRICES = 6;

/** An estimate of the wasm memory, in bytes, that fitted J and K take. */
export function fittedBytes(size: number, auxiliarySize: number, threads: number): number {
  const pairs = (size * Math.min(size + 1, NEIGHBOURS)) / 2;
  const build = size ** 2 * (BUILD_MATRICES + THREAD_MATRICES * threads);
  return 8 * (auxiliarySize * (pairs + METRIC_MATRICES * auxiliarySize) + build);
}
