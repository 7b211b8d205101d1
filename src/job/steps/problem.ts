import type { ScfProblem } from "../../methods/scf/solve";
import type { Job } from "../job";
import { findMethod } from "../methods";

/** What the SCF is to solve for the job's method, or for another by name. */
export async function scfProblem(job: Job, name?: string): Promise<ScfProblem> {
  const { molecule, basis, memory } = job;
  const method = (name === undefined ? undefined : findMethod(name)) ?? job.method;
  const restricted = method.restricted ?? job.scf.restricted;
  return { molecule, basis, memory, ...job.scf, restricted };
}
