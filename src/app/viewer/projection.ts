import type { OrthographicCamera, Vector3 } from "three";
import type { Model } from "./model";

/** CSS pixels from the top left of the view. A smaller depth is nearer. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly depth: number;
}

export interface Disc extends Spot {
  readonly radius: number;
}

export interface Viewport {
  readonly camera: OrthographicCamera;
  readonly width: number;
  readonly height: number;
}

export function project(point: Vector3, { camera, width, height }: Viewport): Spot {
  const { x, y, z } = point.clone().project(camera);
  return { x: ((1 + x) * width) / 2, y: ((1 - y) * height) / 2, depth: z };
}

export function projectBalls({ balls }: Model, viewport: Viewport): Disc[] {
  const { camera, height } = viewport;
  const pixelsPerBohr = (height * camera.zoom) / (camera.top - camera.bottom);
  return balls.map(({ centre, radius }) => ({
    ...project(centre, viewport),
    radius: radius * pixelsPerBohr,
  }));
}

/** The index of the nearest disc within `slack` pixels of the point. */
export function discAt(
  discs: readonly Disc[],
  x: number,
  y: number,
  slack = 0,
): number | undefined {
  let nearest: number | undefined;
  discs.forEach((disc, i) => {
    if (Math.hypot(disc.x - x, disc.y - y) > disc.radius + slack) return;
    if (nearest === undefined || disc.depth < discs[nearest].depth) nearest = i;
  });
  return nearest;
}
