// Two tabs may change one job before either has heard of the other's change.
import { newId, sameJob } from "../../store/job";
import { LONGEST_NAME, nameOf, type KeptJob } from "../state";

const SETTINGS = ["name", "example", "queued", "failure"] as const;

const sameSetting = (a: KeptJob, b: KeptJob, key: (typeof SETTINGS)[number]): boolean =>
  JSON.stringify(a[key]) === JSON.stringify(b[key]);

export const sameRecord = (a: KeptJob, b: KeptJob): boolean =>
  sameJob(a, b) && SETTINGS.every((key) => sameSetting(a, b, key));

/** A change that a tab made to the job as it last read it. */
export interface Change {
  readonly base?: KeptJob;
  readonly mine: KeptJob;
  readonly writer: string;
}

/**
 * Each field comes from the side that changed it. If both changed the text, this tab's stays with
 * the job and the other becomes its `rival`, a job of its own, so that nothing typed is lost.
 */
export function merge({ base, mine, writer }: Change, theirs?: KeptJob) {
  if (!theirs) return { merged: { ...mine, writer } };
  const edited = !base || !sameJob(mine, base);
  const changed = SETTINGS.filter((key) => !base || !sameSetting(mine, base, key));
  const merged: KeptJob = {
    ...theirs,
    ...Object.fromEntries(changed.map((key) => [key, mine[key]])),
    ...(edited && { text: mine.text, files: mine.files, writer }),
  };
  const theyEdited = theirs.writer !== writer && !(base && sameJob(theirs, base));
  if (!theyEdited || sameJob(theirs, merged)) return { merged };
  const rival: KeptJob = {
    id: newId(),
    name: `${nameOf(theirs).slice(0, LONGEST_NAME - 20)} (other tab)`,
    text: theirs.text,
    files: theirs.files,
    created: Date.now(),
  };
  return { merged, rival };
}
