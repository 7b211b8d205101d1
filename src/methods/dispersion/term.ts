/** D3 as a term of the Hamiltonian. It depends on the nuclei alone. */
import { InputError } from "../../chem/input-error";
import type { Atom, Molecule } from "../../chem/molecule";
import { type Matrix, tabulate, zeros } from "../../math/matrix";
import type { Term } from "../hamiltonian";
import { dispersionEnergy, type PairPotential, rationalDamping, zeroDamping } from "./d3";
import {
  type Damping,
  DISPERSION_PARAMETERS,
  dispersionParameters,
  hasDispersionParameters,
} from "./parameters";
import { loadReference, type Reference } from "./reference";

export type DispersionTermMaker = (molecule: Molecule, method: string, damping: Damping) => Term;

/** Bohr. The gradient is exact to rounding, so a short step loses nothing. */
const STEP = 1e-5;

function potentialOf(method: string, damping: Damping): PairPotential {
  const { zero, BJ } = dispersionParameters(method);
  if (damping === "zero" && zero) return zeroDamping(zero);
  if (damping === "BJ" && BJ) return rationalDamping(BJ);
  const [name, other] = damping === "BJ" ? ["D3(BJ)", "D3"] : ["D3", "D3(BJ)"];
  const methods = Object.keys(DISPERSION_PARAMETERS).filter((known) =>
    hasDispersionParameters(known, damping),
  );
  const mend = zero || BJ ? `Use ${other}.` : `They exist for ${methods.join(", ")}.`;
  throw new InputError(`No ${name} parameters are published for ${method}. ${mend}`);
}

function hessianByDifferences(
  atoms: readonly Atom[],
  gradientOf: (atoms: readonly Atom[]) => Float64Array,
): Matrix {
  const shifted = (coordinate: number, by: number) =>
    atoms.map((atom, a): Atom => {
      const [x, y, z] = atom.position.map((x, k) => (3 * a + k === coordinate ? x + by : x));
      return { ...atom, position: [x, y, z] };
    });
  const size = 3 * atoms.length;
  const rows = Array.from({ length: size }, (_, i) => {
    const [ahead, behind] = [STEP, -STEP].map((by) => gradientOf(shifted(i, by)));
    return ahead.map((value, j) => (value - behind[j]) / (2 * STEP));
  });
  return tabulate(size, size, (i, j) => (rows[i][j] + rows[j][i]) / 2);
}

function termOf(reference: Reference, atoms: readonly Atom[], potential: PairPotential): Term {
  const beyond = atoms.find((atom) => !atom.ghost && atom.atomicNumber > reference.elements.length);
  if (beyond) {
    throw new InputError(
      `D3 covers the elements up to Pu, so not ${beyond.symbol}. Leave the dispersion out.`,
    );
  }
  const at = (placed: readonly Atom[]) => dispersionEnergy(placed, reference, potential);
  const { energy, gradient } = at(atoms);
  return {
    evaluate: (density) => ({ energy, fock: density.map(({ rows }) => zeros(rows)) }),
    gradient: () => gradient.slice(),
    secondOrder: () => ({ hessian: hessianByDifferences(atoms, (placed) => at(placed).gradient) }),
  };
}

/** Fetches the reference data, and gives `dispersionTerm(molecule, method, damping)`. */
export async function loadDispersion(): Promise<DispersionTermMaker> {
  const reference = await loadReference();
  return ({ atoms }, method, damping) => termOf(reference, atoms, potentialOf(method, damping));
}
