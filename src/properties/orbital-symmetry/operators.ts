// Symmetry operators as small matrices, one for each set of degenerate orbitals.
import { type Basis, type Shell, shellSize } from "../../chem/basis/basis";
import { irrepsOf, projectorFactors } from "../../chem/symmetry/irreps";
import { momentumProjector, shellMatrix } from "../../chem/symmetry/shell-matrices";
import type { Symmetry } from "../../chem/symmetry/symmetry";
import { transposeTimes } from "../../math/algebra";
import { type Matrix, transpose, zeros } from "../../math/matrix";

/** Moves each shell to another atom, and mixes its functions. */
interface Operator {
  readonly permutation: readonly number[];
  readonly mix: (l: number, cartesian: boolean) => Matrix;
}

/** Indices of orbitals. */
export type Level = readonly number[];

/** An irrep, with the sum of operators that projects onto it. */
export interface Species {
  /** As in a label: `a1`, `πu`, `d`. */
  readonly symbol: string;
  readonly dimension: number;
  /** 1, except that an atom's orbitals start at 2p, 3d and so on. */
  readonly firstNumber: number;
  /** One for each operator. */
  readonly factors: readonly number[];
}

/** The operations in order; for an atom, then a projector for each angular momentum. */
export function operatorsOf(symmetry: Symmetry): Operator[] {
  const operators = symmetry.operations.map(({ matrix, permutation }): Operator => ({
    permutation,
    mix: (l, cartesian) => shellMatrix(l, cartesian, matrix),
  }));
  if (symmetry.pointGroup !== "Kh") return operators;
  const projectors = irrepsOf(symmetry).map((_, momentum): Operator => ({
    permutation: [0],
    mix: (l, cartesian) => momentumProjector(l, cartesian, momentum),
  }));
  return [...operators, ...projectors];
}

/** The irreps of `group`, which is `whole` or a subgroup, in terms of the operators of `whole`. */
export function speciesOf(group: Symmetry, whole: Symmetry): Species[] {
  const irreps = irrepsOf(group);
  const places = whole.operations.map((operation) => group.operations.indexOf(operation));
  return irreps.map((irrep, index) => {
    const factors = projectorFactors(irrep);
    return {
      // One electron has no σ⁻ state, so the + goes without saying.
      symbol: irrep.symbol.toLowerCase().replace("+", ""),
      dimension: irrep.dimension,
      firstNumber: group.pointGroup === "Kh" ? index + 1 : 1,
      factors:
        group.pointGroup === "Kh"
          ? [...places.map(() => 0), ...irreps.map((other) => Number(other === irrep))]
          : places.map((place) => factors[place] ?? 0),
    };
  });
}

export function shellsByAtom(basis: Basis, atomCount: number): Shell[][] {
  const shells = Array.from({ length: atomCount }, (): Shell[] => []);
  for (const shell of basis.shells) shells[shell.atom].push(shell);
  return shells;
}

/** ⟨i| operator |j⟩ for the orbitals of each level, as `result[level][operator]`. */
export function levelMatrices(
  operators: readonly Operator[],
  shells: readonly Shell[][],
  overlap: Matrix,
  coefficients: Matrix,
  levels: readonly Level[],
): Matrix[][] {
  if (levels.length === 0) return [];
  const n = coefficients.rows;
  const kets = transpose(coefficients).data;
  const bras = transposeTimes(coefficients, overlap).data;
  const image = new Float64Array(n);
  const result = levels.map((): Matrix[] => []);
  for (const operator of operators) {
    const entries = sparseEntries(operator, shells);
    levels.forEach((members, level) => {
      const size = members.length;
      const block = zeros(size);
      for (let j = 0; j < size; j++) {
        applySparse(entries, kets, members[j] * n, image);
        for (let i = 0; i < size; i++)
          block.data[i * size + j] = dotAt(bras, members[i] * n, image);
      }
      result[level].push(block);
    });
  }
  return result;
}

interface SparseMatrix {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

function sparseEntries({ permutation, mix }: Operator, shells: readonly Shell[][]): SparseMatrix {
  const [rows, columns, values]: number[][] = [[], [], []];
  const mixes: Matrix[] = [];
  shells.forEach((own, atom) => {
    own.forEach((shell, k) => {
      const { data } = (mixes[2 * shell.l + Number(shell.cartesian)] ??= mix(
        shell.l,
        shell.cartesian,
      ));
      const [size, target] = [shellSize(shell), shells[permutation[atom]][k].offset];
      for (let at = 0; at < data.length; at++) {
        if (Math.abs(data[at]) < 1e-14) continue;
        rows.push(target + Math.floor(at / size));
        columns.push(shell.offset + (at % size));
        values.push(data[at]);
      }
    });
  });
  return {
    rows: Int32Array.from(rows),
    columns: Int32Array.from(columns),
    values: Float64Array.from(values),
  };
}

function applySparse(a: SparseMatrix, x: Float64Array, start: number, out: Float64Array): void {
  const { rows, columns, values } = a;
  out.fill(0);
  for (let k = 0; k < values.length; k++) out[rows[k]] += values[k] * x[start + columns[k]];
}

function dotAt(x: Float64Array, start: number, y: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < y.length; k++) sum += x[start + k] * y[k];
  return sum;
}
