import type { Basis } from "../../chem/basis/basis";
import { electronCount, type Molecule } from "../../chem/molecule";

/** A few tensors t_arbs, with the electrons shared evenly, and one over three occupied indices. */
export function saptBytes(molecule: Molecule, { size }: Basis): number {
  const occupied = electronCount(molecule) / 4;
  return 8 * occupied ** 2 * size * (4 * size + occupied) + 2 ** 24;
}
