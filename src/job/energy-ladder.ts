import type { Result } from "./result";

/** The SCF energy, then each correlated one that the method met on its way. */
export function energyLadder({ energies, scf }: Result): { name: string; energy: number }[] {
  return Object.entries(energies ?? {}).flatMap(([key, energy]) =>
    energy === undefined || key === "nuclearRepulsion" || key === "dispersion"
      ? []
      : { name: key === "scf" ? (scf?.reference ?? "SCF") : key.toUpperCase(), energy },
  );
}
