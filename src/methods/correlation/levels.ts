/** Turning the orbitals of one space so that each has one irrep and the Fock matrix is diagonal. */
import { multiply, transform, transposeTimes } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { at, combine, joinColumns, pickColumns, zeros, type Matrix } from "../../math/matrix";
import { space } from "../../math/tensor/index";
import type { AbelianGroup } from "./abelian-group";
import type { Levels } from "./reference";

export interface Setting {
  readonly group: AbelianGroup;
  readonly overlap: Matrix;
  /** Whether spaces are cut by irrep. */
  readonly blocked: boolean;
}

/** The operator Σ_k 2^k (1 - g_k)/2 has the number of the irrep as its eigenvalue. */
function irrepOperator({ group, overlap }: Setting, c: Matrix): Matrix {
  const { generators } = group;
  const weights = generators.map((_, k) => -(2 ** k) / 2);
  const images = generators.map((turn) => turn(c));
  const numbered = combine([(2 ** generators.length - 1) / 2, ...weights], [c, ...images]);
  return transposeTimes(multiply(overlap, c), numbered);
}

/** For each irrep, orthonormal combinations of the columns of C. */
function splitByIrrep(setting: Setting, c: Matrix): Matrix[] {
  const { values, vectors } = eigh(irrepOperator(setting, c));
  return setting.group.irreps.map((_, irrep) =>
    pickColumns(
      vectors,
      [...values.keys()].filter((k) => Math.round(values[k]) === irrep),
    ),
  );
}

/** `numbers` lists the columns of `c`. A turned orbital takes the number of those that it is most like. */
export function levelsOf(
  name: string,
  setting: Setting,
  { c, numbers }: { c: Matrix; numbers: readonly number[] },
  fock: Matrix,
): Levels {
  if (c.columns === 0)
    return { space: space(name, 0), coefficients: c, energies: zeros(0).data, irreps: [], numbers };
  const own = transform(fock, c);
  const parts = splitByIrrep(setting, c).map((pure) => {
    if (pure.columns === 0) return { values: [], turn: pure };
    const { values, vectors } = eigh(transform(own, pure));
    return { values, turn: multiply(pure, vectors) };
  });
  const turn = joinColumns(parts.map((part) => part.turn));
  const places = numbers.map((_, p) =>
    numbers.reduce((all, _, k) => all + k * at(turn, k, p) ** 2, 0),
  );
  const renumbered = [...numbers];
  [...places.keys()]
    .sort((p, q) => places[p] - places[q])
    .forEach((p, rank) => (renumbered[p] = numbers[rank]));
  const runs = parts.map(({ values }, irrep) => ({ size: values.length, irrep }));
  return {
    space: space(name, setting.blocked ? runs : c.columns),
    coefficients: multiply(c, turn),
    energies: Float64Array.from(parts.flatMap(({ values }) => values)),
    irreps: parts.flatMap(({ values }, irrep) => values.map(() => irrep)),
    numbers: renumbered,
  };
}
