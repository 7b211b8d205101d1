// Labels that stand at a point in space.
import type { Vector3 } from "three";
import { project, type Viewport } from "./projection";

export interface Tag {
  readonly position: Vector3;
  readonly text: string;
  readonly strong?: boolean;
  /** With this, it is drawn as a button. */
  readonly choose?: () => void;
}

/** Pixels. */
export const TAG_HEIGHT = 20;
const LETTER_WIDTH = 6.5;

export interface PlacedTag extends Tag {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export const covers = (tag: PlacedTag, x: number, y: number, [wider, higher] = [0, 0]): boolean =>
  Math.abs(x - tag.x) < (tag.width + wider) / 2 && Math.abs(y - tag.y) < (TAG_HEIGHT + higher) / 2;

/** A tag that would hide an earlier one moves to the right of it. */
export function placeTags(tags: readonly Tag[], viewport: Viewport): PlacedTag[] {
  const placed: PlacedTag[] = [];
  for (const tag of tags) {
    const width = 10 + LETTER_WIDTH * tag.text.length;
    const spot = { ...project(tag.position, viewport) };
    while (placed.some((other) => covers(other, spot.x, spot.y, [width + 2, TAG_HEIGHT])))
      spot.x += 4;
    placed.push({ ...tag, ...spot, width });
  }
  return placed;
}
