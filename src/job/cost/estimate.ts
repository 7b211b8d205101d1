/** The time and memory that a job will take, known before it runs. */
import { correlationDemand, hasAnalyticGradient, mostWanted } from "../correlation-limits";
import { isRestricted, type Job } from "../job";
import { findMethod, type Method } from "../methods";
import { symmetryOf } from "../molecule-result";
import type { Work } from "../steps/step";
import type { Device } from "./device";
import { meanFieldPrices, type Prices } from "./mean-field";

export interface Cost {
  readonly basisSize: number;
  /** What the job will use. It may run in less, more slowly. */
  readonly bytes: number;
  readonly seconds: number;
}

/** Seconds of loading, and of code that V8 has not yet optimised. */
const START = 0.35;
/** A geometry that starts from its neighbour's solution costs this much of the first. */
const CONTINUED = 0.6;
/** Finding the point group of more atoms would take longer than it is worth. */
const MOST_ATOMS_FOR_SYMMETRY = 100;

/** Seconds for one multiplication in a contraction, with the permutes around it. */
const MULTIPLICATION = 0.13e-9;
/** What the iterations of a correlated method spend on planning, however small the molecule. */
const PLANNING = 0.1;

/** Each fragment is solved twice, once in all the functions of the complex. */
function pricesOf(job: Job, method: Method): Prices {
  const { energy, gradient, ...rest } = plainPrices(job, method);
  if (!method.counterpoise) return { energy, gradient, ...rest };
  const times = 1 + 0.7 * job.fragments.length;
  return { energy: times * energy, gradient: gradient && times * gradient, bytes: rest.bytes };
}

function plainPrices(job: Job, method: Method): Prices {
  const scf = meanFieldPrices(job, method, isRestricted(job, method));
  if (!method.correlation) return scf;
  const saving = method.correlation.solver === "cluster" ? symmetrySaving(job) : 1;
  const secondsFor = (wanted: "energy" | "gradient") =>
    PLANNING + (MULTIPLICATION * correlationDemand(job, method, wanted).multiplications) / saving;
  const { bytes, optionalBytes } = correlationDemand(job, method, mostWanted(job, method));
  const response = scf.energy / 2 + 2 * (scf.gradient ?? 0);
  const gradient = secondsFor("gradient") - secondsFor("energy") + response;
  return {
    energy: scf.energy + secondsFor("energy"),
    gradient: hasAnalyticGradient(job, method) ? gradient : undefined,
    bytes: Math.max(bytes, Math.min(job.memory, scf.bytes + bytes + optionalBytes)),
  };
}

/** About how many times less work a point group leaves, in tensors or in displacements. */
function symmetrySaving(job: Job): number {
  if (job.molecule.atoms.length > MOST_ATOMS_FOR_SYMMETRY || job.scf.solvent) return 1;
  return Math.min(symmetryOf(job).operations.length, 8) ** 0.8;
}

/** Of a central difference. */
const displacements = (job: Job): number =>
  Math.max(2, (6 * job.molecule.atoms.length) / symmetrySaving(job));

function secondsOf(job: Job, prices: Prices, { energies = 0, gradients = 0, hessians = 0 }: Work) {
  const energy = CONTINUED * prices.energy;
  const gradient = () => energy + (prices.gradient ?? displacements(job) * energy);
  const hessian = () => gradient() + (prices.hessian ?? displacements(job) * gradient());
  return (
    energies * energy + (gradients && gradients * gradient()) + (hessians && hessians * hessian())
  );
}

export function estimateCost(job: Job, { threads, speed }: Device): Cost {
  const own = pricesOf(job, job.method);
  let bytes = own.bytes;
  let seconds = (1 - CONTINUED) * own.energy;
  for (const { step, options } of job.steps) {
    const work = step.work?.(options, job) ?? { energies: 1 };
    const named = work.methods?.flatMap((name) => findMethod(name) ?? []);
    for (const prices of named?.map((method) => pricesOf(job, method)) ?? [own]) {
      seconds += secondsOf(job, prices, work);
      bytes = Math.max(bytes, prices.bytes);
    }
  }
  // Amdahl's law. Small matrices, and so small jobs, run on one thread.
  const serial = Math.min(1, 0.06 + 12 / job.basis.size);
  return {
    basisSize: job.basis.size,
    bytes,
    seconds: (START + seconds * (serial + (1 - serial) / threads)) / speed,
  };
}
