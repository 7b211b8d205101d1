/** Orbitals, densities and the electrostatic potential in space. Lengths are in bohr. */
import { nuclearCharge, type Vector3 } from "../chem/molecule";
import { apply, type Matrix3 } from "../chem/symmetry/matrix3";
import { shellMatrix } from "../chem/symmetry/shell-matrices";
import { sampleOrbitals, type Grid } from "../compute/sampling";
import { groupSize, type ShellGroup } from "../compute/shell-groups";
import { shellGroups } from "../integrals/groups";
import { densityPotential } from "../integrals/one-electron";
import { multiply } from "../math/algebra";
import { eigh } from "../math/eigh";
import { at, joinColumns, pickColumns, zeros, type Matrix } from "../math/matrix";
import type { Wavefunction } from "../methods/wavefunction";
import { densityMatrices } from "./density";

export type { Grid };

/** Any sum of the basis functions. */
export interface Combination {
  readonly kind: "combination";
  readonly coefficients: readonly number[];
  /** A second sum, to be shown beside the first. */
  readonly partner?: readonly number[];
  /** For the caption: a name, a symmetry label, and an energy in hartree or a remark. */
  readonly name: string;
  readonly label?: string;
  readonly energy?: number;
  readonly note?: string;
}

export type Field =
  | Combination
  | { readonly kind: "orbital"; readonly spin: "alpha" | "beta"; readonly index: number }
  | { readonly kind: "density" }
  | { readonly kind: "spinDensity" };

/** Σ weight ψ² over the columns; without weights, the one column itself. */
interface Orbitals {
  readonly coefficients: Matrix;
  readonly weights?: readonly number[];
}

/** A group is left out where it adds less than this to any orbital. */
const NEGLIGIBLE_AMPLITUDE = 1e-7;
/** Terms of the electrostatic potential below this many hartree are left out. */
const NEGLIGIBLE_POTENTIAL = 1e-8;
/** Points on each side of the rough grids with which a box is fitted. */
const SURVEY_POINTS = 32;

/** A combination and its partner, each alone. */
export const partsOf = (field: Field): Field[] =>
  field.kind === "combination" && field.partner
    ? [field.coefficients, field.partner].map((coefficients) => ({
        ...field,
        coefficients,
        partner: undefined,
      }))
    : [field];

function orbitalsOf(wavefunction: Wavefunction, field: Field): Orbitals {
  const { alpha, beta, restricted, density } = wavefunction;
  if (field.kind === "combination") {
    const data = Float64Array.from(field.coefficients);
    return { coefficients: { rows: data.length, columns: 1, data } };
  }
  if (field.kind === "orbital") {
    return { coefficients: pickColumns({ alpha, beta }[field.spin].coefficients, [field.index]) };
  }
  if (density) {
    // P = U w Uᵀ makes any density a weighted sum of squares.
    const { total, spin } = densityMatrices(wavefunction);
    const { values, vectors } = eigh(field.kind === "density" ? total : spin);
    return { coefficients: vectors, weights: values };
  }
  const betaWeights = beta.occupations.map((n) => (field.kind === "density" ? n : -n));
  const weights = restricted
    ? alpha.occupations.map((n, i) => n + betaWeights[i])
    : [...alpha.occupations, ...betaWeights];
  const all = restricted
    ? alpha.coefficients
    : joinColumns([alpha.coefficients, beta.coefficients]);
  const used = [...weights.keys()].filter((i) => weights[i] !== 0);
  return { coefficients: pickColumns(all, used), weights: used.map((i) => weights[i]) };
}

/** The distance past which a group adds less than `amplitude` to the orbitals. */
function reachOf(
  group: ShellGroup,
  { coefficients, weights }: Orbitals,
  amplitude: number,
): number {
  let squares = 0;
  for (let i = group.offset; i < group.offset + groupSize(group); i++) {
    for (let k = 0; k < coefficients.columns; k++) {
      squares += Math.abs(weights?.[k] ?? 1) * at(coefficients, i, k) ** 2;
    }
  }
  const radials = group.coefficients.flat();
  const { l, components } = group.kind;
  const reaches = group.exponents.map((exponent, i) => {
    const height = Math.sqrt(squares * components.length) * Math.hypot(...radials.map((c) => c[i]));
    // Solve height · r^l exp(-a r²) = amplitude by iterating from far outside.
    let r = 100;
    for (let step = 0; step < 4; step++) {
      const logarithm = Math.log((height * Math.max(r, 1) ** l) / amplitude);
      r = Math.sqrt(Math.max(0, logarithm) / exponent);
    }
    return r;
  });
  return Math.max(...reaches);
}

function sample(groups: ShellGroup[], orbitals: Orbitals, grid: Grid): Float32Array {
  const reaches = groups.map((group) => reachOf(group, orbitals, NEGLIGIBLE_AMPLITUDE));
  const { coefficients, weights } = orbitals;
  return sampleOrbitals({ groups, reaches, coefficients: coefficients.data, weights }, grid);
}

