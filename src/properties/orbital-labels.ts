import type { Basis, Shell } from "../chem/basis/basis";
import { descend } from "../chem/symmetry/subgroups";
import { type Symmetry, withOperations } from "../chem/symmetry/symmetry";
import { multiply } from "../math/algebra";
import { at, type Matrix, pickColumns } from "../math/matrix";
import type { SpinOrbitals } from "../methods/wavefunction";
import { type Analysis, analyse, numberOrbitals, shareOut } from "./orbital-symmetry/naming";
import {
  type Level,
  levelMatrices,
  operatorsOf,
  shellsByAtom,
  speciesOf,
} from "./orbital-symmetry/operators";
import { partnerAligner } from "./orbital-symmetry/partners";

export interface LabelledOrbitals {
  /** `1b1`, `1t2`, `1πu`, `2p`. Degenerate partners share a label. */
  readonly labels: string[];
  /** The same orbitals, rotated only within degenerate sets, and with a fixed choice of sign. */
  readonly coefficients: Matrix;
}

/** Hartree. */
const DEGENERATE = 1e-6;
/** A set of orbitals that leaks less than this under every operation has the full symmetry. */
const SMALL_LEAK = 0.2;

/**
 * Labels each orbital by its irrep. Where the solution has less symmetry than the nuclei, orbitals
 * that mix irreps are labelled in a subgroup that they do obey.
 */
export function labelOrbitals(
  symmetry: Symmetry,
  basis: Basis,
  overlap: Matrix,
  orbitals: SpinOrbitals,
): LabelledOrbitals {
  const coefficients = { ...orbitals.coefficients, data: orbitals.coefficients.data.slice() };
  const labels =
    symmetry.operations.length === 1
      ? orbitals.energies.map((_, i) => `${i + 1}a`)
      : alignAndLabel(symmetry, basis, overlap, { ...orbitals, coefficients });
  fixSigns(coefficients);
  return { labels, coefficients };
}

/** Rotates the coefficients in place. */
function alignAndLabel(
  ofNuclei: Symmetry,
  basis: Basis,
  overlap: Matrix,
  orbitals: SpinOrbitals,
): string[] {
  const { coefficients, energies } = orbitals;
  const shells = shellsByAtom(basis, ofNuclei.idealAtoms.length);
  const symmetry = sharedWithBasis(ofNuclei, shells);
  const species = speciesOf(symmetry, symmetry);
  const operators = operatorsOf(symmetry);
  const matricesOf = (sets: readonly Level[]) =>
    levelMatrices(operators, shells, overlap, coefficients, sets);
  const levels = runs(orbitals, [...energies.keys()], DEGENERATE);
  const matrices = matricesOf(levels);

  const align = partnerAligner(symmetry, species);
  const expectations = levels.flatMap((level, k) => {
    if (level.length === 1) return [matrices[k].map(({ data }) => data[0])];
    const before = pickColumns(coefficients, level);
    const turn = align(
      matrices[k],
      level.map((i) => energies[i]),
      before,
    );
    setColumns(coefficients, level, multiply(before, turn));
    return level.map((_, column) => matrices[k].map((matrix) => expectation(matrix, turn, column)));
  });

  const full = analyse(species, expectations);
  const mixtures = nearDegenerateMixtures(full, orbitals, symmetry.deviation);
  matricesOf(mixtures).forEach((blocks, k) => {
    const turned = blocks.slice(0, symmetry.operations.length);
    if (turned.every((block) => leak(block) < SMALL_LEAK)) shareOut(full, mixtures[k]);
  });
  if (!full.assigned.includes(-1)) return numberOrbitals(full);

  // An operation that the mixed orbitals obey keeps each of their levels whole.
  const mixed = matrices.filter((_, k) => levels[k].some((i) => full.assigned[i] < 0));
  const faults = symmetry.operations.map((_, g) => Math.max(...mixed.map((own) => leak(own[g]))));
  for (const subgroup of descend(symmetry, faults)) {
    const lower = analyse(speciesOf(subgroup, symmetry), expectations);
    if (full.assigned.every((s, i) => s >= 0 || lower.assigned[i] >= 0)) {
      return numberOrbitals(full, lower);
    }
  }
  throw new Error("The orbitals to label are not normalised");
}

/** Like atoms with unlike basis sets cannot swap. */
export function sharedWithBasis(symmetry: Symmetry, shells: readonly Shell[][]): Symmetry {
  const sets = shells.map((own) => own.map((s) => [s.l, s.cartesian, s.exponents[0]]).join());
  const kept = symmetry.operations.filter(({ permutation }) =>
    permutation.every((to, from) => sets[to] === sets[from]),
  );
  return kept.length === symmetry.operations.length ? symmetry : withOperations(symmetry, kept);
}

/** Parts a list of orbitals wherever the occupation changes or the energy jumps by over `gap`. */
function runs({ energies, occupations }: SpinOrbitals, list: number[], gap: number): number[][] {
  const found: number[][] = [];
  list.forEach((i, k) => {
    const last = list[k - 1];
    const near = k > 0 && Math.abs(energies[i] - energies[last]) <= gap;
    if (near && occupations[i] === occupations[last]) found[found.length - 1].push(i);
    else found.push([i]);
  });
  return found;
}

/** Sets of orbitals, close in energy, that rounding in the geometry may have mixed. */
function nearDegenerateMixtures(full: Analysis, orbitals: SpinOrbitals, deviation: number) {
  // A misplaced atom shifts orbital energies by a few hartree per bohr at most.
  const gap = 10 * DEGENERATE + 5 * deviation;
  const impure = [...full.weights.keys()].filter((i) => Math.max(...full.weights[i]) < 0.999);
  return runs(orbitals, impure, gap).filter(
    (run) => run.length > 1 && run.some((i) => full.assigned[i] < 0),
  );
}

function setColumns(a: Matrix, columns: readonly number[], values: Matrix): void {
  for (let i = 0; i < a.rows; i++) {
    columns.forEach((j, k) => (a.data[i * a.columns + j] = at(values, i, k)));
  }
}

/** uᵀ A u for one column u of `vectors`. */
function expectation(a: Matrix, vectors: Matrix, column: number): number {
  let sum = 0;
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < a.rows; j++)
      sum += at(vectors, i, column) * at(a, i, j) * at(vectors, j, column);
  }
  return sum;
}

/** The share of a level that an operation sends outside it. */
const leak = (block: Matrix): number =>
  1 - block.data.reduce((sum, value) => sum + value ** 2, 0) / block.rows;

/** Makes the first large coefficient positive. "Large" avoids ratios that symmetry produces. */
function fixSigns({ rows, columns, data }: Matrix): void {
  for (let j = 0; j < columns; j++) {
    let largest = 0;
    for (let i = 0; i < rows; i++) largest = Math.max(largest, Math.abs(data[i * columns + j]));
    let first = j;
    while (Math.abs(data[first]) < 0.83 * largest) first += columns;
    if (data[first] < 0) for (let i = 0; i < rows; i++) data[i * columns + j] *= -1;
  }
}
