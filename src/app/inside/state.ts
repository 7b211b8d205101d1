// What the Inside tab shows, as plain data that a link can carry.
import { createStore } from "zustand/vanilla";
import { chooseTab } from "../store/motion";
import { showPane } from "../store/page";
import { runStore } from "../store/run";
import { sameElements, showResults, viewStore } from "../store/view";
import type { InsideState } from "./state-schema";

export const INSIDE_VIEWS = {
  matrices: "Matrices",
  composition: "Composition",
  slice: "Slice",
  localised: "Localised",
  natural: "Natural",
  charges: "ESP charges",
  symmetry: "Symmetry",
  fragments: "Fragments",
  walsh: "Walsh",
};

export type InsideView = keyof typeof INSIDE_VIEWS;

/** What is left out has its default. */
export const insideStore = createStore<InsideState>(() => ({}));

export const setInside = (change: InsideState): void => insideStore.setState(change);

export function chooseView(view: InsideView): void {
  setInside({ view });
  const { visit } = viewStore.getState();
  if (visit && view !== "walsh" && !(view === "slice" && visit.wavefunction)) showResults();
}

/** Opens a view, now or as soon as there is a result. False if no view has the name. */
export function openInside(name: string, settings: InsideState = {}): boolean {
  if (!Object.hasOwn(INSIDE_VIEWS, name)) return false;
  setInside({ ...settings, view: name as InsideView });
  chooseTab("inside");
  showPane("results");
  return true;
}

// Numbers of atoms, functions and orbitals mean nothing in another molecule or basis.
runStore.subscribe(({ outcome }, before) => {
  const [now, last] = [outcome?.wavefunction, before.outcome?.wavefunction];
  if (!last || now === last) return;
  if (now?.basis.size === last.basis.size && sameElements(now.molecule, last.molecule)) return;
  const { view, matrix, scheme } = insideStore.getState();
  insideStore.setState({ view, matrix, scheme }, true);
});
