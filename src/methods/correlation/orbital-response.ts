/**
 * The orbitals are fixed by the SCF, not by the correlated energy. Each condition on them gets a
 * multiplier, which adds to d = ∂E/∂F and is chosen so that no rotation changes the sum.
 */
import { multiply, timesTranspose, transposeTimes } from "../../math/algebra";
import { solveLinear } from "../../math/krylov";
import { add, at, combine, pickColumns, tabulate, transpose, type Matrix } from "../../math/matrix";
import { largestElement } from "../../math/vector";
import type { Response, SpinMatrices } from "../hamiltonian";
import { rotationsOf } from "../scf/rotations";
import type { ScfSolution } from "../scf/solve";
import type { SpinReference } from "./reference";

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
function coreChange(
  { core, occupied, fock }: SpinReference,
  slope: Matrix,
  overlap: Matrix,
): Matrix {
  const [frozen, active] = [core.coefficients, occupied.coefficients];
  if (largestElement(transposeTimes(frozen, multiply(fock, active)).data) > 1e-6)
    throw new Error("A relaxed density needs a frozen core that diagonalises the Fock matrix.");
  const pull = torque(slope, overlap, frozen, active);
  const z = tabulate(pull.rows, pull.columns, (c, i) => {
    const gap = occupied.energies[i] - core.energies[c];
    return Math.abs(gap) > DEGENERATE ? at(pull, c, i) / gap : 0;
  });
  const half = timesTranspose(multiply(frozen, z), active);
  return add(half, transpose(half));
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
  scf: ScfSolution,
  spins: readonly SpinReference[],
  lagrangian: Lagrangian,
  unrelaxed: SpinMatrices,
): SpinMatrices {
  const { overlap } = scf;
  // G(d) P exerts no torque among occupied orbitals.
  const change = directSlope(lagrangian, unrelaxed).map((slope, s) =>
    add(unrelaxed[s], coreChange(spins[s], slope, overlap)),
  );

  const state = { ...determinantOf(scf, spins.length), fock: lagrangian.fock };
  const rotations = rotationsOf({ responseAt: () => lagrangian.respond }, state);
  const torques = orbitalSlope(lagrangian, change).map((slope, s) => {
    const c = state.orbitals[s] ?? state.orbitals[0];
    return torque(slope, overlap, c, c);
  });
  const [z] = solveLinear(
    rotations.hessian("singlet", "fine"),
    [rotations.gather(torques)],
    TOLERANCE,
  );
  return rotations.densityChange(z).map((own, s) => combine([1, -1], [change[s], own]));
}
