// Running a lesson's job, and opening the views that its links name.
import type { Result } from "../../job/result";
import type { Subject } from "../../properties/surfaces";
import { openInside } from "../inside/state";
import { INSIDE_STATE } from "../inside/state-schema";
import { jobStore, sameJob } from "../store/job";
import { chooseTab, showFrame, showMode } from "../store/motion";
import { notify, showPane } from "../store/page";
import { run, runStore } from "../store/run";
import { showSubject, viewStore } from "../store/view";
import { adjust } from "../vibrations/settings";
import type { LessonJob } from "./format/lesson";
import { indexOfLabel } from "./format/paths";
import type { View } from "./format/views";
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

function showSurface(subject: Subject | undefined, dipole = false): true {
  chooseTab(subject?.kind === "orbital" ? "orbitals" : "summary");
  showSubject(subject);
  viewStore.setState({ dipole });
  showPane("molecule");
  return true;
}

function showOrbital({ orbitals }: Result, [label, beta]: View["details"]): boolean {
  const spin = beta && orbitals?.beta ? "beta" : "alpha";
  const levels = orbitals?.[spin];
  const index = /^\d+$/.test(label) ? Number(label) - 1 : indexOfLabel(levels ?? {}, label);
  return levels?.energies[index] !== undefined && showSurface({ kind: "orbital", spin, index });
}

function showTabIf(has: unknown, tab: string): boolean {
  if (has) chooseTab(tab);
  return Boolean(has);
}

/** False if the result has no such thing. */
function apply({ name, details }: View, result: Result): boolean {
  const [first = "", second] = details;
  const index = Number(first) - 1;
  const { vibrations } = result;
  const path = runStore.getState().paths.at(-1);
  switch (name) {
    case "orbital":
      return showOrbital(result, details);
    case "density":
    case "potential":
      return showSurface({ kind: name });
    case "spin":
      return result.spinPopulations !== undefined && showSurface({ kind: "spinDensity" });
    case "dipole":
      return showSurface(undefined, true);
    case "mode": {
      if (!vibrations?.modes[index]) return false;
      const { modes, frequencies, labels } = vibrations;
      chooseTab("spectrum");
      adjust({ isotopologue: 0 });
      showMode({
        index,
        vectors: modes[index],
        frequency: frequencies[index],
        label: labels[index],
      });
      return true;
    }
    case "point":
      if (!path?.curves[0].frames[index]) return false;
      chooseTab("path");
      showFrame(path, 0, index);
      return true;
    case "spectrum":
      if (first === "raman" && !vibrations?.ramanActivities) return false;
      if (index >= 0 && !vibrations?.isotopologues?.[index]) return false;
      adjust({ kind: first === "raman" ? first : "transmittance", isotopologue: index + 1 || 0 });
      return showTabIf(vibrations, name);
    case "thermo":
      return showTabIf(vibrations, name);
    case "path":
      return showTabIf(path, name);
    case "orbitals":
    case "summary":
    case "log":
      return showTabIf(true, name);
    default: {
      const settings: Partial<Record<View["name"], unknown>> = {
        matrices: { matrix: first || "S", iteration: second && Number(second) },
        slice: { plane: first || undefined },
        localised: { scheme: first || undefined },
        fragments: { fragment: first ? first.split(",").map((atom) => +atom - 1) : undefined },
      };
      return openInside(name, INSIDE_STATE.parse(settings[name] ?? {}));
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
  if (result && !apply(view, result)) {
    notify(`This run has no ${[view.name, ...view.details].join(" ")} to show.`);
  }
}
