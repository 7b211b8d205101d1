import { useRef, type PointerEvent } from "react";
import type { OrthographicCamera } from "three";
import { clearPicks } from "../store/view";
import type { Model } from "./model";
import { discAt, projectBalls } from "./projection";

/** Pixels that a pointer may miss by, or move by, in a click. */
const SLACK = 6;

type CanvasEvent = PointerEvent<HTMLCanvasElement>;

/** Handlers that tell a click on an atom from a drag. A click beside the atoms clears the picks. */
export function useAtomClicks(
  camera: OrthographicCamera,
  model: Model | undefined,
  onPick: (atom: number) => void,
) {
  const pressed = useRef<{ x: number; y: number }>(undefined);

  function atomUnder({ currentTarget, clientX, clientY }: CanvasEvent): number | undefined {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const discs = model ? projectBalls(model, { camera, width, height }) : [];
    const [x, y] = [clientX - left, clientY - top];
    return discAt(discs, x, y) ?? discAt(discs, x, y, SLACK);
  }

  return {
    onPointerDown({ button, isPrimary, clientX, clientY }: CanvasEvent) {
      pressed.current = button === 0 && isPrimary ? { x: clientX, y: clientY } : undefined;
    },
    onPointerMove(event: CanvasEvent) {
      const from = pressed.current;
      if (from && Math.hypot(event.clientX - from.x, event.clientY - from.y) > SLACK) {
        pressed.current = undefined;
      }
      const overAtom = event.buttons === 0 && atomUnder(event) !== undefined;
      event.currentTarget.classList.toggle("over-atom", overAtom);
    },
    onPointerUp(event: CanvasEvent) {
      if (!pressed.current) return;
      pressed.current = undefined;
      const atom = atomUnder(event);
      if (atom === undefined) clearPicks();
      else onPick(atom);
    },
  };
}
