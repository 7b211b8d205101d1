// Optimisations, scans, reaction paths and trajectories, in one shape.
import type { Molecule } from "../../chem/molecule";
import { BOHR_IN_ANGSTROM } from "../../chem/units";
import type { Result } from "../../job/result";
import type { Frame } from "../../job/surface-results";
import { fixed } from "../wording";
import type { Live } from "./journal";

export interface PathAxis {
  readonly label: string;
  /** Empty for a count. */
  readonly unit: string;
  readonly decimals: number;
  readonly values: readonly number[];
}

export interface Path {
  readonly step: Live["step"];
  /** Two for a map, whose frames run with the second axis fastest. */
  readonly axes: readonly PathAxis[];
  readonly curves: readonly {
    readonly method: string;
    readonly frames: readonly ((Frame & { kineticEnergy?: number }) | null)[];
  }[];
  /** The frame of the first curve that is shown first. */
  readonly opening: number;
}

export const PATH_NAMES = {
  optimize: "Optimisation",
  transitionState: "Saddle search",
  scan: "Scan",
  irc: "Reaction path",
  dynamics: "Trajectory",
};

function counting(label: string, length: number): PathAxis {
  return { label, unit: "", decimals: 0, values: Array.from({ length }, (_, n) => n + 1) };
}

export function livePath({ step, curves }: Live): Path {
  const length = Math.max(...curves.map(({ frames }) => frames.length));
  const label = step === "scan" || step === "irc" ? "Point" : "Step";
  return { step, axes: [counting(label, length)], curves, opening: 0 };
}

function lowest(frames: readonly (Frame | null)[]): number {
  const energy = (n: number) => frames[n]?.energy ?? Infinity;
  return frames.reduce((best, _, n) => (energy(n) < energy(best) ? n : best), 0);
}

/** The last is the one to show first. */
export function pathsOf({ optimization, scan, irc, dynamics, method = "" }: Result): Path[] {
  const paths: Path[] = [];
  const add = (step: Path["step"], frames: Frame[], axis: PathAxis, opening: number) =>
    paths.push({ step, axes: [axis], curves: [{ method, frames }], opening });
  if (optimization) {
    const { kind, frames } = optimization;
    const step = kind === "minimum" ? "optimize" : kind;
    add(step, frames, counting("Step", frames.length), frames.length - 1);
  }
  if (scan) {
    const axes = scan.axes.map(({ label, unit, values }) => ({
      label: label.replace(/^(?:distance|angle|torsion) .*/, (words) =>
        (words[0].toUpperCase() + words.slice(1)).replaceAll("-", "–"),
      ),
      values,
      ...(unit === "degree" ? { unit: "°", decimals: 1 } : { unit: "Å", decimals: 3 }),
    }));
    const { curves } = scan;
    paths.push({ step: "scan", axes, curves, opening: lowest(curves[0]?.frames ?? []) });
  }
  if (irc) {
    const values = irc.frames.map(({ position }) => position);
    const axis = { label: "Reaction coordinate", unit: "bohr √Da", decimals: 2, values };
    add("irc", irc.frames, axis, values.indexOf(0));
  }
  if (dynamics) {
    const values = dynamics.frames.map(({ time }) => time);
    add("dynamics", dynamics.frames, { label: "Time", unit: "fs", decimals: 2, values }, 0);
  }
  return paths.filter(({ curves }) => curves.some(({ frames }) => frames.some(Boolean)));
}

/** The value of each axis at a frame. */
export function valuesAt({ axes: [first, second] }: Path, index: number): number[] {
  if (!second) return [first.values[index]];
  const row = second.values.length;
  return [first.values[Math.floor(index / row)], second.values[index % row]];
}

/** Such as `Distance H1–H2 0.740 Å`. */
export const placeInWords = (path: Path, index: number): string =>
  valuesAt(path, index)
    .map((value, n) => {
      const { label, unit, decimals } = path.axes[n];
      return `${label} ${fixed(value, decimals)}${unit === "°" ? unit : ` ${unit}`}`.trimEnd();
    })
    .join(", ");

/** `coordinates` are in ångström. */
export const movedTo = (molecule: Molecule, coordinates: Frame["coordinates"]): Molecule => ({
  ...molecule,
  atoms: molecule.atoms.map((atom, i) => {
    const [x, y, z] = coordinates[i].map((angstrom) => angstrom / BOHR_IN_ANGSTROM);
    return { ...atom, position: [x, y, z] };
  }),
});
