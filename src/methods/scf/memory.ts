import type { ScfProblem } from "./solve";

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

const pairBytes = (size: number): number => (PAIR_BYTES * size * Math.min(size, NEIGHBOURS)) / 2;

/** Bytes that an SCF keeps outside the wasm memory. */
export const scfHeapBytes = (size: number, restricted: boolean): number =>
  8 * size ** 2 * MATRICES_FOR_A_SET * (restricted ? 1 : 2);

/** The least memory, in bytes, in which an SCF runs: with every integral recomputed. */
export function scfMemory(size: number, restricted: boolean, threads: number): number {
  const build = 8 * size ** 2 * (BUILD_MATRICES + THREAD_MATRICES * threads) * (restricted ? 1 : 2);
  return FIXED_BYTES + scfHeapBytes(size, restricted) + build + pairBytes(size);
}

/** A Hessian keeps about this many matrices for each coordinate and spin... */
const HESSIAN_MATRICES = 24;
/** ...and twice differentiated pairs are this many times the size of plain ones. */
const DIFFERENTIATED_PAIRS = 60;

/** Else the Hessian comes from differences of gradients, which takes longer but little memory. */
export function hasAnalyticHessian(problem: ScfProblem): boolean {
  const { molecule, basis, restricted, field, auxiliary, memory } = problem;
  if (problem.solvent || problem.relativity || problem.pointCharges) return false;
  if (field || auxiliary || (restricted && molecule.multiplicity > 1)) return false;
  return scfMemory(basis.size, restricted, 1) + hessianBytes(problem) <= memory;
}

export function hessianBytes({ molecule, basis: { size }, restricted }: ScfProblem): number {
  const matrices = HESSIAN_MATRICES * 3 * molecule.atoms.length * (restricted ? 1 : 2);
  return 8 * size ** 2 * matrices + DIFFERENTIATED_PAIRS * pairBytes(size);
}
