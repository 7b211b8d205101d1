// Buttons that change the job. They change its text, where the user can see and undo it.
import type { Frame } from "../../job/surface-results";
import type { Rewrite } from "../../worker/rewrite-job";
import { askChecker } from "../workers/checker";
import { causeOf } from "../workers/connection";
import { jobStore, rewriteText } from "./job";
import { notify } from "./page";
import { movedTo } from "./paths";
import { run, runStore } from "./run";
import { sameElements } from "./view";

type Changes = Omit<Rewrite, "molecule"> & { readonly coordinates?: Frame["coordinates"] };

/** Whether it worked. Edits made since the run stay, unless they made it another molecule. */
export async function rewriteJob({ coordinates, ...changes }: Changes): Promise<boolean> {
  const { outcome, start, job } = runStore.getState();
  const { id, text, files } = jobStore.getState();
  const computed = outcome?.wavefunction?.molecule ?? start;
  try {
    const rewritten = await askChecker(async (checker) => {
      if (!coordinates || !computed) return checker.rewriteJob(text, changes);
      const typed = (await checker.checkJob(text, files)).molecule;
      const [base, atoms] =
        typed && sameElements(typed, computed)
          ? [text, typed]
          : [(outcome?.job ?? job)?.text ?? text, computed];
      return checker.rewriteJob(base, { ...changes, molecule: movedTo(atoms, coordinates) });
    });
    if (jobStore.getState().id !== id) return false;
    if (rewritten === undefined) {
      notify("The job could not be rewritten. Mend the mistakes in its text, and try again.");
    } else rewriteText(rewritten);
    return rewritten !== undefined;
  } catch (error) {
    notify(`The job could not be rewritten: ${causeOf(error)}.`);
    return false;
  }
}

export async function rewriteAndRun(changes: Changes): Promise<void> {
  if (await rewriteJob(changes)) await run();
}
