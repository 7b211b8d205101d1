/** What may be added to the molecule in a vacuum, and the memory that it takes. No equations. */
import { shellSize, type Basis, type Shell } from "../../chem/basis/basis";
import type { Molecule, Vector3 } from "../../chem/molecule";

export interface Solvent {
  readonly name?: string;
  readonly model: "C-PCM" | "IEF-PCM";
  /** The static dielectric constant. */
  readonly dielectric: number;
  /** That of the solvent's electrons alone: the square of the refractive index. */
  readonly optical?: number;
}

export type Relativity = "x2c" | "dkh2";

export interface PointCharge {
  readonly position: Vector3;
  readonly charge: number;
}

export interface Surroundings {
  readonly solvent?: Solvent;
  readonly relativity?: Relativity;
  readonly pointCharges?: readonly PointCharge[];
}

/** About how many points of the cavity's spheres are not buried in other spheres. */
export const cavityPoints = ({ atoms }: Molecule): number => 200 + 125 * atoms.length;

/** Matrices over those points: the factors, and the copies that are made on the way. */
const CAVITY_MATRICES = { "C-PCM": 4, "IEF-PCM": 6 };

export const solventBytes = (molecule: Molecule, solvent?: Solvent): number =>
  solvent ? 8 * CAVITY_MATRICES[solvent.model] * cavityPoints(molecule) ** 2 : 0;

/** The same for all primitives that are one function, whichever shells they belong to. */
export const primitiveKey = ({ atom, l, cartesian }: Shell, exponent: number): string =>
  [atom, l, cartesian && l > 1, exponent].join();

export function uncontractedSize({ shells }: Basis): number {
  const sizes = shells.flatMap((shell) =>
    shell.exponents.map((exponent) => [primitiveKey(shell, exponent), shellSize(shell)] as const),
  );
  return [...new Map(sizes).values()].reduce((sum, size) => sum + size, 0);
}

/** Counted in the uncontracted basis; Dirac's matrices, and those of the slopes, are larger. */
const RELATIVITY_MATRICES = 120;

export const relativityBytes = (basis: Basis, relativity?: Relativity): number =>
  relativity ? 8 * RELATIVITY_MATRICES * uncontractedSize(basis) ** 2 : 0;
