/** What an SCF and its derivatives cost. The factors are fitted to timings: docs/cost.md. */
import { electronCount } from "../../chem/molecule";
import type { GridName } from "../../methods/dft/grid-names";
import { hasAnalyticHessian, scfMemory } from "../../methods/scf/memory";
import { fittedBytes } from "../../integrals/fitting/memory";
import type { Job } from "../job";
import type { Method } from "../methods";
import { countWork } from "./counts";
import { surroundingsBytes, surroundingsSeconds } from "./surroundings";

/** Seconds on one core of the reference machine. The derivatives are on top of the energy. */
export interface Prices {
  readonly energy: number;
  /** Absent where they come from finite differences. */
  readonly gradient?: number;
  readonly hessian?: number;
  readonly bytes: number;
}

const NANO = 1e-9;
/** Loading, the guess and the analysis. */
const FIXED = 0.04;
/** Integrals are stored in 16, 32 or 64 bits, and the smallest not at all. */
const BYTES_AN_INTEGRAL = 3;
const GRID_SIZES: Record<GridName, number> = { coarse: 0.35, default: 1, fine: 2.6, veryFine: 6 };
/** The functions that reach a point of the grid level off at about this many. */
const NEAR_FUNCTIONS = 300;

function gridSeconds({ molecule, basis, grid }: Job, { recipe }: Method): number {
  const parts = Object.keys(recipe?.parts ?? {}).join();
  if (!parts) return 0;
  const finer = /M06|r2SCAN|wB97X/.test(parts) ? 2.6 : 1;
  const meta = /M06|r2SCAN|TPSS/.test(parts) ? 2 : 1;
  const points = molecule.atoms.reduce((all, a) => all + (a.atomicNumber > 2 ? 13_000 : 4500), 0);
  const near = basis.size / Math.hypot(1, basis.size / NEAR_FUNCTIONS);
  return points * GRID_SIZES[grid] * finer * meta * (2500 + 0.8 * near ** 2) * NANO;
}

function exactRepulsion(job: Job, spins: number, spare: number) {
  const { integrals, hermites } = countWork(job.molecule, job.basis);
  const bytes = Math.min(BYTES_AN_INTEGRAL * integrals, Math.max(spare, 0));
  const recomputed = 1 - bytes / (BYTES_AN_INTEGRAL * integrals);
  const coordinates = 3 * job.molecule.atoms.length;
  return {
    energy: (26 * spins * integrals + (3 + 7 * recomputed) * hermites) * NANO,
    gradient: 9 * hermites * NANO,
    hessian: (100 * hermites + 20 * spins * coordinates * integrals) * NANO,
    bytes,
  };
}

function fittedRepulsion(job: Job, auxiliary: number, spins: number, exchange: boolean) {
  const { size } = job.basis;
  const triples = 2 * countWork(job.molecule, job.basis).pairs.integrals * auxiliary;
  const occupied = electronCount(job.molecule) / 2;
  const each = exchange ? spins * (110 + 2.4 * occupied) : 50;
  const bytes = fittedBytes(size, auxiliary, 2);
  return { energy: each * triples * NANO, gradient: 40 * triples * NANO, hessian: 0, bytes };
}

export function meanFieldPrices(job: Job, method: Method, restricted: boolean): Prices {
  const { molecule, basis, auxiliary, memory, scf } = job;
  const { recipe } = method;
  const spins = restricted && molecule.multiplicity === 1 ? 1 : 2;
  const least = scfMemory(basis.size, restricted, 2);
  const operators = recipe?.longRangeExchange ? 2 : 1;
  const exchange = !recipe || Boolean(recipe.exactExchange || recipe.longRangeExchange);
  const repulsion = auxiliary
    ? fittedRepulsion(job, auxiliary.size, spins, exchange)
    : exactRepulsion(job, spins, (memory - least) / operators);
  const grid = spins * gridSeconds(job, method);
  const algebra = spins * (25 * basis.size ** 3 + 3000 * basis.size ** 2) * NANO;
  const checks = { skip: 0.7, check: 1, follow: 1.3 }[scf.stability];
  const analytic = hasAnalyticHessian({ ...job, ...scf, restricted });
  const surroundings = surroundingsSeconds(job);
  return {
    energy: FIXED + surroundings + checks * (operators * repulsion.energy + grid + algebra),
    gradient: operators * repulsion.gradient + 0.3 * grid + 0.5 * surroundings,
    hessian: analytic
      ? operators * repulsion.hessian + molecule.atoms.length * (grid + algebra)
      : undefined,
    bytes: least + operators * repulsion.bytes + surroundingsBytes(job),
  };
}
