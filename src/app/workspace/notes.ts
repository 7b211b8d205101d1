// What must be read or written at once, where IndexedDB would be too late.
import { newId } from "../store/job";
import { recall, remember } from "../store/local";
import { unsavedJobs, VERSION, workspace } from "./state";

export const TAB = newId();
export const UNSAVED = "unsaved.";
const OPEN_JOB = "job";

/** The one that this tab had open, else the one that any tab opened last. */
export const lastOpenJob = (): string | undefined =>
  recall(OPEN_JOB, "sessionStorage") ?? recall(OPEN_JOB);

export function noteOpenJob(id: string): void {
  remember(OPEN_JOB, id, "sessionStorage");
  remember(OPEN_JOB, id);
}

/** A closing page cannot wait for a transaction. The next page to open saves these changes. */
export function noteUnsaved(): void {
  const state = workspace.getState();
  const changes = unsavedJobs(state).map((mine) => ({ base: state.saved.get(mine.id), mine }));
  if (changes.length > 0) remember(UNSAVED + TAB, JSON.stringify({ version: VERSION, changes }));
}

export const forgetUnsaved = (): void => remember(UNSAVED + TAB);
