/** The report's section on the polarisability. */
import { fixed, section, table } from "./report-text";
import type { Result } from "./result";

export function responseSections({ polarizability }: Result): string[] {
  if (!polarizability) return [];
  const { frequency, tensor, isotropic, anisotropy } = polarizability;
  const light = frequency === 0 ? "static" : `at ${frequency} hartree`;
  return section(
    `Polarisability (atomic units, ${light})`,
    table("lrrr", [
      ["", "x", "y", "z"],
      ...tensor.map((row, i) => ["xyz"[i], ...row.map((value) => fixed(value, 4))]),
      ["Isotropic", fixed(isotropic, 4)],
      ["Anisotropy", fixed(anisotropy, 4)],
    ]),
  );
}
