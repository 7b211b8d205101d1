// Derivatives of E = Σ w f(u) by the nuclear positions, at fixed density matrices. They are taken
// with the points at rest, which is right for every site but the one that the points move with.
// Moving all sites together changes nothing, so that site's derivative is minus the sum of the rest.
import { GridDensity, Integration } from "../generated/layout";
import { addDouble, clear, doubleAt, integerAt, recordAt, setDouble } from "../memory";
import { along } from "./basis";
import { gather, setSiteVariables } from "./density";
import { applyKernel, evaluateFunctional, setKernel, variableCount } from "./functional";
import { scatter, setHalfMatrix } from "./potential";
import { addRow, addRowProduct, dotRows, fillRows, row } from "./rows";
import { addWeightCurvature, setWeightSlopes } from "./weight-slopes";
import { openBlock, paddedCoordinates, sumsOf, Workspace } from "./workspace";

/** A change of the weighted potential whose norm over the block is below this is left out. */
const NEGLIGIBLE_FIELD: f64 = 1e-12;

function variableSlopesOf(work: Workspace, coordinate: i32): usize {
  return row(work.variableSlopes, coordinate * variableCount(work));
}

/** Rewrites the owner's rows in [coordinate][count] as minus the sum of the other sites'. */
function movePoints(work: Workspace, slopes: usize, count: i32): void {
  const own = row(slopes, 3 * count * work.owner);
  fillRows(own, 3 * count, 0);
  for (let site = 0; site < work.job.grid.siteCount; site++) {
    if (site == work.owner) continue;
    for (let i = 0; i < 3 * count; i++) addRow(row(own, i), -1, row(slopes, 3 * count * site + i));
  }
}

/** Fills `weightSlopes` and `variableSlopes`. False if the block holds nothing. */
function evaluateSlopes(work: Workspace): bool {
  if (!evaluateFunctional(work)) return false;
  setWeightSlopes(work);
  for (let i = 0; i < 3 * work.job.grid.siteCount; i++) {
    // ∂φ/∂R = -∇φ, and either function of a product may be the one that moves.
    setSiteVariables(work, i / 3, along(i % 3), -2, variableSlopesOf(work, i));
  }
  movePoints(work, work.weightSlopes, 1);
  movePoints(work, work.variableSlopes, variableCount(work));
  return true;
}

/** Sums: ∂E/∂R = Σ (∂w/∂R) f + w v · ∂u/∂R, with v = ∂f/∂u. */
export function integrateGradient(job: Integration, block: i32, scratch: usize, thread: i32): void {
  const work = openBlock(job, block, scratch);
  if (!evaluateSlopes(work)) return;
  for (let i = 0; i < 3 * job.grid.siteCount; i++) {
    const byWeights = dotRows(row(work.weightSlopes, i), work.outputs, 1);
    const byVariables = dotRows(work.weighted, variableSlopesOf(work, i), variableCount(work));
    addDouble(sumsOf(job, thread), i, byWeights + byVariables);
  }
}

/** Writes `work.field`: w K ∂u/∂R + scale · (∂w/∂R) v for one spin, with K = ∂²f/∂u∂u. */
function setFieldSlope(work: Workspace, coordinate: i32, spin: i32, scale: f64): void {
  const variables = work.job.functional.variables;
  applyKernel(work, variableSlopesOf(work, coordinate), spin, work.field);
  for (let k = 0; k < variables; k++) {
    const potential = row(work.potential, spin * variables + k);
    addRowProduct(row(work.field, k), scale, row(work.weightSlopes, coordinate), potential);
  }
}

/** Adds half of the terms that are products of two first derivatives. */
function addSlopeProducts(work: Workspace, spin: i32): void {
  const variables = work.job.functional.variables;
  const coordinates = 3 * work.job.grid.siteCount;
  for (let i = 0; i < coordinates; i++) {
    setFieldSlope(work, i, spin, 2);
    for (let j = 0; j < coordinates; j++) {
      const slopes = row(variableSlopesOf(work, j), spin * variables);
      const place = i * paddedCoordinates(work.job.grid) + j;
      addDouble(work.hessian, place, dotRows(work.field, slopes, variables) / 2);
    }
  }
}

/** Adds half of w v · ∂²u/∂R∂R where both derivatives fall on one function. */
function addOneFunctionTerms(work: Workspace): void {
  const stride = paddedCoordinates(work.job.grid);
  for (let site = 0; site < work.job.grid.siteCount; site++) {
    for (let x = 0; x < 3; x++) {
      for (let y = 0; y <= x; y++) {
        setSiteVariables(work, site, along(x) + along(y), x == y ? 1 : 2, work.change);
        const value = dotRows(work.weighted, work.change, variableCount(work));
        addDouble(work.hessian, (3 * site + x) * stride + 3 * site + y, value);
      }
    }
  }
}

