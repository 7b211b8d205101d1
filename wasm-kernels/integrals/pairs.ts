// Expands pairs of shell groups in Hermite Gaussians (McMurchie and Davidson, J. Comput. Phys. 26,
// 218 (1978)). Each E includes its coefficients, the charge (π/p)^(3/2), and a half when both
// groups are the same, since that block of function pairs is met in both orders.
import {
  Component,
  Derivative,
  Group,
  MAX_ORDER,
  PairClass,
  Pairs,
  Survey,
  Twin,
  TWIN_BOUND,
  TWIN_CENTER,
  TWIN_EXPANSION,
  TWIN_INVERSE_EXPONENT,
} from "../generated/layout";
import { addDouble, clear, doubleAt, integerAt, recordAt, setDouble } from "../memory";
import {
  AXIS_BYTES,
  coefficientOf,
  componentOf,
  expandAxis,
  expansionAt,
  LARGEST_DECAY,
  productCharge,
  productDecay,
  termOf,
} from "./expansion";
import { CUBE_BYTES, hermiteAt, hermiteCoulomb } from "./hermite";
import { derivativeOf } from "./packed";

/** Primitive pairs with a smaller Schwarz bound are dropped. */
const NEGLIGIBLE: f64 = 1e-14;

// Scratch: three axis tables, a seed, a cube, then the primitive pairs. A primitive pair is laid
// out as one lane of a primitive twin, in half the bytes.
const SEED: usize = 3 * AXIS_BYTES;
const CUBE: usize = SEED + 16 * (4 + MAX_ORDER);
const PRIMITIVES: usize = CUBE + CUBE_BYTES;
const BOUND = TWIN_BOUND / 2;

export function expansionScratchBytes(primitives: i32, values: i32): i32 {
  return <i32>PRIMITIVES + 8 * primitives * values;
}

/** The exponents of the primitive pair in hand, and its derivative. Each thread has its own. */
let alpha: f64 = 0;
let beta: f64 = 0;
let derivative = changetype<Derivative>(0);

/** E^ij_t differentiated m times by A and n times by B: ∂G_i/∂A = 2a G_(i+1) - i G_(i-1). */
function differentiated(table: usize, i: i32, j: i32, t: i32, m: i32, n: i32): f64 {
  if (i < 0 || j < 0 || t > i + j + m + n) return 0;
  if (m > 0) {
    const up = differentiated(table, i + 1, j, t, m - 1, n);
    return 2 * alpha * up - i * differentiated(table, i - 1, j, t, m - 1, n);
  }
  if (n > 0) {
    const up = differentiated(table, i, j + 1, t, 0, n - 1);
    return 2 * beta * up - j * differentiated(table, i, j - 1, t, 0, n - 1);
  }
  return doubleAt(expansionAt(table, i, j), t);
}

function alongAxis(tables: usize, axis: i32, i: i32, j: i32, t: i32): f64 {
  const m = i32(derivative.first == axis) + i32(derivative.second == axis);
  const n = i32(derivative.first == axis + 3) + i32(derivative.second == axis + 3);
  return differentiated(tables + AXIS_BYTES * axis, i, j, t, m, n);
}

/** E_tuv of two polynomials, from the tables of the three axes. */
function angularExpansion(tables: usize, first: Component, second: Component, index: i32): f64 {
  const h = hermiteAt(index);
  let sum: f64 = 0;
  for (let m = 0; m < first.termCount; m++) {
    const a = termOf(first, m);
    for (let n = 0; n < second.termCount; n++) {
      const b = termOf(second, n);
      const xy = alongAxis(tables, 0, a.i, b.i, h.t) * alongAxis(tables, 1, a.j, b.j, h.u);
      if (xy != 0) sum += a.coefficient * b.coefficient * xy * alongAxis(tables, 2, a.k, b.k, h.v);
    }
  }
  return sum;
}

