import { rangeOf } from "../plot/axis";
import { Plot } from "../plot/plot";
import { seriesColour, type Series } from "../plot/series";
import { PATH_NAMES, type Path } from "../store/paths";
import { useEnergyUnit } from "../store/units";
import { aboveLowest, axisOf, LEAST_ENERGY_SPAN, sheetOf } from "./path-data";

export interface PathPlotProps {
  readonly path: Path;
  readonly curve: number;
  /** Of the frame on show, if there is one. */
  readonly index?: number;
  readonly onChoose: (curve: number, index: number) => void;
}

function seriesOf(
  { axes: [{ values }], curves }: Path,
  total: boolean,
  perHartree: number,
): Series[] {
  return curves.flatMap((curve, n): Series[] => {
    const height = total ? (energy: number) => energy : aboveLowest(curve);
    const points = (y: (potential: number, kinetic: number) => number) =>
      curve.frames.map(
        (frame, i) =>
          frame && { x: values[i], y: perHartree * y(frame.energy, frame.kineticEnergy ?? 0) },
      );
    if (curve.frames[0]?.kineticEnergy === undefined) {
      const name = curves.length > 1 ? curve.method : undefined;
      // A curve that lies on an earlier one lets it show through.
      const dots = n % 2 === 0 ? "solid" : "hollow";
      return [{ name, colour: seriesColour(n), points: points(height), dots }];
    }
    return [
      { name: "Potential", colour: seriesColour(0), points: points(height) },
      {
        name: "Kinetic",
        colour: seriesColour(1),
        points: points((v, t) => height(v + t) - height(v)),
      },
      { name: "Total", colour: seriesColour(2), points: points((v, t) => height(v + t)) },
    ];
  });
}

/** The energy along one coordinate: the `total`, or that above each curve's lowest point. */
export function PathCurves(props: PathPlotProps & { readonly total: boolean }) {
  const { path, curve, index, total, onChoose } = props;
  const relative = useEnergyUnit("kJ/mol");
  const { unit, perHartree } = useEnergyUnit(total ? "hartree" : "kJ/mol");
  const series = seriesOf(path, total, perHartree);
  const heights = series.flatMap(({ points }) => points.flatMap((point) => point?.y ?? []));
  const { length } = path.axes[0].values;
  const targets = path.curves.flatMap((_, n) =>
    Array.from({ length }, (_, i) => series[n].points[i] ?? null),
  );
  const zero = path.curves.length > 1 ? "each curve" : "energy";
  return (
    <Plot
      title={PATH_NAMES[path.step]}
      note={total ? undefined : `${zero} from its lowest point`}
      x={axisOf(path.axes[0], 0.025)}
      y={{
        label: `Energy, ${unit}`,
        range: rangeOf(heights, 0.06, LEAST_ENERGY_SPAN * perHartree),
      }}
      series={series}
      sheet={() => sheetOf(path, relative)}
      targets={targets}
      heightWeight={0.3}
      chosen={index === undefined ? undefined : curve * length + index}
      onChoose={(target) => onChoose(Math.floor(target / length), target % length)}
    />
  );
}
