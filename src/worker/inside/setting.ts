// A stored result has only its wavefunction and its text, so the method is read from the text again.
import { moveBasis } from "../../chem/basis/move";
import type { Molecule } from "../../chem/molecule";
import { symmetryOf } from "../../job/molecule-result";
import { scfProblem } from "../../job/steps/problem";
import { readFrom, type Files } from "../../languages/files";
import { readJob } from "../../languages/native/read-job";
import type { ScfProblem } from "../../methods/scf/solve";
import type { Wavefunction } from "../../methods/wavefunction";

export interface JobText {
  readonly text: string;
  readonly files: Files;
}

/** How the job finds symmetry and solves the SCF, at any geometry. `method` replaces its own. */
export async function settingOf(
  { basis, molecule }: Wavefunction,
  { text, files }: JobText,
  method?: string,
) {
  const { job, problems } = await readJob(text, { readFile: readFrom(files) });
  if (!job) {
    const fault = problems.find(({ severity }) => severity === "error");
    throw new Error(`The job of these results cannot be read. ${fault?.message}`);
  }
  if (job.basis.size !== basis.size || job.molecule.atoms.length !== molecule.atoms.length)
    throw new Error("These orbitals do not belong to their job. Run it again.");
  const problem = await scfProblem(job, method);
  return {
    symmetryAt: (molecule: Molecule) => symmetryOf({ ...job, molecule }),
    problemAt: (molecule: Molecule): ScfProblem => ({
      ...problem,
      molecule,
      basis: moveBasis(problem.basis, molecule),
      auxiliary: problem.auxiliary && moveBasis(problem.auxiliary, molecule),
      // A check alone would not change the orbitals.
      stability: problem.stability === "follow" ? "follow" : "skip",
    }),
  };
}
