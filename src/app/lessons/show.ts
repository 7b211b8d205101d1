// Running a lesson's job, and opening the views that its links name.
import type { Result } from "../../job/result";
import type { Subject } from "../../properties/surfaces";
import { chooseCorrelationView } from "../correlation/state";
import { CORRELATION_VIEWS } from "../correlation/views";
import { openInside } from "../inside/state";
import { INSIDE_STATE } from "../inside/state-schema";
import { jobStore, sameJob } from "../store/job";
import { chooseTab, setPlaying, showFrame, showMode } from "../store/motion";
import { notify, showPane } from "../store/page";
import { run, runStore } from "../store/run";
import { showResults, showSubject, viewStore } from "../store/view";
import { adjust } from "../vibrations/settings";
import type { LessonJob } from "./format/lesson";
import { isOffered, orbitalOf, type View } from "./format/views";
import { runOf } from "./progress";
import { lessonStore } from "./store";
import { bringUp } from "./work";

export async function runJob(job: LessonJob): Promise<void> {
  await bringUp(job);
  showPane("results");
  await run();
}

export async function editJob(job: LessonJob): Promise<void> {
  await bringUp(job);
  showPane("job");
}

/** The results of a job that has been run before. If they are gone, it is run again. */
export async function showJob(job: LessonJob): Promise<Result | undefined> {
  await bringUp(job);
  const { id } = jobStore.getState();
  const shown = () => {
    const { outcome } = runStore.getState();
    const now = jobStore.getState();
    return now.id === id && outcome && sameJob(outcome.job, now) ? outcome.result : undefined;
  };
  showPane("results");
  if (!shown()) await run();
  return shown();
}

function showSurface(subject: Subject | undefined, dipole = false): void {
  chooseTab(subject?.kind === "orbital" ? "orbitals" : "summary");
  showSubject(subject);
  viewStore.setState({ dipole });
  showPane("molecule");
}

function playMode({ vibrations }: Result, index: number): void {
  if (!vibrations) return;
  const { modes, frequencies, labels } = vibrations;
  chooseTab("spectrum");
  adjust({ isotopologue: 0 });
  showMode({ index, vectors: modes[index], frequency: frequencies[index], label: labels[index] });
}

function showPoint(index: number): void {
  const path = runStore.getState().paths.at(-1);
  chooseTab("path");
  setPlaying(false);
  if (path) showFrame(path, 0, index);
}

function apply(view: View, result: Result): void {
  const { name, details } = view;
  const [first = "", second] = details;
  const number = Number(first) || 0;
  switch (name) {
    case "orbital":
      return showSurface(orbitalOf(view, result));
    case "density":
    case "potential":
      return showSurface({ kind: name });
    case "spin":
      return showSurface({ kind: "spinDensity" });
    case "dipole":
      return showSurface(undefined, true);
    case "mode":
      return playMode(result, number - 1);
    case "point":
      return showPoint(number - 1);
    case "spectrum":
      // A mode on show may belong to another isotopologue.
      showResults();
      adjust({ kind: first === "raman" ? first : "transmittance", isotopologue: number });
      return chooseTab(name);
    case "correlation":
      chooseCorrelationView(CORRELATION_VIEWS.find((each) => each === first));
      return chooseTab(name);
    case "orbitals":
    case "summary":
    case "thermo":
    case "path":
    case "log":
      return chooseTab(name);
    default: {
      const settings: Partial<Record<View["name"], unknown>> = {
        matrices: { matrix: first || "S", iteration: second && Number(second) },
        slice: { plane: first || undefined },
        localised: { scheme: first || undefined },
        fragments: { fragment: first ? first.split(",").map((atom) => +atom - 1) : undefined },
      };
      openInside(name, INSIDE_STATE.parse(settings[name] ?? {}));
    }
  }
}

/** A link never starts a job that the student has not yet chosen to run. */
export async function showView(view: View): Promise<void> {
  const { open } = lessonStore.getState();
  const job = open?.lesson.jobs.find(({ name }) => name === view.job);
  if (!open || !job) return;
  if (!runOf(open.progress, job)?.finished)
    return lessonStore.setState({ wanted: { job: job.name } });
  const result = await showJob(job);
  if (!result) return;
  if (isOffered(view, result)) apply(view, result);
  else notify(`This run has no ${[view.name, ...view.details].join(" ")} to show.`);
}
