import { innerOrbitals } from "../../chem/inner-orbitals";
import type { Molecule } from "../../chem/molecule";
import type { LocalizedOrbital } from "./localize";

/** An atom with a smaller share is not named. */
const LEAST_SHARE = 0.1;

/** Such as `O1 core`, `O1 lone pair` and `O1–H2 bond`, for orbitals by spin and then by energy. */
export function nameLocalized(
  orbitals: readonly Pick<LocalizedOrbital, "composition" | "spin">[],
  { atoms }: Molecule,
): string[] {
  const seen = new Map<string, number>();
  return orbitals.map(({ composition, spin }) => {
    const least = Math.min(LEAST_SHARE, Math.max(...composition));
    const on = [...composition.keys()].filter((atom) => composition[atom] >= least);
    const place = on.map((atom) => `${atoms[atom].symbol}${atom + 1}`).join("–");
    if (on.length > 1) return `${place} bond`;
    const lower = seen.get(place + spin) ?? 0;
    seen.set(place + spin, lower + 1);
    // The unpaired electrons of a restricted wavefunction lie above its pairs.
    if (
      lower + (spin === "both" ? 0 : (seen.get(`${place}both`) ?? 0)) <
      innerOrbitals(atoms[on[0]])
    )
      return `${place} core`;
    return `${place} ${spin === "both" ? "lone pair" : "nonbonding"}`;
  });
}
