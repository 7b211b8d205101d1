// From the page to the view of a link, and back.
import type { Result } from "../../../job/result";
import { insideStore, openInside } from "../../inside/state";
import { chooseTab, showFrame, showMode } from "../../store/motion";
import { pageStore } from "../../store/page";
import { runStore } from "../../store/run";
import { ENERGY_UNITS, unitStore } from "../../store/units";
import { setIsovalue, showSubject, viewStore } from "../../store/view";
import { adjust, readSettings, speciesOf } from "../../vibrations/settings";
import { poseStore, type Pose } from "../../viewer/pose";
import { hasSpinDensity } from "../../wording";
import type { LinkView } from "./content";

/** Finer than a pixel; more digits would only lengthen the link. */
const rounded = (pose?: Pose): Pose | undefined =>
  pose && JSON.parse(JSON.stringify(pose, (_, x) => (typeof x === "number" ? +x.toFixed(4) : x)));

export function readView(): LinkView {
  const { subject, isovalues, mode, visit, labels, dipole, forces, picked } = viewStore.getState();
  const { tab } = pageStore.getState();
  const { conditions, ...spectrum } = readSettings();
  const vibrates = runStore.getState().outcome?.result.vibrations;
  return {
    tab,
    // The Inside tab brings back its own sum of functions.
    subject: subject?.kind === "combination" ? undefined : (subject ?? { kind: "none" }),
    isovalue: subject && isovalues[subject.kind],
    camera: rounded(poseStore.getState().read?.()),
    mode: mode?.index,
    frame: visit && { step: visit.path.step, curve: visit.curve, index: visit.index },
    ...{ labels, dipole, forces },
    picked: picked.length > 0 ? [...picked] : undefined,
    unit: unitStore.getState().chosen,
    spectrum: vibrates && { ...spectrum, ...conditions },
    inside: tab === "inside" ? insideStore.getState() : undefined,
  };
}

function showSurface({ subject, isovalue, inside }: LinkView, result: Result): void {
  if (subject?.kind === "none") return showSubject(undefined);
  const kind = subject?.kind ?? (inside ? "combination" : "orbital");
  if (isovalue) setIsovalue(kind, isovalue);
  if (subject?.kind === "orbital") {
    if (result.orbitals?.[subject.spin]?.energies[subject.index] !== undefined)
      showSubject(subject);
  } else if (subject && (subject.kind !== "spinDensity" || hasSpinDensity(result))) {
    showSubject({ kind: subject.kind });
  }
}

function showVibration({ spectrum, mode }: LinkView, result: Result): void {
  const species = speciesOf(result)[spectrum?.isotopologue ?? 0];
  if (!species) return;
  if (spectrum) {
    const { kind, temperature, pressure, ...rest } = spectrum;
    adjust({
      ...rest,
      kind: kind === "raman" && !species.ramanActivities ? undefined : kind,
      conditions: { ...(temperature && { temperature }), ...(pressure && { pressure }) },
    });
  }
  if (mode === undefined || !species.modes[mode]) return;
  const { modes, frequencies, labels } = species;
  showMode({
    index: mode,
    vectors: modes[mode],
    frequency: frequencies[mode],
    label: labels[mode],
  });
}

/** What does not fit the result is passed over. */
export function showView(view: LinkView, result: Result): void {
  const { tab, frame, picked = [], camera, inside } = view;
  const unit = ENERGY_UNITS.find((each) => each === view.unit);
  // For this visit only: the reader's own choice stays stored.
  if (unit) unitStore.setState({ chosen: unit });
  if (tab) chooseTab(tab);
  const path = runStore.getState().paths.find(({ step }) => step === frame?.step);
  if (frame && path) showFrame(path, frame.curve, frame.index);
  showSurface(view, result);
  showVibration(view, result);
  if (inside) openInside(inside.view ?? "matrices", inside);
  viewStore.setState((now) => ({
    labels: view.labels ?? now.labels,
    dipole: view.dipole ?? now.dipole,
    forces: view.forces ?? now.forces,
    picked: [...new Set(picked)].filter((atom) => now.molecule?.atoms[atom]),
  }));
  if (camera) poseStore.setState({ asked: camera });
}
