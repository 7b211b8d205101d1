import * as z from "zod/mini";
import { didYouMean } from "../../../chem/suggest";
import { toBohr } from "../../../chem/units";
import type { VariableUse } from "../../../chem/variables";
import { findMethod, METHODS } from "../../methods";
import { flag, group, listed, number, typed, wholeNumber } from "../../option";
import type { Options, Values } from "../../option";
import type { Fault, Subject } from "../step";
import { atomNumbers, atomsFault, convergence, faultAt, freeze } from "./options";
import { freezeFaults, maxSteps, toIndices } from "./options";

export const POINTS = 11;
const MOST_POINTS = 2500;

const AXIS_OPTIONS = {
  distance: typed(atomNumbers(2), "two atom numbers, as in [1, 2]", {
    help: "Scans the distance between two atoms, in ångström. Atoms count from 1.",
  }),
  angle: typed(atomNumbers(3), "three atom numbers, as in [2, 1, 3]", {
    help: "Scans the angle at the second of three atoms, in degrees.",
  }),
  torsion: typed(atomNumbers(4), "four atom numbers, as in [3, 1, 2, 4]", {
    help: "Scans the torsion about the middle two of four atoms, in degrees.",
  }),
  variable: typed(z.string(), "the name of a variable", {
    help: "Scans a variable of the molecule's Z-matrix, in the unit that it has there.",
  }),
  from: number(-1000, 1000, { help: "The first value." }),
  to: number(-1000, 1000, { help: "The last value." }),
  points: wholeNumber(2, 1000, {
    help: "How many values, evenly spaced, with both ends among them.",
    default: String(POINTS),
  }),
} satisfies Options;

const names = z.array(z.string()).check(z.minLength(1), z.maxLength(20));
const alone = z.transform((name: string) => [name]);

export const SCAN_OPTIONS = {
  ...AXIS_OPTIONS,
  second: group(AXIS_OPTIONS, { help: "A second coordinate, for a map.", default: "none" }),
  relaxed: flag(
    {
      true: "At each point, everything else is optimised.",
      false: "Groups of atoms move rigidly.",
    },
    { help: "Whether the rest of the molecule relaxes.", default: "false" },
  ),
  methods: typed(
    z.union([names, z.pipe(z.string(), alone)]),
    "up to 20 methods, as in [RHF, UHF]",
    {
      help: "One curve is made with each.",
      default: "the method of the job",
    },
  ),
  convergence: convergence("normal"),
  maxSteps: maxSteps("The gradients after which a relaxed scan gives a point up."),
  freeze,
} satisfies Options;

export type AxisValues = Values<typeof AXIS_OPTIONS>;
export type ScanValues = Values<typeof SCAN_OPTIONS>;

const KINDS = ["distance", "angle", "torsion"] as const;
const COORDINATES = [...KINDS, "variable"] as const;

/** The coordinates that an axis sets: one, or each that has its variable. */
export function usesOf(axis: AxisValues, { zmatrix }: Subject): VariableUse[] {
  const variable = axis.variable?.toLowerCase();
  return [
    ...KINDS.flatMap((kind) => {
      const numbers = axis[kind];
      return numbers ? [{ name: kind, kind, sign: 1 as const, atoms: toIndices(numbers) }] : [];
    }),
    ...(zmatrix?.uses.filter(({ name }) => name === variable) ?? []),
  ];
}

export const isLength = ({ kind }: VariableUse): boolean => ["distance", "position"].includes(kind);

function variableFault(name: string, subject: Subject, relaxed: boolean): string | undefined {
  const known = [...new Set(subject.zmatrix?.uses.map((use) => use.name))];
  const uses = usesOf({ variable: name }, subject);
  if (known.length === 0) {
    return "The molecule is not a Z-matrix with variables. Scan a distance, an angle or a torsion.";
  }
  if (uses.length === 0) {
    const hint = didYouMean(name, known) || ` Use ${listed(known)}.`;
    return `The Z-matrix uses no variable ${name}.${hint}`;
  }
  if (uses.some((use) => isLength(use) !== isLength(uses[0]))) {
    return `The variable ${name} is both a length and an angle. Give each its own.`;
  }
  const real = ({ atoms }: VariableUse) => atoms?.every((i) => !subject.molecule.atoms[i].ghost);
  if (!relaxed || uses.every(real)) return undefined;
  const cause = "it is not a distance, an angle or a torsion of real atoms";
  return `A relaxed scan cannot hold ${name}: ${cause}. Scan one of those, or scan rigidly.`;
}

