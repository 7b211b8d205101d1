import type { Molecule } from "../../chem/molecule";
import type { ScfProblem } from "../../methods/scf/solve";
import type { Theory } from "../../methods/scf/theory";
import { isRestricted, methodNamed, type Job } from "../job";
import type { Method } from "../methods";

/** Their code and data load only when a job needs them. */
async function loadTerms(
  { recipe, dispersion }: Method,
  { grid }: Job,
): Promise<Pick<Theory, "functional" | "dispersion">> {
  const dft = recipe && (await import("../../methods/dft/term"));
  const dispersionTerm =
    dispersion && (await (await import("../../methods/dispersion/term")).loadDispersion());
  return {
    functional: dft && { recipe, grid, integrate: dft.withExchangeCorrelation },
    dispersion:
      dispersionTerm &&
      ((molecule: Molecule) => dispersionTerm(molecule, dispersion.method, dispersion.damping)),
  };
}

/** What the SCF is to solve for the job's method, or for another by name. */
export async function scfProblem(job: Job, name?: string): Promise<ScfProblem> {
  const method = methodNamed(job, name);
  const { molecule, basis, auxiliary, memory } = job;
  const restricted = isRestricted(job, method);
  return {
    molecule,
    basis,
    auxiliary,
    memory,
    ...job.scf,
    restricted,
    ...(await loadTerms(method, job)),
  };
}
