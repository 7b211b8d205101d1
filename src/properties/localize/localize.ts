/**
 * Occupied orbitals, mixed so that each is as compact as can be (Boys, Rev. Mod. Phys. 32, 296
 * (1960)) or lies on the fewest atoms (Pipek and Mezey, J. Chem. Phys. 90, 4916 (1989)).
 */
import { cartesianPowers } from "../../chem/basis/angular";
import { atomCount, atomOfFunctions, type Basis } from "../../chem/basis/basis";
import { add, centroid, dot } from "../../chem/geometry";
import type { Vector3 } from "../../chem/molecule";
import { momentMatrices } from "../../integrals/one-electron";
import { multiply, timesTranspose, transform } from "../../math/algebra";
import { at, combine, diagonal, pickColumns, transpose, type Matrix } from "../../math/matrix";
import type { Wavefunction } from "../../methods/wavefunction";
import { byAtom, mullikenShares } from "../composition";
import { nameLocalized } from "./describe";
import { maximizeDiagonals } from "./maximize";

export type Scheme = "boys" | "pipek-mezey";

export interface LocalizedOrbital {
  readonly name: string;
  /** `both` holds two electrons. */
  readonly spin: "both" | "alpha" | "beta";
  /** ⟨F⟩, in hartree. */
  readonly energy: number;
  /** ⟨r⟩ and √(⟨r²⟩ - ⟨r⟩²), in bohr. */
  readonly center: Vector3;
  readonly spread: number;
  /** Mulliken's share of each atom. */
  readonly composition: number[];
  readonly coefficients: number[];
}

/** Q^A_ij = ½ Σ_μ∈A C_μi (S C)_μj + C_μj (S C)_μi */
function populationMatrices(basis: Basis, overlap: Matrix, orbitals: Matrix): Matrix[] {
  const atomOf = atomOfFunctions(basis);
  const [c, sc] = [orbitals, multiply(overlap, orbitals)].map(transpose);
  return Array.from({ length: atomCount(basis) }, (_, atom) => {
    const own = [...atomOf.keys()].filter((mu) => atomOf[mu] === atom);
    const product = timesTranspose(pickColumns(c, own), pickColumns(sc, own));
    return combine([0.5, 0.5], [product, transpose(product)]);
  });
}

/** The sets of orbitals that can be mixed without changing the wavefunction. */
function occupiedSets({ alpha, beta, restricted }: Wavefunction) {
  const where = (test: (i: number) => boolean) => [...alpha.energies.keys()].filter(test);
  const paired = (i: number) => restricted && beta.occupations[i] > 0;
  const sets = [
    { spin: "both", of: alpha, members: where(paired) },
    { spin: "alpha", of: alpha, members: where((i) => alpha.occupations[i] > 0 && !paired(i)) },
    { spin: "beta", of: beta, members: where((i) => beta.occupations[i] > 0 && !paired(i)) },
  ] as const;
  return sets.filter(({ members }) => members.length > 0);
}

/** By spin, and then by energy. Core and valence orbitals are localised together. */
export function localize(
  wavefunction: Wavefunction,
  scheme: Scheme,
  overlap: Matrix,
): LocalizedOrbital[] {
  const { basis, molecule } = wavefunction;
  const origin = centroid(molecule.atoms.map((atom) => atom.position));
  const dipoles = momentMatrices(basis, cartesianPowers(1), origin);
  const squares = cartesianPowers(1).map((powers) => powers.map((n) => 2 * n));
  const squared = combine([1, 1, 1], momentMatrices(basis, squares, origin));

  const all = occupiedSets(wavefunction).flatMap(({ spin, of, members }) => {
    const canonical = pickColumns(of.coefficients, members);
    const turn = maximizeDiagonals(
      scheme === "boys"
        ? dipoles.map((dipole) => transform(dipole, canonical))
        : populationMatrices(basis, overlap, canonical),
    );
    const orbitals = multiply(canonical, turn);
    const [x, y, z, r2] = [...dipoles, squared].map((m) => diagonal(transform(m, orbitals)));
    const listed = mullikenShares(basis, overlap, orbitals).map((shares, i) => {
      const r: Vector3 = [x[i], y[i], z[i]];
      const column = [...pickColumns(orbitals, [i]).data];
      const sign = Math.sign(Math.max(...column) + Math.min(...column)) || 1;
      return {
        spin,
        energy: members.reduce((sum, m, k) => sum + of.energies[m] * at(turn, k, i) ** 2, 0),
        center: add(r, origin),
        spread: Math.sqrt(r2[i] - dot(r, r)),
        composition: byAtom(shares),
        coefficients: column.map((c) => sign * c),
      };
    });
    return listed.sort((a, b) => a.energy - b.energy);
  });
  return nameLocalized(all, molecule).map((name, i) => ({ name, ...all[i] }));
}
