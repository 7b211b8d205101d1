// Opening a lesson, which never runs a job.
import { didYouMean } from "../../chem/suggest";
import { notify, showPane } from "../store/page";
import { BUILT_IN } from "./built-in";
import { readLesson } from "./format/lesson";
import { LIMITS } from "./format/limits";
import { load, NO_PROGRESS } from "./progress";
import { lessonStore } from "./store";
import { changeProgress, takeRuns } from "./work";

function open(source: string | Uint8Array, what: string, name?: string): boolean {
  const read = readLesson(source);
  if (read.problems) {
    lessonStore.setState({ refused: { what, problems: read.problems } });
    return false;
  }
  // A teacher's lesson goes by its title, so that a new edition keeps the answers.
  const id = name ?? `own:${read.lesson.title}`;
  const before = lessonStore.getState().open;
  const progress = before?.id === id ? before.progress : (load(id)?.progress ?? NO_PROGRESS);
  const unsaved = before?.id === id && before.unsaved;
  lessonStore.setState({
    open: { id, name, text: read.text, lesson: read.lesson, progress, unsaved },
    wanted: undefined,
  });
  if (!name) changeProgress(() => ({}));
  takeRuns();
  showPane("lesson");
  return true;
}

/** If it is damaged, the user is told where, nothing changes, and this is false. */
export const openLesson = (source: string | Uint8Array, fileName = "The lesson"): boolean =>
  open(source, fileName);

export async function openLessonFile(file: File): Promise<void> {
  // Enough of a huge file to show that it is past the limit.
  const start = file.slice(0, 5 * LIMITS.characters);
  await start.arrayBuffer().then(
    (bytes) => openLesson(new Uint8Array(bytes), file.name),
    () => notify(`${file.name} could not be read. Save it to this device and open it again.`),
  );
}

export function openBuiltIn(name: string): boolean {
  const lesson = BUILT_IN.find((each) => each.name === name);
  if (lesson) return open(lesson.text, lesson.title, name);
  const names = BUILT_IN.map((each) => each.name);
  const mend = didYouMean(name, names) || " Choose one under Lessons.";
  notify(`There is no lesson called “${name.slice(0, 60)}”.${mend}`);
  return false;
}

/** Opens a lesson that has been open before, by its id. */
export function reopen(id: string): void {
  const text = load(id)?.text;
  if (text !== undefined) openLesson(text);
  else if (BUILT_IN.some(({ name }) => name === id)) openBuiltIn(id);
}
