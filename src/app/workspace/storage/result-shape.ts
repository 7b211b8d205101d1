// What a stored result and its orbitals must hold for the page to draw them. Fields that are not
// named here are kept as they are, because results gain optional ones.
import * as z from "zod/mini";
import { shellSize } from "../../../chem/basis/basis";
import { SHELL_LETTERS } from "../../../chem/basis/basis-set";
import { elements } from "../../../chem/elements";
import { CORRELATION_FIELDS } from "./correlation-shape";
import { boolean, charge, listOf, multiplicity, number, numbers, positive } from "./shapes";
import { sameLength, string, vector, vectors, whole } from "./shapes";

export const problem = z.object({
  message: string,
  line: z.optional(z.int()),
  column: z.optional(z.int()),
});

const levels = z
  .object({ energies: numbers, occupations: numbers, labels: listOf(string) })
  .check(z.refine(({ energies, occupations }) => sameLength(energies, occupations)));
const populations = z.object({ mulliken: numbers, lowdin: numbers, esp: z.optional(numbers) });
const frame = z.object({ coordinates: vectors, energy: number, force: z.optional(number) });

const term = z.object({
  internalEnergy: number,
  enthalpy: number,
  gibbsEnergy: number,
  entropy: number,
  heatCapacity: number,
});
const thermochemistry = z.extend(term, {
  temperature: positive,
  pressure: positive,
  symmetryNumber: positive,
  mass: number,
  zeroPointEnergy: number,
});
const spectrum = z.object({
  frequencies: listOf(number.check(z.gte(-1e6), z.lte(1e6))),
  labels: listOf(string),
  reducedMasses: numbers,
  irIntensities: numbers,
  ramanActivities: z.optional(numbers),
  depolarizationRatios: z.optional(numbers),
  modes: listOf(vectors),
  pointGroup: string,
  rotationalConstants: numbers,
});

const scan = z
  .object({
    relaxed: boolean,
    axes: listOf(z.object({ label: string, unit: string, values: numbers }), 1),
    curves: listOf(z.object({ method: string, frames: listOf(z.nullable(frame)) })),
  })
  .check(
    z.refine(({ axes, curves }) => {
      const points = axes.reduce((product, { values }) => product * values.length, 1);
      return axes.length <= 2 && points < 1e6 && curves.every((c) => c.frames.length <= points);
    }),
  );

const fields = z.object({
  schemaVersion: number,
  status: z.enum(["ok", "error"]),
  warnings: listOf(string),
  error: z.optional(problem),
  title: z.optional(string),
  method: z.optional(string),
  molecule: z.optional(
    z.object({
      symbols: listOf(string, 1),
      coordinates: vectors,
      pointGroup: string,
      ghosts: listOf(boolean),
      masses: numbers,
      formula: string,
      charge,
      multiplicity,
      electrons: number,
      coreElectrons: z.optional(numbers),
    }),
  ),
  basis: z.optional(z.object({ name: string, size: number, functions: string })),
  field: z.optional(vector),
  solvent: z.optional(
    z.object({ name: z.optional(string), model: z.enum(["C-PCM", "IEF-PCM"]), dielectric: number }),
  ),
  relativity: z.optional(z.enum(["x2c", "dkh2"])),
  pointCharges: z.optional(listOf(z.tuple([number, number, number, number]))),
  functional: z.optional(
    z.object({
      parts: z.record(string, number),
      exactExchange: number,
      longRangeExchange: z.optional(number),
      omega: z.optional(number),
      grid: string,
    }),
  ),
  densityFitting: z.optional(z.object({ scf: z.optional(string), size: z.optional(number) })),
  energy: z.optional(number),
  energies: z.optional(
    z.catchall(z.object({ scf: number, nuclearRepulsion: number }), z.optional(number)),
  ),
  scf: z.optional(
    z.object({
      reference: string,
      iterations: listOf(
        z.object({ iteration: number, energy: number, gradient: number, solver: string }),
      ),
      spinSquared: number,
    }),
  ),
  orbitals: z.optional(z.object({ alpha: levels, beta: z.optional(levels) })),
  ...CORRELATION_FIELDS,
  dipole: z.optional(vector),
  quadrupole: z.optional(vectors),
  polarizability: z.optional(
    z.object({ frequency: number, tensor: vectors, isotropic: number, anisotropy: number }),
  ),
  charges: z.optional(populations),
  spinPopulations: z.optional(populations),
  bondOrders: z.optional(z.object({ mayer: listOf(numbers) })),
  gradient: z.optional(vectors),
  optimization: z.optional(
    z.object({
      kind: z.enum(["minimum", "transitionState"]),
      converged: boolean,
      steps: number,
      frames: listOf(frame),
    }),
  ),
  scan: z.optional(scan),
  irc: z.optional(
    z.object({
      frames: listOf(z.extend(frame, { position: number })),
      converged: listOf(boolean, 2),
    }),
  ),
  dynamics: z.optional(
    z.object({
      frames: listOf(z.extend(frame, { time: number, kineticEnergy: number })),
      drift: number,
    }),
  ),
  vibrations: z.optional(
    z.extend(spectrum, {
      stationary: boolean,
      isotopologues: z.optional(listOf(z.extend(spectrum, { name: string, thermochemistry }))),
    }),
  ),
  thermochemistry: z.optional(thermochemistry),
  quantities: listOf(
    z.object({ what: string, method: z.optional(string), value: number, unit: string }),
  ),
  resources: z.optional(z.object({ seconds: number, threads: number })),
});

