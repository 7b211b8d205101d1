// A packed matrix holds an f64x2 for each function pair of each twin, in the order of its E.
import { Derivative, Group, PairClass, Pairs, Twin } from "../generated/layout";
import { addDouble, clear, doubleAt, recordAt } from "../memory";

export function groupA(pairs: Pairs, twin: Twin, lane: i32): Group {
  return recordAt<Group>(pairs.groups, lane ? twin.a1 : twin.a0);
}

export function groupB(pairs: Pairs, twin: Twin, lane: i32): Group {
  return recordAt<Group>(pairs.groups, lane ? twin.b1 : twin.b0);
}

/** Rows run over contraction a, contraction b, derivative, component a, component b. */
export function functionA(shape: PairClass, a: Group, row: i32): i32 {
  const contraction = row / shape.rows / shape.contractionsB;
  return a.offset + contraction * shape.sizeA + ((row / shape.sizeB) % shape.sizeA);
}

export function functionB(shape: PairClass, b: Group, row: i32): i32 {
  const contraction = (row / shape.rows) % shape.contractionsB;
  return b.offset + contraction * shape.sizeB + (row % shape.sizeB);
}

export function derivativeOf(shape: PairClass, row: i32): Derivative {
  return recordAt<Derivative>(shape.derivatives, (row % shape.rows) / (shape.sizeA * shape.sizeB));
}

/** The nuclear coordinate, of 3N, that is A_x to B_z (0 to 5) of a pair; 0 for none (-1). */
export function coordinateOf(pairs: Pairs, twin: Twin, lane: i32, which: i32): i32 {
  if (which < 0) return 0;
  const group = which < 3 ? groupA(pairs, twin, lane) : groupB(pairs, twin, lane);
  return 3 * group.atom + (which % 3);
}

function transfer(pairs: Pairs, matrices: usize, packed: usize, packing: bool): void {
  const size = pairs.size;
  for (let index = 0; index < pairs.twinCount; index++) {
    const twin = recordAt<Twin>(pairs.twins, index);
    const shape = recordAt<PairClass>(pairs.classes, twin.pairClass);
    for (let lane = 0; lane < twin.pairs; lane++) {
      for (let row = 0; row < shape.width; row++) {
        const a = functionA(shape, groupA(pairs, twin, lane), row);
        const b = functionB(shape, groupB(pairs, twin, lane), row);
        const at = packed + twin.packed + 8 * <usize>(2 * row + lane);
        if (packing) {
          store<f64>(at, 2 * doubleAt(matrices, a * size + b));
          continue;
        }
        const output = coordinateOf(pairs, twin, lane, derivativeOf(shape, row).first);
        addDouble(matrices, (output * size + a) * size + b, load<f64>(at));
        addDouble(matrices, (output * size + b) * size + a, load<f64>(at));
      }
    }
  }
}

/** packed_ab = D_ab + D_ba, for a symmetric D. */
export function packDensity(pairs: Pairs, matrix: usize, packed: usize): void {
  clear(packed, pairs.packedBytes);
  transfer(pairs, matrix, packed, true);
}

/** Adds packed_ab to both M_ab and M_ba; first derivatives go to a matrix for each coordinate. */
export function unpackSymmetric(pairs: Pairs, packed: usize, matrix: usize): void {
  transfer(pairs, matrix, packed, false);
}
