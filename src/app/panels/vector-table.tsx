import type { MoleculeResult } from "../../job/result";
import { atomName, fixed } from "../wording";
import { Table } from "./table";

interface Props {
  readonly title: string;
  readonly unit: string;
  readonly molecule: MoleculeResult;
  /** Atoms × 3. */
  readonly vectors: readonly (readonly number[])[];
}

export function VectorTable({ title, unit, molecule, vectors }: Props) {
  const names = molecule.symbols.map(atomName);
  const axes = ["x", "y", "z"];
  return (
    <Table
      {...{ title, unit }}
      columns={["Atom", ...axes]}
      rows={vectors.map((vector, atom) => [names[atom], ...vector.map((x) => fixed(x, 6))])}
      sheet={() => [
        ["Atom", ...axes.map((axis) => `${axis}, ${unit}`)],
        ...vectors.map((vector, atom) => [names[atom], ...vector]),
      ]}
    />
  );
}
