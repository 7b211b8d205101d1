// The closed-shell triples energy of Rendell, Lee and Komornicki, Chem. Phys. Lett. 178, 462 (1991).
// W_ijk^abc is the sum of w_ijk^abc = Σ_d left[i, a, b, d] right[j, k, c, d] over the six orders of
// the pairs ia, jb, kc.
import { OccupiedTriple, Triples } from "../generated/layout";
import { recordAt, setDouble } from "../memory";
import { addProducts, clearStrip, CUBE_BYTES, cubeAt, cubeWeight, denominator } from "./cubes";
import { elementOf, fillDisconnected, stripAt, stripEnd, stripStart } from "./cubes";

/** to[x, y, z] += cube[x, y, z], where the strides of `to` are given in bytes. */
function addCube(cube: usize, to: usize, xBytes: usize, yBytes: usize, zBytes: usize): void {
  for (let x = 0; x < 4; x++, to += xBytes) {
    for (let y = 0, at = to; y < 4; y++, at += yBytes, cube += 32) {
      setDouble(at, 0, load<f64>(at) + load<f64>(cube));
      setDouble(at + zBytes, 0, load<f64>(at + zBytes) + load<f64>(cube, 8));
      setDouble(at + 2 * zBytes, 0, load<f64>(at + 2 * zBytes) + load<f64>(cube, 16));
      setDouble(at + 3 * zBytes, 0, load<f64>(at + 3 * zBytes) + load<f64>(cube, 24));
    }
  }
}

/** Adds to W the six products whose left factor has the quads P and Q. If i = j, three are enough. */
function addStrips(
  job: Triples,
  triple: OccupiedTriple,
  P: i32,
  Q: i32,
  w: usize,
  strip: usize,
): void {
  const i = triple.i;
  const j = triple.j;
  const k = triple.k;
  const start = stripStart(job, triple, P, Q);
  const end = stripEnd(job, triple, P, Q);

  clearStrip(strip, start, end);
  addProducts(job, i, j, k, P, Q, start, end, strip, false);
  if (i != j) addProducts(job, j, i, k, Q, P, start, end, strip, true);
  for (let R = start, cube = strip; R < end; R++, cube += CUBE_BYTES) {
    addCube(cube, cubeAt(job, w, P, Q, R), 128, 32, 8);
    if (i == j) addCube(cube, cubeAt(job, w, Q, P, R), 32, 128, 8);
  }

  clearStrip(strip, start, end);
  addProducts(job, i, k, j, P, Q, start, end, strip, false);
  addProducts(job, k, i, j, Q, P, start, end, strip, true);
  for (let R = start, cube = strip; R < end; R++, cube += CUBE_BYTES) {
    addCube(cube, cubeAt(job, w, P, R, Q), 128, 8, 32);
  }

  if (i != j) {
    clearStrip(strip, start, end);
    addProducts(job, j, k, i, P, Q, start, end, strip, false);
    addProducts(job, k, j, i, Q, P, start, end, strip, true);
  }
  for (let R = start, cube = strip; R < end; R++, cube += CUBE_BYTES) {
    addCube(cube, cubeAt(job, w, R, P, Q), 32, 8, 128);
  }
}

/** Σ [3 W·V + (Y - 2Z) W_even + (Z - 2Y) W_odd] / D, where Y and Z sum V over even and odd orders. */
function cubeEnergy(
  job: Triples,
  triple: OccupiedTriple,
  A: i32,
  B: i32,
  C: i32,
  w: usize,
  v: usize,
): f64 {
  const abc = cubeAt(job, w, A, B, C);
  const bca = cubeAt(job, w, B, C, A);
  const cab = cubeAt(job, w, C, A, B);
  const acb = cubeAt(job, w, A, C, B);
  const bac = cubeAt(job, w, B, A, C);
  const cba = cubeAt(job, w, C, B, A);
  fillDisconnected(job, triple, A, B, C, v);
  fillDisconnected(job, triple, B, C, A, v + CUBE_BYTES);
  fillDisconnected(job, triple, C, A, B, v + 2 * CUBE_BYTES);
  fillDisconnected(job, triple, A, C, B, v + 3 * CUBE_BYTES);
  fillDisconnected(job, triple, B, A, C, v + 4 * CUBE_BYTES);
  fillDisconnected(job, triple, C, B, A, v + 5 * CUBE_BYTES);
  let energy: f64 = 0;
  for (let a = 0; a < 4; a++) {
    for (let b = 0; b < 4; b++) {
      for (let c = 0; c < 4; c++) {
        const w0 = elementOf(abc, a, b, c);
        const w1 = elementOf(bca, b, c, a);
        const w2 = elementOf(cab, c, a, b);
        const w3 = elementOf(acb, a, c, b);
        const w4 = elementOf(bac, b, a, c);
        const w5 = elementOf(cba, c, b, a);
        const v0 = w0 + elementOf(v, a, b, c);
        const v1 = w1 + elementOf(v + CUBE_BYTES, b, c, a);
        const v2 = w2 + elementOf(v + 2 * CUBE_BYTES, c, a, b);
        const v3 = w3 + elementOf(v + 3 * CUBE_BYTES, a, c, b);
        const v4 = w4 + elementOf(v + 4 * CUBE_BYTES, b, a, c);
        const v5 = w5 + elementOf(v + 5 * CUBE_BYTES, c, b, a);
        const x = w0 * v0 + w1 * v1 + w2 * v2 + w3 * v3 + w4 * v4 + w5 * v5;
        const y = v0 + v1 + v2;
        const z = v3 + v4 + v5;
        const above = 3 * x + (y - 2 * z) * (w0 + w1 + w2) + (z - 2 * y) * (w3 + w4 + w5);
        energy += above / denominator(job, triple, 4 * A + a, 4 * B + b, 4 * C + c);
      }
    }
  }
  return energy;
}

/**
 * Writes the energy of one set of i, j, k, in which only i and j may be equal.
 * Scratch: (quads² + 1) · width + 6 cubes.
 */
export function closedShellTriple(job: Triples, task: i32, w: usize): void {
  const triple = recordAt<OccupiedTriple>(job.triples, task);
  const quads = job.quads;
  const work = stripAt(job, w, quads, 0);
  for (let A = 0; A < quads; A++) {
    for (let B = 0; B < quads; B++) {
      clearStrip(stripAt(job, w, A, B), stripStart(job, triple, A, B), stripEnd(job, triple, A, B));
    }
  }
  for (let A = 0; A < quads; A++) {
    for (let B = 0; B < quads; B++) addStrips(job, triple, A, B, w, work);
  }
  let energy: f64 = 0;
  for (let A = 0; A < quads; A++) {
    for (let B = 0; B <= A; B++) {
      const end = min(B + 1, stripEnd(job, triple, A, B));
      for (let C = stripStart(job, triple, A, B); C < end; C++) {
        energy += cubeWeight(A, B, C) * cubeEnergy(job, triple, A, B, C, w, work);
      }
    }
  }
  setDouble(job.energies, task, triple.i == triple.j ? energy : 2 * energy);
}
