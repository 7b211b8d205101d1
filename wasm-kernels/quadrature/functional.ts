// The functional f takes ρ, σ = ∇ρ·∇ρ and τ. The chain rule gives its derivatives by the variables
// u = (ρ, ∇ρ, τ), which are linear in the density matrix.
import { runProgram } from "../functionals/run";
import { VariableLink } from "../generated/layout";
import { recordAt } from "../memory";
import { evaluateBasis } from "./basis";
import { setVariables } from "./density";
import { addRowProduct, addRowProducts, fillRows } from "./rows";
import { POINTS, row, setRowProduct } from "./rows";
import { MOST_VARIABLES, Workspace } from "./workspace";

function linkOf(work: Workspace, i: i32): VariableLink {
  return recordAt<VariableLink>(work.job.functional.links, i);
}

/** The variables of all the job's densities together. */
export function variableCount(work: Workspace): i32 {
  return work.job.densityCount * work.job.functional.variables;
}

function kernelOf(work: Workspace, i: i32, j: i32): usize {
  return row(work.kernel, i * MOST_VARIABLES + j);
}

/** Everything up to f and ∂f/∂u at the job's densities. False if the block holds nothing. */
export function evaluateFunctional(work: Workspace): bool {
  if (!evaluateBasis(work)) return false;
  const functional = work.job.functional;
  const u = work.variables;
  const count = variableCount(work);
  fillRows(row(u, -1), 1, 1);
  setVariables(work, work.job.densities, u);
  for (let i = count; i < functional.spins * functional.variables; i++) {
    setRowProduct(row(u, i), 1, row(u, i - count), row(u, -1));
  }

  fillRows(work.inputs, functional.inputs, 0);
  for (let l = 0; l < functional.linkCount; l++) {
    const link = linkOf(work, l);
    // A product of two variables has a link for each.
    const share: f64 = link.partner < 0 ? 1 : 0.5;
    addRowProduct(row(work.inputs, link.input), share, row(u, link.variable), row(u, link.partner));
  }
  runProgram(functional.program, POINTS, work.inputs, work.outputs, work.programScratch);

  fillRows(work.potential, functional.spins * functional.variables, 0);
  for (let l = 0; l < functional.linkCount; l++) {
    const link = linkOf(work, l);
    const slope = row(work.outputs, 1 + link.input);
    addRowProduct(row(work.potential, link.variable), 1, slope, row(u, link.partner));
  }
  for (let i = 0; i < count; i++) {
    setRowProduct(row(work.weighted, i), 1, row(work.potential, i), work.weights);
  }
  return true;
}

/** The second derivative of f by two of its inputs. */
function curvatureOf(work: Workspace, a: i32, b: i32): usize {
  const inputs = work.job.functional.inputs;
  const i = min(a, b);
  return row(work.outputs, 1 + inputs + i * inputs - (i * (i + 1)) / 2 + max(a, b));
}

/** Fills `kernel`. For a triplet it holds f_αα - f_αβ. */
export function setKernel(work: Workspace): void {
  const links = work.job.functional.linkCount;
  const count = variableCount(work);
  const factor = work.field;
  const product = row(work.field, 1);
  for (let i = 0; i < count; i++) fillRows(kernelOf(work, i, 0), count, 0);
  for (let l = 0; l < links; l++) {
    const link = linkOf(work, l);
    if (link.variable >= count) continue;
    if (link.partner >= 0) {
      const out = kernelOf(work, link.variable, link.partner % count);
      const slope = row(work.outputs, 1 + link.input);
      addRowProduct(out, link.partner < count ? 1 : -1, slope, work.weights);
    }
    setRowProduct(factor, 1, row(work.variables, link.partner), work.weights);
    for (let m = 0; m < links; m++) {
      const other = linkOf(work, m);
      const out = kernelOf(work, link.variable, other.variable % count);
      const curvature = curvatureOf(work, link.input, other.input);
      setRowProduct(product, 1, factor, row(work.variables, other.partner));
      addRowProduct(out, other.variable < count ? 1 : -1, product, curvature);
    }
  }
}

/** Writes how the weighted potential of one spin follows a change of all the variables. */
export function applyKernel(work: Workspace, change: usize, spin: i32, out: usize): void {
  const variables = work.job.functional.variables;
  fillRows(out, variables, 0);
  for (let i = 0; i < variables; i++) {
    const kernel = kernelOf(work, spin * variables + i, 0);
    addRowProducts(row(out, i), 1, kernel, change, variableCount(work));
  }
}
