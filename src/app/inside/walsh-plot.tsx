import { speciesOfLabel } from "../../properties/labelled";
import { axisOf } from "../paths/path-data";
import { rangeOf } from "../plot/axis";
import { Plot } from "../plot/plot";
import { seriesColour, type Scales, type Series } from "../plot/series";
import type { PathAxis } from "../store/paths";
import { useEnergyUnit } from "../store/units";
import { SvgSymbol } from "./svg-symbol";

export interface Line {
  readonly label: string;
  /** At each point: the orbital, its label in the point's own group, hartree, and its electrons. */
  readonly points: readonly { index: number; label: string; energy: number; electrons: number }[];
}

/** Pixels. */
const [LABELS_WIDTH, LABEL_HEIGHT] = [30, 12];

interface Props {
  readonly axis: PathAxis;
  readonly lines: readonly Line[];
  readonly line: number;
  readonly point: number;
  readonly onChoose: (line: number, point: number) => void;
}

export function WalshPlot({ axis, lines, line, point, onChoose }: Props) {
  const { unit, perHartree } = useEnergyUnit("eV");
  const { values } = axis;
  const species = [...new Set(lines.map(({ label }) => speciesOfLabel(label)))];
  const colourOf = ({ label }: Line) => seriesColour(species.indexOf(speciesOfLabel(label)));
  const spots = lines.map(({ points }) =>
    points.map(({ energy, label, electrons }, n) => ({
      x: values[n],
      y: energy * perHartree,
      text: label,
      electrons,
    })),
  );
  const series = lines.flatMap((each, k): Series[] => [
    { colour: colourOf(each), points: spots[k], dots: "hollow" },
    {
      colour: colourOf(each),
      points: spots[k].map((spot) => (spot.electrons > 0 ? spot : null)),
      dots: "solid",
    },
  ]);
  const x = axisOf(axis, 0.02);

  /** At the right end of each line, moved apart where they would overlap. */
  function labels(scales: Scales) {
    const ends = values.map(scales.x);
    const last = ends.indexOf(Math.max(...ends));
    const placed = lines
      .map((each, k) => ({ each, y: scales.y(spots[k][last].y) }))
      .reverse()
      .sort((a, b) => Math.round(a.y - b.y));
    placed
      .slice(1)
      .forEach((entry, k) => (entry.y = Math.max(entry.y, placed[k].y + LABEL_HEIGHT)));
    return placed.map(({ each, y }, k) => (
      <text key={k} style={{ fill: colourOf(each) }} x={ends[last] + 12} y={y + 4}>
        <SvgSymbol text={each.label} />
      </text>
    ));
  }
  return (
    <Plot
      title="Walsh diagram"
      note="solid dots are occupied"
      className="walsh"
      x={x}
      y={{
        label: `Orbital energy, ${unit}`,
        range: rangeOf(
          spots.flat().map(({ y }) => y),
          0.05,
        ),
      }}
      series={series}
      backdrop={labels}
      keyWidth={LABELS_WIDTH}
      targets={spots.flat()}
      chosen={line * values.length + point}
      onChoose={(target) => onChoose(Math.floor(target / values.length), target % values.length)}
      sheet={() => [
        [`${axis.label}, ${axis.unit}`, ...lines.map(({ label }) => `${label}, hartree`)],
        ...values.map((value, n) => [value, ...lines.map(({ points }) => points[n].energy)]),
      ]}
    />
  );
}
