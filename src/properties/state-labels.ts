/** The irreps of many-electron states, from what each symmetry operation leaves of them. */
import type { Basis } from "../chem/basis/basis";
import { irrepsOf, projectorFactors } from "../chem/symmetry/irreps";
import { rotation } from "../chem/symmetry/matrix3";
import { isInversion, type Operation } from "../chem/symmetry/operation";
import { shellMatrix } from "../chem/symmetry/shell-matrices";
import { descend } from "../chem/symmetry/subgroups";
import type { Symmetry } from "../chem/symmetry/symmetry";
import { innerProduct, type Matrix } from "../math/matrix";
import type { Representation } from "../methods/eom/character";
import { sharedWithBasis } from "./orbital-labels";
import { levelMatrices, shellsByAtom } from "./orbital-symmetry/operators";

export interface SymmetricState {
  readonly energy: number;
  /** ⟨g⟩ */
  expectation(operation: Representation): number;
}

export interface Determinant {
  readonly symmetry: Symmetry;
  readonly basis: Basis;
  readonly overlap: Matrix;
  /** For each spin. */
  readonly occupied: readonly Matrix[];
  /** A field splits the terms of an atom, however little it changes its orbitals. */
  readonly inField: boolean;
}

const MIXTURE = "?";
/** A state has the name of an irrep if this much of it belongs there. */
const MOSTLY = 0.6;
/** The electrons that an operation may move out of the occupied orbitals. */
const SMALL_LEAK = 0.01;
/** Hartree, between the members of an atom's term. */
const ONE_TERM = 2e-6;
/** No group but that of a sphere holds this. */
const ANY_TURN: Operation = { matrix: rotation([2 / 7, 3 / 7, 6 / 7], 1), permutation: [0] };

/** The L of an atom's term follows from its 2L + 1 members. */
function termLabels(states: readonly SymmetricState[], inversion: Representation): string[] {
  const odd = states.map((state) => state.expectation(inversion) < 0);
  return states.map(({ energy }, k) => {
    const members = states.filter(
      (other, n) => odd[n] === odd[k] && Math.abs(other.energy - energy) < ONE_TERM,
    );
    const letter = members.length % 2 === 1 && "SPDFGHIKLMN".at((members.length - 1) / 2);
    return letter ? letter + (odd[k] ? "°" : "") : MIXTURE;
  });
}

/** In the largest group that the determinant keeps. No degenerate set may be incomplete. */
export function labelStates(determinant: Determinant, states: readonly SymmetricState[]): string[] {
  const { basis, overlap, occupied, inField } = determinant;
  const shells = shellsByAtom(basis, determinant.symmetry.idealAtoms.length);
  const whole = sharedWithBasis(determinant.symmetry, shells);
  function representation({ matrix, permutation }: Operation): Representation {
    const mix = (l: number, cartesian: boolean) => shellMatrix(l, cartesian, matrix);
    const known = new Map<Matrix, Matrix>();
    return (c) => {
      const all = Array.from({ length: c.columns }, (_, p) => p);
      const block =
        known.get(c) ?? levelMatrices([{ permutation, mix }], shells, overlap, c, [all])[0][0];
      known.set(c, block);
      return block;
    };
  }
  const leak = (operation: Operation) =>
    occupied
      .map(representation(operation))
      .reduce((all, block) => all + block.rows - innerProduct(block, block), 0);

  const isAtom = whole.pointGroup === "Kh";
  const inversion = whole.operations.find(({ matrix }) => isInversion(matrix));
  if (isAtom && inversion && !inField && leak(ANY_TURN) < ONE_TERM)
    return termLabels(states, representation(inversion));

  const faults = whole.operations.map(leak);
  const isKept = ({ operations }: Symmetry) =>
    operations.every((operation) => faults[whole.operations.indexOf(operation)] < SMALL_LEAK);
  const group =
    !isAtom && isKept(whole) ? whole : ([...descend(whole, faults)].find(isKept) ?? whole);
  const expectations = group.operations
    .map(representation)
    .map((operation) => states.map((state) => state.expectation(operation)));
  const irreps = irrepsOf(group);
  return states.map((_, k) => {
    const share = (factors: number[]) =>
      factors.reduce((all, factor, g) => all + factor * expectations[g][k], 0);
    return irreps.find((irrep) => share(projectorFactors(irrep)) > MOSTLY)?.symbol ?? MIXTURE;
  });
}
