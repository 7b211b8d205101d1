// The builder's changes to the job. Each is one step of the undo history.
import type { Remote } from "comlink";
import type { Answer } from "../../worker/building/answer";
import type { Source } from "../../worker/building/new-molecule";
import type { Checker } from "../../worker/checker";
import type { Rewrite } from "../../worker/rewrite-job";
import { type Job, jobStore, typeText } from "../store/job";
import { notify, showPane } from "../store/page";
import { askChecker } from "../workers/checker";
import { causeOf } from "../workers/connection";
import { builderStore, closeBuilder } from "./store";

type Change = (checker: Remote<Checker>, job: Job) => Promise<Answer>;

let last: Promise<unknown> = Promise.resolve();

async function attempt(change: Change): Promise<Answer> {
  const job = jobStore.getState();
  try {
    const answer = await askChecker((checker) => change(checker, job));
    const { id, text } = jobStore.getState();
    if (id !== job.id || text !== job.text) {
      return { note: "The job changed in the meantime. Try again.", refused: true };
    }
    if (answer.text !== undefined) typeText(answer.text);
    return answer;
  } catch (error) {
    return { note: `The job was not changed: ${causeOf(error)}.`, refused: true };
  }
}

/** In turn, so that each change starts from the text that the one before left. */
export function changeText(change: Change): Promise<Answer> {
  const answer = last.then(() => attempt(change));
  last = answer;
  return answer;
}

/** Resolves to why not, if it failed. */
export async function rewrite(
  changes: Rewrite,
  mend = "Mend the mistakes in the text first.",
): Promise<string | undefined> {
  const { note, refused } = await changeText(async (checker, job) => {
    const text = await checker.rewriteJob(job.text, changes);
    return { text, note: mend, refused: text === undefined };
  });
  return refused ? note : undefined;
}

/** Shows the new molecule, or the sketcher for a drawing. Resolves to why not, if it failed. */
export async function putMolecule(source: Source): Promise<string | undefined> {
  const answer = await changeText((checker, { text }) => checker.putNewMolecule(text, source));
  if (answer.refused) return answer.note;
  if (answer.sketch) builderStore.setState({ tab: "sketch", sketch: answer.sketch });
  else {
    closeBuilder();
    showPane("molecule");
    notify(answer.note || undefined);
  }
  return undefined;
}
