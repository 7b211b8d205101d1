// The numbers of a path, for its plot and its CSV file.
import { rangeOf, type Axis } from "../plot/axis";
import type { Sheet } from "../plot/csv";
import { valuesAt, type Path, type PathAxis } from "../store/paths";
import type { EnergyScale } from "../store/units";

export const labelOf = ({ label, unit }: PathAxis): string =>
  unit ? `${label}, ${unit === "°" ? "degrees" : unit}` : label;

/** Hartree. A flatter curve is noise, and must not fill the plot. */
export const LEAST_ENERGY_SPAN = 4e-6;

/** A count leaves room to grow into. */
const LEAST_COUNT_SPAN = 5;

export const axisOf = (axis: PathAxis, spare: number): Axis => ({
  label: labelOf(axis),
  range: rangeOf(axis.values, spare, axis.unit ? undefined : LEAST_COUNT_SPAN),
  whole: !axis.unit,
  angle: axis.unit === "°",
});

/** From a total energy to that above the lowest point of a curve, in hartree. */
export function aboveLowest({ frames }: Path["curves"][number]): (energy: number) => number {
  const lowest = frames.reduce((least, frame) => Math.min(least, frame?.energy ?? least), Infinity);
  return (energy) => energy - lowest;
}

export function sheetOf(path: Path, { unit, perHartree }: EnergyScale): Sheet {
  const columns = path.curves.flatMap((curve) => {
    const { method, frames } = curve;
    const relative = aboveLowest(curve);
    const column = (name: string, values: (number | undefined)[]) =>
      values.some((value) => value !== undefined)
        ? [{ name: `${method} ${name}`.trim(), values }]
        : [];
    const each = (key: "energy" | "kineticEnergy" | "force") => frames.map((frame) => frame?.[key]);
    const heights = frames.map((frame) =>
      frame ? relative(frame.energy) * perHartree : undefined,
    );
    return [
      ...column("energy, hartree", each("energy")),
      ...column(`energy above the lowest, ${unit}`, heights),
      ...column("kinetic energy, hartree", each("kineticEnergy")),
      ...column("largest force, hartree/bohr", each("force")),
    ];
  });
  const length = path.axes.reduce((product, { values }) => product * values.length, 1);
  return [
    [...path.axes.map(labelOf), ...columns.map(({ name }) => name)],
    ...Array.from({ length }, (_, n) => [
      ...valuesAt(path, n),
      ...columns.map(({ values }) => values[n]),
    ]),
  ];
}
