import { useState } from "react";
import { axisOf, labelOf, LEAST_ENERGY_SPAN } from "../../paths/path-data";
import { rangeOf } from "../../plot/axis";
import { Plot } from "../../plot/plot";
import { seriesStyle } from "../../plot/series";
import { useEnergyUnit } from "../../store/units";
import { useSettings } from "../../vibrations/settings";
import { Segments } from "../../widgets/segments";
import type { Computed } from "../computed";
import { letterOf } from "./choice";
import { overlaysOf, shareAZero, spectraOf, zerosOf, type Overlay, type Zero } from "./curves";

const ZEROS: [Zero, name: string, note: string][] = [
  ["common", "Common zero", "from the lowest point of all"],
  ["lowest", "Lowest", "each from its lowest point"],
  ["first", "First", "each from its first point"],
  ["last", "Last", "each from its last point"],
];
const LONGEST_LEGEND = 26;

interface Props {
  readonly jobs: readonly Computed[];
}

function legendName({ jobs }: Props, job: Computed): string {
  const cut = job.name.length > LONGEST_LEGEND;
  const name = cut ? `${job.name.slice(0, LONGEST_LEGEND - 1)}…` : job.name;
  return `${letterOf(jobs.indexOf(job))}: ${name}`;
}

function PathOverlay({ overlay: { title, axis, curves }, jobs }: Props & { overlay: Overlay }) {
  const { unit, perHartree } = useEnergyUnit("kJ/mol");
  const [chosen, setChosen] = useState<number>();
  const current = chosen ?? (shareAZero(curves) ? 0 : 1);
  const [zero, , note] = ZEROS[current];
  const zeros = zerosOf(curves, zero);
  const height = (energy: number, n: number) => (energy - zeros[n]) * perHartree;
  const oneEach = new Set(curves.map(({ job }) => job)).size === curves.length;
  const series = curves.map(({ job, method, points }, n) => ({
    ...seriesStyle(oneEach ? jobs.indexOf(job) : n),
    name: legendName({ jobs }, job) + (oneEach ? "" : `, ${method}`),
    dots: "solid" as const,
    points: points.map((point) => point && { x: point.x, y: height(point.y, n) }),
  }));
  const heights = series.flatMap(({ points }) => points.flatMap((point) => point?.y ?? []));
  return (
    <div>
      <Plot
        {...{ title, note, series }}
        x={axisOf(axis, 0.025)}
        y={{
          label: `Energy, ${unit}`,
          range: rangeOf(heights, 0.06, LEAST_ENERGY_SPAN * perHartree),
        }}
        sheet={() => [
          ["Job", "Method", labelOf(axis), "Energy, hartree", `Energy ${note}, ${unit}`],
          ...curves.flatMap(({ job, method, points }, n) =>
            points.flatMap((at) => (at ? [[job.name, method, at.x, at.y, height(at.y, n)]] : [])),
          ),
        ]}
      />
      <div className="controls">
        <Segments
          label={`${title}: zero of energy`}
          names={ZEROS.map(([, name]) => name)}
          current={current}
          onChoose={setChosen}
        />
      </div>
    </div>
  );
}

function SpectrumOverlay({ jobs }: Props) {
  const { width } = useSettings();
  const { highest, wavenumbers, spectra } = spectraOf(jobs, width);
  if (spectra.length === 0) return null;
  const strongest = Math.max(1, ...spectra.map(({ heights }) => Math.max(...heights)));
  const [across, up] = ["Wavenumber, cm⁻¹", "ε, L/(mol cm)"];
  return (
    <Plot
      title="Infrared spectra"
      note={`unscaled, with bands ${width} cm⁻¹ wide`}
      x={{ label: across, range: [highest, 0] }}
      y={{ label: up, range: [0, 1.08 * strongest] }}
      series={spectra.map(({ job, heights }) => ({
        ...seriesStyle(jobs.indexOf(job)),
        name: legendName({ jobs }, job),
        points: wavenumbers.map((x, i) => ({ x, y: heights[i] })),
      }))}
      sheet={() => [
        [across, ...spectra.map(({ job }) => `${job.name}: ${up}`)],
        ...wavenumbers.map((x, i) => [x, ...spectra.map(({ heights }) => heights[i])]),
      ]}
    />
  );
}

export const Overlays = ({ jobs }: Props) => (
  <div className="overlays">
    <SpectrumOverlay jobs={jobs} />
    {overlaysOf(jobs).map((overlay) => (
      <PathOverlay key={overlay.title + overlay.axis.unit} {...{ overlay, jobs }} />
    ))}
  </div>
);
