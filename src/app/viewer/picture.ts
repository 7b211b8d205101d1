import { fontOf } from "./annotations";
import type { Legend } from "./legend";
import type { Ink } from "./palette";

const MARGIN = 16;
const BAR_WIDTH = 180;

/** Along the bottom of a saved picture, which is `height` CSS pixels high. */
export function drawLegend(
  pen: CanvasRenderingContext2D,
  height: number,
  legend: Legend,
  ink: Ink,
) {
  const y = height - MARGIN - 6;
  let x = MARGIN;
  function write(text: string) {
    pen.fillStyle = ink.text;
    pen.fillText(text, x, y);
    x += pen.measureText(text).width + 8;
  }
  function box(fill: string | CanvasGradient, width: number) {
    pen.fillStyle = fill;
    pen.fillRect(x, y - 5, width, 10);
    x += width + 6;
  }
  Object.assign(pen, { textAlign: "left", font: fontOf(14), fillStyle: ink.text });
  pen.fillText(legend.title, x, y - 22);
  pen.font = fontOf(12, 400);
  for (const { colour, text } of legend.swatches) {
    box(colour, 10);
    write(text);
  }
  if (legend.scale) {
    const { colours, ticks } = legend.scale;
    write(ticks[0]);
    const gradient = pen.createLinearGradient(x, 0, x + BAR_WIDTH, 0);
    colours.forEach((colour, i) => gradient.addColorStop(i / (colours.length - 1), colour));
    box(gradient, BAR_WIDTH);
    write(ticks[2]);
  }
  write(legend.unit);
}
