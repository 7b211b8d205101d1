// ⟨I|W|J⟩ = Σ_K ⟨I|a⁺|K⟩ W ⟨K|a|J⟩, where a takes out one electron or two: a dense product for each K.
import { CiVector, SameSpin } from "../generated/layout";
import { addTile } from "../linear-algebra/multiply";
import { addDouble, addTo, clear, doubleAt, integerAt, recordAt, setDouble } from "../memory";
import { bytesOf, groupSize, rowOf, signOf } from "./blocks";

/** The coefficients of one string with those of a strip. */
@unmanaged
class Line {
  start!: usize;
  stride!: usize;
  signedTuple!: i32;
}

const LINE_BYTES: usize = 16;

/** Lists the completions of K that the vector holds with this strip, and counts them. */
function listLines(job: SameSpin, vector: CiVector, k: i32, strip: usize, lines: usize): i32 {
  const group = integerAt(strip, 0);
  const first = integerAt(strip, 1);
  const end = integerAt(job.starts, k + 1);
  let count = 0;
  for (let entry = integerAt(job.starts, k); entry < end; entry++) {
    const string = integerAt(job.completions, 2 * entry);
    const line = recordAt<Line>(lines, count);
    if (job.onBeta) {
      const own = integerAt(vector.beta.groupOf, string);
      const row = rowOf(vector, integerAt(vector.alpha.groupStarts, group) + first, own);
      if (row == 0) continue;
      line.start = row + bytesOf(string - integerAt(vector.beta.groupStarts, own));
      line.stride = bytesOf(groupSize(vector.beta, own));
    } else {
      const row = rowOf(vector, string, group);
      if (row == 0) continue;
      line.start = row + bytesOf(first);
      line.stride = 8;
    }
    line.signedTuple = integerAt(job.completions, 2 * entry + 1);
    count++;
  }
  return count;
}

function gather(lines: usize, count: i32, width: i32, to: usize): void {
  for (let i = 0; i < count; i++, to += bytesOf(width)) {
    const line = recordAt<Line>(lines, i);
    const sign = signOf(line.signedTuple);
    const signs = f64x2.splat(sign);
    const stride = line.stride;
    let from = line.start;
    let j = 0;
    for (; j + 1 < width; j += 2, from += 2 * stride) {
      const pair = v128.load64_lane(from + stride, v128.load64_zero(from), 1);
      v128.store(to + bytesOf(j), f64x2.mul(signs, pair));
    }
    if (j < width) setDouble(to, j, sign * load<f64>(from));
  }
}

function scatter(lines: usize, count: i32, width: i32, from: usize): void {
  for (let i = 0; i < count; i++, from += bytesOf(width)) {
    const line = recordAt<Line>(lines, i);
    const sign = signOf(line.signedTuple);
    const signs = f64x2.splat(sign);
    const stride = line.stride;
    let to = line.start;
    let j = 0;
    for (; stride == 8 && j + 1 < width; j += 2, to += 16) {
      addTo(to, f64x2.mul(signs, v128.load(from + bytesOf(j))));
    }
    for (; j < width; j++, to += stride) addDouble(to, 0, sign * doubleAt(from, j));
  }
}

/** Reads the elements of `matrix` between two lists into `block`, or adds `block` to them. */
function exchange(
  job: SameSpin,
  matrix: usize,
  bras: usize,
  rows: i32,
  kets: usize,
  columns: i32,
  block: usize,
): void {
  const adds = job.findsDensity;
  for (let i = 0; i < rows; i++, block += bytesOf(columns)) {
    const row = matrix + bytesOf((recordAt<Line>(bras, i).signedTuple >> 1) * job.tuples);
    for (let j = 0; j < columns; j++) {
      const tuple = recordAt<Line>(kets, j).signedTuple >> 1;
      if (adds) addDouble(row, tuple, doubleAt(block, j));
      else setDouble(block, j, doubleAt(row, tuple));
    }
  }
}

/**
 * bra += W ket, or the thread's density += bra ketᵀ, for a strip of strings of the other spin.
 * Scratch: 4 longest + 2 tile · longest + tile² f64, then as for `addTile`. The tile is even.
 */
export function sameSpinStrip(job: SameSpin, task: i32, scratch: usize, thread: i32): void {
  const strip: usize = job.strips + <usize>task * 12;
  const width = integerAt(strip, 2);
  const tile = job.tile;
  const bras = scratch;
  const kets: usize = bras + LINE_BYTES * <usize>job.longest;
  const ket: usize = kets + LINE_BYTES * <usize>job.longest;
  const block = ket + bytesOf(tile * job.longest);
  const bra = block + bytesOf(tile * job.longest);
  const panels = bra + bytesOf(tile * tile);
  const line = bytesOf(width);
  const matrix = job.matrix + bytesOf(job.findsDensity * thread * job.tuples * job.tuples);

  for (let k = 0; k < job.remainders; k++) {
    const depth = listLines(job, job.ket, k, strip, kets);
    if (depth == 0) continue;
    const count = listLines(job, job.bra, k, strip, bras);
    if (count > 0) gather(kets, depth, width, ket);
    for (let top = 0; top < count; top += tile) {
      const rows = min(tile, count - top);
      const some: usize = bras + LINE_BYTES * <usize>top;
      if (job.findsDensity) {
        gather(some, rows, width, bra);
        clear(block, bytesOf(rows * depth));
        addTile(rows, depth, width, 1, bra, line, 8, ket, line, 8, block, bytesOf(depth), panels);
        exchange(job, matrix, some, rows, kets, depth, block);
      } else {
        exchange(job, matrix, some, rows, kets, depth, block);
        clear(bra, bytesOf(rows * width));
        addTile(rows, width, depth, 1, block, bytesOf(depth), 8, ket, 8, line, bra, line, panels);
        scatter(some, rows, width, bra);
      }
    }
  }
}
