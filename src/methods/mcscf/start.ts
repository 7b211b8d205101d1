/** The orbitals of an SCF, as one set for both spins. */
import { multiply, timesTranspose } from "../../math/algebra";
import { add, joinColumns, scale, scaleColumns, type Matrix } from "../../math/matrix";
import type { Reference } from "../correlation/reference";
import { columnsOf, diagonalizing, type Orbital } from "./orbitals";

export interface Start {
  /** The doubly occupied ones, then the singly occupied, then the empty. */
  readonly orbitals: readonly Orbital[];
  readonly alpha: number;
  readonly beta: number;
  readonly fock: Matrix;
  readonly group: Reference["group"];
}

/** A natural orbital of UHF that is this far from full or empty belongs at the frontier. */
const FRACTIONAL = 0.02;

/**
 * The natural orbitals of UHF (Pulay and Hamilton, J. Chem. Phys. 88, 4926 (1988)), as its highest
 * α orbitals need not be the unpaired ones. The full and the empty ones are made canonical.
 */
function naturalStart(start: Start, duals: readonly Matrix[], fock: Matrix): Start {
  const density = add(...duals.map((dual) => timesTranspose(dual, dual)));
  const natural = diagonalizing(start.orbitals, density).reverse();
  const full = natural.filter(({ value }) => value > 2 - FRACTIONAL);
  const empty = natural.filter(({ value }) => value < FRACTIONAL);
  const open = natural.slice(full.length, natural.length - empty.length);
  const orbitals = [...diagonalizing(full, fock), ...open, ...diagonalizing(empty, fock)];
  return { ...start, orbitals, fock };
}

/** With `asListed`, UHF gives its α orbitals, which are those that a job can name by number. */
export function startOf(reference: Reference, asListed: boolean): Start {
  const { source, orbitals: scf, group, kind, alpha, beta } = reference;
  const filled = [alpha, beta].map(({ core, occupied }) =>
    multiply(source.overlap, joinColumns([core.coefficients, occupied.coefficients])),
  );
  const dual = multiply(source.overlap, scf.coefficients);
  const start: Start = {
    orbitals: columnsOf(scf.coefficients).map((coefficients, p) => ({
      coefficients,
      irrep: scf.irreps[p],
      value: scf.energies[p],
    })),
    alpha: filled[0].columns,
    beta: filled[1].columns,
    fock: timesTranspose(scaleColumns(dual, scf.energies), dual),
    group,
  };
  if (kind !== "UHF" || asListed) return start;
  return naturalStart(start, filled, scale(1 / 2, add(alpha.fock, beta.fock)));
}
