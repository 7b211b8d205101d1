/** Results of the steps that look into the wavefunction. Atomic units unless stated. */
export interface AnalysisResults {
  localizedOrbitals?: {
    method: "boys" | "pipek-mezey";
    /** The occupied ones, by spin and then by energy. */
    orbitals: {
      /** `O1 core`, `O1 lone pair`, `O1–H2 bond`. */
      name: string;
      spin: "both" | "alpha" | "beta";
      /** The mean of the Fock operator. */
      energy: number;
      /** Ångström: ⟨r⟩ and √(⟨r²⟩ - ⟨r⟩²). */
      center: number[];
      spread: number;
      /** Mulliken's share of each atom. */
      composition: number[];
    }[];
  };
  /** Of both spins together, the fullest first. */
  naturalOrbitals?: { occupations: number[]; labels: string[] };
}