/** Adds `scale` times the expansion of primitives i and j to the matrix at `out`. */
function addExpansion(
  shape: PairClass,
  a: Group,
  b: Group,
  i: i32,
  j: i32,
  scale: f64,
  tables: usize,
  out: usize,
): void {
  const raised = shape.order - a.l - b.l;
  alpha = doubleAt(a.exponents, i);
  beta = doubleAt(b.exponents, j);
  expandAxis(tables, a.l + raised, b.l + raised, alpha, beta, a.x - b.x);
  expandAxis(tables + AXIS_BYTES, a.l + raised, b.l + raised, alpha, beta, a.y - b.y);
  expandAxis(tables + 2 * AXIS_BYTES, a.l + raised, b.l + raised, alpha, beta, a.z - b.z);
  for (let row = 0, k = 0; row < shape.rows; row++) {
    const m = (row / b.size) % a.size;
    const n = row % b.size;
    derivative = derivativeOf(shape, row);
    for (; k < integerAt(shape.rowEnds, row); k++) {
      const index = integerAt(shape.hermiteIndices, k);
      const value = scale * angularExpansion(tables, componentOf(a, m), componentOf(b, n), index);
      for (let p = 0, at = k; p < a.contractions; p++) {
        for (let q = 0; q < b.contractions; q++, at += shape.nonzeros) {
          addDouble(out, at, value * coefficientOf(a, p, m, i) * coefficientOf(b, q, n, j));
        }
      }
    }
  }
}

/** The largest √(ab|ab) among the function pairs of one primitive pair. */
function schwarzBound(shape: PairClass, p: f64, expansion: usize, scratch: usize): f64 {
  // At zero distance F_n = 1/(2n + 1), and the reduced exponent is p/2.
  const seed = scratch + SEED;
  clear(seed, 48);
  let power = sqrt((2 * p) / Math.PI);
  for (let n = 0; n <= 2 * shape.order; n++, power *= -p) {
    v128.store(seed + 16 * <usize>n, f64x2.splat(power / (2 * n + 1)), 48);
  }
  hermiteCoulomb(2 * shape.order, seed, scratch + CUBE);

  let largest: f64 = 0;
  for (let block = 0; block < shape.contractionsA * shape.contractionsB; block++) {
    const e = expansion + 8 * <usize>(block * shape.nonzeros);
    for (let row = 0, start = 0; row < shape.rows; row++) {
      const end = integerAt(shape.rowEnds, row);
      let sum: f64 = 0;
      for (let k = start; k < end; k++) {
        if (doubleAt(e, k) == 0) continue;
        const h = hermiteAt(integerAt(shape.hermiteIndices, k));
        let inner: f64 = 0;
        for (let l = start; l < end; l++) {
          const offset = h.cube + <usize>integerAt(shape.cubeOffsets, l);
          inner += doubleAt(e, l) * load<f64>(scratch + CUBE + offset);
        }
        sum += h.sign * inner * doubleAt(e, k);
      }
      largest = max(largest, sum);
      start = end;
    }
  }
  return sqrt(largest);
}

function primitiveAt(scratch: usize, shape: PairClass, i: i32): usize {
  return scratch + PRIMITIVES + <usize>i * (shape.primitiveBytes / 2);
}

