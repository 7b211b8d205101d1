// Flat marks over the 3D picture: atom labels, the measurement and the ends of the dipole arrow.
import { Color } from "three";
import type { Arrow, Model } from "./model";
import type { Ink } from "./palette";
import { discAt, project, projectBalls, type Disc, type Spot, type Viewport } from "./projection";
import { placeTags, TAG_HEIGHT, type PlacedTag, type Tag } from "./tags";

export interface Annotations {
  readonly model: Model;
  readonly ink: Ink;
  readonly labels: boolean;
  readonly picked: readonly number[];
  readonly measured?: string;
  readonly arrow?: Arrow;
  readonly tags?: readonly Tag[];
}

type Pen = CanvasRenderingContext2D;

/** Pixels; a smaller ball has no room for a label. */
const LEAST_LABELLED_RADIUS = 6;

export const fontOf = (pixels: number, weight = 600): string =>
  `${weight} ${pixels}px ${getComputedStyle(document.body).fontFamily}`;

function write(
  pen: Pen,
  text: string,
  { x, y }: Pick<Spot, "x" | "y">,
  fill: string,
  halo: string,
) {
  Object.assign(pen, { fillStyle: fill, strokeStyle: halo, lineWidth: 3, lineJoin: "round" });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

function drawLabels(pen: Pen, { balls }: Model, discs: Disc[]): void {
  const largest = Math.max(...discs.map((disc) => disc.radius));
  pen.font = fontOf(Math.round(Math.min(Math.max(0.55 * largest, 9), 12)));
  discs.forEach((disc, i) => {
    if (disc.radius < LEAST_LABELLED_RADIUS || discAt(discs, disc.x, disc.y) !== i) return;
    const { name, colour, ghost } = balls[i];
    // Green carries most of a colour's lightness.
    if (ghost || new Color(colour).g > 0.7) write(pen, name, disc, "#1b2230", "#ffffff70");
    else write(pen, name, disc, "#ffffff", "#1b223070");
  });
}

function drawMeasurement(pen: Pen, discs: Disc[], ink: Ink, text?: string): void {
  Object.assign(pen, { strokeStyle: ink.accent, lineWidth: 2 });
  const ring = (disc: Disc) => disc.radius + 3;
  discs.forEach((disc, i) => {
    pen.beginPath();
    pen.arc(disc.x, disc.y, ring(disc), 0, 2 * Math.PI);
    pen.stroke();
    const before = discs[i - 1];
    const length = before ? Math.hypot(disc.x - before.x, disc.y - before.y) : 0;
    if (!before || length < ring(disc) + ring(before)) return;
    const [dx, dy] = [(disc.x - before.x) / length, (disc.y - before.y) / length];
    pen.beginPath();
    pen.setLineDash([5, 4]);
    pen.moveTo(before.x + dx * ring(before), before.y + dy * ring(before));
    pen.lineTo(disc.x - dx * ring(disc), disc.y - dy * ring(disc));
    pen.stroke();
    pen.setLineDash([]);
  });
  if (!text) return;
  const x = discs.reduce((sum, disc) => sum + disc.x, 0) / discs.length;
  const y = discs.reduce((sum, disc) => sum + disc.y, 0) / discs.length;
  pen.font = fontOf(13);
  const width = pen.measureText(text).width + 14;
  pen.fillStyle = ink.accent;
  pen.beginPath();
  pen.roundRect(x - width / 2, y - 11, width, 22, 5);
  pen.fill();
  pen.fillStyle = ink.paper;
  pen.fillText(text, x, y + 0.5);
}

function drawPoles(pen: Pen, { tail, tip }: Arrow, viewport: Viewport, ink: Ink): void {
  const beyond = (end: typeof tip, other: typeof tip) =>
    project(end.clone().lerp(other, -0.3 / end.distanceTo(other)), viewport);
  pen.font = fontOf(14);
  write(pen, "δ+", beyond(tip, tail), ink.accent, ink.paper);
  write(pen, "δ−", beyond(tail, tip), ink.accent, ink.paper);
}

function drawTag(pen: Pen, tag: PlacedTag, ink: Ink): void {
  const { x, y, width, text, strong, choose } = tag;
  pen.font = fontOf(12);
  if (!choose) return write(pen, text, tag, ink.text, ink.paper);
  Object.assign(pen, {
    fillStyle: strong ? ink.accent : ink.paper,
    strokeStyle: ink.bond,
    lineWidth: 1,
  });
  pen.beginPath();
  pen.roundRect(x - width / 2, y - TAG_HEIGHT / 2, width, TAG_HEIGHT, 5);
  pen.fill();
  if (!strong) pen.stroke();
  pen.fillStyle = strong ? ink.paper : ink.text;
  pen.fillText(text, x, y + 0.5);
}

/** The pen draws in CSS pixels. */
export function annotate(pen: Pen, viewport: Viewport, annotations: Annotations): void {
  const { model, ink, labels, picked, measured, arrow, tags = [] } = annotations;
  const discs = projectBalls(model, viewport);
  Object.assign(pen, { textAlign: "center", textBaseline: "middle" });
  if (labels) drawLabels(pen, model, discs);
  if (arrow) drawPoles(pen, arrow, viewport, ink);
  for (const tag of placeTags(tags, viewport)) drawTag(pen, tag, ink);
  drawMeasurement(
    pen,
    picked.map((atom) => discs[atom]),
    ink,
    measured,
  );
}
