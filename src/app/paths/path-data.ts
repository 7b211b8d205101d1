// The numbers of a path, for its plot and its CSV file.
import { HARTREE_IN_KJ_PER_MOL } from "../../chem/units";
import { rangeOf, type Axis } from "../plot/axis";
import type { Sheet } from "../plot/csv";
import { valuesAt, type Path, type PathAxis } from "../store/paths";

export const labelOf = ({ label, unit }: PathAxis): string =>
  unit ? `${label}, ${unit === "°" ? "degrees" : unit}` : label;

/** A count leaves room to grow into. */
const LEAST_COUNT_SPAN = 5;

export const axisOf = (axis: PathAxis, spare: number): Axis => ({
  label: labelOf(axis),
  range: rangeOf(axis.values, spare, axis.unit ? undefined : LEAST_COUNT_SPAN),
  whole: !axis.unit,
  angle: axis.unit === "°",
});

/** From hartree to kJ/mol above the lowest point of a curve. */
export function aboveLowest({ frames }: Path["curves"][number]): (energy: number) => number {
  const lowest = frames.reduce((least, frame) => Math.min(least, frame?.energy ?? least), Infinity);
  return (energy) => (energy - lowest) * HARTREE_IN_KJ_PER_MOL;
}

export function sheetOf(path: Path): Sheet {
  const columns = path.curves.flatMap((curve) => {
    const { method, frames } = curve;
    const relative = aboveLowest(curve);
    const column = (name: string, values: (number | undefined)[]) =>
      values.some((value) => value !== undefined)
        ? [{ name: `${method} ${name}`.trim(), values }]
        : [];
    const each = (key: "energy" | "kineticEnergy" | "force") => frames.map((frame) => frame?.[key]);
    const heights = frames.map((frame) => (frame ? relative(frame.energy) : undefined));
    return [
      ...column("energy, hartree", each("energy")),
      ...column("energy above the lowest, kJ/mol", heights),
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
