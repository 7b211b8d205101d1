// The report's sections for the steps that move the nuclei.
import { findElement } from "../chem/elements";
import { HARTREE_IN_KJ_PER_MOL } from "../chem/units";
import { fixed, section, table } from "./report-text";
import type { MoleculeResult, Result } from "./result";
import type { Frame } from "./surface-results";

/** A longer trajectory is thinned to about this many rows. */
const MOMENTS_SHOWN = 40;

const ENERGY = ["energy / hartree", "relative / kJ/mol"];

const energyCells = ({ energy }: Frame, zero: number): string[] => [
  fixed(energy, 8),
  fixed((energy - zero) * HARTREE_IN_KJ_PER_MOL, 3),
];

/** As an atom is typed: `@Ne`, `13C`. */
function typedName({ symbols, masses, ghosts }: MoleculeResult, i: number): string {
  const element = findElement(symbols[i]);
  const isotope = element && masses[i] !== element.mass ? Math.round(masses[i]) : "";
  return ghosts[i] ? `@${symbols[i]}` : `${isotope}${symbols[i]}`;
}

/** The `molecule` key of a job, not indented, so that it can be pasted. */
function pasteable(heading: string, molecule: MoleculeResult, coordinates: number[][]): string[] {
  const rows = coordinates.map((xyz, i) => [
    typedName(molecule, i),
    ...xyz.map((x) => fixed(x, 8)),
  ]);
  return [
    ...["", `# ${heading}`, "molecule:", "  xyz: |"],
    ...table("lrrr", rows).map((row) => `    ${row}`),
    `  charge: ${molecule.charge}`,
    `  multiplicity: ${molecule.multiplicity}`,
  ];
}

function search({ optimization, molecule }: Result): string[] {
  if (!optimization || !molecule || optimization.frames.length === 0) return [];
  const { kind, converged, steps, frames } = optimization;
  const rows = frames.map((frame, n) => [
    String(steps - frames.length + n + 1),
    ...energyCells(frame, frames[0].energy),
    frame.force?.toExponential(1) ?? "",
  ]);
  const goal = kind === "minimum" ? "a minimum" : "a transition state";
  const heading = `Search for ${goal}: ${converged ? "converged" : "NOT converged"} in ${steps} steps`;
  return [
    ...section(heading, table("rrrr", [["", ...ENERGY, "largest force / a.u."], ...rows])),
    ...(converged
      ? []
      : pasteable("To continue, paste this into the job", molecule, molecule.coordinates)),
  ];
}

function scan({ scan }: Result): string[] {
  if (!scan) return [];
  const { axes, curves, relaxed } = scan;
  const [first, second] = axes.map(({ values }) => values.map((value) => fixed(value, 4)));
  const places = first.flatMap((a) => (second ? second.map((b) => [a, b]) : [[a]]));
  const lowest = curves.map(({ frames }) => Math.min(...frames.map((f) => f?.energy ?? Infinity)));
  const header = [
    ...axes.map(({ label, unit }) => `${label} / ${unit === "degree" ? "°" : "Å"}`),
    ...curves.flatMap(({ method }) => [`${method} / hartree`, ENERGY[1]]),
  ];
  const rows = places.map((place, n) => [
    ...place,
    ...curves.flatMap(({ frames: { [n]: frame } }, c) =>
      frame ? energyCells(frame, lowest[c]) : ["failed", ""],
    ),
  ]);
  const heading = relaxed ? "Relaxed scan" : "Rigid scan";
  return section(heading, table("r".repeat(header.length), [header, ...rows]));
}

function reactionPath({ irc, molecule }: Result): string[] {
  if (!irc || !molecule) return [];
  const { frames, converged } = irc;
  const top = frames.find(({ position }) => position === 0)?.energy ?? 0;
  const rows = frames.map((frame) => [fixed(frame.position, 3), ...energyCells(frame, top)]);
  const ends = [frames[0], frames[frames.length - 1]].flatMap(({ coordinates }, side) => {
    const heading = `The ${["backward", "forward"][side]} end: ${converged[side] ? "" : "NOT "}a minimum`;
    return pasteable(heading, molecule, coordinates);
  });
  const lines = table("rrr", [["s / bohr √Da", ...ENERGY], ...rows]);
  return [...section("Reaction path", lines), ...ends];
}

function trajectory({ dynamics }: Result): string[] {
  if (!dynamics) return [];
  const { frames, drift } = dynamics;
  const stride = Math.max(1, Math.ceil((frames.length - 1) / MOMENTS_SHOWN));
  const rows = frames
    .filter((_, n) => n % stride === 0 || n === frames.length - 1)
    .map(({ time, energy, kineticEnergy }) => [
      fixed(time, 3),
      ...[energy, kineticEnergy, energy + kineticEnergy].map((each) => fixed(each, 8)),
    ]);
  return section("Trajectory / hartree", [
    ...table("rrrr", [["time / fs", "potential", "kinetic", "total"], ...rows]),
    `In ${frames.length - 1} steps the total strays by at most ${drift.toExponential(1)}.`,
  ]);
}

export const surfaceSections = (result: Result): string[] =>
  [search, scan, reactionPath, trajectory].flatMap((part) => part(result));
