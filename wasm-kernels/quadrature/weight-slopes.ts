// Derivatives of the weights by the nuclear positions, with the points at rest (Johnson, Gill and
// Pople, J. Chem. Phys. 98, 5612 (1993), appendix B). With shares p_B, g_B = ∇ ln P_B, the mean
// g = Σ p_B g_B, and c_B = δ(B is the owner) - p_B:
//   ∇w / w = Σ c_B g_B
//   ∇∇w / w = (∇w / w)(∇w / w)ᵀ + g gᵀ + Σ (c_B ∇∇ ln P_B - p_B g_B g_Bᵀ)
import { addDouble, doubleAt } from "../memory";
import { borderRatio, distanceBetween, inverseBorder, LEAST_STEP, setShares } from "./partition";
import { sizeAdjustment, smooth, withinOne } from "./partition";
import { addRow, addRowOverlaps, addRowProduct, both, dotRows, fillRows } from "./rows";
import { minus, plus, ROW, row, setRowProduct, times } from "./rows";
import { paddedCoordinates, siteOf, Workspace } from "./workspace";

/** A cell is left out where its c_B w f, in hartree, is below this over the block. */
const NEGLIGIBLE_CELL: f64 = 1e-13;

// The rows of `work.partition`. First those of one pair B, C, with μ = (r_B - r_C) / L.
const MU = 0;
/** ∂μ by the three coordinates of B, then of C. */
const MU_SLOPES = 1;
/** The first and second derivatives of ln s by μ. */
const LOG_SLOPE = 7;
const LOG_CURVATURE = 8;
/** c_B, then w f, then two rows for passing use. */
const EXCESS = 9;
const ENERGY = 10;
const SPARE = 11;
const FIXED_ROWS = 13;

function rowOf(work: Workspace, i: i32): usize {
  return row(work.partition, i);
}

/** Then, for each site, its distance, its share, and the unit vector to it from the point. */
function distanceOf(work: Workspace, site: i32): usize {
  return rowOf(work, FIXED_ROWS + site);
}

function shareOf(work: Workspace, site: i32): usize {
  return distanceOf(work, work.job.grid.siteCount + site);
}

function directionOf(work: Workspace, site: i32): usize {
  return distanceOf(work, 2 * work.job.grid.siteCount + 3 * site);
}

/** Last, three vectors with a row for each coordinate. */
function vectorOf(work: Workspace, i: i32): usize {
  return row(directionOf(work, work.job.grid.siteCount), i * paddedCoordinates(work.job.grid));
}

function coordinateOf(work: Workspace, site: i32, axis: i32): f64 {
  return doubleAt(changetype<usize>(siteOf(work.job.grid, site)), axis);
}

function describeSites(work: Workspace): void {
  setShares(work.job.grid, work.points, distanceOf(work, 0), shareOf(work, 0));
  setRowProduct(rowOf(work, ENERGY), 1, work.weights, work.outputs);
  for (let site = 0; site < work.job.grid.siteCount; site++) {
    const distance = distanceOf(work, site);
    for (let axis = 0; axis < 3; axis++) {
      const position = both(coordinateOf(work, site, axis));
      const out = row(directionOf(work, site), axis);
      for (let at: usize = 0; at < ROW; at += 16) {
        const offset = minus(position, v128.load(row(work.points, axis) + at));
        v128.store(out + at, f64x2.div(offset, v128.load(distance + at)));
      }
    }
  }
}

/** ∂L by a coordinate of B. With q = L/R, dL/dR = q⁵. */
function borderSlope(work: Workspace, b: i32, c: i32, axis: i32): f64 {
  const distance = distanceBetween(siteOf(work.job.grid, b), siteOf(work.job.grid, c));
  const q = borderRatio(distance);
  return (
    (q * q * q * q * q * (coordinateOf(work, b, axis) - coordinateOf(work, c, axis))) / distance
  );
}

/** ∂²L by two coordinates of B, from d²L/dR² = 5 q⁵ (q⁴ - 1) / R. */
function borderCurvature(work: Workspace, b: i32, c: i32, x: i32, y: i32): f64 {
  const distance = distanceBetween(siteOf(work.job.grid, b), siteOf(work.job.grid, c));
  const q = borderRatio(distance);
  const q4 = q * q * q * q;
  const alongX = (coordinateOf(work, b, x) - coordinateOf(work, c, x)) / distance;
  const alongY = (coordinateOf(work, b, y) - coordinateOf(work, c, y)) / distance;
  return (q * q4 * (<f64>(x == y) + (5 * q4 - 6) * alongX * alongY)) / distance;
}

