/** What a solvent and relativity add to an SCF. */
import {
  cavityPoints,
  relativityBytes,
  solventBytes,
  uncontractedSize,
} from "../../methods/surroundings/settings";
import type { Job } from "../job";

export const surroundingsBytes = ({ molecule, basis, scf }: Job): number =>
  solventBytes(molecule, scf.solvent) + relativityBytes(basis, scf.relativity);

/** On one core, for an energy. A gradient takes about half as much again. */
export function surroundingsSeconds({ molecule, basis, scf }: Job): number {
  const points = scf.solvent ? cavityPoints(molecule) : 0;
  const equations = scf.solvent?.model === "IEF-PCM" ? 2.5 : 1;
  const solvent =
    equations * (0.1 * points ** 3 + 200 * points ** 2) + 200 * points * basis.size ** 2;
  const relativity = scf.relativity ? 50 * uncontractedSize(basis) ** 3 : 0;
  return 1e-9 * (solvent + relativity);
}
