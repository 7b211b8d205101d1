// Strided copies, which permute the axes of a tensor. The caller cuts boxes that fit the cache.
import { Copies, Stretch } from "../generated/layout";
import { addTo, clear, integerAt } from "../memory";

const AXIS_BYTES: usize = 12;

function copyLine(job: Copies, axis: usize, from: usize, to: usize): void {
  const fromStep = (<usize>integerAt(axis, 1)) << 3;
  const toStep = (<usize>integerAt(axis, 2)) << 3;
  const factor = job.factor;
  const adds = job.adds;
  let left = integerAt(axis, 0);
  if (toStep == 8) {
    const factors = f64x2.splat(factor);
    for (; left > 1; left -= 2, from += 2 * fromStep, to += 16) {
      const pair = f64x2.mul(factors, v128.load64_lane(from + fromStep, v128.load64_zero(from), 1));
      if (adds) addTo(to, pair);
      else v128.store(to, pair);
    }
  }
  for (; left > 0; left--, from += fromStep, to += toStep) {
    store<f64>(to, factor * load<f64>(from) + (adds ? load<f64>(to) : 0));
  }
}

function copyBox(job: Copies, axis: usize, rank: i32, from: usize, to: usize): void {
  if (rank == 1) return copyLine(job, axis, from, to);
  const fromStep = (<usize>integerAt(axis, 1)) << 3;
  const toStep = (<usize>integerAt(axis, 2)) << 3;
  for (let left = integerAt(axis, 0); left > 0; left--, from += fromStep, to += toStep) {
    if (rank == 2) copyLine(job, axis + AXIS_BYTES, from, to);
    else copyBox(job, axis + AXIS_BYTES, rank - 1, from, to);
  }
}

/** No two boxes of a job may write to the same place. */
export function copyBoxes(job: Copies, task: i32): void {
  let box: usize = job.boxes + ((<usize>integerAt(job.starts, task)) << 2);
  const end: usize = job.boxes + ((<usize>integerAt(job.starts, task + 1)) << 2);
  while (box < end) {
    const rank = integerAt(box, 0);
    const from: usize = job.from + ((<usize>integerAt(box, 1)) << 3);
    const to: usize = job.to + ((<usize>integerAt(box, 2)) << 3);
    copyBox(job, box + AXIS_BYTES, rank, from, to);
    box += AXIS_BYTES * <usize>(rank + 1);
  }
}

/** Clears in pairs, so one f64 beyond an odd length is cleared too. */
export function clearChunk(job: Stretch, task: i32): void {
  const first = task * job.chunk;
  clear(job.start + ((<usize>first) << 3), (<usize>min(job.chunk, job.length - first)) << 3);
}
