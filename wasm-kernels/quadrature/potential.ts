// Matrices of a potential (Pople, Gill and Johnson, Chem. Phys. Lett. 199, 557 (1992)). The kernels
// sum a half H of each, and the caller forms H + Hᵀ.
import { GridDensity, Integration } from "../generated/layout";
import { addDouble, clear, integerAt, recordAt } from "../memory";
import { along, valuesOf } from "./basis";
import { setVariables } from "./density";
import { applyKernel, evaluateFunctional, setKernel } from "./functional";
import { addRowOverlaps, both, dotRows, plus, ROW, row, setRowProduct, times } from "./rows";
import { openBlock, sumsOf, Workspace } from "./workspace";

/** Writes the spare rows: scale · factor · values. */
function weighRows(work: Workspace, scale: f64, factor: usize, values: usize): void {
  for (let i = 0; i < work.width; i++) {
    setRowProduct(row(work.spareRows, i), scale, factor, row(values, i));
  }
}

/** Writes the spare rows: ½ v_ρ a + v_∇ρ · ∇a, where a is a derivative of the functions. */
function weighWithSlopes(work: Workspace, field: usize, derivative: i32): void {
  const a = valuesOf(work, derivative);
  const ax = valuesOf(work, derivative + along(0));
  const ay = valuesOf(work, derivative + along(1));
  const az = valuesOf(work, derivative + along(2));
  const out = work.spareRows;
  const half = both(0.5);
  for (let at: usize = 0, end = row(0, work.width); at < end;) {
    for (let v = field; v < field + ROW; v += 16, at += 16) {
      const value = times(times(half, v128.load(v)), v128.load(a + at));
      const x = times(v128.load(v, ROW), v128.load(ax + at));
      const y = times(v128.load(v, 2 * ROW), v128.load(ay + at));
      const z = times(v128.load(v, 3 * ROW), v128.load(az + at));
      v128.store(out + at, plus(plus(value, x), plus(y, z)));
    }
  }
}

/**
 * Writes H_ij = Σ_p (½ v_ρ a_i + v_∇ρ · ∇a_i) b_j + ¼ v_τ ∇a_i · ∇b_j to `work.matrix`, for two
 * derivatives a and b of the functions. `field` holds the weighted v of one spin. Where a is b,
 * only H + Hᵀ is right.
 */
export function setHalfMatrix(work: Workspace, field: usize, a: i32, b: i32): void {
  const variables = work.job.functional.variables;
  const width = work.width;
  clear(work.matrix, 8 * width * width);
  if (variables == 1) weighRows(work, 0.5, field, valuesOf(work, a));
  else weighWithSlopes(work, field, a);
  addRowOverlaps(work.matrix, work.spareRows, valuesOf(work, b), width, variables == 1 && a == b);
  for (let axis = 0; variables == 5 && axis < 3; axis++) {
    weighRows(work, 0.25, row(field, 4), valuesOf(work, a + along(axis)));
    addRowOverlaps(work.matrix, work.spareRows, valuesOf(work, b + along(axis)), width, a == b);
  }
}

/** Adds `work.matrix` to the given one of this thread's whole matrices. */
export function scatter(work: Workspace, thread: i32, which: i32): void {
  const size = work.job.basis.size;
  const whole = sumsOf(work.job, thread) + ((<usize>(size * size)) << 3) * <usize>which;
  const functions = work.functions;
  const count = work.count;
  for (let i = 0; i < count; i++) {
    const to = whole + ((<usize>(integerAt(functions, i) * size)) << 3);
    let from = work.matrix + 8 * i * work.width;
    for (let j = 0; j < count; j++, from += 8) {
      addDouble(to, integerAt(functions, j), load<f64>(from));
    }
  }
}

/** Sums: half of ∂E/∂D for each density, then the energy. */
export function integratePotential(
  job: Integration,
  block: i32,
  scratch: usize,
  thread: i32,
): void {
  const work = openBlock(job, block, scratch);
  if (!evaluateFunctional(work)) return;
  for (let spin = 0; spin < job.densityCount; spin++) {
    setHalfMatrix(work, row(work.weighted, spin * job.functional.variables), 0, 0);
    scatter(work, thread, spin);
  }
  const last = job.densityCount * job.basis.size * job.basis.size;
  addDouble(sumsOf(job, thread), last, dotRows(work.weights, work.outputs, 1));
}

/** Sums: half of the change of ∂E/∂D, as [change][spin]. */
export function integrateResponse(job: Integration, block: i32, scratch: usize, thread: i32): void {
  const work = openBlock(job, block, scratch);
  if (!evaluateFunctional(work)) return;
  setKernel(work);
  for (let k = 0; k < job.end - job.first; k++) {
    const change = recordAt<GridDensity>(job.changes, k * job.densityCount);
    setVariables(work, changetype<usize>(change), work.change);
    for (let spin = 0; spin < job.densityCount; spin++) {
      applyKernel(work, work.change, spin, work.field);
      setHalfMatrix(work, work.field, 0, 0);
      scatter(work, thread, k * job.densityCount + spin);
    }
  }
}
