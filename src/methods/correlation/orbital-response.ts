/**
 * The orbitals are fixed by the SCF, not by the correlated energy. Each condition on them gets a
 * multiplier, which adds to d = ∂E/∂F and is chosen so that no rotation changes the sum.
 */
import { multiply, timesTranspose, transform, transposeTimes } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { solveLinear } from "../../math/krylov";
import {
  add,
  at,
  combine,
  pickColumns,
  tabulate,
  transpose,
  zeros,
  type Matrix,
} from "../../math/matrix";
import type { Response, SpinMatrices } from "../hamiltonian";
import { rotationsOf } from "../scf/rotations";
import type { ScfSolution } from "../scf/solve";
import type { Origin, SpinReference } from "./reference";

/** What Λ is made of, d apart. */
export interface Lagrangian {
  readonly density: SpinMatrices;
  readonly fock: SpinMatrices;
  readonly pairs: SpinMatrices;
  readonly respond: Response;
}

/** Gradients and dipoles err by about this much. */
const TOLERANCE = 1e-7;
/** Hartree. No energy depends smoothly on how a degenerate set is parted. */
const DEGENERATE = 1e-7;

/** Λ_pairs + 2 F (P + d), which needs no pass over the integrals. */
const directSlope = ({ pairs, fock, density }: Lagrangian, change: SpinMatrices): Matrix[] =>
  pairs.map((own, s) => combine([1, 2], [own, multiply(fock[s], add(density[s], change[s]))]));

/** Λ */
export function orbitalSlope(lagrangian: Lagrangian, change: SpinMatrices): Matrix[] {
  const [response] = lagrangian.respond([change], "singlet");
  return directSlope(lagrangian, change).map((direct, s) =>
    combine([1, 2], [direct, multiply(response[s], lagrangian.density[s])]),
  );
}

/** Half the derivative by the rotation of each q into each p. */
function torque(slope: Matrix, overlap: Matrix, p: Matrix, q: Matrix): Matrix {
  const product = multiply(slope, overlap);
  return transposeTimes(p, multiply(combine([0.5, -0.5], [product, transpose(product)]), q));
}

/** The multipliers of F_Ii = 0, between a frozen and a correlated orbital. */
function coreChange({ core, occupied, fock }: SpinReference, slope: Matrix, overlap: Matrix) {
  if (core.space.size * occupied.space.size === 0) return zeros(overlap.rows);
  const [frozen, active] = [core, occupied].map(({ coefficients }) => {
    const { values, vectors } = eigh(transform(fock, coefficients));
    return { values, c: multiply(coefficients, vectors) };
  });
  const pull = torque(slope, overlap, frozen.c, active.c);
  const z = tabulate(pull.rows, pull.columns, (k, i) => {
    const gap = active.values[i] - frozen.values[k];
    return Math.abs(gap) > DEGENERATE ? at(pull, k, i) / gap : 0;
  });
  const half = timesTranspose(multiply(frozen.c, z), active.c);
  return add(half, transpose(half));
}

/** The shared core of ROHF diagonalises F_α + F_β among the doubly occupied orbitals. */
function coreChanges(
  { scf, sharedCore }: Origin,
  spins: readonly SpinReference[],
  slopes: Matrix[],
) {
  if (!sharedCore) return spins.map((spin, s) => coreChange(spin, slopes[s], scf.overlap));
  const [alpha, beta] = spins;
  const change = coreChange(
    { ...beta, fock: add(alpha.fock, beta.fock) },
    add(...slopes),
    scf.overlap,
  );
  return [change, change];
}

/** The determinant with its fullest orbitals first. */
function determinantOf({ wavefunction: { alpha, beta, restricted } }: ScfSolution, spins: number) {
  const both = [alpha, beta].slice(0, spins);
  const orbitals = (restricted ? [alpha] : both).map(({ coefficients, occupations }) => {
    const filling = occupations.map((own, n) => own + (restricted ? beta.occupations[n] : 0));
    return pickColumns(
      coefficients,
      [...filling.keys()].sort((p, q) => filling[q] - filling[p]),
    );
  });
  return { orbitals, occupied: both.map(({ occupations }) => occupations.filter(Boolean).length) };
}

/** d with the multipliers of the frozen core, and those of the SCF's own equations: the Z-vector. */
export function relaxedChange(
  origin: Origin,
  spins: readonly SpinReference[],
  lagrangian: Lagrangian,
  unrelaxed: SpinMatrices,
): SpinMatrices {
  const { scf } = origin;
  // G(d) P exerts no torque among occupied orbitals.
  const ofCore = coreChanges(origin, spins, directSlope(lagrangian, unrelaxed));
  const change = unrelaxed.map((own, s) => add(own, ofCore[s]));

  const state = { ...determinantOf(scf, spins.length), fock: lagrangian.fock };
  const rotations = rotationsOf({ responseAt: () => lagrangian.respond }, state);
  const torques = orbitalSlope(lagrangian, change).map((slope, s) => {
    const c = state.orbitals[s] ?? state.orbitals[0];
    return torque(slope, scf.overlap, c, c);
  });
  const [z] = solveLinear(
    rotations.hessian("singlet", "fine"),
    [rotations.gatherAll(torques)],
    TOLERANCE,
  );
  return rotations.densityChange(z).map((own, s) => combine([1, -1], [change[s], own]));
}