/** Writes the primitive pairs that matter into the scratch space, and counts them. */
function expandPair(shape: PairClass, a: Group, b: Group, scratch: usize): i32 {
  const same = changetype<usize>(a) == changetype<usize>(b);
  let count = 0;
  for (let i = 0; i < a.primitives; i++) {
    // Within one group, (i, j) and (j, i) are the same Gaussian, and are merged.
    const partners = same ? i + 1 : b.primitives;
    for (let j = 0; j < partners; j++) {
      const first = doubleAt(a.exponents, i);
      const second = doubleAt(b.exponents, j);
      const decay = productDecay(a, b, first, second);
      if (decay > LARGEST_DECAY) continue;

      const primitive = primitiveAt(scratch, shape, count);
      const expansion = primitive + TWIN_EXPANSION / 2;
      const scale = productCharge(first, second, decay) * (same ? 0.5 : 1);
      for (let k = 0; k < <i32>(shape.primitiveBytes / 16); k++) setDouble(primitive, k, 0);
      addExpansion(shape, a, b, i, j, scale, scratch, expansion);
      if (same && i != j) addExpansion(shape, a, b, j, i, scale, scratch, expansion);

      const p = first + second;
      const bound = schwarzBound(shape, p, expansion, scratch) * (same ? 2 : 1);
      store<f64>(primitive + TWIN_INVERSE_EXPONENT / 2, 1 / p);
      setDouble(primitive + TWIN_CENTER / 2, 0, b.x + (first / p) * (a.x - b.x));
      setDouble(primitive + TWIN_CENTER / 2, 1, b.y + (first / p) * (a.y - b.y));
      setDouble(primitive + TWIN_CENTER / 2, 2, b.z + (first / p) * (a.z - b.z));
      store<f64>(primitive + BOUND, bound);
      if (bound >= NEGLIGIBLE) count++;
    }
  }
  return count;
}

/** For group i and each group up to it: the primitive pairs kept, and the sum of their bounds. */
export function surveyPairs(survey: Survey, i: i32, scratch: usize): void {
  const partners = survey.singles ? min(i, 1) : i + 1;
  for (let j = 0; j < partners; j++) {
    const shapeI = integerAt(survey.shapes, i);
    const shapeJ = integerAt(survey.shapes, j);
    const pairClass = integerAt(survey.classOfShapes, shapeI * survey.shapeCount + shapeJ);
    const shape = recordAt<PairClass>(survey.classes, pairClass);
    const a = recordAt<Group>(survey.groups, shapeI >= shapeJ ? i : j);
    const b = recordAt<Group>(survey.groups, shapeI >= shapeJ ? j : i);
    const count = expandPair(shape, a, b, scratch);
    let bound: f64 = 0;
    for (let k = 0; k < count; k++) bound += load<f64>(primitiveAt(scratch, shape, k) + BOUND);
    const pair = (i * (i + 1)) / 2 + j;
    setDouble(survey.bounds, pair, bound);
    store<i32>(survey.counts + 4 * <usize>pair, count);
  }
}

/** Fills a twin's primitives, each lane in order of falling bound and padded with zeros. */
export function expandTwin(pairs: Pairs, index: i32, scratch: usize): void {
  const twin = recordAt<Twin>(pairs.twins, index);
  const shape = recordAt<PairClass>(pairs.classes, twin.pairClass);
  for (let k = 0; k < twin.primitiveCount; k++) {
    const primitive = twin.primitives + <usize>k * shape.primitiveBytes;
    clear(primitive, shape.primitiveBytes);
    v128.store(primitive + TWIN_INVERSE_EXPONENT, f64x2.splat(1));
  }
  for (let lane = 0; lane < twin.pairs; lane++) {
    const a = recordAt<Group>(pairs.groups, lane ? twin.a1 : twin.a0);
    const b = recordAt<Group>(pairs.groups, lane ? twin.b1 : twin.b0);
    const count = expandPair(shape, a, b, scratch);
    for (let k = 0; k < count; k++) {
      let best = primitiveAt(scratch, shape, 0);
      for (let other = 1; other < count; other++) {
        const candidate = primitiveAt(scratch, shape, other);
        if (load<f64>(candidate + BOUND) > load<f64>(best + BOUND)) best = candidate;
      }
      const to = twin.primitives + <usize>k * shape.primitiveBytes + 8 * <usize>lane;
      for (let at: usize = 0; at < shape.primitiveBytes / 2; at += 8) {
        store<f64>(to + 2 * at, load<f64>(best + at));
      }
      store<f64>(best + BOUND, -1);
    }
  }
}
