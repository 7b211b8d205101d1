// One thread's view of one block of points, and the layout of its scratch space.
import { Integration, PointBlocks, Site } from "../generated/layout";
import { integerAt, recordAt } from "../memory";
import { ROW, row } from "./rows";

/** ρ, ∇ρ and τ for two spins. */
export const MOST_VARIABLES = 10;
/** Rows that the derivatives of the weights need for each site, and besides. */
const PARTITION_ROWS_PER_SITE = 15;
const PARTITION_ROWS = 32;

@unmanaged
export class Workspace {
  job!: Integration;
  /** The site that the points move with, and their rows. */
  owner!: i32;
  points!: usize;
  weights!: usize;

  /** The functions that matter here, their number rounded up to 4, and their places in the basis. */
  count!: i32;
  width!: i32;
  functions!: usize;
  /** Where each site's functions start among these; one more entry closes the last. */
  starts!: usize;
  /** The squared distance from each site to the nearest point, and a bound for each group. */
  nearest!: usize;
  bounds!: usize;
  monomials!: usize;
  radials!: usize;
  /** [derivative][function]: φ and its derivatives. */
  values!: usize;
  /** [density][1, x, y, z][function]: D φ and D ∇φ. */
  applied!: usize;
  /** A row for each function, two width × width matrices, and a few rows, for passing use. */
  spareRows!: usize;
  matrix!: usize;
  otherMatrix!: usize;
  field!: usize;
  change!: usize;

  /** The variables u, as [spin][ρ, ∇ρ, τ]. A row of ones comes before them. */
  variables!: usize;
  inputs!: usize;
  /** The first row is the energy density f. */
  outputs!: usize;
  programScratch!: usize;
  /** ∂f/∂u, the same times the weight, and the weight times ∂²f/∂u∂u. */
  potential!: usize;
  weighted!: usize;
  kernel!: usize;

  /** For each nuclear coordinate R: ∂w/∂R, and ∂u/∂R. */
  weightSlopes!: usize;
  variableSlopes!: usize;
  partition!: usize;
  /** This block's share of the Hessian, with rows of `paddedCoordinates`. */
  hessian!: usize;
  end!: usize;
}

export function siteOf(grid: PointBlocks, i: i32): Site {
  return recordAt<Site>(grid.sites, i);
}

export function padded(count: i32): i32 {
  return (count + 3) & ~3;
}

export function paddedCoordinates(grid: PointBlocks): i32 {
  return padded(3 * grid.siteCount);
}

/** How many monomials, or derivatives, there are up to this order. */
export function countUpTo(order: i32): i32 {
  return ((order + 1) * (order + 2) * (order + 3)) / 6;
}

/** The highest derivative of the basis functions that a job needs. */
export function basisOrder(job: Integration): i32 {
  return job.nuclearOrder + <i32>(job.functional.variables > 1);
}

function take(work: Workspace, bytes: usize): usize {
  const start = work.end;
  work.end += (bytes + 63) & ~63;
  return start;
}

function takeRows(work: Workspace, count: i32): usize {
  return take(work, ROW * <usize>count);
}

function layOut(job: Integration, scratch: usize): Workspace {
  const work = changetype<Workspace>(scratch);
  const basis = job.basis;
  const width = padded(basis.size);
  const sites = job.grid.siteCount;
  work.job = job;
  work.end = scratch;
  take(work, offsetof<Workspace>());
  work.functions = take(work, 4 * width);
  work.starts = take(work, 4 * (sites + 1));
  work.nearest = take(work, 8 * sites);
  work.bounds = take(work, 8 * basis.groupCount);
  work.monomials = takeRows(work, countUpTo(max(1, basis.l + basisOrder(job))));
  work.radials = takeRows(work, 2 + 4 * basis.radials);
  work.values = takeRows(work, countUpTo(basisOrder(job)) * width);
  work.applied = takeRows(work, 4 * job.densityCount * width);
  work.spareRows = takeRows(work, width);
  work.matrix = take(work, 8 * width * width);
  work.otherMatrix = take(work, job.nuclearOrder > 0 ? 8 * width * width : 0);
  work.field = takeRows(work, MOST_VARIABLES);
  work.change = takeRows(work, MOST_VARIABLES);
  work.variables = takeRows(work, 1 + MOST_VARIABLES) + ROW;
  work.inputs = takeRows(work, job.functional.inputs);
  work.outputs = takeRows(work, job.functional.outputs);
  work.programScratch = take(work, job.functional.scratchBytes);
  work.potential = takeRows(work, MOST_VARIABLES);
  work.weighted = takeRows(work, MOST_VARIABLES);
  work.kernel = takeRows(work, MOST_VARIABLES * MOST_VARIABLES);
  if (job.nuclearOrder == 0) return work;

  const coordinates = paddedCoordinates(job.grid);
  work.weightSlopes = takeRows(work, coordinates);
  work.variableSlopes = takeRows(work, coordinates * MOST_VARIABLES);
  work.partition = takeRows(work, PARTITION_ROWS_PER_SITE * sites + PARTITION_ROWS);
  work.hessian = take(work, 8 * coordinates * coordinates);
  return work;
}

/** `spare` is 1 KiB that may be overwritten. */
export function integrationScratchBytes(job: Integration, spare: usize): usize {
  return layOut(job, spare).end - spare;
}

export function openBlock(job: Integration, block: i32, scratch: usize): Workspace {
  const work = layOut(job, scratch);
  work.owner = integerAt(job.grid.owners, block);
  work.points = row(job.grid.points, 4 * block);
  work.weights = row(work.points, 3);
  return work;
}

/** Where this thread adds up its results. */
export function sumsOf(job: Integration, thread: i32): usize {
  return job.sums + job.sumBytes * <usize>thread;
}
