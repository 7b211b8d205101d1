// One-electron integrals that factorise into x, y and z (HJO section 9.3): overlap, multipoles,
// kinetic energy and their derivatives.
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

/** A table of one factor along one axis, over both powers. */
const POWERS = MAX_L + 1;
const FACTOR_BYTES: usize = 8 * POWERS * POWERS;

/** Scratch: the expansion along one axis, then the factors' tables for each axis. */
export function productScratchBytes(factors: i32): i32 {
  return <i32>(AXIS_BYTES + FACTOR_BYTES * 3 * factors);
}

function factorTable(job: Products, scratch: usize, axis: i32, factor: i32): usize {
  return scratch + AXIS_BYTES + FACTOR_BYTES * (axis * job.factorCount + factor);
}

/** ⟨G_i| r^e ∂^n |G_j⟩; G_j has exponent b, and its centre lies `shift` from the origin of r. */
function apply(table: usize, i: i32, j: i32, e: i32, n: i32, b: f64, shift: f64): f64 {
  if (n > 0) {
    const down = j > 0 ? j * apply(table, i, j - 1, e, n - 1, b, shift) : 0;
    return down - 2 * b * apply(table, i, j + 1, e, n - 1, b, shift);
  }
  if (e == 0) return load<f64>(expansionAt(table, i, j));
  return (
    apply(table, i, j + 1, e - 1, 0, b, shift) + shift * apply(table, i, j, e - 1, 0, b, shift)
  );
}

function tabulateAxis(
  job: Products,
  a: Group,
  b: Group,
  alpha: f64,
  beta: f64,
  axis: i32,
  scratch: usize,
): void {
  // Both records begin with x, y and z.
  const center = doubleAt(changetype<usize>(b), axis);
  const shift = center - doubleAt(changetype<usize>(job), axis);
  let raised = 0;
  for (let factor = 0; factor < job.factorCount; factor++) {
    raised = max(
      raised,
      integerAt(job.factors, 2 * factor) + integerAt(job.factors, 2 * factor + 1),
    );
  }
  expandAxis(
    scratch,
    a.l,
    b.l + raised,
    alpha,
    beta,
    doubleAt(changetype<usize>(a), axis) - center,
  );
  for (let factor = 0; factor < job.factorCount; factor++) {
    const out = factorTable(job, scratch, axis, factor);
    const e = integerAt(job.factors, 2 * factor);
    const n = integerAt(job.factors, 2 * factor + 1);
    for (let i = 0; i <= a.l; i++) {
      for (let j = 0; j <= b.l; j++)
        setDouble(out, i * POWERS + j, apply(scratch, i, j, e, n, beta, shift));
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
  for (let axis = 0; axis < 3; axis++) tabulateAxis(job, a, b, alpha, beta, axis, scratch);

  for (let operator = 0; operator < job.operatorCount; operator++) {
    const x = factorTable(job, scratch, 0, integerAt(job.operators, 3 * operator));
    const y = factorTable(job, scratch, 1, integerAt(job.operators, 3 * operator + 1));
    const z = factorTable(job, scratch, 2, integerAt(job.operators, 3 * operator + 2));
    const matrix = job.matrices + 8 * <usize>(operator * job.size * job.size);
    for (let m = 0; m < a.size; m++) {
      for (let n = 0; n < b.size; n++) {
        const angular = charge * angularProduct(x, y, z, componentOf(a, m), componentOf(b, n));
        for (let p = 0; p < a.contractions; p++) {
          for (let q = 0; q < b.contractions; q++) {
            const row = a.offset + p * a.size + m;
            const column = b.offset + q * b.size + n;
            if (job.symmetric && column > row) continue;
            const value = angular * coefficientOf(a, p, m, i) * coefficientOf(b, q, n, j);
            addDouble(matrix, row * job.size + column, value);
            if (job.symmetric && column < row) addDouble(matrix, column * job.size + row, value);
          }
        }
      }
    }
  }
}

/** The rows of one group. The matrices start as zeros. */
export function productIntegrals(job: Products, group: i32, scratch: usize): void {
  const a = recordAt<Group>(job.groups, group);
  const partners = job.symmetric ? group + 1 : job.groupCount;
  for (let other = 0; other < partners; other++) {
    const b = recordAt<Group>(job.groups, other);
    for (let i = 0; i < a.primitives; i++) {
      for (let j = 0; j < b.primitives; j++) addPrimitives(job, a, b, i, j, scratch);
    }
  }
}
