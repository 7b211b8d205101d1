import { useFrame, useThree, type RootState } from "@react-three/fiber";
import { useLayoutEffect, useRef, type RefObject } from "react";
import type { OrthographicCamera } from "three";
import type { Surface } from "../../properties/surfaces";
import { settle } from "../store/page";
import { annotate, type Annotations } from "./annotations";
import type { CameraRig } from "./camera-rig";
import type { Legend } from "./legend";
import type { Arrow } from "./model";
import { drawLegend } from "./picture";

const PICTURE_SCALE = 3;
const MOST_PICTURE_PIXELS = 4096;

/** A cleared canvas of this size, with a pen that draws in CSS pixels. */
function blank(canvas: HTMLCanvasElement, { width, height }: RootState["size"], scale: number) {
  canvas.width = Math.floor(width * scale);
  canvas.height = Math.floor(height * scale);
  const pen = canvas.getContext("2d");
  pen?.scale(scale, scale);
  return pen;
}

interface Props {
  readonly rig: CameraRig;
  readonly radius: number;
  readonly overlay: RefObject<HTMLCanvasElement | null>;
  readonly annotations?: Annotations;
  readonly surface?: Surface;
  readonly arrows?: readonly Arrow[];
}

/** Draws the 3D picture and its annotations together, and marks when a surface reaches the screen. */
export function Frames({ rig, radius, overlay, annotations, surface, arrows }: Props) {
  const invalidate = useThree((state) => state.invalidate);
  const drawn = useRef<Surface>(undefined);
  useLayoutEffect(() => invalidate(), [invalidate, radius, annotations, surface, arrows]);

  useFrame(({ gl, scene, size, viewport }) => {
    if (!annotations || size.width === 0 || size.height === 0) return;
    rig.frame(radius, size.width, size.height);
    gl.render(scene, rig.camera);
    const pen = overlay.current && blank(overlay.current, size, viewport.dpr);
    if (pen) annotate(pen, { ...size, camera: rig.camera }, annotations);

    if (!surface || surface === drawn.current) return;
    drawn.current = surface;
    requestAnimationFrame(() => {
      performance.mark("surface-drawn");
      settle();
    });
  }, 1);
  return null;
}

/** The view as a PNG, finer than the screen. */
export function paintPicture(
  { gl, scene, size, viewport, invalidate }: RootState,
  camera: OrthographicCamera,
  annotations: Annotations,
  legend?: Legend,
): Promise<Blob | null> {
  const { width, height } = size;
  const scale = Math.min(PICTURE_SCALE, MOST_PICTURE_PIXELS / Math.max(width, height));
  const canvas = document.createElement("canvas");
  const pen = blank(canvas, size, scale);
  if (!pen) return Promise.resolve(null);

  gl.setPixelRatio(scale);
  gl.render(scene, camera);
  pen.fillStyle = annotations.ink.paper;
  pen.fillRect(0, 0, width, height);
  pen.drawImage(gl.domElement, 0, 0, width, height);
  gl.setPixelRatio(viewport.dpr);
  invalidate();

  annotate(pen, { width, height, camera }, annotations);
  if (legend) drawLegend(pen, height, legend, annotations.ink);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}