function valueFault(value: number, axis: AxisValues, subject: Subject, relaxed: boolean) {
  const units = (axis.variable !== undefined && subject.zmatrix?.units) || "angstrom";
  const uses = usesOf(axis, subject);
  const short = ({ sign }: VariableUse) => toBohr(sign * value, units) < toBohr(0.1, "angstrom");
  if (uses.some((use) => use.kind === "distance" && short(use))) {
    return "A distance must be at least 0.1 Å.";
  }
  // A Z-matrix can carry an angle on through 180°.
  const bounded = axis.angle !== undefined || relaxed;
  const outside = ({ sign }: VariableUse) => sign * value < 0 || sign * value > 180;
  const wrong = bounded && uses.some((use) => use.kind === "angle" && outside(use));
  return wrong && "An angle must lie between 0 and 180 degrees.";
}

function axisFaults(axis: AxisValues, subject: Subject, relaxed: boolean): Fault[] {
  const [kind, another] = COORDINATES.filter((each) => axis[each] !== undefined);
  if (!kind) return faultAt("", `Say what to scan: give ${listed(COORDINATES)}.`);
  if (another) {
    const mend = 'Keep one, or put the other under "second:".';
    return faultAt(another, `This scans both ${kind} and ${another}. ${mend}`);
  }
  const given = axis[kind] ?? [];
  const fault =
    typeof given === "string"
      ? variableFault(given, subject, relaxed)
      : atomsFault(given, subject.molecule, !relaxed);
  if (fault) return faultAt(kind, fault);
  const { from, to } = axis;
  if (from === undefined || to === undefined) {
    return faultAt("", 'Give the ends of the scan with "from" and "to".');
  }
  return [
    ...faultAt("from", valueFault(from, axis, subject, relaxed)),
    ...faultAt("to", valueFault(to, axis, subject, relaxed)),
    ...faultAt("to", from === to && "The scan ends where it starts. Give another value."),
  ];
}

/** The same coordinate has the same name from either end. */
const nameOf = (atoms: readonly number[]): string =>
  (atoms[0] < atoms[atoms.length - 1] ? atoms : atoms.toReversed()).join();

function clashes(options: ScanValues, subject: Subject): Fault[] {
  const [first, second] = [options, options.second ?? {}].map((axis) =>
    usesOf(axis, subject).map(({ atoms, name }) => (atoms ? nameOf(atoms) : name)),
  );
  const frozen = (options.freeze ?? []).map((numbers) => nameOf(toIndices(numbers)));
  const twice = second.some((name) => first.includes(name));
  const stuck = frozen.some((name) => [...first, ...second].includes(name));
  const count = (options.points ?? POINTS) * (options.second?.points ?? POINTS);
  const tooMany = options.second !== undefined && count > MOST_POINTS;
  return [
    ...faultAt("second", twice && "Both coordinates are the same. Change one."),
    ...faultAt("second", tooMany && `A map may have ${MOST_POINTS} points, not ${count}.`),
    ...faultAt("freeze", stuck && "What is scanned cannot be frozen too. Remove it here."),
  ];
}

function methodFault(name: string, { molecule }: Subject): string | undefined {
  const method = findMethod(name);
  if (!method) {
    const hint = didYouMean(name, Object.keys(METHODS)) || ' Use one that "method:" takes.';
    return `This version has no method ${name}.${hint}`;
  }
  if (method.step) return `${name} gives no curve of its own. Use ${method.name}.`;
  if (method.prefix !== "R" || molecule.multiplicity === 1) return undefined;
  const cause = `${name} is for singlets, and the multiplicity is ${molecule.multiplicity}.`;
  return `${cause} Use U${method.name} or RO${method.name}.`;
}

export function scanFaults(options: ScanValues, subject: Subject): Fault[] {
  const { second, relaxed = false, methods = [] } = options;
  const idle = (["convergence", "maxSteps", "freeze"] as const).filter(
    (key) => key in options && !relaxed,
  );
  return [
    ...axisFaults(options, subject, relaxed),
    ...(second ? axisFaults(second, subject, relaxed) : []).map(({ key, message }) => ({
      key: key ? `second.${key}` : "second",
      message,
    })),
    ...clashes(options, subject),
    ...methods.flatMap((name) => faultAt("methods", methodFault(name, subject))),
    ...idle.flatMap((key) =>
      faultAt(key, `${key} is for a relaxed scan. Add "relaxed: true", or remove it.`),
    ),
    ...freezeFaults(options.freeze, subject.molecule),
  ];
}
