import { Table } from "../panels/table";
import { SymmetrySymbol } from "../widgets/notation";
import { fixed, wavenumber } from "../wording";
import type { Species } from "./settings";

interface Props {
  readonly species: Species;
  readonly scale: number;
  readonly chosen?: number;
  readonly onChoose: (mode: number) => void;
}

export function ModeTable({ species, scale, chosen, onChoose }: Props) {
  const { frequencies, labels } = species;
  const decimals = (n: number) => (value: number) => fixed(value, n);
  const scaled = scale === 1 ? undefined : frequencies.map((frequency) => scale * frequency);
  const columns = [
    { name: "Frequency", unit: "cm⁻¹", values: frequencies, write: wavenumber },
    { name: "Scaled", unit: "cm⁻¹", values: scaled, write: wavenumber },
    { name: "Red. mass", unit: "Da", values: species.reducedMasses, write: decimals(3) },
    { name: "Infrared", unit: "km/mol", values: species.irIntensities, write: decimals(1) },
    { name: "Raman", unit: "Å⁴/amu", values: species.ramanActivities, write: decimals(1) },
    { name: "Depol.", unit: "ratio", values: species.depolarizationRatios, write: decimals(2) },
  ].flatMap(({ values, ...column }) => (values ? [{ ...column, values }] : []));
  return (
    <Table
      title="Modes"
      unit="harmonic"
      columns={["Mode", ...columns.map(({ name, unit }) => `${name}\n${unit}`)]}
      rows={labels.map((label, k) => [
        <button key="mode" type="button" className="mode" aria-pressed={k === chosen}>
          <small>{k + 1}</small> <SymmetrySymbol text={label} />
        </button>,
        ...columns.map(({ values, write }) => write(values[k])),
      ])}
      onRowClick={onChoose}
      sheet={() => [
        ["Mode", "Symmetry", ...columns.map(({ name, unit }) => `${name}, ${unit}`)],
        ...labels.map((label, k) => [k + 1, label, ...columns.map(({ values }) => values[k])]),
      ]}
    />
  );
}
