/** The largest subgroup of D2h that a solution keeps, with irreps that multiply by exclusive or. */
import type { Basis, Shell } from "../../chem/basis/basis";
import { distance, subtract } from "../../chem/geometry";
import type { Vector3 } from "../../chem/molecule";
import { miss } from "../../chem/symmetry/fit";
import { irrepsOf } from "../../chem/symmetry/irreps";
import { apply, compose, IDENTITY, inFrame, type Matrix3 } from "../../chem/symmetry/matrix3";
import { equal, fingerprint, type Operation } from "../../chem/symmetry/operation";
import { shellMatrix } from "../../chem/symmetry/shell-matrices";
import { withOperations, type Symmetry } from "../../chem/symmetry/symmetry";
import { multiply, transposeTimes } from "../../math/algebra";
import { innerProduct, zeros, type Matrix } from "../../math/matrix";
import type { Theory } from "../scf/theory";

export interface AbelianGroup {
  readonly name: string;
  readonly irreps: readonly string[];
  /** Each turns orbitals into their images. Bit k of an irrep is set if it is odd under the k-th. */
  readonly generators: readonly ((orbitals: Matrix) => Matrix)[];
}

/** Bohr, or atomic units of field. The energy feels a misfit in second order, a gradient in first. */
const MISFIT = 1e-7;
/** The most of an orbital's weight that an operation may send out of its space. */
const LEAK = 1e-11;

const same = (a: Matrix3, b: Matrix3): boolean =>
  equal(distance(fingerprint(a), fingerprint(b)), 0);

function shellsOfAtoms({ shells }: Basis): Shell[][] {
  const lists: Shell[][] = [];
  for (const shell of shells) (lists[shell.atom] ??= []).push(shell);
  return lists;
}

function imageUnder({ matrix, permutation }: Operation, shells: readonly Shell[][], c: Matrix) {
  const image = zeros(c.rows, c.columns);
  const mixes: Matrix[] = [];
  shells.forEach((own, atom) =>
    own.forEach(({ l, cartesian, offset }, k) => {
      const { rows: size, data } = (mixes[2 * l + +cartesian] ??= shellMatrix(
        l,
        cartesian,
        matrix,
      ));
      data.forEach((weight, n) => {
        if (Math.abs(weight) < 1e-14) return;
        const to = (shells[permutation[atom]][k].offset + Math.floor(n / size)) * c.columns;
        const from = (offset + (n % size)) * c.columns;
        for (let j = 0; j < c.columns; j++) image.data[to + j] += weight * c.data[from + j];
      });
    }),
  );
  return image;
}

/** The operations of order 2 that nuclei, functions and field obey, those along the axes first. */
function twofoldOperations(symmetry: Symmetry, { molecule, basis, field }: Theory): Operation[] {
  const points = molecule.atoms.map(({ position }) => subtract(position, symmetry.center));
  const kinds = shellsOfAtoms(basis).map((own, atom) =>
    JSON.stringify([
      own.map(({ l, cartesian, exponents, coefficients }) => [
        l,
        cartesian,
        exponents,
        coefficients,
      ]),
      basis.corePotentials.find((core) => core.atom === atom)?.potential,
    ]),
  );
  const keeps = (matrix: Matrix3, v: Vector3) => distance(apply(matrix, v), v) < MISFIT / 100;
  const alongAxes = ({ matrix }: Operation) =>
    +inFrame(matrix, symmetry.axes).every((row, k) => equal(Math.abs(row[k]), 1));
  return symmetry.operations
    .slice(1)
    .filter(({ matrix }) => same(compose(matrix, matrix), IDENTITY))
    .filter(({ matrix }) => !field || keeps(matrix, field))
    .filter(({ permutation }) => permutation.every((to, from) => kinds[to] === kinds[from]))
    .filter((operation) => miss(operation, points) < MISFIT)
    .sort((g, h) => alongAxes(h) - alongAxes(g));
}

/** From the identity, adds each operation that commutes with all so far. Element n is Π g_k^(bit k). */
function grow(identity: Operation, candidates: readonly Operation[]): Operation[] {
  let group = [identity];
  for (const next of candidates) {
    // The product of two twofold operations is twofold only if they commute.
    const products = group.flatMap(
      (old) =>
        candidates.find(({ matrix }) => same(matrix, compose(next.matrix, old.matrix))) ?? [],
    );
    if (products.length === group.length) group = [...group, ...products];
  }
  return group;
}

/** Each of `spaces` holds orthonormal orbitals that an operation must keep among themselves. */
export function abelianGroup(
  symmetry: Symmetry,
  theory: Theory,
  overlap: Matrix,
  spaces: readonly Matrix[],
): AbelianGroup {
  const shells = shellsOfAtoms(theory.basis);
  const duals = spaces.map((c) => multiply(overlap, c));
  const kept = twofoldOperations(symmetry, theory).filter((operation) =>
    spaces.every((c, n) => {
      const block = transposeTimes(duals[n], imageUnder(operation, shells, c));
      return Math.abs(c.columns - innerProduct(block, block)) <= LEAK * c.columns;
    }),
  );
  const [identity] = symmetry.operations;
  const operations = kept
    .map((first) => grow(identity, [first, ...kept]))
    .reduce((best, group) => (group.length > best.length ? group : best), [identity]);

  const group = withOperations(symmetry, operations);
  const bits = [1, 2, 4].filter((bit) => bit < operations.length);
  const irreps: string[] = [];
  for (const { symbol, characters } of irrepsOf(group))
    irreps[bits.reduce((all, bit) => all + (characters[bit] < 0 ? bit : 0), 0)] = symbol;
  const generators = bits.map((bit) => (c: Matrix) => imageUnder(operations[bit], shells, c));
  return { name: group.pointGroup, irreps, generators };
}