/** Writes the rows of a pair. */
function describePair(work: Workspace, b: i32, c: i32): void {
  const grid = work.job.grid;
  const inverse = inverseBorder(siteOf(grid, b), siteOf(grid, c));
  const scale = both(inverse);
  const a = both(sizeAdjustment(siteOf(grid, b), siteOf(grid, c)));
  const one = both(1);
  const half = both(0.5);
  const threeHalves = both(1.5);
  const out = work.partition;
  const fromB = distanceOf(work, b);
  const fromC = distanceOf(work, c);
  for (let at: usize = 0; at < ROW; at += 16) {
    const mu = withinOne(times(scale, minus(v128.load(fromB + at), v128.load(fromC + at))), one);
    let p = plus(mu, times(a, minus(one, times(mu, mu))));
    let curvature = times(both(-2), a);
    let slope = plus(one, times(curvature, mu));
    for (let k = 0; k < 3; k++) {
      const outer = times(threeHalves, minus(one, times(p, p)));
      curvature = minus(times(outer, curvature), times(times(both(3), p), times(slope, slope)));
      slope = times(outer, slope);
      p = smooth(p, half, threeHalves);
    }
    const factor = f64x2.div(both(-0.5), f64x2.pmax(times(half, minus(one, p)), both(LEAST_STEP)));
    const logSlope = times(factor, slope);
    const logCurvature = minus(times(factor, curvature), times(logSlope, logSlope));
    v128.store(row(out, MU) + at, mu);
    v128.store(row(out, LOG_SLOPE) + at, logSlope);
    v128.store(row(out, LOG_CURVATURE) + at, logCurvature);
  }
  for (let axis = 0; axis < 3; axis++) {
    const bond = both(borderSlope(work, b, c, axis));
    const toB = row(directionOf(work, b), axis);
    const toC = row(directionOf(work, c), axis);
    const slopes = row(out, MU_SLOPES + axis);
    for (let at: usize = 0; at < ROW; at += 16) {
      const stretch = times(bond, v128.load(row(out, MU) + at));
      v128.store(slopes + at, times(scale, minus(v128.load(toB + at), stretch)));
      v128.store(slopes + at, times(scale, minus(stretch, v128.load(toC + at))), 3 * ROW);
    }
  }
}

/** Writes c_B. False if the cell does not matter here. */
function openCell(work: Workspace, b: i32): bool {
  const excess = rowOf(work, EXCESS);
  const spare = rowOf(work, SPARE);
  fillRows(excess, 1, b == work.owner ? 1 : 0);
  addRow(excess, -1, shareOf(work, b));
  setRowProduct(spare, 1, excess, rowOf(work, ENERGY));
  return b == work.owner || sqrt(dotRows(spare, spare, 1)) > NEGLIGIBLE_CELL;
}

/** The coordinate that the i-th of a pair's six stands for. */
function pairCoordinate(b: i32, c: i32, i: i32): i32 {
  return i < 3 ? 3 * b + i : 3 * c + i - 3;
}

/** Adds `factor` times the ∇ ln s of the pair that was described last. */
function addPairSlope(work: Workspace, b: i32, c: i32, factor: usize, out: usize): void {
  for (let i = 0; i < 6; i++) {
    addRowProduct(row(out, pairCoordinate(b, c, i)), 1, factor, rowOf(work, MU_SLOPES + i));
  }
}

/** Fills `weightSlopes`. It follows `evaluateFunctional`. */
export function setWeightSlopes(work: Workspace): void {
  const sites = work.job.grid.siteCount;
  const factor = rowOf(work, SPARE);
  describeSites(work);
  fillRows(work.weightSlopes, 3 * sites, 0);
  for (let b = 0; b < sites; b++) {
    if (!openCell(work, b)) continue;
    setRowProduct(rowOf(work, EXCESS), 1, rowOf(work, EXCESS), work.weights);
    for (let c = 0; c < sites; c++) {
      if (c == b) continue;
      describePair(work, b, c);
      setRowProduct(factor, 1, rowOf(work, EXCESS), rowOf(work, LOG_SLOPE));
      addPairSlope(work, b, c, factor, work.weightSlopes);
    }
  }
}

