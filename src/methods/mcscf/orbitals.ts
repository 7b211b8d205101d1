/** Orbitals in their three spaces. */
import { multiply, transform } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { tabulate, transpose, type Matrix } from "../../math/matrix";
import type { Subspace } from "../ci/counting";

export interface Orbital {
  readonly irrep: number;
  /** Over the functions of the source. */
  readonly coefficients: Float64Array;
  /** The eigenvalue by which it was last sorted, such as its energy. */
  readonly value: number;
}

export interface OrbitalSpaces {
  readonly functions: number;
  readonly inactive: readonly Orbital[];
  /** One list for each subspace. */
  readonly active: readonly (readonly Orbital[])[];
  readonly virtual: readonly Orbital[];
  readonly subspaces: readonly Subspace[];
}

export const allOrbitals = ({ inactive, active, virtual }: OrbitalSpaces): Orbital[] => [
  ...inactive,
  ...active.flat(),
  ...virtual,
];

/** One column for each. */
export const matrixOf = (orbitals: readonly Orbital[], functions: number): Matrix =>
  tabulate(functions, orbitals.length, (mu, p) => orbitals[p].coefficients[mu]);

export const activeMatrix = ({ active, functions }: OrbitalSpaces): Matrix =>
  matrixOf(active.flat(), functions);

export function columnsOf(matrix: Matrix): Float64Array[] {
  const { data, columns } = transpose(matrix);
  return Array.from({ length: matrix.columns }, (_, p) =>
    data.slice(p * columns, (p + 1) * columns),
  );
}

/** Mixes the orbitals of each irrep into eigenvectors of an operator over the functions. Ascending. */
export function diagonalizing(orbitals: readonly Orbital[], operator: Matrix): Orbital[] {
  return [...new Set(orbitals.map(({ irrep }) => irrep))]
    .flatMap((irrep) => {
      const own = matrixOf(
        orbitals.filter((orbital) => orbital.irrep === irrep),
        operator.rows,
      );
      const { values, vectors } = eigh(transform(operator, own));
      return columnsOf(multiply(own, vectors)).map((coefficients, k) => ({
        irrep,
        coefficients,
        value: values[k],
      }));
    })
    .sort((a, b) => a.value - b.value);
}

/** The same state, with inactive and virtual orbitals that diagonalise a Fock matrix. */
export const semicanonical = (spaces: OrbitalSpaces, fock: Matrix): OrbitalSpaces => ({
  ...spaces,
  inactive: diagonalizing(spaces.inactive, fock),
  virtual: diagonalizing(spaces.virtual, fock),
});

/** With other coefficients, in the order of `allOrbitals`. */
export function withCoefficients(spaces: OrbitalSpaces, matrix: Matrix): OrbitalSpaces {
  const columns = columnsOf(matrix);
  let next = 0;
  const replaced = (orbitals: readonly Orbital[]): Orbital[] =>
    orbitals.map((orbital) => ({ ...orbital, coefficients: columns[next++] }));
  return {
    ...spaces,
    inactive: replaced(spaces.inactive),
    active: spaces.active.map(replaced),
    virtual: replaced(spaces.virtual),
  };
}
