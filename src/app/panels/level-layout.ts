// Where the levels of the orbital diagram go. The scale is linear where it can be: close levels are
// moved apart until their labels fit, and wide gaps are cut short.
import type { OrbitalsResult } from "../../job/result";

export interface Level {
  /** Hartree. */
  readonly energy: number;
  readonly label: string;
  /** More than one, if it is degenerate. */
  readonly orbitals: readonly number[];
  readonly empty: boolean;
}

export interface PlacedLevel extends Level {
  readonly column: number;
  /** Pixels up from the lowest level. */
  readonly y: number;
}

export interface Layout {
  readonly levels: readonly PlacedLevel[];
  /** Where a gap was cut short. */
  readonly breaks: readonly number[];
  readonly height: number;
  /** The number of virtual orbitals that were left out. */
  readonly hidden: number;
}

export const ROW_HEIGHT = 24;
const PIXELS_PER_HARTREE = 170;
const WIDEST_GAP = 130;
const CUT_GAP = 64;
const DEGENERATE_WITHIN = 1e-4;

export function groupLevels({ energies, labels, occupations }: OrbitalsResult): Level[] {
  const levels: (Level & { orbitals: number[]; empty: boolean })[] = [];
  energies.forEach((energy, index) => {
    const label = labels[index];
    const empty = occupations[index] === 0;
    const partner = levels.findLast((level) => level.label === label);
    if (partner && energy - partner.energy < DEGENERATE_WITHIN) {
      partner.orbitals.push(index);
      partner.empty &&= empty;
    } else {
      levels.push({ energy, label, orbitals: [index], empty });
    }
  });
  return levels;
}

/** Puts the levels of several columns on one axis. */
export function placeLevels(shown: readonly Omit<PlacedLevel, "y">[]): Omit<Layout, "hidden"> {
  const levels: PlacedLevel[] = [];
  const breaks: number[] = [];
  const tops = Array<number>();
  for (const level of shown.toSorted((a, b) => a.energy - b.energy)) {
    const below = levels.at(-1) ?? { energy: level.energy, y: 0 };
    let gap = (level.energy - below.energy) * PIXELS_PER_HARTREE;
    if (gap > 1.5 * WIDEST_GAP) {
      gap = CUT_GAP;
      breaks.push(below.y + gap / 2);
    }
    const y = Math.max(
      below.y + Math.round(Math.min(gap, WIDEST_GAP)),
      (tops[level.column] ?? -Infinity) + ROW_HEIGHT,
    );
    tops[level.column] = y;
    levels.push({ ...level, y });
  }
  return { levels, breaks, height: levels.at(-1)?.y ?? 0 };
}

/** One column for each spin. Empty levels wholly above orbital `lastShown` are left out. */
export function layOut(columns: readonly OrbitalsResult[], lastShown: number): Layout {
  const all = columns.flatMap((orbitals, column) =>
    groupLevels(orbitals).map((level) => ({ ...level, column })),
  );
  const shown = (level: Level) => !level.empty || level.orbitals[0] <= lastShown;
  const hidden = all.reduce((sum, level) => sum + (shown(level) ? 0 : level.orbitals.length), 0);
  return { ...placeLevels(all.filter(shown)), hidden };
}

/** An SVG path, 16 high, about the middle of an orbital's bar. */
export function electronArrows(up: boolean, down: boolean): string {
  const apart = up && down ? 3 : 0;
  return (up ? `M${-apart} 8V-8l-3.5 5` : "") + (down ? `M${apart} -8V8l3.5 -5` : "");
}
