// What is drawn between the axes of a plot.
import type { CSSProperties } from "react";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Series {
  /** A series with a name is in the legend. */
  readonly name?: string;
  readonly colour: string;
  /** Null breaks the line. */
  readonly points: readonly (Point | null)[];
  readonly dots?: "solid" | "hollow";
  /** Tells the line from the others without colour. */
  readonly dashes?: string;
  /** In place of a line, each point gets a stick from this height. */
  readonly sticksFrom?: number;
}

/** From values to pixels. */
export interface Scales {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
}

const COLOURS = 6;
/** More would run together. */
const MOST_DOTS = 120;

export const seriesColour = (n: number): string => `var(--series-${n % COLOURS})`;

const DASHES = ["none", "6 3", "2 2.5", "8 3 2 3"];

/** For lines that cross and overlap. */
export const seriesStyle = (n: number) => ({
  colour: seriesColour(n),
  dashes: DASHES[n % DASHES.length],
});

export function SeriesMarks({ series, scales }: { series: Series; scales: Scales }) {
  const { name, colour, points, dots, dashes, sticksFrom } = series;
  const spots = points.map(
    (point) => point && { x: scales.x(point.x).toFixed(1), y: scales.y(point.y).toFixed(1) },
  );
  const style: CSSProperties = {
    stroke: colour,
    fill: dots === "hollow" ? "var(--panel)" : colour,
  };
  if (sticksFrom !== undefined) {
    const foot = scales.y(sticksFrom);
    return (
      <g className="sticks" style={style}>
        {spots.map(
          (spot, i) => spot && <line key={i} x1={spot.x} x2={spot.x} y1={foot} y2={spot.y} />,
        )}
      </g>
    );
  }
  const line = spots.map((spot, i) => spot && `${spots[i - 1] ? "L" : "M"}${spot.x} ${spot.y}`);
  return (
    <g className="series" data-name={name} style={style}>
      <path d={line.join("")} strokeDasharray={dashes} />
      {dots &&
        spots.length <= MOST_DOTS &&
        spots.map((spot, i) => spot && <circle key={i} cx={spot.x} cy={spot.y} r={2.4} />)}
    </g>
  );
}

/** Pixels, for type of the plot's size. */
export const LETTER_WIDTH = 6.2;
export const LINE_HEIGHT = 16;

/** Of the dot, or the piece of line, that stands for a series in the legend. */
export const keyLength = ({ dashes }: Series): number => (dashes ? 22 : 8);

/** Where each named series stands in the legend, which wraps at `width`. */
export function legendOf(all: readonly Series[], width: number) {
  let [x, row] = [0, 0];
  return all.flatMap((series) => {
    if (!series.name) return [];
    const length = keyLength(series) + 16 + LETTER_WIDTH * series.name.length;
    if (x > 0 && x + length > width) [x, row] = [0, row + 1];
    x += length;
    return [{ ...series, x: x - length, y: LINE_HEIGHT * (row + 0.5) }];
  });
}
