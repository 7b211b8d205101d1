// A normal mode as a GIF that loops.
import { applyPalette, GIFEncoder, quantize } from "gifenc";
import type { Molecule } from "../../../chem/molecule";
import type { Mode } from "../../store/view";
import { fontOf } from "../../viewer/annotations";
import { buildModel } from "../../viewer/model";
import { tellingView } from "../../viewer/telling-view";
import { atomArrows, outward, swung } from "../../viewer/vectors";
import { wavenumber } from "../../wording";
import { blankPen, breathe, cameraFor, painter, PAPER_INK, turnOnScreen } from "./paint";

export const ANIMATION_SIZE = { width: 480, height: 360 };
/** A multiple of four, so that frames fall on both turning points. */
const FRAMES = 24;
const FRAME_MS = 50;

export interface AnimationOptions {
  readonly arrows: boolean;
  readonly labels: boolean;
  /** Turned as on the screen, and not so as to show the motion best. */
  readonly asOnScreen: boolean;
}

export const modeName = ({ index, label, frequency }: Omit<Mode, "vectors">): string =>
  `Mode ${index + 1} · ${label} · ${wavenumber(frequency)} cm⁻¹`;

export async function animate(
  molecule: Molecule,
  mode: Mode,
  { arrows, labels, asOnScreen }: AnimationOptions,
  signal: AbortSignal,
): Promise<Blob> {
  const { width, height } = ANIMATION_SIZE;
  const resting = buildModel(molecule);
  const vectors = outward(resting, mode.vectors);
  // The way back passes through the same pictures.
  const sitters = Array.from({ length: FRAMES / 2 + 1 }, (_, n) => {
    const model = swung(resting, vectors, Math.cos((2 * Math.PI * n) / FRAMES));
    return { model, arrows: arrows ? atomArrows(model, vectors) : [] };
  });
  const turn = (asOnScreen && turnOnScreen()) || tellingView(resting, undefined, vectors);
  const above = { width, height: height - 24 };
  const camera = cameraFor(sitters, turn, above);
  const paint = painter(above);

  const pen = blankPen(ANIMATION_SIZE);
  Object.assign(pen, { fillStyle: PAPER_INK.paper, font: fontOf(14, 500), textAlign: "center" });
  pen.fillRect(0, 0, width, height);
  pen.fillStyle = PAPER_INK.text;
  pen.fillText(modeName(mode), width / 2, height - 10);
  const pictures: Uint8Array[] = [];
  let palette: number[][] | undefined;
  for (const sitter of sitters) {
    await breathe();
    signal.throwIfAborted();
    pen.drawImage(paint(sitter, camera, labels), 0, 0, width, above.height);
    const { data } = pen.getImageData(0, 0, width, height);
    // One palette for all, or the colours would flicker.
    pictures.push(applyPalette(data, (palette ??= quantize(data, 256))));
  }

  const gif = GIFEncoder();
  for (let n = 0; n < FRAMES; n++) {
    const options = { palette: n === 0 ? palette : undefined, delay: FRAME_MS };
    gif.writeFrame(pictures[Math.min(n, FRAMES - n)], width, height, options);
    await breathe();
  }
  gif.finish();
  return new Blob([gif.bytes()], { type: "image/gif" });
}
