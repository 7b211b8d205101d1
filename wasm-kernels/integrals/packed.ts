// A packed matrix holds an f64x2 for each function pair of each twin, in the order of its E.
import { Group, PairClass, Pairs, Twin } from "../generated/layout";
import { addDouble, clear, doubleAt, recordAt } from "../memory";

export function groupA(pairs: Pairs, twin: Twin, lane: i32): Group {
  return recordAt<Group>(pairs.groups, lane ? twin.a1 : twin.a0);
}

export function groupB(pairs: Pairs, twin: Twin, lane: i32): Group {
  return recordAt<Group>(pairs.groups, lane ? twin.b1 : twin.b0);
}

/** Function pairs run over contraction a, contraction b, component a, component b. */
export function functionA(shape: PairClass, a: Group, pair: i32): i32 {
  const block = pair / (shape.sizeA * shape.sizeB);
  return (
    a.offset + (block / shape.contractionsB) * shape.sizeA + ((pair / shape.sizeB) % shape.sizeA)
  );
}

export function functionB(shape: PairClass, b: Group, pair: i32): i32 {
  const block = pair / (shape.sizeA * shape.sizeB);
  return b.offset + (block % shape.contractionsB) * shape.sizeB + (pair % shape.sizeB);
}

function transfer(pairs: Pairs, matrix: usize, packed: usize, packing: bool): void {
  for (let index = 0; index < pairs.twinCount; index++) {
    const twin = recordAt<Twin>(pairs.twins, index);
    const shape = recordAt<PairClass>(pairs.classes, twin.pairClass);
    for (let lane = 0; lane < twin.pairs; lane++) {
      for (let pair = 0; pair < shape.width; pair++) {
        const a = functionA(shape, groupA(pairs, twin, lane), pair);
        const b = functionB(shape, groupB(pairs, twin, lane), pair);
        const at = packed + twin.packed + 8 * <usize>(2 * pair + lane);
        if (packing) {
          store<f64>(at, 2 * doubleAt(matrix, a * pairs.size + b));
        } else {
          addDouble(matrix, a * pairs.size + b, load<f64>(at));
          addDouble(matrix, b * pairs.size + a, load<f64>(at));
        }
      }
    }
  }
}

/** packed_ab = D_ab + D_ba, for a symmetric D. */
export function packDensity(pairs: Pairs, matrix: usize, packed: usize): void {
  clear(packed, pairs.packedBytes);
  transfer(pairs, matrix, packed, true);
}

/** Adds packed_ab to both M_ab and M_ba. */
export function unpackSymmetric(pairs: Pairs, packed: usize, matrix: usize): void {
  transfer(pairs, matrix, packed, false);
}
