import type { ScfIteration } from "../../job/result";
import { count, fixed } from "../wording";

/** Powers of ten. */
const [TOP, BOTTOM] = [0, -10];
const GRIDLINES = [0, -2, -4, -6, -8, -10];
const LEAST_SPAN = 12;

const heightOf = (power: number) =>
  `${(100 * (TOP - Math.min(Math.max(power, BOTTOM), TOP))) / (TOP - BOTTOM)}%`;

interface Point {
  readonly x: string;
  readonly y: string;
}

function Series({ className, points }: { className: string; points: Point[] }) {
  return (
    <g className={className}>
      {points.slice(1).map(({ x, y }, i) => (
        <line key={i} x1={points[i].x} y1={points[i].y} x2={x} y2={y} />
      ))}
      {points.map(({ x, y }, i) => (
        <circle key={i} cx={x} cy={y} r={2.4} />
      ))}
    </g>
  );
}

/** Positions are percentages, so the plot stretches while its text does not. */
export function ConvergencePlot({ iterations }: { iterations: readonly ScfIteration[] }) {
  const span = Math.max(iterations.length, LEAST_SPAN);
  const across = (i: number) => `${(100 * i) / (span - 1)}%`;
  const point = (i: number, value: number) => ({
    x: across(i),
    y: heightOf(Math.log10(Math.abs(value))),
  });
  const every = Math.ceil(span / LEAST_SPAN);
  const ticks = Array.from({ length: Math.floor(span / every) }, (_, i) => (i + 1) * every);
  const last = iterations.at(-1);
  return (
    <figure className="convergence">
      <figcaption>
        <span className="gradient">Orbital gradient</span>
        <span className="change">Energy change</span>
        <span className="unit">hartree</span>
      </figcaption>
      <svg
        role="img"
        aria-label={`Convergence after ${count(iterations.length, "iteration")}${last ? `: orbital gradient ${last.gradient.toExponential(1)}` : ""}`}
      >
        {GRIDLINES.map((power) => (
          <g key={power} className="axis">
            <line x2="100%" y1={heightOf(power)} y2={heightOf(power)} />
            <text x={-36} y={heightOf(power)} dy={4}>
              10
              <tspan dy={-4} fontSize={8.5}>
                {fixed(power, 0)}
              </tspan>
            </text>
          </g>
        ))}
        {ticks.map((tick) => (
          <text
            key={tick}
            className="axis"
            x={across(tick - 1)}
            y="100%"
            dy={15}
            textAnchor="middle"
          >
            {tick}
          </text>
        ))}
        <Series
          className="change"
          points={iterations
            .slice(1)
            .map(({ energy }, i) => point(i + 1, energy - iterations[i].energy))}
        />
        <Series
          className="gradient"
          points={iterations.map(({ gradient }, i) => point(i, gradient))}
        />
      </svg>
    </figure>
  );
}
