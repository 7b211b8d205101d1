// One-electron integrals that factorise into x, y and z (HJO section 9.3): overlap, multipoles
// and kinetic energy.
import { Component, Group, MAX_L, Products } from "../generated/layout";
import { addDouble, doubleAt, integerAt, recordAt, setDouble } from "../memory";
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

/** A table of one factor along one axis, over both powers. The factors are 1, r, r² and d². */
const POWERS = MAX_L + 1;
const FACTOR_BYTES: usize = 8 * POWERS * POWERS;
const FACTORS_BYTES: usize = 4 * FACTOR_BYTES;

export function productScratchBytes(): i32 {
  return <i32>(3 * FACTORS_BYTES + AXIS_BYTES);
}

/** Each factor acts on the second Gaussian, whose centre lies `shift` from the origin of r. */
function tabulateFactors(out: usize, table: usize, iMax: i32, jMax: i32, b: f64, shift: f64): void {
  for (let i = 0; i <= iMax; i++) {
    for (let j = 0; j <= jMax; j++) {
      const same = load<f64>(expansionAt(table, i, j));
      const up = load<f64>(expansionAt(table, i, j + 1));
      const twoUp = load<f64>(expansionAt(table, i, j + 2));
      const twoDown = j > 1 ? load<f64>(expansionAt(table, i, j - 2)) : 0;
      const curvature = 4 * b * b * twoUp - 2 * b * (2 * j + 1) * same + twoDown * j * (j - 1);
      const at = i * POWERS + j;
      setDouble(out, at, same);
      setDouble(out + FACTOR_BYTES, at, up + shift * same);
      setDouble(out + 2 * FACTOR_BYTES, at, twoUp + 2 * shift * up + shift * shift * same);
      setDouble(out + 3 * FACTOR_BYTES, at, curvature);
    }
  }
}

function angularProduct(x: usize, y: usize, z: usize, first: Component, second: Component): f64 {
  let sum: f64 = 0;
  for (let m = 0; m < first.termCount; m++) {
    const a = termOf(first, m);
    for (let n = 0; n < second.termCount; n++) {
      const b = termOf(second, n);
      const xy = doubleAt(x, a.i * POWERS + b.i) * doubleAt(y, a.j * POWERS + b.j);
      sum += a.coefficient * b.coefficient * xy * doubleAt(z, a.k * POWERS + b.k);
    }
  }
  return sum;
}

/** Adds what primitives i and j give to the block (a, b) of each matrix, and to its mirror. */
function addPrimitives(job: Products, a: Group, b: Group, i: i32, j: i32, scratch: usize): void {
  const alpha = doubleAt(a.exponents, i);
  const beta = doubleAt(b.exponents, j);
  const decay = productDecay(a, b, alpha, beta);
  if (decay > LARGEST_DECAY) return;
  const charge = productCharge(alpha, beta, decay);
  const table = scratch + 3 * FACTORS_BYTES;
  expandAxis(table, a.l, b.l + 2, alpha, beta, a.x - b.x);
  tabulateFactors(scratch, table, a.l, b.l, beta, b.x - job.x);
  expandAxis(table, a.l, b.l + 2, alpha, beta, a.y - b.y);
  tabulateFactors(scratch + FACTORS_BYTES, table, a.l, b.l, beta, b.y - job.y);
  expandAxis(table, a.l, b.l + 2, alpha, beta, a.z - b.z);
  tabulateFactors(scratch + 2 * FACTORS_BYTES, table, a.l, b.l, beta, b.z - job.z);

  for (let operator = 0; operator < job.operatorCount; operator++) {
    const factors = job.factors + 12 * <usize>operator;
    const x = scratch + FACTOR_BYTES * integerAt(factors, 0);
    const y = scratch + FACTOR_BYTES * integerAt(factors, 1) + FACTORS_BYTES;
    const z = scratch + FACTOR_BYTES * integerAt(factors, 2) + 2 * FACTORS_BYTES;
    const matrix = job.matrices + 8 * <usize>(operator * job.size * job.size);
    for (let m = 0; m < a.size; m++) {
      for (let n = 0; n < b.size; n++) {
        const angular = charge * angularProduct(x, y, z, componentOf(a, m), componentOf(b, n));
        for (let p = 0; p < a.contractions; p++) {
          for (let q = 0; q < b.contractions; q++) {
            const row = a.offset + p * a.size + m;
            const column = b.offset + q * b.size + n;
            if (column > row) continue;
            const value = angular * coefficientOf(a, p, m, i) * coefficientOf(b, q, n, j);
            addDouble(matrix, row * job.size + column, value);
            if (column < row) addDouble(matrix, column * job.size + row, value);
          }
        }
      }
    }
  }
}

/** The blocks of one group with every group up to it. The matrices start as zeros. */
export function productIntegrals(job: Products, group: i32, scratch: usize): void {
  const a = recordAt<Group>(job.groups, group);
  for (let other = 0; other <= group; other++) {
    const b = recordAt<Group>(job.groups, other);
    for (let i = 0; i < a.primitives; i++) {
      for (let j = 0; j < b.primitives; j++) addPrimitives(job, a, b, i, j, scratch);
    }
  }
}
