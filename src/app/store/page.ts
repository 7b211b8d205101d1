// The page around the work: its theme, the pane that a phone shows, and a passing notice.
import { createStore } from "zustand/vanilla";

export type Theme = "light" | "dark";
export type Pane = "lesson" | "job" | "molecule" | "results";
/** The id of a tab of the results. The pane that draws them says which there are. */
export type ResultTab = string;

const THEME_KEY = "tabinitio.theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function preferredTheme(): Theme {
  try {
    const stored = localStorage.getItem(THEME_KEY);
    if (stored === "light" || stored === "dark") return stored;
  } catch {
    // Storage is switched off: follow the system.
  }
  return systemIsDark.matches ? "dark" : "light";
}

interface PageState {
  readonly theme: Theme;
  readonly pane: Pane;
  /** With a lesson open, which of the two has the left column of a wide page. */
  readonly side?: "lesson" | "job";
  readonly tab: ResultTab;
  /** The first picture is up, or is late: work that would have slowed it may start. */
  readonly settled: boolean;
  readonly notice?: string;
}

export const pageStore = createStore<PageState>(() => ({
  theme: preferredTheme(),
  pane: "molecule",
  tab: "orbitals",
  settled: false,
}));

function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  pageStore.setState({ theme });
}

export function chooseTheme(theme: Theme): void {
  applyTheme(theme);
  try {
    localStorage.setItem(THEME_KEY, theme);
  } catch {
    // The choice lasts until the page is closed.
  }
}

export function showPane(pane: Pane): void {
  pageStore.setState(({ side }) => ({
    pane,
    side: pane === "lesson" || (side && pane === "job") ? pane : side,
  }));
}

export function closeLessonPane(): void {
  pageStore.setState(({ pane }) => ({ side: undefined, pane: pane === "lesson" ? "job" : pane }));
}

export const showTab = (tab: ResultTab): void => pageStore.setState({ tab });
export const notify = (notice: string | undefined): void => pageStore.setState({ notice });
export const settle = (): void => pageStore.setState({ settled: true });

applyTheme(preferredTheme());
systemIsDark.addEventListener("change", () => applyTheme(preferredTheme()));
