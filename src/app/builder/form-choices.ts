// What the form offers, in a student's words.
import { methodFor, takesActiveSpace } from "./method-keys";

export interface Level {
  readonly method?: string;
  readonly basis?: string;
}

interface Task {
  readonly name: string;
  readonly steps: readonly string[];
  /** What must replace the job's method or basis set. */
  readonly needs?: (level: Level) => Level;
}

export const TASKS: readonly Task[] = [
  { name: "Energy and orbitals", steps: ["energy"] },
  { name: "Optimised geometry", steps: ["optimize"] },
  { name: "Geometry and IR spectrum", steps: ["optimize", "frequencies"] },
  { name: "Vibrations, as it stands", steps: ["frequencies"] },
  { name: "Forces on the atoms", steps: ["gradient"] },
  { name: "Transition state", steps: ["transitionState", "frequencies"] },
  { name: "Transition state and path", steps: ["transitionState", "frequencies", "irc"] },
  { name: "Correlated density and dipole", steps: ["density"] },
  { name: "Excited states", steps: ["excitations"], needs: methodFor("excitations") },
  { name: "Ionisation energies", steps: ["ionizations"], needs: methodFor("ionizations") },
  { name: "Electron attachment", steps: ["attachments"], needs: methodFor("attachments") },
  {
    name: "Interaction energy",
    steps: ["interaction"],
    needs: ({ method = "" }) => (takesActiveSpace(method) ? { method: "MP2" } : {}),
  },
  { name: "Parts of an interaction (SAPT0)", steps: ["sapt"], needs: () => ({ method: "HF" }) },
  {
    name: "Basis-set limit",
    steps: ["extrapolate"],
    needs: ({ basis = "" }) => (/cc-p\w*V[TQ56]Z$/.test(basis) ? {} : { basis: "cc-pVTZ" }),
  },
];

export const PRESETS = [
  { name: "Quick", method: "HF", basis: "3-21G", help: "shapes and trends, in a moment" },
  { name: "Fair", method: "HF", basis: "6-31G*", help: "fair geometries and dipoles" },
  { name: "Good", method: "B3LYP", basis: "6-31G*", help: "good geometries and spectra" },
  {
    name: "Accurate",
    method: "B3LYP-D3(BJ)",
    basis: "def2-TZVP",
    help: "reaction energies and weak bonds, but slow",
  },
  { name: "Best", method: "CCSD(T)", basis: "cc-pVTZ", help: "the standard, for a few atoms only" },
];

export const COMMON_BASES = `STO-3G 3-21G 6-31G 6-31G* 6-31+G* 6-311+G** cc-pVDZ aug-cc-pVDZ cc-pVTZ
  def2-SVP def2-TZVP`.split(/\s+/);

export const CHARGES = [3, 2, 1, 0, -1, -2, -3];

/** By multiplicity, from 1. */
export const SPINS = ["Singlet", "Doublet", "Triplet", "Quartet", "Quintet", "Sextet", "Septet"];