export const sampleField = (wavefunction: Wavefunction, field: Field, grid: Grid): Float32Array =>
  sample(shellGroups(wavefunction.basis), orbitalsOf(wavefunction, field), grid);

/** On a grid whose x, y and z run along the rows of `axes`. */
export function sampleAlong(
  wavefunction: Wavefunction,
  field: Field,
  axes: Matrix3,
  grid: Grid,
): Float32Array {
  const { basis } = wavefunction;
  const { coefficients, weights } = orbitalsOf(wavefunction, field);
  const turn = zeros(basis.size);
  const shells = basis.shells.map((shell) => {
    const { data, rows } = shellMatrix(shell.l, shell.cartesian, axes);
    for (let i = 0; i < rows; i++) {
      const row = data.subarray(i * rows, (i + 1) * rows);
      turn.data.set(row, (shell.offset + i) * basis.size + shell.offset);
    }
    return { ...shell, center: apply(axes, shell.center) };
  });
  const turned = { coefficients: multiply(turn, coefficients), weights };
  return sample(shellGroups({ ...basis, shells }), turned, grid);
}

interface Box {
  readonly low: number[];
  readonly high: number[];
}

const emptyBox = (): Box => ({ low: Array(3).fill(Infinity), high: Array(3).fill(-Infinity) });

function include({ low, high }: Box, point: readonly number[], radius: number): void {
  point.forEach((x, axis) => {
    low[axis] = Math.min(low[axis], x - radius);
    high[axis] = Math.max(high[axis], x + radius);
  });
}

/** The finest grid of at most `points` points that covers the box, centred on it. */
function gridOver({ low, high }: Box, points: number): Grid {
  const sides = high.map((x, axis) => x - low[axis]);
  const countsAt = (spacing: number): number[] =>
    sides.map((side) => Math.ceil(side / spacing) + 1);
  let spacing = Math.cbrt((sides[0] * sides[1] * sides[2]) / points);
  while (countsAt(spacing).reduce((a, b) => a * b) > Math.max(points, 8)) spacing *= 1.01;
  const [nx, ny, nz] = countsAt(spacing);
  const start = (axis: number, count: number): number =>
    (low[axis] + high[axis] - (count - 1) * spacing) / 2;
  return { origin: [start(0, nx), start(1, ny), start(2, nz)], spacing, shape: [nx, ny, nz] };
}

/**
 * A grid on whose faces the field is below `isovalue`, so that no surface from there up is cut
 * open. The box follows the field: wide for a diffuse orbital, tight for a core one.
 */
export function gridAround(
  wavefunction: Wavefunction,
  field: Field,
  isovalue: number,
  maxPoints: number,
): Grid {
  const groups = shellGroups(wavefunction.basis);
  const orbitals = orbitalsOf(wavefunction, field);
  const amplitude = orbitals.weights ? Math.sqrt(isovalue) : isovalue;

  // A safe box first, from the decay of each group; tails may add up or cancel.
  const safe = emptyBox();
  for (const group of groups)
    include(safe, group.center, reachOf(group, orbitals, amplitude / 30) + 0.1);

  // Then shrink it to where a rough sample finds the field, and the nuclei that it may step over.
  const survey = gridOver(safe, SURVEY_POINTS ** 3);
  const [, ny, nz] = survey.shape;
  const found = emptyBox();
  sample(groups, orbitals, survey).forEach((value, index) => {
    if (Math.abs(value) < isovalue / 2) return;
    const steps = [Math.floor(index / nz / ny), Math.floor(index / nz) % ny, index % nz];
    const point = steps.map((step, axis) => survey.origin[axis] + step * survey.spacing);
    include(found, point, survey.spacing);
  });
  for (const group of groups) {
    const reach = reachOf(group, orbitals, amplitude / 2);
    if (reach > 0) include(found, group.center, Math.min(reach, 2 * survey.spacing));
  }
  return gridOver(found.low[0] < found.high[0] ? found : safe, maxPoints);
}

/** Of nuclei and electrons, in hartree per unit charge; `points` holds x, y, z of each. */
export function electrostaticPotential(
  wavefunction: Wavefunction,
  points: Float32Array | Float64Array,
): Float64Array {
  const { basis, molecule } = wavefunction;
  const density = densityMatrices(wavefunction).total;
  const nuclei = molecule.atoms.filter((atom) => !atom.ghost);
  return densityPotential(basis, density, points, NEGLIGIBLE_POTENTIAL).map((electronic, i) => {
    const [x, y, z]: Vector3 = [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
    let potential = -electronic;
    for (const atom of nuclei) {
      const [a, b, c] = atom.position;
      potential += nuclearCharge(atom) / Math.sqrt((x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2);
    }
    return potential;
  });
}
