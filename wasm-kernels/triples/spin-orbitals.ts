// The triples energy in spin orbitals, Σ W (W + V) / D over i < j < k and a < b < c. The cubes hold
// X_abc = P(i/jk) Σ_d left[i, a, b, d] right[j, k, c, d], for A ≥ B only, and W = P(ab/c) X.
import { OccupiedTriple, Triples } from "../generated/layout";
import { recordAt, setDouble } from "../memory";
import { addProducts, clearStrip, CUBE_BYTES, cubeAt, cubeWeight, denominator } from "./cubes";
import { elementOf, fillDisconnected, stripAt, stripEnd, stripStart } from "./cubes";

function cubeEnergy(
  job: Triples,
  triple: OccupiedTriple,
  A: i32,
  B: i32,
  C: i32,
  x: usize,
  v: usize,
): f64 {
  const abc = cubeAt(job, x, A, B, C);
  const bca = cubeAt(job, x, B, C, A);
  const acb = cubeAt(job, x, A, C, B);
  fillDisconnected(job, triple, A, B, C, v);
  fillDisconnected(job, triple, B, C, A, v + CUBE_BYTES);
  fillDisconnected(job, triple, C, A, B, v + 2 * CUBE_BYTES);
  let energy: f64 = 0;
  for (let a = 0; a < 4; a++) {
    for (let b = 0; b < 4; b++) {
      for (let c = 0; c < 4; c++) {
        const connected =
          elementOf(abc, a, b, c) + elementOf(bca, b, c, a) - elementOf(acb, a, c, b);
        const disconnected =
          elementOf(v, a, b, c) +
          elementOf(v + CUBE_BYTES, b, c, a) +
          elementOf(v + 2 * CUBE_BYTES, c, a, b);
        const level = denominator(job, triple, 4 * A + a, 4 * B + b, 4 * C + c);
        energy += (connected * (connected + disconnected)) / level;
      }
    }
  }
  return energy;
}

/** Writes the energy of one set of i, j, k. Scratch: quads² · width + 3 cubes. */
export function spinOrbitalTriple(job: Triples, task: i32, x: usize): void {
  const triple = recordAt<OccupiedTriple>(job.triples, task);
  const i = triple.i;
  const j = triple.j;
  const k = triple.k;
  const work = stripAt(job, x, job.quads, 0);
  let energy: f64 = 0;
  for (let A = 0; A < job.quads; A++) {
    for (let B = 0; B <= A; B++) {
      const strip = stripAt(job, x, A, B);
      const start = stripStart(job, triple, A, B);
      const end = stripEnd(job, triple, A, B);
      clearStrip(strip, start, end);
      addProducts(job, i, j, k, A, B, start, end, strip, false);
      addProducts(job, j, k, i, A, B, start, end, strip, false);
      addProducts(job, k, i, j, A, B, start, end, strip, false);
      for (let C = start; C < end && C <= B; C++) {
        energy += cubeWeight(A, B, C) * cubeEnergy(job, triple, A, B, C, x, work);
      }
    }
  }
  setDouble(job.energies, task, energy);
}
