// Options that several of the steps share, and the faults that they can have.
import * as z from "zod/mini";
import { angle } from "../../../chem/geometry";
import type { Molecule } from "../../../chem/molecule";
import { THRESHOLDS } from "../../../surface/search/convergence";
import { choice, listed, typed, wholeNumber, type Option } from "../../option";
import type { Fault } from "../step";

export const MAX_STEPS = 100;

const describe = (name: keyof typeof THRESHOLDS): string => {
  const { force, energy } = THRESHOLDS[name];
  const [most, left] = [force, energy].map((value) => value.toExponential());
  return `No force above ${most} hartree/bohr, and less than ${left} hartree left to gain.`;
};

export const convergence = (fallback: string) =>
  choice(
    {
      loose: describe("loose"),
      normal: describe("normal"),
      tight: describe("tight"),
      veryTight: describe("veryTight"),
    },
    { help: "When the search ends.", default: fallback },
  );

export const maxSteps = (help: string) =>
  wholeNumber(1, 1000, { help, default: String(MAX_STEPS) });

export const atomNumbers = (least: number, most = least) =>
  z.array(z.int().check(z.gte(1))).check(z.minLength(least), z.maxLength(most));

const coordinate = atomNumbers(2, 4);
const alone = z.transform((atoms: number[]) => [atoms]);

export const freeze: Option<number[][]> = typed(
  z.union([z.array(coordinate), z.pipe(coordinate, alone)]),
  "lists of 2, 3 or 4 atom numbers, as in [[1, 2], [2, 1, 3]]",
  {
    help: "Distances, angles and torsions that keep the values they have. Atoms count from 1.",
    default: "none",
  },
);

export const toIndices = (numbers: readonly number[]): number[] => numbers.map((n) => n - 1);

/** Why these atom numbers name no coordinate. Ghosts count only if `ghosts` is set. */
export function atomsFault(numbers: readonly number[], { atoms }: Molecule, ghosts = false) {
  const missing = numbers.find((n) => n > atoms.length);
  if (missing) return `There is no atom ${missing}. Use numbers from 1 to ${atoms.length}.`;
  const twice = numbers.find((n, i) => numbers.indexOf(n) < i);
  if (twice) return `Atom ${twice} is named twice. Use ${numbers.length} different atoms.`;
  const ghost = numbers.find((n) => atoms[n - 1].ghost && !ghosts);
  if (ghost) return `Atom ${ghost} is a ghost, which stays in its place. Use a real atom.`;
  const points = numbers.map((n) => atoms[n - 1].position);
  const inLine = (i: number) => Math.sin(angle(points[i], points[i + 1], points[i + 2])) < 1e-3;
  const first = numbers.length === 4 ? [0, 1].find(inLine) : undefined;
  if (first === undefined) return undefined;
  const three = listed(numbers.slice(first, first + 3).map(String), "and");
  return `Atoms ${three} are in line, so they define no torsion. Use an atom off that line.`;
}

export const faultAt = (key: string, message: string | undefined | false): Fault[] =>
  message ? [{ key, message }] : [];

export const freezeFaults = (frozen: number[][] | undefined, molecule: Molecule): Fault[] =>
  (frozen ?? []).flatMap((numbers) => faultAt("freeze", atomsFault(numbers, molecule)));
