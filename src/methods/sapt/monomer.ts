/** One closed-shell molecule of a dimer, in the functions of both. */
import type { IntegralSource } from "../../integrals/transform/source";
import { multiply, timesTranspose, transposeTimes } from "../../math/algebra";
import { combine, sliceColumns, subtract, type Matrix } from "../../math/matrix";
import type { SpinOrbitals } from "../wavefunction";

export interface Solved {
  readonly orbitals: SpinOrbitals;
  /** The attraction of its nuclei, V. */
  readonly attraction: Matrix;
  /** Orbitals that take no part in dispersion. */
  readonly frozen: number;
}

export interface Monomer extends Solved {
  readonly occupied: Matrix;
  readonly virtual: Matrix;
  /** Of one spin. */
  readonly density: Matrix;
  /** ω = V + 2 J: the potential of its nuclei and electrons. */
  readonly potential: Matrix;
}

export function monomerOf(solved: Solved, source: IntegralSource): Monomer {
  const { coefficients, occupations } = solved.orbitals;
  const count = occupations.filter(Boolean).length;
  const occupied = sliceColumns(coefficients, 0, count);
  const density = timesTranspose(occupied, occupied);
  const [coulomb] = source.coulombExchange([density]).coulomb;
  return {
    ...solved,
    occupied,
    virtual: sliceColumns(coefficients, count, coefficients.columns),
    density,
    potential: combine([1, 2], [solved.attraction, coulomb]),
  };
}

export const chain = (...factors: Matrix[]): Matrix =>
  factors.reduceRight((all, one) => multiply(one, all));

/** ⟨p|X|q⟩ */
export const between = (p: Matrix, x: Matrix, q: Matrix): Matrix =>
  transposeTimes(p, multiply(x, q));

/** The orbitals without their part in the occupied space of a monomer: (1 − D S) p. */
export const outside = ({ density }: Monomer, overlap: Matrix, p: Matrix): Matrix =>
  subtract(p, chain(density, overlap, p));
