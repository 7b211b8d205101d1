/** The first density: a sum of spherical atoms (van Lenthe et al., J. Comput. Chem. 27, 926 (2006)). */
import { angularFunctions } from "../../chem/basis/angular";
import { shellSize, type Basis, type Shell } from "../../chem/basis/basis";
import { electronCount, nuclearCharge, type Atom, type Molecule } from "../../chem/molecule";
import { withCoulombExchange } from "../../integrals/coulomb-exchange";
import { overlapMatrix } from "../../integrals/one-electron";
import { backTransform, multiply, timesTranspose, transform } from "../../math/algebra";
import { Diis } from "../../math/diis";
import { eigh } from "../../math/eigh";
import {
  at,
  scaleColumns,
  square,
  subtract,
  tabulate,
  transpose,
  zeros,
  type Matrix,
} from "../../math/matrix";
import { largestElement } from "../../math/vector";
import { corePotentialTerm } from "../core-potential";
import { sumOfTerms } from "../hamiltonian";
import { orthonormalBasis } from "./orthonormal-basis";
import { coreTerm } from "./core";
import { repulsionTerm, screeningThresholds } from "./repulsion";

const THRESHOLDS = screeningThresholds(1, 1);
/** A guess need not be converged. */
const GOOD_ENOUGH = 1e-3;
const MAX_ITERATIONS = 15;
const MEMORY = 32 * 2 ** 20;

/**
 * For each l, the share of each subshell outside the core that is filled. Subshells fill by
 * Madelung's n + l rule, and a core takes them in order of n: 3d before 4s, 4f before 5s.
 */
export function subshellFilling({ atomicNumber, coreElectrons = 0 }: Atom): number[][] {
  const subshells: { n: number; l: number; electrons: number }[] = [];
  for (let sum = 1, left = atomicNumber; left > 0; sum++) {
    for (let l = Math.floor((sum - 1) / 2); l >= 0 && left > 0; l--) {
      const electrons = Math.min(left, 2 * (2 * l + 1));
      subshells.push({ n: sum - l, l, electrons });
      left -= electrons;
    }
  }
  const filling: number[][] = [];
  let core = coreElectrons;
  for (const { l, electrons } of subshells.sort((a, b) => a.n - b.n || a.l - b.l)) {
    if (electrons > core) (filling[l] ??= []).push((electrons - core) / (2 * (2 * l + 1)));
    core = Math.max(0, core - electrons);
  }
  return filling;
}

/** The density of one spin: for each l, the lowest radial solutions, the same for every m. */
function sphericalDensity(
  basis: Basis,
  overlap: Matrix,
  fock: Matrix,
  filling: number[][],
): Matrix {
  const density = zeros(basis.size);
  filling.forEach((shares, l) => {
    const offsets = basis.shells.filter((shell) => shell.l === l).map((shell) => shell.offset);
    if (offsets.length === 0) return;
    const radial = (matrix: Matrix): Matrix =>
      tabulate(offsets.length, offsets.length, (i, j) => at(matrix, offsets[i], offsets[j]));
    const x = orthonormalBasis(radial(overlap)).vectors;
    const orbitals = multiply(x, eigh(transform(radial(fock), x)).vectors);
    const occupations = Array.from({ length: x.columns }, (_, k) => shares[k] ?? 0);
    const block = timesTranspose(scaleColumns(orbitals, occupations), orbitals);
    for (let m = 0; m <= 2 * l; m++) {
      offsets.forEach((row, i) =>
        offsets.forEach((column, j) => {
          density.data[(row + m) * basis.size + column + m] = at(block, i, j);
        }),
      );
    }
  });
  return density;
}

function solveAtom(atom: Atom, basis: Basis, filling: number[][]): Matrix {
  const overlap = overlapMatrix(basis);
  const core = [
    coreTerm({ atoms: [atom], charge: 0, multiplicity: 1 }, basis),
    corePotentialTerm(basis, 1),
  ];
  return withCoulombExchange(basis, { memory: MEMORY, threshold: THRESHOLDS.fine }, (builder) => {
    const hamiltonian = sumOfTerms([...core, repulsionTerm(builder, THRESHOLDS)]);
    const diis = new Diis();
    let fock = sumOfTerms(core).evaluate([zeros(basis.size)], "fine").fock[0];
    for (let iteration = 1; ; iteration++) {
      const density = sphericalDensity(basis, overlap, fock, filling);
      // A lone electron does not repel itself.
      if (nuclearCharge(atom) === 1 || iteration === MAX_ITERATIONS) return density;
      [fock] = hamiltonian.evaluate([density], "fine").fock;
      const fds = multiply(multiply(fock, density), overlap);
      const error = subtract(fds, transpose(fds)).data;
      if (largestElement(error) < GOOD_ENOUGH) return density;
      fock = square(diis.extrapolate(fock.data, error));
    }
  });
}

/** The coefficient of a shell's function i in its spherical function m. */
function sphericalPart({ l, cartesian }: Shell): (i: number, m: number) => number {
  if (!cartesian) return (i, m) => +(i === m);
  const [own, spherical] = [angularFunctions(l, true), angularFunctions(l, false)];
  return (i, m) => {
    const [{ powers, coefficient }] = own[i];
    const term = spherical[m].find((other) => other.powers.join() === powers.join());
    return (term?.coefficient ?? 0) / coefficient;
  };
}

/** Solves the atom in its occupied, spherical functions, and returns its density in all of them. */
function atomDensity(
  atom: Atom,
  { shells, corePotentials }: Pick<Basis, "shells" | "corePotentials">,
): Matrix {
  const filling = subshellFilling(atom);
  const first = shells[0].offset;
  const rows = shells.reduce((sum, shell) => sum + shellSize(shell), 0);
  const occupied = shells.filter((shell) => shell.l < filling.length);
  if (occupied.length === 0) return zeros(rows);

  let size = 0;
  const spherical = occupied.map((shell) => {
    size += 2 * shell.l + 1;
    return { ...shell, cartesian: false, offset: size - (2 * shell.l + 1) };
  });
  const embedding = zeros(rows, size);
  occupied.forEach((shell, s) => {
    const part = sphericalPart(shell);
    for (let i = 0; i < shellSize(shell); i++) {
      for (let m = 0; m <= 2 * shell.l; m++) {
        embedding.data[(shell.offset - first + i) * size + spherical[s].offset + m] = part(i, m);
      }
    }
  });
  const basis = { name: atom.symbol, shells: spherical, size, corePotentials };
  return backTransform(solveAtom(atom, basis, filling), embedding);
}

/** The density of one spin, scaled from neutral atoms to the molecule's electrons. */
export function atomicDensities(molecule: Molecule, basis: Basis): Matrix {
  const density = zeros(basis.size);
  const share = electronCount(molecule) / electronCount({ ...molecule, charge: 0 });
  const solved = new Map<number, Matrix>();
  molecule.atoms.forEach((atom, index) => {
    const shells = basis.shells.filter((shell) => shell.atom === index);
    if (atom.ghost || shells.length === 0) return;
    const corePotentials = basis.corePotentials.filter((placed) => placed.atom === index);
    const block = solved.get(atom.atomicNumber) ?? atomDensity(atom, { shells, corePotentials });
    solved.set(atom.atomicNumber, block);
    const corner = shells[0].offset * (basis.size + 1);
    for (let i = 0; i < block.rows; i++) {
      for (let j = 0; j < block.rows; j++) {
        density.data[corner + i * basis.size + j] = share * at(block, i, j);
      }
    }
  });
  return density;
}