/** Whether each list over the atoms, or over the modes, has one item for each. */
function listsFit(result: z.infer<typeof fields>): boolean {
  const { molecule, charges, bondOrders, vibrations, optimization, scan, irc, dynamics } = result;
  const spectra = vibrations ? [vibrations, ...(vibrations.isotopologues ?? [])] : [];
  const paths = [optimization, irc, dynamics, ...(scan?.curves ?? [])];
  const overAtoms = [
    ...[molecule?.coordinates, molecule?.ghosts, molecule?.masses, result.gradient],
    ...[charges?.mulliken, charges?.lowdin, bondOrders?.mayer, ...(bondOrders?.mayer ?? [])],
    ...paths.flatMap((path) => path?.frames.map((each) => each?.coordinates) ?? []),
    ...spectra.flatMap(({ modes }) => modes),
  ];
  return (
    overAtoms.every((list) => sameLength(molecule?.symbols, list)) &&
    spectra.every((s) => sameLength(s.frequencies, s.modes, s.labels, s.irIntensities)) &&
    (result.fragments ?? []).every(({ atoms }) => atoms.every((a) => molecule?.symbols[a - 1])) &&
    !vibrations === !result.thermochemistry
  );
}

export const result = fields.check(z.refine(listsFit));

const matrix = z
  .object({ rows: z.int(), columns: z.int(), data: z.instanceof(Float64Array<ArrayBufferLike>) })
  .check(z.refine(({ rows, columns, data }) => rows * columns === data.length));

const spinOrbitals = z
  .object({ coefficients: matrix, energies: numbers, occupations: numbers })
  .check(z.refine((s) => sameLength(s.energies, s.occupations)))
  .check(z.refine((s) => s.energies.length === s.coefficients.columns));

const atom = z.object({
  symbol: string,
  atomicNumber: whole(1, elements.length),
  position: vector,
  mass: number,
  ghost: boolean,
});

const shell = z
  .object({
    l: whole(0, SHELL_LETTERS.length - 1),
    exponents: listOf(positive, 1),
    coefficients: numbers,
    atom: z.int().check(z.gte(0)),
    center: vector,
    cartesian: boolean,
    offset: z.int().check(z.gte(0)),
  })
  .check(z.refine(({ exponents, coefficients }) => sameLength(exponents, coefficients)));

export const wavefunction = z
  .object({
    molecule: z.object({ atoms: listOf(atom, 1), charge, multiplicity }),
    basis: z.object({
      name: string,
      shells: listOf(shell, 1),
      size: z.int(),
      corePotentials: listOf(z.object({ atom: z.int(), center: vector })),
    }),
    restricted: boolean,
    alpha: spinOrbitals,
    beta: spinOrbitals,
    density: z.optional(z.object({ alpha: matrix, beta: matrix })),
    active: z.optional(matrix),
  })
  .check(
    z.refine(
      ({ molecule, basis: { shells, size }, alpha, beta, density, active }) =>
        [alpha, beta].every(({ coefficients }) => coefficients.rows === size) &&
        [density?.alpha, density?.beta, active].every((each) => !each || each.rows === size) &&
        shells.every((s) => s.atom < molecule.atoms.length && s.offset + shellSize(s) <= size),
    ),
  );
