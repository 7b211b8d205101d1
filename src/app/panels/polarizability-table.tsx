import type { PolarizabilityResult } from "../../job/response-results";
import { fixed } from "../wording";
import { Table } from "./table";

const AXES = ["x", "y", "z"];

export function PolarizabilityTable(polarizability: PolarizabilityResult) {
  const { frequency, tensor, isotropic, anisotropy } = polarizability;
  const light = frequency === 0 ? "static" : `at ${frequency} hartree`;
  return (
    <Table
      title="Polarisability"
      unit={`a.u., ${light}`}
      columns={["", ...AXES]}
      rows={[
        ...tensor.map((row, i) => [AXES[i], ...row.map((value) => fixed(value, 4))]),
        ["Isotropic", fixed(isotropic, 4), "", ""],
        ["Anisotropy", fixed(anisotropy, 4), "", ""],
      ]}
    />
  );
}
