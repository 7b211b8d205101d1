/** How many orbitals a correlated method leaves alone by default. */
import type { Basis } from "../../chem/basis/basis";
import { spinCounts, type Molecule } from "../../chem/molecule";
import type { Wavefunction } from "../wavefunction";

/**
 * The electrons of each chemical core and the first element that has it, as in PySCF. The outer s
 * and p shells of a metal lie among the valence levels of its partners, so they stay correlated.
 */
const CORES = [
  { electrons: 2, from: 5 },
  { electrons: 10, from: 13 },
  { electrons: 18, from: 31 },
  { electrons: 28, from: 39 },
  { electrons: 36, from: 49 },
  { electrons: 46, from: 71 },
  { electrons: 68, from: 81 },
  { electrons: 100, from: 104 },
  { electrons: 110, from: 113 },
];

/**
 * A ghost has no core, and what a core potential replaces is not frozen again. An ion that has lost
 * core electrons freezes the whole shells below.
 */
export function frozenCoreOrbitals(molecule: Molecule, { corePotentials }: Basis): number {
  const replaced = new Map(
    corePotentials.map(({ atom, potential }) => [atom, potential.electrons]),
  );
  for (let peeled = 0; peeled < CORES.length; peeled++) {
    const count = molecule.atoms.reduce((all, { atomicNumber, ghost }, atom) => {
      const core = CORES[CORES.findLastIndex(({ from }) => from <= atomicNumber) - peeled];
      if (ghost || !core) return all;
      return all + Math.max(0, Math.floor((core.electrons - (replaced.get(atom) ?? 0)) / 2));
    }, 0);
    if (count <= spinCounts(molecule).beta) return count;
  }
  return 0;
}

/** Hartree. The levels of one shell, or of like atoms, lie closer together than this. */
const SHELL_GAP = 0.1;

export function frozenCoreWarnings({ beta }: Wavefunction, frozen: number): string[] {
  const filled = beta.energies.filter((_, n) => beta.occupations[n] === 1);
  if (frozen === 0 || frozen >= filled.length) return [];
  const gap = filled[frozen] - filled[frozen - 1];
  if (gap >= SHELL_GAP) return [];
  return [
    `The frozen core ends inside a shell: orbitals ${frozen} and ${frozen + 1} are only ` +
      `${gap.toFixed(3)} hartree apart, so the energy may jump with the geometry. Freeze whole ` +
      'shells, or write "frozenCore: false".',
  ];
}
