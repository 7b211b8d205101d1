import type { Symmetry } from "../chem/symmetry/symmetry";
import type { Matrix } from "../math/matrix";
import type { SpinOrbitals, Wavefunction } from "../methods/wavefunction";
import { labelOrbitals } from "./orbital-labels";

export interface Levels {
  energies: number[];
  occupations: number[];
  labels: string[];
}

/** Also turns each degenerate set so that its members have a symmetry of their own. */
export function labelled(solved: Wavefunction, symmetry: Symmetry, overlap: Matrix) {
  const label = (spin: SpinOrbitals, occupations: readonly number[]) => {
    const orbitals = { ...spin, occupations };
    const { labels, coefficients } = labelOrbitals(symmetry, solved.basis, overlap, orbitals);
    const listing: Levels = { energies: [...spin.energies], occupations: [...occupations], labels };
    return { coefficients, listing };
  };
  const paired = solved.alpha.occupations.map((n, i) => n + solved.beta.occupations[i]);
  const alpha = label(solved.alpha, solved.restricted ? paired : solved.alpha.occupations);
  const beta = solved.restricted ? undefined : label(solved.beta, solved.beta.occupations);
  const wavefunction: Wavefunction = {
    ...solved,
    alpha: { ...solved.alpha, coefficients: alpha.coefficients },
    beta: { ...solved.beta, coefficients: (beta ?? alpha).coefficients },
  };
  return { wavefunction, orbitals: { alpha: alpha.listing, ...(beta && { beta: beta.listing }) } };
}

/** The irrep of a label: `b1` of `2b1`. */
export const speciesOfLabel = (label: string): string => label.replace(/^\d+/, "");
