import { Table } from "../../panels/table";
import { useEnergyUnit } from "../../store/units";
import { fixed } from "../../wording";
import type { Computed } from "../computed";
import { letterOf } from "./choice";
import { compareNumbers, type Row } from "./numbers";

const DECIMALS = new Map([
  ["cm⁻¹", 1],
  ["km/mol", 2],
  ["J/(mol K)", 2],
  ["Å⁴/amu", 2],
  ["debye", 3],
  ["hartree/bohr", 6],
]);

/** The numbers of each job, and how far each lies from the first job's. */
export function NumberTable({ jobs }: { jobs: readonly Computed[] }) {
  const total = useEnergyUnit("hartree", 6);
  const change = useEnergyUnit("kJ/mol", 2);
  const level = useEnergyUnit("eV", 3);
  function scalesOf({ label, unit }: Row) {
    if (unit === "hartree")
      return /^(HOMO|LUMO|Excit)/.test(label) ? [level, level] : [total, change];
    const text = (value: number, signed?: boolean) => fixed(value, DECIMALS.get(unit) ?? 4, signed);
    const plain = { unit, perHartree: 1, text };
    return [plain, plain];
  }
  const rows = compareNumbers(jobs.map(({ result }) => result)).map((row) => {
    const [first] = row.values;
    const [own, apart] = scalesOf(row);
    const changes = row.values
      .slice(1)
      .map((value) => (value === undefined || first === undefined ? undefined : value - first));
    return { ...row, own, apart, changes };
  });
  const letters = jobs.map((_, n) => letterOf(n));
  const differences = letters.slice(1).map((letter) => `${letter} − A`);
  const scaled = (values: Row["values"], factor: number) =>
    values.map((value) => (value === undefined ? undefined : value * factor));
  return (
    <div className="scrolls" tabIndex={0} role="group" aria-label="Table of the numbers">
      <Table
        title="Numbers"
        columns={["Quantity", ...letters, ...differences]}
        rows={rows.map(({ label, values, changes, own, apart }) => [
          <>
            {label} <small>{own.unit}</small>
          </>,
          ...values.map((value) => (value === undefined ? "–" : own.text(value))),
          ...changes.map((value) =>
            value === undefined ? (
              "–"
            ) : (
              <>
                {apart.text(value, true)} {apart.unit !== own.unit && <small>{apart.unit}</small>}
              </>
            ),
          ),
        ])}
        sheet={() => [
          [
            "Quantity",
            "Unit",
            ...jobs.map(({ name }, n) => `${letters[n]}: ${name}`),
            ...differences,
          ],
          ...rows.map(({ label, values, changes, own }) => [
            ...[label, own.unit],
            ...scaled([...values, ...changes], own.perHartree),
          ]),
        ]}
      />
    </div>
  );
}
