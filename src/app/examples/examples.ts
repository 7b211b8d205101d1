import type { Subject } from "../../properties/surfaces";
import { titleOf } from "../wording";

interface Entry {
  /** The feature of the job file that it shows. */
  readonly uses: string;
  /** What to show first, if not the highest occupied orbital. */
  readonly opening?: Subject;
  readonly dipole?: boolean;
}

export interface Example extends Entry {
  readonly text: string;
  readonly title: string;
  /** The comment at the top of the file. */
  readonly lesson: string;
}

const SPIN: Subject = { kind: "spinDensity" };

/** By the name of the file beside this one. */
const ENTRIES: Record<string, Entry> = {
  formaldehyde: { uses: "xyz" },
  water: { uses: "Z-matrix with variables" },
  benzene: { uses: "a molecule by name" },
  methane: { uses: "a molecule by name" },
  "sulfur-hexafluoride": { uses: "xyz, high symmetry" },
  acetamide: { uses: "SMILES", opening: { kind: "potential" }, dipole: true },
  oxygen: { uses: "multiplicity, UHF" },
  allyl: { uses: "SMILES, a radical", opening: SPIN },
  methylene: { uses: "reference: restricted, ROHF" },
  "stretched-hydrogen": { uses: "stability: follow", opening: SPIN },
  field: { uses: "field", opening: { kind: "density" }, dipole: true },
  hydroxide: { uses: "charge, a basis for each element" },
  ghost: { uses: "ghost atoms" },
  "own-basis": { uses: "a pasted basis" },
  "hydrogen-atom": {
    uses: "diffuse functions, d orbitals",
    opening: { kind: "orbital", spin: "alpha", index: 2 },
  },
  infrared: { uses: "optimize, frequencies" },
  "heavy-water": { uses: "B3LYP, isotopologues" },
  raman: { uses: "frequencies: {raman: true}" },
  isomerisation: { uses: "transitionState, irc" },
  torsion: { uses: "a relaxed scan" },
  dissociation: {
    uses: "a scan with several methods",
    opening: { kind: "orbital", spin: "alpha", index: 0 },
  },
  map: { uses: "a scan of two variables" },
  "coupled-cluster": { uses: "CCSD(T), extrapolate" },
  ozone: { uses: "CASSCF, activeSpace" },
  "water-dimer": { uses: "SAPT0, interaction" },
  "excited-states": { uses: "EOM-CCSD" },
  trajectory: { uses: "dynamics" },
};

const TEXTS = import.meta.glob<string>("./*.yaml", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const EXAMPLES: readonly Example[] = Object.entries(ENTRIES).map(([name, entry]) => {
  const text = TEXTS[`./${name}.yaml`];
  const lesson = [...text.matchAll(/^# (.*)/gm)].map(([, line]) => line).join(" ");
  return { ...entry, text, lesson, title: titleOf(text) ?? name };
});
