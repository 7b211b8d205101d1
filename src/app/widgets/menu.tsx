import { useId, useRef, type ComponentProps, type KeyboardEvent, type MouseEvent } from "react";
import { Button } from "./button";
import "./overlays.css";

type Props = Pick<
  ComponentProps<typeof Button>,
  "icon" | "label" | "labelled" | "className" | "disabled" | "children"
>;

/** Pixels between the list and its button, or the edge of the window. */
const GAP = 6;
const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1 };

/** Under its button, or over it, and towards the middle of the window. */
function place(list: HTMLElement, { top, right, bottom, left }: DOMRect): void {
  const px = (length: number, used: boolean) => (used ? `${Math.max(length, GAP)}px` : "auto");
  const below = top < 0.6 * innerHeight;
  const rightwards = left < innerWidth / 3;
  Object.assign(list.style, {
    top: px(bottom + GAP, below),
    bottom: px(innerHeight - top + GAP, !below),
    left: px(left, rightwards),
    right: px(innerWidth - right, !rightwards),
    maxHeight: px((below ? innerHeight - bottom : top) - 2 * GAP, true),
  });
}

function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const { key, target, currentTarget: list } = event;
  const items = [...list.querySelectorAll<HTMLElement>("button:enabled")];
  const at = items.indexOf(target as HTMLElement);
  if (!STEPS[key] || at < 0 || !list.matches(":popover-open")) return;
  event.preventDefault();
  items.at((at + STEPS[key]) % items.length)?.focus();
}

function onClick({ target, currentTarget: list }: MouseEvent<HTMLElement>): void {
  const chosen = (target as Element).closest("button:not([popovertarget])");
  if (list.contains(chosen) && list.matches(":popover-open")) list.hidePopover();
}

/** A button that drops a list of buttons. A choice, Escape or a click elsewhere closes it. */
export function Menu({ className = "", children, ...button }: Props) {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  return (
    <div className={`menu ${className}`}>
      <Button {...button} ref={opener} popoverTarget={id} />
      <div
        id={id}
        popover="auto"
        className="menu-list"
        onBeforeToggle={({ currentTarget }) => {
          if (opener.current) place(currentTarget, opener.current.getBoundingClientRect());
        }}
        onToggle={({ currentTarget, newState }) => {
          if (newState === "open") currentTarget.querySelector("button")?.focus();
        }}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        {children}
      </div>
    </div>
  );
}
