// Moves the keyboard from pane to pane, and back to where it was in each.
import { useEffect } from "react";
import { usePage } from "../store/hooks";

const places = new WeakMap<HTMLElement, HTMLElement>();

const isShown = (element: Element) =>
  element.getClientRects().length > 0 && getComputedStyle(element).visibility === "visible";

const panes = () => [...document.querySelectorAll<HTMLElement>("main > section")];

function enter(pane: HTMLElement): void {
  const place = places.get(pane);
  pane.tabIndex = -1;
  (place && isShown(place) ? place : pane).focus();
}

export function stepPane(step: 1 | -1): void {
  const shown = panes().filter(isShown);
  const at = shown.findIndex((pane) => pane.contains(document.activeElement));
  const next = shown.at(at < 0 ? Math.min(step, 0) : (at + step) % shown.length);
  if (next) enter(next);
}

/** On a narrow page, a button may hide its own pane. The keyboard then goes to the new one. */
export function usePaneFocus(): void {
  const pane = usePage((page) => page.pane);
  useEffect(() => {
    const focused = document.activeElement;
    const shown = document.getElementById(pane);
    if (shown && focused && !isShown(focused)) enter(shown);
  }, [pane]);
  useEffect(() => {
    function remember({ target }: FocusEvent) {
      if (!(target instanceof HTMLElement)) return;
      const around = panes().find((each) => each.contains(target));
      if (around) places.set(around, target);
    }
    addEventListener("focusin", remember);
    return () => removeEventListener("focusin", remember);
  }, []);
}
