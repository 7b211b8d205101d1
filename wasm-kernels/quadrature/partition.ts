// Becke's fuzzy cells (J. Chem. Phys. 88, 2547 (1988)). Site B has the cell function
// P_B = Π_C s(ν_BC), and a point's weight is scaled by its owner's share P / Σ_B P_B. The border
// between distant sites is narrowed, after Laqua, Kussmann and Ochsenfeld, J. Chem. Phys. 149,
// 204111 (2018).
import { PointBlocks, Site } from "../generated/layout";
import { integerAt } from "../memory";
import { both, fillRows, minus, plus, ROW, row, setRowProduct, times } from "./rows";
import { siteOf } from "./workspace";

/** s is kept above this, so that ln s has derivatives. */
export const LEAST_STEP: f64 = 1e-20;
/** Cell functions are kept above this, as subnormal numbers are slow. */
const LEAST_CELL: f64 = 1e-200;

/** Bohr. A wider border would leave far-off points with a share of the cores of other atoms. */
const WIDEST_BORDER: f64 = 6;

export function distanceBetween(b: Site, c: Site): f64 {
  return sqrt((b.x - c.x) * (b.x - c.x) + (b.y - c.y) * (b.y - c.y) + (b.z - c.z) * (b.z - c.z));
}

/** L/R. L = R (1 + (R / WIDEST_BORDER)⁴)^(-1/4) is the distance R, levelling off smoothly. */
export function borderRatio(distance: f64): f64 {
  const square = (distance * distance) / (WIDEST_BORDER * WIDEST_BORDER);
  return 1 / sqrt(sqrt(1 + square * square));
}

/** 1/L, for μ = (r_B - r_C) / L, which is then cut off at ±1. */
export function inverseBorder(b: Site, c: Site): f64 {
  const distance = distanceBetween(b, c);
  return 1 / (distance * borderRatio(distance));
}

export function withinOne(x: v128, one: v128): v128 {
  return f64x2.pmin(f64x2.pmax(x, f64x2.neg(one)), one);
}

/** The a of ν = μ + a (1 - μ²), which gives a larger atom a larger cell (Becke's appendix). */
export function sizeAdjustment(b: Site, c: Site): f64 {
  return max(-0.5, min(0.5, (c.size / b.size - b.size / c.size) / 4));
}

/** p(x) = 3x/2 - x³/2, and s(ν) = ½ - ½ p(p(p(ν))). */
export function smooth(x: v128, half: v128, threeHalves: v128): v128 {
  return times(x, minus(threeHalves, times(half, times(x, x))));
}

/** Writes a row for each site: its distance from the points, and its share P_B / Σ P. */
export function setShares(grid: PointBlocks, points: usize, distances: usize, shares: usize): void {
  const sites = grid.siteCount;
  for (let b = 0; b < sites; b++) {
    const site = siteOf(grid, b);
    for (let at: usize = 0; at < ROW; at += 16) {
      const x = minus(v128.load(points + at), both(site.x));
      const y = minus(v128.load(points + at, ROW), both(site.y));
      const z = minus(v128.load(points + at, 2 * ROW), both(site.z));
      const square = plus(times(x, x), plus(times(y, y), times(z, z)));
      v128.store(row(distances, b) + at, f64x2.sqrt(square));
    }
  }

  fillRows(shares, sites, 1);
  const one = both(1);
  const half = both(0.5);
  const threeHalves = both(1.5);
  const leastStep = both(LEAST_STEP);
  const leastCell = both(LEAST_CELL);
  const toShare = shares - distances;
  for (let b = 1; b < sites; b++) {
    for (let c = 0; c < b; c++) {
      const inverse = both(inverseBorder(siteOf(grid, b), siteOf(grid, c)));
      const a = both(sizeAdjustment(siteOf(grid, b), siteOf(grid, c)));
      const end = row(distances, b + 1);
      for (let atB = end - ROW, atC = row(distances, c); atB < end; atB += 16, atC += 16) {
        const mu = withinOne(times(inverse, minus(v128.load(atB), v128.load(atC))), one);
        let p = plus(mu, times(a, minus(one, times(mu, mu))));
        p = smooth(smooth(smooth(p, half, threeHalves), half, threeHalves), half, threeHalves);
        const stepB = f64x2.pmax(times(half, minus(one, p)), leastStep);
        const stepC = f64x2.pmax(times(half, plus(one, p)), leastStep);
        v128.store(atB + toShare, f64x2.pmax(times(stepB, v128.load(atB + toShare)), leastCell));
        v128.store(atC + toShare, f64x2.pmax(times(stepC, v128.load(atC + toShare)), leastCell));
      }
    }
  }

  for (let at = shares; at < shares + ROW; at += 16) {
    let sum = both(0);
    for (let b = 0; b < sites; b++) sum = plus(sum, v128.load(row(at, b)));
    const scale = f64x2.div(one, sum);
    for (let b = 0; b < sites; b++) v128.store(row(at, b), times(scale, v128.load(row(at, b))));
  }
}

export function partitionScratchBytes(grid: PointBlocks): usize {
  return row(0, 2 * grid.siteCount);
}

/** Turns the weights of a block from those of a lone atom into those in the molecule. */
export function partitionBlock(grid: PointBlocks, block: i32, scratch: usize): void {
  const points = row(grid.points, 4 * block);
  const shares = row(scratch, grid.siteCount);
  setShares(grid, points, scratch, shares);
  setRowProduct(row(points, 3), 1, row(points, 3), row(shares, integerAt(grid.owners, block)));
}
