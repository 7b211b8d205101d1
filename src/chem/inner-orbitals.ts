import type { Atom } from "./molecule";

/** Electrons below the valence shell: a noble gas, and after it a full d shell. */
const CORES = [2, 10, 18, 28, 36, 46, 54, 78, 86];
/** The d shell joins the core only once the p shell has begun, three elements later. */
const AFTER_D_SHELL = [28, 46, 78];

/** How many of an atom's orbitals in the calculation lie below its valence shell. */
export function innerOrbitals({ atomicNumber, ghost, coreElectrons = 0 }: Atom): number {
  const core = CORES.findLast((n) => atomicNumber > n + (AFTER_D_SHELL.includes(n) ? 2 : 0)) ?? 0;
  return ghost ? 0 : Math.max(0, core - coreElectrons) / 2;
}
