import type { Molecule } from "../molecule";
import type { Basis } from "./basis";

/** The same functions and core potentials, on the same atoms at their positions in `molecule`. */
export function moveBasis(basis: Basis, { atoms }: Molecule): Basis {
  const move = <T extends { readonly atom: number }>(placed: T): T => ({
    ...placed,
    center: atoms[placed.atom].position,
  });
  return {
    ...basis,
    shells: basis.shells.map(move),
    corePotentials: basis.corePotentials.map(move),
  };
}
