/** Vectors over the pairs of an empty orbital a and an occupied one i, of α and then of β. */
import { multiply, timesTranspose, transposeTimes } from "../../math/algebra";
import { combine, pickColumns, tabulate, transpose, zeros, type Matrix } from "../../math/matrix";
import { concatenate } from "../../math/vector";
import type { SpinMatrices } from "../hamiltonian";
import type { SpinOrbitals } from "../wavefunction";

export interface Orbitals {
  readonly coefficients: Matrix;
  /** Their places among all the orbitals of their spin, from 0. */
  readonly numbers: readonly number[];
}

/** A real change of the density is a symmetric matrix; an imaginary one is i times an antisymmetric one. */
export type Part = "real" | "imaginary";

export interface Pairs {
  /** Just one for a closed shell. */
  readonly spins: readonly { readonly occupied: Orbitals; readonly empty: Orbitals }[];
  /** ε_a - ε_i */
  readonly gaps: Float64Array;
  /** x_ai of each spin. */
  split(vector: Float64Array): Matrix[];
  /** The elements M_ai of matrices over the basis functions. */
  gather(matrices: SpinMatrices): Float64Array;
  /** Σ x_ai (|a⟩⟨i| ± |i⟩⟨a|), over the basis functions. */
  densityChange(vector: Float64Array, part: Part): SpinMatrices;
}

function withOccupation(orbitals: SpinOrbitals, occupation: number): Orbitals {
  const { coefficients, occupations } = orbitals;
  const numbers = [...occupations.keys()].filter((n) => occupations[n] === occupation);
  return { coefficients: pickColumns(coefficients, numbers), numbers };
}

/** The orbitals must be canonical. */
export function pairsOf(orbitals: readonly SpinOrbitals[]): Pairs {
  const spins = orbitals.map((own) => ({
    occupied: withOccupation(own, 1),
    empty: withOccupation(own, 0),
  }));
  const gaps = spins.map(({ occupied: { numbers: from }, empty: { numbers: to } }, spin) => {
    const { energies } = orbitals[spin];
    return tabulate(to.length, from.length, (a, i) => energies[to[a]] - energies[from[i]]);
  });

  function split(vector: Float64Array): Matrix[] {
    let end = 0;
    return gaps.map((shape) => ({
      ...shape,
      data: vector.subarray(end, (end += shape.data.length)),
    }));
  }
  return {
    spins,
    gaps: concatenate(gaps.map(({ data }) => data)),
    split,
    gather: (matrices) =>
      concatenate(
        spins.flatMap(({ occupied, empty }, spin) =>
          gaps[spin].data.length > 0
            ? transposeTimes(empty.coefficients, multiply(matrices[spin], occupied.coefficients))
                .data
            : [],
        ),
      ),
    densityChange: (vector, part) =>
      split(vector).map((x, spin) => {
        const { occupied, empty } = spins[spin];
        if (x.data.length === 0) return zeros(empty.coefficients.rows);
        const half = timesTranspose(multiply(empty.coefficients, x), occupied.coefficients);
        return combine([1, part === "real" ? 1 : -1], [half, transpose(half)]);
      }),
  };
}
