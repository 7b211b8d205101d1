// From density matrices to the variables ρ, ∇ρ and τ = ½ Σ |∇ψ|² at the points of a block.
import { GridDensity } from "../generated/layout";
import { doubleAt, integerAt, recordAt, setDouble } from "../memory";
import { along, valuesOf } from "./basis";
import { addRowProducts, combineRows, fillRows, row } from "./rows";
import { Workspace } from "./workspace";

/** The rows of D φ (component 0) or of D ∂φ/∂x, y, z (1 to 3) for one spin. */
function appliedOf(work: Workspace, spin: i32, component: i32): usize {
  return row(work.applied, (4 * spin + component) * work.width);
}

/** Copies what the block's functions have of a whole matrix to a width × width one. */
export function gather(work: Workspace, whole: usize, out: usize): void {
  const width = work.width;
  const functions = work.functions;
  for (let i = 0; i < width; i++) {
    const from = whole + ((<usize>(integerAt(functions, i) * work.job.basis.size)) << 3);
    for (let j = 0; j < width; j++, out += 8) {
      store<f64>(out, doubleAt(from, integerAt(functions, j)));
    }
  }
}

/** Through D = L Lᵀ where that is less work: the orbitals first, then back to the functions. */
function applyDensity(work: Workspace, density: GridDensity, spin: i32, components: i32): void {
  const width = work.width;
  const rank = density.rank;
  const factored = rank > 0 && 2 * rank < width;
  const transposed = work.matrix + 8 * rank * width;
  if (!factored) gather(work, density.matrix, work.matrix);
  for (let i = 0; factored && i < width; i++) {
    const from = density.factor + 8 * rank * integerAt(work.functions, i);
    for (let k = 0; k < rank; k++) {
      setDouble(work.matrix, i * rank + k, doubleAt(from, k));
      setDouble(transposed, k * width + i, doubleAt(from, k));
    }
  }
  for (let c = 0; c < components; c++) {
    const values = row(work.values, c * width);
    if (factored) {
      combineRows(work.spareRows, work.matrix, rank, values, work.count);
      combineRows(appliedOf(work, spin, c), transposed, width, work.spareRows, rank);
    } else combineRows(appliedOf(work, spin, c), work.matrix, width, values, work.count);
  }
}

/** Writes the variables of the job's number of spin densities, as [spin][variable]. */
export function setVariables(work: Workspace, densities: usize, out: usize): void {
  const job = work.job;
  const variables = job.functional.variables;
  const needsSlopes = variables == 5 || (variables == 4 && job.nuclearOrder > 0);
  fillRows(out, job.densityCount * variables, 0);
  for (let spin = 0; spin < job.densityCount; spin++, out = row(out, variables)) {
    applyDensity(work, recordAt<GridDensity>(densities, spin), spin, needsSlopes ? 4 : 1);
    const applied = appliedOf(work, spin, 0);
    addRowProducts(out, 1, work.values, applied, work.count);
    for (let axis = 0; variables > 1 && axis < 3; axis++) {
      const slopes = valuesOf(work, along(axis));
      addRowProducts(row(out, 1 + axis), 2, slopes, applied, work.count);
      if (variables < 5) continue;
      addRowProducts(row(out, 4), 0.5, slopes, appliedOf(work, spin, 1 + axis), work.count);
    }
  }
}

/**
 * Writes scale · the variables of Σ D_ij (∂φ_i) φ_j, for one derivative ∂ and the functions i of
 * one site. It follows `setVariables` of the same densities.
 */
export function setSiteVariables(
  work: Workspace,
  site: i32,
  derivative: i32,
  scale: f64,
  out: usize,
): void {
  const variables = work.job.functional.variables;
  const first = integerAt(work.starts, site);
  const count = integerAt(work.starts, site + 1) - first;
  const values = row(valuesOf(work, derivative), first);
  fillRows(out, work.job.densityCount * variables, 0);
  if (count == 0) return;
  for (let spin = 0; spin < work.job.densityCount; spin++, out = row(out, variables)) {
    const applied = row(appliedOf(work, spin, 0), first);
    addRowProducts(out, scale, values, applied, count);
    for (let axis = 0; variables > 1 && axis < 3; axis++) {
      const slopes = row(valuesOf(work, derivative + along(axis)), first);
      const appliedSlopes = row(appliedOf(work, spin, 1 + axis), first);
      addRowProducts(row(out, 1 + axis), scale, slopes, applied, count);
      addRowProducts(row(out, 1 + axis), scale, values, appliedSlopes, count);
      if (variables == 5) addRowProducts(row(out, 4), scale / 2, slopes, appliedSlopes, count);
    }
  }
}
