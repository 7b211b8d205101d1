// The triples of one i, j, k lie in cubes of 4 × 4 × 4 virtual orbitals, so that the six orders of
// a, b, c are six short runs of memory. Capital letters count quads. Symmetry leaves each A, B one
// range of C: that strip of cubes is all that is stored.
import { Disconnected, OccupiedTriple, Triples } from "../generated/layout";
import { multiplyPanels } from "../linear-algebra/multiply";
import { addProduct, addTo, clear, doubleAt, integerAt, recordAt } from "../memory";

export const CUBE_BYTES: usize = 512;

/** The label that C must have, or -1. */
function thirdLabel(job: Triples, triple: OccupiedTriple, A: i32, B: i32): i32 {
  const a = integerAt(job.labels, A);
  const b = integerAt(job.labels, B);
  const beta = (triple.label >> 3) - (a >> 3) - (b >> 3);
  return beta == 0 || beta == 1 ? ((triple.label ^ a ^ b) & 7) + 8 * beta : -1;
}

export function stripStart(job: Triples, triple: OccupiedTriple, A: i32, B: i32): i32 {
  const label = thirdLabel(job, triple, A, B);
  return label < 0 ? 0 : integerAt(job.ranges, 2 * label);
}

export function stripEnd(job: Triples, triple: OccupiedTriple, A: i32, B: i32): i32 {
  const label = thirdLabel(job, triple, A, B);
  return label < 0 ? 0 : integerAt(job.ranges, 2 * label + 1);
}

export function stripAt(job: Triples, cubes: usize, A: i32, B: i32): usize {
  return cubes + CUBE_BYTES * <usize>((A * job.quads + B) * job.width);
}

export function cubeAt(job: Triples, cubes: usize, A: i32, B: i32, C: i32): usize {
  const start = integerAt(job.ranges, 2 * integerAt(job.labels, C));
  return stripAt(job, cubes, A, B) + CUBE_BYTES * <usize>(C - start);
}

export function elementOf(cube: usize, x: i32, y: i32, z: i32): f64 {
  return doubleAt(cube, 16 * x + 4 * y + z);
}

export function clearStrip(strip: usize, start: i32, end: i32): void {
  clear(strip, CUBE_BYTES * <usize>(end - start));
}

/**
 * strip[a, b, c] += Σ_d left[i, a, b, d] right[j, k, c, d], or strip[b, a, c] if `turned`,
 * for a in A, b in B, and c in the quads from `start` up to `end`.
 */
export function addProducts(
  job: Triples,
  i: i32,
  j: i32,
  k: i32,
  A: i32,
  B: i32,
  start: i32,
  end: i32,
  strip: usize,
  turned: bool,
): void {
  const quads = job.quads;
  const aBytes: usize = turned ? 32 : 128;
  const bBytes: usize = turned ? 128 : 32;
  for (let C = start; C < end; C++, strip += CUBE_BYTES) {
    const entry = 2 * ((j * job.occupied + k) * quads + C);
    if (integerAt(job.right.table, entry + 1) == 0) return;
    const right: usize = job.right.numbers + ((<usize>integerAt(job.right.table, entry)) << 3);
    for (let a = 0; a < 4; a++) {
      const own = 2 * ((4 * (i * quads + A) + a) * quads + B);
      const depth = integerAt(job.left.table, own + 1);
      if (depth == 0) break;
      const left: usize = job.left.numbers + ((<usize>integerAt(job.left.table, own)) << 3);
      multiplyPanels(left, right, depth, strip + aBytes * <usize>a, bBytes, 4, 4);
    }
  }
}

/** cube[a, b, c] = Σ (s_ia p_jkbc + s_jb p_ikac + s_kc p_ijab), over the disconnected terms. */
export function fillDisconnected(
  job: Triples,
  triple: OccupiedTriple,
  A: i32,
  B: i32,
  C: i32,
  cube: usize,
): void {
  clear(cube, CUBE_BYTES);
  const row = (<usize>job.quads) << 5;
  const square: usize = (row * row) >> 3;
  const a = (<usize>A) << 5;
  const b = (<usize>B) << 5;
  const c = (<usize>C) << 5;
  for (let n = 0; n < job.disconnectedCount; n++) {
    const term = recordAt<Disconnected>(job.disconnected, n);
    const ia: usize = term.singles + row * <usize>triple.i + a;
    const jb: usize = term.singles + row * <usize>triple.j + b;
    const kc: usize = term.singles + row * <usize>triple.k + c;
    const jk: usize = term.pairs + square * <usize>(triple.j * job.occupied + triple.k);
    const ik: usize = term.pairs + square * <usize>(triple.i * job.occupied + triple.k);
    const ij: usize = term.pairs + square * <usize>(triple.i * job.occupied + triple.j);
    let at = cube;
    for (let x: usize = 0; x < 32; x += 8) {
      const ikac: usize = ik + row * ((a + x) >> 3) + c;
      for (let y: usize = 0; y < 32; y += 8) {
        const jkbc: usize = jk + row * ((b + y) >> 3) + c;
        const ijab = v128.load64_splat(ij + row * ((a + x) >> 3) + b + y);
        for (let z: usize = 0; z < 32; z += 16, at += 16) {
          let sum = f64x2.mul(ijab, v128.load(kc + z));
          sum = addProduct(sum, v128.load64_splat(ia + x), v128.load(jkbc + z));
          addTo(at, addProduct(sum, v128.load64_splat(jb + y), v128.load(ikac + z)));
        }
      }
    }
  }
}

/** The cubes A ≥ B ≥ C hold each set of orbitals once, twice or six times. */
export function cubeWeight(A: i32, B: i32, C: i32): f64 {
  if (A == C) return 1.0 / 6;
  return A == B || B == C ? 0.5 : 1;
}

/** ε_i + ε_j + ε_k - ε_a - ε_b - ε_c */
export function denominator(job: Triples, triple: OccupiedTriple, a: i32, b: i32, c: i32): f64 {
  const levels = job.levels;
  return triple.level - doubleAt(levels, a) - doubleAt(levels, b) - doubleAt(levels, c);
}
