import { useMemo } from "react";
import { Plot } from "../plot/plot";
import { seriesColour, type Series } from "../plot/series";
import { fixed } from "../wording";
import {
  broadened,
  highestFor,
  peakAbsorption,
  samplesFor,
  transmittance,
  type Band,
} from "./line-shape";
import type { Species, SpectrumKind } from "./settings";

const Y_LABELS = {
  transmittance: "Transmittance, %",
  absorbance: "ε, L/(mol cm)",
  raman: "Raman activity, Å⁴/amu",
};
/** Bands below this intensity or activity are rounding noise, which must not fill the plot. */
const LEAST_STRENGTH = 0.1;

interface Drawing {
  readonly species: Species;
  /** Drawn behind an isotopologue. */
  readonly parent?: Species;
  readonly kind: SpectrumKind;
  readonly width: number;
  readonly scale: number;
}

function draw({ species, parent, kind, width, scale }: Drawing) {
  const peak = (strength: number) =>
    kind === "raman" ? strength : peakAbsorption(strength, width);
  /** Null for an imaginary mode. */
  const bandsOf = ({ frequencies, irIntensities, ramanActivities = [] }: Species) =>
    frequencies.map((frequency, k): Band | null => {
      const strength = (kind === "raman" ? ramanActivities : irIntensities)[k] ?? 0;
      return frequency > 0 ? { centre: scale * frequency, height: peak(strength) } : null;
    });
  const drawn = parent ? [parent, species] : [species];
  const bands = drawn.map((each) => bandsOf(each).filter((band) => band !== null));
  const highest = highestFor(bands.flat());
  const samples = samplesFor(bands.flat(), width, highest);
  const curves = bands.map((each) => samples.map((x) => broadened(each, width, x)));
  const strongest = Math.max(peak(LEAST_STRENGTH), ...curves.map((curve) => Math.max(...curve)));
  const dips = kind === "transmittance";
  const y = (height: number) => (dips ? transmittance(height, strongest) : height);

  const sticks = bandsOf(species).map(
    (band) => band && { x: band.centre, y: y(band.height), text: fixed(band.centre, 0) },
  );
  const lines = drawn.map((each, n): Series => ({
    name: parent && each.name,
    colour: each === parent ? "var(--faint)" : seriesColour(0),
    points: samples.map((x, i) => ({ x, y: y(curves[n][i]) })),
  }));
  const headings = drawn.map(({ name }) => `${parent ? `${name}: ` : ""}${Y_LABELS[kind]}`);
  const xLabel = `${kind === "raman" ? "Raman shift" : "Wavenumber"}, cm⁻¹`;
  return {
    x: {
      label: scale === 1 ? xLabel : `${xLabel}, scaled by ${scale}`,
      range: [highest, 0] as const,
    },
    y: { label: Y_LABELS[kind], range: [0, dips ? 103 : 1.08 * strongest] as const },
    series: [{ colour: "var(--muted)", points: sticks, sticksFrom: y(0) }, ...lines],
    targets: sticks,
    sheet: () => [
      [xLabel, ...headings],
      ...samples.map((x, i) => [x, ...curves.map((curve) => y(curve[i]))]),
    ],
  };
}

interface Props extends Drawing {
  readonly chosen?: number;
  readonly onChoose: (mode: number) => void;
}

export function SpectrumPlot({ species, parent, kind, width, scale, ...choice }: Props) {
  const drawing = useMemo(
    () => draw({ species, parent, kind, width, scale }),
    [species, parent, kind, width, scale],
  );
  return (
    <Plot
      title={kind === "raman" ? "Raman spectrum" : "Infrared spectrum"}
      note="click a peak to see it move"
      heightWeight={0.15}
      {...drawing}
      {...choice}
    />
  );
}
