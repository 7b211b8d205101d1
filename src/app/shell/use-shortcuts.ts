import { useEffect } from "react";
import { run } from "../store/run";
import { clearPicks, stepOrbital } from "../store/view";
import { stepPane } from "./pane-focus";

export const RUN_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘↵" : "Ctrl+↵";

export const ORBITAL_STEPS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };

function onKeyDown(event: KeyboardEvent): void {
  if (document.querySelector(":modal")) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) void run();
  } else if (event.key === "F6" && !event.ctrlKey) {
    event.preventDefault();
    stepPane(event.shiftKey ? -1 : 1);
  } else if (event.key === "Escape") {
    clearPicks();
  } else if (ORBITAL_STEPS[event.key] && event.target === document.body) {
    event.preventDefault();
    stepOrbital(ORBITAL_STEPS[event.key]);
  }
}

/** Keys of the whole page. They are caught on the way down, before the editor takes them. */
export function useShortcuts(): void {
  useEffect(() => {
    window.addEventListener("keydown", onKeyDown, true);
    return () => window.removeEventListener("keydown", onKeyDown, true);
  }, []);
}
