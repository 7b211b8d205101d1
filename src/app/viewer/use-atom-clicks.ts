import { useRef, type PointerEvent } from "react";
import type { OrthographicCamera } from "three";
import { clearPicks } from "../store/view";
import type { Model } from "./model";
import { discAt, projectBalls } from "./projection";
import { covers, placeTags, type Tag } from "./tags";

/** Pixels that a pointer may miss by, or move by, in a click. */
const SLACK = 6;

type CanvasEvent = PointerEvent<HTMLCanvasElement>;

/** Handlers that tell a click on an atom or a tag from a drag. A click beside them clears the picks. */
export function useAtomClicks(
  camera: OrthographicCamera,
  model: Model | undefined,
  onPick: (atom: number) => void,
  tags: readonly Tag[] = [],
) {
  const pressed = useRef<{ x: number; y: number }>(undefined);

  function actionUnder({ currentTarget, clientX, clientY }: CanvasEvent): (() => void) | undefined {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const discs = model ? projectBalls(model, { camera, width, height }) : [];
    const [x, y] = [clientX - left, clientY - top];
    const tag = placeTags(tags, { camera, width, height }).find((each) => covers(each, x, y));
    const atom = discAt(discs, x, y) ?? discAt(discs, x, y, SLACK);
    return tag?.choose ?? (atom === undefined ? undefined : () => onPick(atom));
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
      const overAtom = event.buttons === 0 && actionUnder(event) !== undefined;
      event.currentTarget.classList.toggle("over-atom", overAtom);
    },
    onPointerUp(event: CanvasEvent) {
      if (!pressed.current) return;
      pressed.current = undefined;
      (actionUnder(event) ?? clearPicks)();
    },
  };
}
