/**
 * Analytic derivatives of a converged SCF energy (Pople, Krishnan, Schlegel and Binkley, Int. J.
 * Quantum Chem. Symp. 13, 225 (1979)). A superscript x is a derivative at fixed coefficients.
 */
import type { Basis } from "../../chem/basis/basis";
import { X_AXIS, Y_AXIS, Z_AXIS } from "../../chem/geometry";
import { nuclearCharge, type Molecule } from "../../chem/molecule";
import {
  operatorDerivatives,
  operatorGradient,
  operatorHessian,
} from "../../integrals/derivatives";
import { moment, momentMatrices, OVERLAP } from "../../integrals/one-electron";
import { backTransform, multiply, transform, transposeTimes } from "../../math/algebra";
import { solveLinear } from "../../math/krylov";
import {
  add,
  combine,
  scale,
  scaleColumns,
  sliceColumns,
  tabulate,
  type Matrix,
} from "../../math/matrix";
import { combineVectors, dot } from "../../math/vector";
import { spinTrace, sumOfTerms, totalDensity, type SpinMatrices, type Term } from "../hamiltonian";
import { canonicalize, densityOf, type State } from "./determinant";
import { inBasis } from "./orthonormal-basis";
import { rotationsOf } from "./rotations";

/** A solution in the orthonormal basis X, and the terms that it solves. */
export interface Solved {
  readonly molecule: Molecule;
  readonly basis: Basis;
  readonly terms: readonly Term[];
  readonly state: State;
  readonly x: Matrix;
}

/** The dipole derivatives err by about this much, and the Hessian by its square. */
const RESPONSE_TOLERANCE = 1e-5;
const AXES = [X_AXIS, Y_AXIS, Z_AXIS];

/** D of each spin, and W = Σ_σ D F D, in the atomic orbitals. */
function densities({ state, x }: Solved): { density: SpinMatrices; weighted: Matrix } {
  const density = densityOf(state);
  const weighted = totalDensity(density.map((d, spin) => transform(state.fock[spin], d)));
  return { density: density.map((d) => backTransform(d, x)), weighted: backTransform(weighted, x) };
}

/** dE/dx = E^x - tr(W S^x) */
export function scfGradient(solved: Solved): Float64Array {
  const { density, weighted } = densities(solved);
  const overlap = operatorGradient(solved.basis, solved.molecule.atoms.length, OVERLAP, weighted);
  const parts = solved.terms.map((term) => term.gradient(density));
  return combineVectors([-1, ...parts.map(() => 1)], [overlap, ...parts]);
}

/** The sum of the terms' Hessians at fixed density, and of their F^x. */
function secondOrderOf({ terms }: Solved, density: SpinMatrices) {
  return terms
    .map((term) => term.secondOrder!(density))
    .reduce((sum, { hessian, fock }) => ({
      hessian: add(sum.hessian, hessian),
      fock: sum.fock!.map((spins, x) => spins.map((f, spin) => (fock ? add(f, fock[x][spin]) : f))),
    }));
}

/**
 * For RHF and UHF, with every term's `secondOrder`. The density changes in two ways: by
 * D⁰ˣ = -D S^x D, which keeps the orbitals orthonormal, and by the rotations U^x that solve
 *   (A + B) U^x = -b^x,   b^x_ai = F^x_ai - S^x_ai ε_i + G(D⁰ˣ)_ai.
 */
export function scfHessian(solved: Solved): { hessian: Matrix; dipoleDerivatives: Matrix } {
  const { molecule, basis, terms, x } = solved;
  const atoms = molecule.atoms.length;
  const { state, energies } = canonicalize(solved.state);
  const { density, weighted } = densities(solved);
  const fixed = secondOrderOf(solved, density);

  const orbitals = state.orbitals.map((c) => multiply(x, c));
  const occupied = orbitals.map((c, spin) => sliceColumns(c, 0, state.occupied[spin]));
  /** M_pi for each spin: all orbitals against the occupied ones. */
  const halfOccupied = (matrices: SpinMatrices): Matrix[] =>
    occupied.map((c, spin) =>
      transposeTimes(orbitals[spin], multiply(matrices[spin] ?? matrices[0], c)),
    );
  /** M_ij, the top of that. */
  const top = (blocks: SpinMatrices): Matrix[] =>
    blocks.map(({ columns, data }) => ({
      rows: columns,
      columns,
      data: data.subarray(0, columns ** 2),
    }));
  const timesEnergies = (blocks: SpinMatrices): Matrix[] =>
    blocks.map((block, spin) => scaleColumns(block, energies[spin]));

  const s = operatorDerivatives(basis, atoms, OVERLAP).map((matrix) => halfOccupied([matrix]));
  const f = fixed.fock!.map(halfOccupied);
  const changes = s.map((sx) =>
    top(sx).map((block, spin) => scale(-1, backTransform(block, occupied[spin]))),
  );
  const hamiltonian = sumOfTerms(terms);
  const g = hamiltonian.responseAt(density, "fine")(changes, "singlet").map(halfOccupied);

  const { hessian, gather, energyScale } = rotationsOf(inBasis(hamiltonian, x), state);
  const b = s.map((sx, k) =>
    gather(timesEnergies(sx).map((se, spin) => combine([1, -1, 1], [f[k][spin], se, g[k][spin]]))),
  );
  const minusU = solveLinear(hessian("singlet", "fine"), b, RESPONSE_TOLERANCE);

  // Σ_ij [2 S^x_ij S^y_ij ε_i - S^x_ij F^y_ij - S^y_ij F^x_ij - S^x_ij G(D⁰ʸ)_ij], taken by halves.
  const [overlaps, partners] = [
    s.map(top),
    s.map((sx, k) =>
      top(
        timesEnergies(sx).map((se, spin) => combine([1, -1, -0.5], [se, f[k][spin], g[k][spin]])),
      ),
    ),
  ];
  const half = (i: number, j: number): number =>
    spinTrace(overlaps[i], partners[j]) - (energyScale * dot(b[i], minusU[j])) / 2;
  const relaxation = tabulate(3 * atoms, 3 * atoms, (i, j) => half(i, j) + half(j, i));

  // dμ/dx = Z - tr(P r^x) - tr(r dP/dx)
  const columns = momentMatrices(basis, AXES).map((matrix, axis) => {
    const r = halfOccupied([matrix]);
    const rotated = gather(r);
    return operatorGradient(basis, atoms, moment(AXES[axis]), totalDensity(density)).map(
      (own, i) => {
        const nuclear = i % 3 === axis ? nuclearCharge(molecule.atoms[Math.floor(i / 3)]) : 0;
        return (
          nuclear - own + spinTrace(overlaps[i], top(r)) + energyScale * dot(rotated, minusU[i])
        );
      },
    );
  });

  const pulay = operatorHessian(basis, atoms, OVERLAP, weighted);
  return {
    hessian: combine([1, -1, 1], [fixed.hessian, pulay, relaxation]),
    dipoleDerivatives: tabulate(3 * atoms, 3, (i, axis) => columns[axis][i]),
  };
}