/** Adds half of w v · ∂²u/∂R∂R where one derivative falls on each function of a product. */
function addTwoFunctionTerms(work: Workspace, spin: i32): void {
  const job = work.job;
  const sites = job.grid.siteCount;
  gather(work, recordAt<GridDensity>(job.densities, spin).matrix, work.otherMatrix);
  for (let axes = 0; axes < 9; axes++) {
    const x = axes / 3;
    const y = axes % 3;
    setHalfMatrix(work, row(work.weighted, spin * job.functional.variables), along(x), along(y));
    for (let a = 0; a < sites; a++) {
      const out = work.hessian + 8 * (3 * a + x) * paddedCoordinates(job.grid);
      for (let i = integerAt(work.starts, a); i < integerAt(work.starts, a + 1); i++) {
        for (let b = 0, at = i * work.width; b < sites; b++) {
          let sum: f64 = 0;
          for (const end = i * work.width + integerAt(work.starts, b + 1); at < end; at++) {
            sum += doubleAt(work.otherMatrix, at) * doubleAt(work.matrix, at);
          }
          addDouble(out, 3 * b + y, 2 * sum);
        }
      }
    }
  }
}

/** Sums: half of ∂²E/∂R∂R. */
export function integrateHessian(job: Integration, block: i32, scratch: usize, thread: i32): void {
  const work = openBlock(job, block, scratch);
  if (!evaluateSlopes(work)) return;
  const stride = paddedCoordinates(job.grid);
  setKernel(work);
  clear(work.hessian, 8 * stride * stride);
  addWeightCurvature(work);
  addOneFunctionTerms(work);
  for (let spin = 0; spin < job.densityCount; spin++) {
    addSlopeProducts(work, spin);
    addTwoFunctionTerms(work, spin);
  }

  const sums = sumsOf(job, thread);
  const size = 3 * job.grid.siteCount;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      if (i / 3 == work.owner || j / 3 == work.owner) continue;
      const value = doubleAt(work.hessian, i * stride + j);
      const ownI = 3 * work.owner + (i % 3);
      const ownJ = 3 * work.owner + (j % 3);
      addDouble(sums, i * size + j, value);
      addDouble(sums, ownI * size + j, -value);
      addDouble(sums, i * size + ownJ, -value);
      addDouble(sums, ownI * size + ownJ, value);
    }
  }
}

/** Writes `work.otherMatrix`: the potential between ∂φ_i/∂axis and φ_j. */
function setSlopeMatrix(work: Workspace, spin: i32, axis: i32): void {
  const field = row(work.weighted, spin * work.job.functional.variables);
  const width = work.width;
  setHalfMatrix(work, field, 0, along(axis));
  for (let i = 0; i < width; i++) {
    for (let j = 0; j < width; j++) {
      setDouble(work.otherMatrix, i * width + j, doubleAt(work.matrix, j * width + i));
    }
  }
  setHalfMatrix(work, field, along(axis), 0);
  for (let at = 0; at < width * width; at++) {
    addDouble(work.otherMatrix, at, doubleAt(work.matrix, at));
  }
}

/** Adds the rows of the slope matrix to `work.matrix`, for the functions `first` up to `end`. */
function addMovingFunctions(work: Workspace, sign: f64, first: i32, end: i32): void {
  for (let at = first * work.width; at < end * work.width; at++) {
    addDouble(work.matrix, at, sign * doubleAt(work.otherMatrix, at));
  }
}

/** Sums: half of ∂²E/∂D∂R for the sites of this pass, as [coordinate][spin]. */
export function integratePotentialSlopes(
  job: Integration,
  block: i32,
  scratch: usize,
  thread: i32,
): void {
  const work = openBlock(job, block, scratch);
  if (!evaluateSlopes(work)) return;
  setKernel(work);
  for (let spin = 0; spin < job.densityCount; spin++) {
    for (let axis = 0; axis < 3; axis++) {
      setSlopeMatrix(work, spin, axis);
      for (let site = job.first; site < job.end; site++) {
        const first = integerAt(work.starts, site);
        const end = integerAt(work.starts, site + 1);
        setFieldSlope(work, 3 * site + axis, spin, 1);
        const norm = sqrt(dotRows(work.field, work.field, job.functional.variables));
        if (first == end && site != work.owner && norm < NEGLIGIBLE_FIELD) continue;
        setHalfMatrix(work, work.field, 0, 0);
        addMovingFunctions(work, -1, first, end);
        if (site == work.owner) addMovingFunctions(work, 1, 0, work.count);
        scatter(work, thread, (3 * (site - job.first) + axis) * job.densityCount + spin);
      }
    }
  }
}