/**
 * Adds half of Σ_p factor ∇∇ ln s for the pair that was described last. As μ L = r_B - r_C,
 * L ∇∇μ = ∇∇r_B - ∇∇r_C - ∇μ ∇Lᵀ - ∇L ∇μᵀ - μ ∇∇L, with ∇∇r = (1 - ∇r ∇rᵀ) / r.
 */
function addPairCurvature(work: Workspace, b: i32, c: i32, factor: usize): void {
  const grid = work.job.grid;
  const stride = paddedCoordinates(grid);
  const inverse = inverseBorder(siteOf(grid, b), siteOf(grid, c));
  const first = rowOf(work, LOG_SLOPE);
  const second = rowOf(work, LOG_CURVATURE);
  const spare = rowOf(work, SPARE);
  const bent = rowOf(work, SPARE + 1);
  setRowProduct(first, inverse / 2, first, factor);
  setRowProduct(second, 0.5, second, factor);
  const stretch = dotRows(first, rowOf(work, MU), 1);

  for (let i = 0; i < 6; i++) {
    const site = i < 3 ? b : c;
    const signI: f64 = i < 3 ? 1 : -1;
    const out = work.hessian + 8 * stride * pairCoordinate(b, c, i);
    const slope = dotRows(first, rowOf(work, MU_SLOPES + i), 1);
    setRowProduct(spare, 1, second, rowOf(work, MU_SLOPES + i));
    for (let j = 0; j < 6; j++) {
      const signJ: f64 = j < 3 ? 1 : -1;
      const byBorder =
        2 * slope * borderSlope(work, b, c, j % 3) +
        signI * stretch * borderCurvature(work, b, c, i % 3, j % 3);
      const value = dotRows(spare, rowOf(work, MU_SLOPES + j), 1) - signJ * byBorder;
      addDouble(out, pairCoordinate(b, c, j), value);
    }

    const distance = distanceOf(work, site);
    for (let at: usize = 0; at < ROW; at += 16) {
      v128.store(bent + at, f64x2.div(v128.load(first + at), v128.load(distance + at)));
    }
    addDouble(out, 3 * site + (i % 3), signI * dotRows(bent, row(work.variables, -1), 1));
    setRowProduct(bent, signI, bent, row(directionOf(work, site), i % 3));
    for (let j = 0; j < 3; j++) {
      addDouble(out, 3 * site + j, -dotRows(bent, row(directionOf(work, site), j), 1));
    }
  }
}

/** Adds half of Σ_p scale · factor · v vᵀ. */
function addOuterProduct(work: Workspace, scale: f64, factor: usize, vector: usize): void {
  const coordinates = paddedCoordinates(work.job.grid);
  const scaled = vectorOf(work, 2);
  for (let i = 0; i < coordinates; i++) {
    setRowProduct(row(scaled, i), scale / 2, factor, row(vector, i));
  }
  addRowOverlaps(work.hessian, scaled, vector, coordinates, true);
}

/** Adds half of Σ_p f ∇∇w to `work.hessian`. It follows `setWeightSlopes`. */
export function addWeightCurvature(work: Workspace): void {
  const sites = work.job.grid.siteCount;
  const coordinates = paddedCoordinates(work.job.grid);
  const energy = rowOf(work, ENERGY);
  const factor = rowOf(work, EXCESS);
  const mean = vectorOf(work, 0);
  const slope = vectorOf(work, 1);
  fillRows(mean, coordinates, 0);
  // The owner comes last, so that its g_B is still at hand afterwards.
  for (let k = 1; k <= sites; k++) {
    const b = (work.owner + k) % sites;
    if (!openCell(work, b)) continue;
    setRowProduct(factor, 1, factor, energy);
    fillRows(slope, coordinates, 0);
    for (let c = 0; c < sites; c++) {
      if (c == b) continue;
      describePair(work, b, c);
      addPairSlope(work, b, c, rowOf(work, LOG_SLOPE), slope);
      addPairCurvature(work, b, c, factor);
    }
    setRowProduct(factor, 1, shareOf(work, b), energy);
    addOuterProduct(work, -1, factor, slope);
    for (let i = 0; i < coordinates; i++) {
      addRowProduct(row(mean, i), 1, shareOf(work, b), row(slope, i));
    }
  }
  addOuterProduct(work, 1, energy, mean);
  for (let i = 0; i < coordinates; i++) addRow(row(slope, i), -1, row(mean, i));
  addOuterProduct(work, 1, energy, slope);
}
