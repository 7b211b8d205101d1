export type Vector3 = readonly [number, number, number];

export interface Atom {
  readonly symbol: string;
  /** Of the element, for a ghost too: it picks the basis functions. */
  readonly atomicNumber: number;
  /** Bohr, in the frame of the input. */
  readonly position: Vector3;
  /** Dalton. */
  readonly mass: number;
  /** A ghost has basis functions but no nucleus and no electrons. */
  readonly ghost: boolean;
  /** Electrons that a core potential replaces. */
  readonly coreElectrons?: number;
}

export interface Molecule {
  readonly atoms: readonly Atom[];
  readonly charge: number;
  readonly multiplicity: number;
}

export const nuclearCharge = (atom: Atom): number =>
  atom.ghost ? 0 : atom.atomicNumber - (atom.coreElectrons ?? 0);

export function electronCount({ atoms, charge }: Pick<Molecule, "atoms" | "charge">): number {
  return atoms.reduce((sum, atom) => sum + nuclearCharge(atom), 0) - charge;
}

export function spinCounts(molecule: Molecule): { alpha: number; beta: number } {
  const unpaired = molecule.multiplicity - 1;
  const beta = (electronCount(molecule) - unpaired) / 2;
  return { alpha: beta + unpaired, beta };
}

export function nuclearRepulsion({ atoms }: Molecule): number {
  const nuclei = atoms.filter((atom) => !atom.ghost);
  let energy = 0;
  nuclei.forEach((a, i) => {
    for (const b of nuclei.slice(0, i)) {
      const distance = Math.hypot(...a.position.map((x, k) => x - b.position[k]));
      energy += (nuclearCharge(a) * nuclearCharge(b)) / distance;
    }
  });
  return energy;
}
