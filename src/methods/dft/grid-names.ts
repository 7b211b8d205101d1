/** The integration grids that a job can name, with their help. */
export const GRIDS = {
  coarse: "For a quick look: energies to about 1e-3 hartree.",
  default: "Energies of small molecules to about 1e-5 hartree; frequencies to a few cm⁻¹.",
  fine: "For soft modes, weak bonds and small energy differences.",
  veryFine: "For reference values, and to check that a result does not depend on the grid.",
} as const;

export type GridName = keyof typeof GRIDS;
