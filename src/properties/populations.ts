import { angularFunctions, factorial } from "../chem/basis/angular";
import { atomOfFunctions, type Basis } from "../chem/basis/basis";
import { nuclearCharge } from "../chem/molecule";
import { multiply, transform } from "../math/algebra";
import { eigh, matrixFunction } from "../math/eigh";
import { at, diagonal, tabulate, type Matrix } from "../math/matrix";
import type { Wavefunction } from "../methods/wavefunction";
import { densityMatrices } from "./density";

interface ByAtom {
  readonly mulliken: number[];
  readonly lowdin: number[];
}

export interface Populations {
  readonly charges: ByAtom;
  /** For unrestricted or open-shell wavefunctions. */
  readonly spinPopulations?: ByAtom;
  readonly bondOrders: { readonly mayer: number[][] };
}

/**
 * S^½ depends on how the functions are scaled. With Cartesian ones of unit norm, turning a molecule
 * would change its charges (Mayer, Chem. Phys. Lett. 393, 209 (2004)). Scaled as
 * √(l!/(i! j! k!)) x^i y^j z^k they turn among themselves as vectors do, and it does not.
 */
export function lowdinRoot({ shells, size }: Basis, overlap: Matrix): Matrix {
  const scales = shells.flatMap(({ l, cartesian }) =>
    angularFunctions(l, cartesian).map(([{ coefficient, powers }]) =>
      cartesian
        ? Math.sqrt(powers.reduce((ways, n) => ways / factorial(n), factorial(l))) / coefficient
        : 1,
    ),
  );
  const scaled = tabulate(size, size, (a, b) => scales[a] * at(overlap, a, b) * scales[b]);
  const root = matrixFunction(eigh(scaled), (s) => Math.sqrt(Math.max(s, 0)));
  return tabulate(size, size, (a, b) => at(root, a, b) / scales[a]);
}

export function populations(wavefunction: Wavefunction, overlap: Matrix): Populations {
  const { molecule, basis, restricted } = wavefunction;
  const atomOf = atomOfFunctions(basis);
  const { total, spin } = densityMatrices(wavefunction);
  const root = lowdinRoot(basis, overlap);

  function sumByAtom(matrix: Matrix): number[] {
    const sums = molecule.atoms.map(() => 0);
    diagonal(matrix).forEach((value, i) => (sums[atomOf[i]] += value));
    return sums;
  }
  const charges = (electrons: number[]): number[] =>
    molecule.atoms.map((atom, i) => nuclearCharge(atom) - electrons[i]);

  // Mulliken's populations are the diagonal of P S, and Löwdin's that of S^½ P S^½
  // (Szabo and Ostlund, eqs. 3.196 and 3.200).
  const [ps, qs] = [multiply(total, overlap), multiply(spin, overlap)];
  const lowdin = (density: Matrix): number[] => sumByAtom(transform(density, root));

  // B_AB = Σ (PS)_ab (PS)_ba + (QS)_ab (QS)_ba: Mayer, Int. J. Quantum Chem. 29, 73 (1986).
  const mayer = molecule.atoms.map(() => molecule.atoms.map(() => 0));
  for (let a = 0; a < basis.size; a++) {
    for (let b = 0; b < basis.size; b++) {
      if (atomOf[a] === atomOf[b]) continue;
      mayer[atomOf[a]][atomOf[b]] += at(ps, a, b) * at(ps, b, a) + at(qs, a, b) * at(qs, b, a);
    }
  }

  const hasSpin = !restricted || molecule.multiplicity > 1;
  return {
    charges: { mulliken: charges(sumByAtom(ps)), lowdin: charges(lowdin(total)) },
    ...(hasSpin && { spinPopulations: { mulliken: sumByAtom(qs), lowdin: lowdin(spin) } }),
    bondOrders: { mayer },
  };
}
