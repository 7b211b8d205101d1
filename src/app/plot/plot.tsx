// The one plot of the page: axes, series, points to pick, and downloads.
import { useLayoutEffect, useRef, useState, type MouseEvent, type ReactNode } from "react";
import { scaleOf, ticksOf, type Axis } from "./axis";
import type { Sheet } from "./csv";
import { Downloads } from "./downloads";
import { keyLength, legendOf, LETTER_WIDTH, LINE_HEIGHT, SeriesMarks } from "./series";
import type { Point, Scales, Series } from "./series";

export interface Target extends Point {
  /** Written beside the point while it is chosen or under the pointer. */
  readonly text?: string;
}

interface Props {
  readonly title: string;
  /** After the title: a unit, or how to read the plot. */
  readonly note?: string;
  readonly className?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly sheet: () => Sheet;
  /** A click chooses the nearest. The panel gives the keyboard its own way to them. */
  readonly targets?: readonly (Target | null)[];
  readonly chosen?: number;
  readonly onChoose?: (target: number) => void;
  /** How much a miss in height counts, against one in width. */
  readonly heightWeight?: number;
  /** Drawn under the series. */
  readonly backdrop?: (scales: Scales) => ReactNode;
  /** Pixels kept free on the right, for the backdrop's key. */
  readonly keyWidth?: number;
}

/** The style sheet sizes the plot, and the drawing follows, so that its type never stretches. */
function useSize() {
  const frame = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  return [frame, size] as const;
}

function Mark({ target, scales, width }: { target: Target; scales: Scales; width: number }) {
  const [x, y] = [scales.x(target.x), scales.y(target.y)];
  const side = x > 0.75 * width ? -1 : 1;
  return (
    <g className="mark">
      <circle cx={x} cy={y} r={5.5} />
      <text x={x + 9 * side} y={y + 4} textAnchor={side > 0 ? "start" : "end"}>
        {target.text}
      </text>
    </g>
  );
}

export function Plot(props: Props) {
  const { title, note, className = "", x, y, series, sheet, backdrop, keyWidth = 0 } = props;
  const { targets = [], chosen = -1, onChoose, heightWeight = 1 } = props;
  const [frame, { width, height }] = useSize();
  const svg = useRef<SVGSVGElement>(null);
  const [hovered, setHovered] = useState(-1);

  const yTicks = ticksOf(y, height / 40);
  const longest = Math.max(3, ...yTicks.map(({ text }) => text.length));
  const left = (y.label ? 26 : 6) + LETTER_WIDTH * longest;
  const right = width - 12 - keyWidth;
  const legend = legendOf(series, width - left);
  const top = 8 + Math.max(0, ...legend.map((entry) => entry.y + LINE_HEIGHT / 2));
  const bottom = height - (x.label ? 36 : 20);
  const scales = { x: scaleOf(x, left, right), y: scaleOf(y, bottom, top) };

  function nearest({ currentTarget, clientX, clientY }: MouseEvent): number {
    const box = currentTarget.getBoundingClientRect();
    let [best, least] = [-1, Infinity];
    targets.forEach((target, i) => {
      if (!target) return;
      const across = box.left + scales.x(target.x) - clientX;
      const miss = Math.hypot(across, heightWeight * (box.top + scales.y(target.y) - clientY));
      if (miss < least) [best, least] = [i, miss];
    });
    return best;
  }
  const choose = (target: number) => target >= 0 && onChoose?.(target);

  return (
    <figure className={`plot ${className}`}>
      <figcaption>
        <span>
          <b>{title}</b> <small>{note}</small>
        </span>
        <Downloads title={title} sheet={sheet} drawing={() => svg.current} />
      </figcaption>
      <div ref={frame} className={`plot-frame ${onChoose ? "clickable" : ""}`}>
        {width > 0 && (
          <svg
            ref={svg}
            role="img"
            aria-label={title}
            {...{ width, height, viewBox: `0 0 ${width} ${height}` }}
            onClick={(event) => choose(nearest(event))}
            onPointerLeave={() => setHovered(-1)}
            onPointerMove={(event) => {
              if (event.pointerType !== "mouse") return;
              const target = nearest(event);
              setHovered(target);
              if (event.buttons === 1 && target !== chosen) choose(target);
            }}
          >
            {yTicks.map(({ value, text }) => (
              <g key={value} className="tick" transform={`translate(0 ${scales.y(value)})`}>
                <line className="grid" x1={left} x2={right} />
                <text x={left - 6} y={3.5} textAnchor="end">
                  {text}
                </text>
              </g>
            ))}
            {backdrop?.(scales)}
            <line className="rule" x1={left} x2={right} y1={bottom} y2={bottom} />
            {ticksOf(x, (right - left) / 44).map(({ value, text }) => (
              <g key={value} className="tick" transform={`translate(${scales.x(value)} ${bottom})`}>
                <line className="rule" y2={4} />
                <text y={15} textAnchor="middle">
                  {text}
                </text>
              </g>
            ))}
            <text x={(left + right) / 2} y={height - 4} textAnchor="middle">
              {x.label}
            </text>
            <text transform={`translate(11 ${(top + bottom) / 2}) rotate(-90)`} textAnchor="middle">
              {y.label}
            </text>
            {legend.map((entry, i) => (
              <g key={i} transform={`translate(${left + entry.x} ${entry.y})`}>
                {entry.dashes ? (
                  <line
                    x2={keyLength(entry)}
                    strokeWidth={1.6}
                    strokeDasharray={entry.dashes}
                    style={{ stroke: entry.colour }}
                  />
                ) : (
                  <circle
                    cx={4}
                    r={3}
                    style={{
                      stroke: entry.colour,
                      fill: entry.dots === "hollow" ? "none" : entry.colour,
                    }}
                  />
                )}
                <text x={keyLength(entry) + 4} y={4}>
                  {entry.name}
                </text>
              </g>
            ))}
            {series.map((each, i) => (
              <SeriesMarks key={i} series={each} scales={scales} />
            ))}
            {[hovered === chosen ? -1 : hovered, chosen].map((n, i) => {
              const target = targets[n];
              return (
                <g key={i} className={i === 0 ? "hovered" : "chosen"}>
                  {target && <Mark {...{ target, scales, width }} />}
                </g>
              );
            })}
          </svg>
        )}
      </div>
    </figure>
  );
}
