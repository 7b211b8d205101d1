import { useMemo } from "react";
import { rangeOf, scaleOf, ticksOf, type Axis } from "../plot/axis";
import { Plot } from "../plot/plot";
import type { Scales } from "../plot/series";
import { valuesAt } from "../store/paths";
import { useEnergyUnit } from "../store/units";
import { contour } from "./contours";
import type { PathPlotProps } from "./path-curves";
import { aboveLowest, axisOf, sheetOf } from "./path-data";

const KEY_WIDTH = 52;
const KEY_BANDS = 32;
const CONTOURS = 12;

/** From deep blue in the valleys to pale yellow on the heights, ever lighter. */
function shade(share: number): string {
  const channels = [
    44 + 204 * share ** 1.4,
    92 + 146 * share ** 0.7,
    150 + 50 * share - 40 * share ** 2,
  ];
  return `rgb(${channels.map(Math.round).join()})`;
}

function ColourKey({ energies, x, y }: { energies: Axis; x: number; y: readonly number[] }) {
  const [bottom, top] = y;
  const band = (bottom - top) / KEY_BANDS;
  const heightOf = scaleOf(energies, bottom, top);
  return (
    <g className="tick" shapeRendering="crispEdges">
      {Array.from({ length: KEY_BANDS }, (_, n) => (
        <rect
          key={n}
          {...{ x, y: bottom - (n + 1) * band, width: 9, height: band }}
          fill={shade((n + 0.5) / KEY_BANDS)}
        />
      ))}
      {ticksOf(energies, 6).map(({ value, text }) => (
        <text key={value} x={x + 13} y={heightOf(value) + 3.5}>
          {text}
        </text>
      ))}
    </g>
  );
}

/** The energy over two coordinates: a cell for each point, under contour lines. */
export function PathMap({ path, curve, index, onChoose }: PathPlotProps) {
  const [across, up] = path.axes.map(({ values }) => values.length);
  const scale = useEnergyUnit("kJ/mol", 1);
  const { samples, energies, lines } = useMemo(() => {
    const relative = aboveLowest(path.curves[curve]);
    const samples = path.curves[curve].frames.map((frame, n) => {
      if (!frame) return null;
      const [[x, y], height] = [valuesAt(path, n), relative(frame.energy)];
      return { x, y, value: height * scale.perHartree, text: scale.text(height) };
    });
    const energies = { range: rangeOf(samples.flatMap((sample) => sample?.value ?? [])) };
    const levels = ticksOf(energies, CONTOURS).slice(1);
    return { samples, energies, lines: levels.flatMap(({ value }) => contour(samples, up, value)) };
  }, [path, curve, up, scale]);
  // Half a cell beyond the outer points.
  const x = axisOf(path.axes[0], 0.5 / (across - 1));
  const y = axisOf(path.axes[1], 0.5 / (up - 1));

  function backdrop(scales: Scales) {
    const [[left, right], [bottom, top]] = [x.range.map(scales.x), y.range.map(scales.y)];
    const [width, height] = [(right - left) / across, (bottom - top) / up];
    const pieces = lines.map(
      (ends) => `M${ends.map((end) => `${scales.x(end.x)} ${scales.y(end.y)}`).join("L")}`,
    );
    return (
      <>
        <g className="cells" shapeRendering="crispEdges">
          {samples.map(
            (sample, n) =>
              sample && (
                <rect
                  key={n}
                  x={scales.x(sample.x) - width / 2}
                  y={scales.y(sample.y) - height / 2}
                  {...{ width, height }}
                  fill={shade(sample.value / energies.range[1])}
                />
              ),
          )}
        </g>
        <path d={pieces.join("")} fill="none" stroke="#11151c" strokeOpacity={0.45} />
        <ColourKey energies={energies} x={right + 14} y={[bottom, top]} />
      </>
    );
  }

  return (
    <Plot
      title="Scan"
      note={`${scale.unit} above the lowest point`}
      className="map"
      {...{ x, y, backdrop }}
      series={[]}
      keyWidth={KEY_WIDTH}
      sheet={() => sheetOf(path, scale)}
      targets={samples}
      chosen={index}
      onChoose={(target) => onChoose(curve, target)}
    />
  );
}
