import { sliceColumns, type Matrix } from "../../math/matrix";
import { space, type Rule, type Window } from "../../math/tensor/index";
import type { Orbitals } from "./source";

/** Orbitals whose symmetry is not used. */
export const plainOrbitals = (name: string, coefficients: Matrix): Orbitals => ({
  space: space(name, coefficients.columns),
  coefficients,
});

/** The first index that a window shows, and the one past its last. */
export const rangeOf = ({ space: whole }: Orbitals, window?: Window): [number, number] =>
  window ? [window.start, window.start + window.part.size] : [0, whole.size];

export const orbitalsIn = (orbitals: Orbitals, window?: Window): Orbitals =>
  window
    ? {
        space: window.part,
        coefficients: sliceColumns(orbitals.coefficients, ...rangeOf(orbitals, window)),
      }
    : orbitals;

/** The blocks in which the irreps multiply to this one, whatever the spins. */
export const ofIrrep =
  (irrep: number): Rule =>
  (segments) =>
    segments.reduce((all, segment) => all ^ segment.irrep, 0) === irrep;
