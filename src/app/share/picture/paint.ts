// A picture of a molecule on white paper, for a report or an animation.
import { Box3, ConeGeometry, CylinderGeometry, Matrix4, OrthographicCamera } from "three";
import { Quaternion, SphereGeometry, Vector3 } from "three";
import type { Surface } from "../../../properties/surfaces";
import { annotate } from "../../viewer/annotations";
import { between } from "../../viewer/instances";
import type { Arrow, Model } from "../../viewer/model";
import { INKS } from "../../viewer/palette";
import { poseStore } from "../../viewer/pose";
import { geometryOf } from "../../viewer/surface-mesh";
import { Raster, type Shape } from "./raster";

export const PAPER_INK = { ...INKS.light, paper: "#ffffff" };

const SPHERE = new SphereGeometry(1, 40, 24);
const CYLINDER = new CylinderGeometry(1, 1, 1, 16);
const CONE = new ConeGeometry(1, 1, 24);
/** Pixels painted along each pixel of the picture, to smooth the edges. */
const FINENESS = 2;
/** Of the picture's width and height. */
const FILLED = 0.88;
/** Bohr across the shorter side, so that a small molecule is not blown up. */
const LEAST_SPAN = 5.5;

export interface Sitter {
  readonly model: Model;
  readonly surface?: Surface;
  readonly arrows?: readonly Arrow[];
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** How the molecule is turned on the screen, if it is there. */
export function turnOnScreen(): Quaternion | undefined {
  const pose = poseStore.getState().read?.();
  return pose && new Quaternion(...pose.turn);
}

function boundsOf(sitters: readonly Sitter[], toScreen: Quaternion): Box3 {
  const [box, point] = [new Box3(), new Vector3()];
  const add = (corner: Vector3) => box.expandByPoint(corner.applyQuaternion(toScreen));
  for (const { model, surface, arrows = [] } of sitters) {
    for (const { centre, radius } of model.balls) {
      point.copy(centre).applyQuaternion(toScreen);
      box.union(new Box3(point.clone(), point.clone()).expandByScalar(radius));
    }
    for (const { tip } of arrows) add(point.copy(tip));
    for (const { positions } of surface ? [surface.positive, surface.negative] : []) {
      for (let at = 0; at < positions.length; at += 3) add(point.fromArray(positions, at));
    }
  }
  return box;
}

/** One camera that holds each of the sitters. */
export function cameraFor(sitters: readonly Sitter[], turn: Quaternion, { width, height }: Size) {
  const box = boundsOf(sitters, turn.clone().invert());
  const span = box.getSize(new Vector3()).divideScalar(FILLED);
  const perPixel = Math.max(span.x / width, span.y / height, LEAST_SPAN / Math.min(width, height));
  const [right, top] = [(perPixel * width) / 2, (perPixel * height) / 2];
  const camera = new OrthographicCamera(-right, right, top, -top, -span.z, span.z);
  camera.position.copy(box.getCenter(new Vector3()).applyQuaternion(turn));
  camera.quaternion.copy(turn);
  camera.updateMatrixWorld();
  return camera;
}

function ballsAndSticks({ balls, bonds, stickRadius }: Model, ghosts: boolean): Shape[] {
  const shown = (atom: number) => balls[atom].ghost === ghosts;
  const spheres = balls
    .filter((_, atom) => shown(atom))
    .map(({ centre, radius, colour }) => ({
      geometry: SPHERE,
      matrix: new Matrix4().makeScale(radius, radius, radius).setPosition(centre),
      colour,
    }));
  const sticks = bonds
    .filter((ends) => ends.every(shown))
    .map(([a, b]) => ({
      geometry: CYLINDER,
      matrix: between(balls[a].centre, balls[b].centre, stickRadius),
      colour: PAPER_INK.bond,
    }));
  return [...spheres, ...sticks];
}

function arrowShapes({ tail, tip }: Arrow): Shape[] {
  const head = Math.min(0.5, tip.distanceTo(tail) / 2);
  const neck = tip.clone().lerp(tail, head / tip.distanceTo(tail));
  const colour = PAPER_INK.accent;
  return [
    { geometry: CYLINDER, matrix: between(tail, neck, 0.04), colour },
    { geometry: CONE, matrix: between(neck, tip, 0.07 + 0.2 * head), colour },
  ];
}

export function blankPen({ width, height }: Size): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  if (!pen) throw new Error("The browser refused to draw a picture.");
  return pen;
}

function paintShapes(raster: Raster, sitter: Sitter, camera: OrthographicCamera): void {
  const { model, surface, arrows = [] } = sitter;
  const scale = raster.height / (camera.top - camera.bottom);
  const toPixels = new Matrix4()
    .makeScale(scale, scale, scale)
    .setPosition(raster.width / 2, raster.height / 2, 0)
    .multiply(camera.matrixWorldInverse);
  raster.clear();
  raster.paint(ballsAndSticks(model, false), toPixels);
  raster.paint(ballsAndSticks(model, true), toPixels, 0.15);
  if (surface) {
    const [opacity, relief] = surface.potential ? [0.84, 0.45] : [0.7, 1];
    raster.paint([{ geometry: geometryOf(surface) }], toPixels, opacity, relief);
  }
  raster.flatten();
  raster.paint(arrows.flatMap(arrowShapes), toPixels, 1, 0.4);
}

/** Paints one picture after another on one canvas, which is finer than `size`. */
export function painter(size: Size) {
  const raster = new Raster(FINENESS * size.width, FINENESS * size.height);
  const pen = blankPen(raster);
  pen.scale(FINENESS, FINENESS);
  return function paint(sitter: Sitter, camera: OrthographicCamera, labels: boolean) {
    paintShapes(raster, sitter, camera);
    pen.putImageData(new ImageData(raster.pixels, raster.width), 0, 0);
    annotate(pen, { ...size, camera }, { model: sitter.model, ink: PAPER_INK, labels, picked: [] });
    return pen.canvas;
  };
}

/** Lets the page answer between two pictures. */
export const breathe = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
