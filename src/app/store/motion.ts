// Nuclei in motion: a frame of a path, its playback, and a normal mode.
import type { Result } from "../../job/result";
import { correlationViews } from "../correlation/views";
import { pageStore, showPane, showTab, type ResultTab } from "./page";
import { movedTo, type Path } from "./paths";
import { runStore } from "./run";
import { sameGeometry, showResults, showVisit, viewStore, type Mode } from "./view";

/** Milliseconds. A path plays in about this time, within the bounds for one frame. */
const PLAYING_TIME = 4000;
const [QUICKEST, SLOWEST] = [33, 400];

const lessMotion = matchMedia("(prefers-reduced-motion: reduce)");
let timer: ReturnType<typeof setTimeout> | undefined;

export function showFrame(path: Path, curve: number, index: number): void {
  const { outcome, start } = runStore.getState();
  const atoms = outcome?.wavefunction?.molecule ?? start;
  const frame = path.curves[curve]?.frames[index];
  if (!atoms || !frame) return;
  const molecule = movedTo(atoms, frame.coordinates);
  // The orbitals that were kept belong to one path, and to the first method of a scan.
  const kept = [
    curve === 0 ? outcome?.pathWavefunctions?.[index] : undefined,
    path.step === "scan" ? undefined : outcome?.wavefunction,
  ];
  const wavefunction = kept.find((each) => sameGeometry(molecule, each?.molecule));
  showVisit({ path, curve, index, frame, wavefunction }, molecule);
}

export const showPath = (path: Path): void => showFrame(path, 0, path.opening);

function advance(): void {
  const { visit, playing, making } = viewStore.getState();
  if (!visit || !playing) return;
  const { path, curve, index } = visit;
  const { frames } = path.curves[curve];
  const next = frames.findIndex((frame, n) => frame && n > index);
  if (next < 0) return setPlaying(false);
  // Each frame waits for the surface of the one before.
  if (!making && !document.hidden) showFrame(path, curve, next);
  const pause = Math.min(Math.max(PLAYING_TIME / frames.length, QUICKEST), SLOWEST);
  timer = setTimeout(advance, pause);
}

/** Plays the mode on show, or the path to its end; from the end, it starts again. */
export function setPlaying(playing: boolean): void {
  clearTimeout(timer);
  viewStore.setState({ playing });
  const { visit } = viewStore.getState();
  if (!playing || !visit) return;
  const { path, curve, index } = visit;
  const { frames } = path.curves[curve];
  if (index === frames.findLastIndex(Boolean)) showFrame(path, curve, frames.findIndex(Boolean));
  timer = setTimeout(advance, SLOWEST);
}

export function showMode(mode: Mode): void {
  const { mode: before, playing } = viewStore.getState();
  showResults(mode);
  setPlaying(before ? playing : !lessMotion.matches);
}

/** The 3D view follows the tab, so that it never shows one geometry beside numbers for another. */
export function chooseTab(tab: ResultTab): void {
  showTab(tab);
  const { visit, mode } = viewStore.getState();
  const path = runStore.getState().paths.at(-1);
  if (tab === "path") {
    if (path && !visit) showPath(path);
  } else if (tab !== "log" && (visit ?? (tab !== "spectrum" && mode))) showResults();
}

function firstTab(result: Result, paths: readonly Path[], current: ResultTab): ResultTab {
  const { vibrations, scan, irc, dynamics, gradient } = result;
  if (current === "log" || current === "inside") return current;
  if (scan || irc || dynamics) return "path";
  if (vibrations) return current === "thermo" || !vibrations.modes.length ? "thermo" : "spectrum";
  if (paths.length > 0) return "path";
  if (correlationViews(result).length > 0 && current !== "summary") return "correlation";
  return gradient || current === "summary" ? "summary" : "orbitals";
}

function newestOf({ curves }: Path): [curve: number, index: number] {
  return [curves.length - 1, curves[curves.length - 1].frames.length - 1];
}

/** Shows the newest frame, unless the user has gone back to an earlier one of this path. */
function follow(path: Path): void {
  const { visit } = viewStore.getState();
  const [curve, index] = newestOf(visit?.path ?? path);
  const wentBack = visit && (visit.curve !== curve || visit.index !== index);
  if (wentBack && path.curves[visit.curve]?.frames[visit.index] === visit.frame)
    showFrame(path, visit.curve, visit.index);
  else showFrame(path, ...newestOf(path));
}

runStore.subscribe(({ status, outcome, paths, live, start }, before) => {
  const { tab, pane } = pageStore.getState();
  const path = paths.at(-1);
  if (outcome && outcome !== before.outcome) {
    showTab(firstTab(outcome.result, paths, tab));
    if (path && pageStore.getState().tab === "path") showPath(path);
    if (outcome.result.vibrations && pane === "molecule") showPane("results");
  } else if (live && path && (live !== before.live || start !== before.start)) {
    if (!before.live && tab !== "log" && tab !== "inside") showTab("path");
    if (!before.live && pane === "molecule") showPane("results");
    follow(path);
  } else if (status === "running" && before.status !== "running") {
    // The job needs the processor.
    setPlaying(false);
  }
});
