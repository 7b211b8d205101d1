// What the student does in the open lesson: answers, and the runs that they are checked against.
import { jobStore } from "../store/job";
import { startJob } from "../workspace/start";
import { openJob } from "../workspace/open";
import { withValue, workspace, type KeptRun } from "../workspace/state";
import type { LessonJob, Question } from "./format/lesson";
import { mark, takeReadings } from "./format/mark";
import { load, NO_PROGRESS, readingsOf, runOf, store } from "./progress";
import type { Answer, Progress, Run } from "./progress";
import { lessonStore } from "./store";

export function changeProgress(change: (progress: Progress) => Partial<Progress>): void {
  const { open } = lessonStore.getState();
  if (!open) return;
  // From storage, where another tab may have written.
  const before = (!open.unsaved && load(open.id)?.progress) || open.progress;
  const progress = { ...before, ...change(before) };
  const unsaved = !store(open.id, progress, open.name ? undefined : open.text);
  lessonStore.setState({ open: { ...open, progress, unsaved } });
}

export function changeAnswer({ id }: Question, change: Partial<Answer>): void {
  changeProgress(({ answers }) => ({
    answers: withValue(answers, id, { text: "", ...answers.get(id), ...change }),
  }));
}

export function checkAnswer(question: Question): void {
  const { open } = lessonStore.getState();
  if (!open) return;
  const { text = "", misses = 0, checked } = open.progress.answers.get(question.id) ?? {};
  const { verdict } = mark(question, text, readingsOf(open.lesson, open.progress));
  changeAnswer(question, { checked: true, misses: misses + +(verdict === "wrong" && !checked) });
}

export const clearAnswers = (): void => changeProgress(() => ({ answers: NO_PROGRESS.answers }));

function changeRun(job: LessonJob, change: Partial<Run>): void {
  changeProgress((progress) => {
    const run = { set: job.text, readings: [], ...runOf(progress, job), ...change };
    return { runs: withValue(progress.runs, job.name, run) };
  });
}

/** Notes that a student adds to a job do not make it another one. */
const essence = (text: string) =>
  text
    .replace(/(^|\s)#.*/g, "")
    .replace(/\s+/g, " ")
    .trim();

/** Whether the job of the workspace with this id and this text stands for the lesson's. */
export function standsFor(job: LessonJob, run: Run | undefined, id: string, text: string): boolean {
  return (job.editable && id === run?.jobId) || essence(text) === essence(job.text);
}

/** Puts the student's copy of the job on the page, with its results. Nothing is run. */
export async function bringUp(job: LessonJob): Promise<void> {
  const { open } = lessonStore.getState();
  const run = open && runOf(open.progress, job);
  const copy = workspace.getState().jobs.get(run?.jobId ?? "");
  if (copy && standsFor(job, run, copy.id, copy.text)) return openJob(copy.id);
  await startJob({ text: job.text });
  changeRun(job, { jobId: jobStore.getState().id });
}

/** Takes what the questions need from the newest run of each job, so that it outlasts the job. */
export function takeRuns(): void {
  const { open } = lessonStore.getState();
  if (!open) return;
  for (const job of open.lesson.jobs) {
    const known = runOf(open.progress, job);
    let newest: KeptRun | undefined;
    for (const [id, run] of workspace.getState().runs) {
      const fresh = run.finished >= (newest?.finished ?? known?.finished ?? 0);
      if (fresh && run.result.status === "ok" && standsFor(job, known, id, run.job.text)) {
        newest = run;
      }
    }
    if (!newest) continue;
    const readings = [...takeReadings(open.lesson, job.name, newest.result)];
    changeRun(job, { finished: newest.finished, readings });
  }
}

workspace.subscribe(({ runs }, before) => runs !== before.runs && takeRuns());

addEventListener("storage", () => {
  const { open } = lessonStore.getState();
  const progress = open && !open.unsaved && load(open.id)?.progress;
  if (progress) lessonStore.setState({ open: { ...open, progress } });
});

addEventListener("beforeunload", (event) => {
  const { open } = lessonStore.getState();
  if (open?.unsaved && open.progress.answers.size > 0) event.preventDefault();
});
