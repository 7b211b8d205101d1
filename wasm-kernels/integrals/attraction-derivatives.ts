// Derivatives of the attraction to the nuclei. The pairs carry the derivatives by their centres A
// and B; that by a nucleus C follows because moving all three changes nothing: ∂C = -∂A - ∂B.
import { Attraction, BATCH_COLUMNS, PairClass, Twin } from "../generated/layout";
import { addDouble, doubleAt, recordAt } from "../memory";
import { openBatch } from "./batch";
import { coordinateOf, derivativeOf, functionA, functionB, groupA, groupB } from "./packed";
import { addDerivative } from "./pair-density";
import { listCharges } from "./potential";
import { computeBatch } from "./repulsion";

function addToMatrix(job: Attraction, coordinate: i32, a: i32, b: i32, value: f64): void {
  const size = job.potential.pairs.size;
  addDouble(job.matrices, (coordinate * size + a) * size + b, value);
  addDouble(job.matrices, (coordinate * size + b) * size + a, value);
}

/** Adds one row of integrals, over the nuclei from `first` up to `end`, to every output. */
function addRow(
  job: Attraction,
  twin: Twin,
  lane: i32,
  row: i32,
  integrals: usize,
  first: i32,
  end: i32,
  sums: usize,
): void {
  const pairs = job.potential.pairs;
  const shape = recordAt<PairClass>(pairs.classes, twin.pairClass);
  const by = derivativeOf(shape, row);
  const own1 = coordinateOf(pairs, twin, lane, by.first);
  const own2 = coordinateOf(pairs, twin, lane, by.second);
  const a = functionA(shape, groupA(pairs, twin, lane), row);
  const b = functionB(shape, groupB(pairs, twin, lane), row);
  const density = doubleAt(job.potential.packed + twin.packed, 2 * row + lane);
  const count = 3 * job.atoms;
  for (let atom = first; atom < end; atom++) {
    const integral = doubleAt(integrals, atom - first);
    const value = density * integral * (by.first == by.second ? 0.5 : 1);
    const nucleus1 = 3 * atom + (by.first % 3);
    const nucleus2 = 3 * atom + (by.second % 3);
    addDerivative(sums, count, own1, by.second < 0 ? -1 : own2, value);
    addDerivative(sums, count, nucleus1, by.second < 0 ? -1 : own2, -value);
    if (by.second >= 0) {
      addDerivative(sums, count, own1, nucleus2, -value);
      addDerivative(sums, count, nucleus1, nucleus2, value);
    } else if (job.matrices) {
      addToMatrix(job, own1, a, b, integral);
      addToMatrix(job, nucleus1, a, b, -integral);
    }
  }
}

/** One twin against every nucleus. Scratch: batchScratchBytes. */
export function attractionDerivatives(
  job: Attraction,
  index: i32,
  scratch: usize,
  thread: i32,
): void {
  const charges = job.potential;
  const batch = openBatch(charges.pairs, charges.pairs, scratch);
  const twin = recordAt<Twin>(charges.pairs.twins, index);
  const shape = recordAt<PairClass>(charges.pairs.classes, twin.pairClass);
  const sums = job.sums + 8 * <usize>(thread * job.length);
  for (let lane = 0; lane < twin.pairs; lane++) {
    for (let first = 0; first < charges.twinCount; first += BATCH_COLUMNS) {
      const count = min(BATCH_COLUMNS, charges.twinCount - first);
      listCharges(batch, charges, first, count, 16);
      const rowBytes = computeBatch(batch, shape, twin, lane, charges.chargeClass, 0);
      const end = min(job.atoms, 2 * (first + count));
      for (let row = 0; row < shape.width; row++) {
        addRow(job, twin, lane, row, batch.integrals + rowBytes * row, 2 * first, end, sums);
      }
    }
  }
}
