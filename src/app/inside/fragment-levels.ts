// Which levels the interaction diagram shows, and how strongly each pair is linked.
import type { OrbitalsResult } from "../../job/result";
import { at } from "../../math/matrix";
import type { Fragment } from "../../properties/fragments/interaction";
import { groupLevels, placeLevels, type Level, type PlacedLevel } from "../panels/level-layout";

/** The columns of the two fragments lie on either side of this one. */
export const MOLECULE = 1;

const [MOST_OCCUPIED, MOST_EMPTY] = [16, 4];
/** A fragment's level is drawn for a share of the first size, and a link for one of the second. */
const [TELLING, LINKED] = [0.15, 0.03];

export interface Link {
  readonly part: PlacedLevel;
  readonly whole: PlacedLevel;
  /** The share of the fragment's level in each orbital of the molecule's. */
  readonly weight: number;
}

/** Of the molecule, the valence levels are shown, and always the lowest empty one. */
export function interactionLevels(
  molecule: OrbitalsResult,
  fragments: readonly Fragment[],
  spin: "alpha" | "beta",
  { start, end }: { start: number; end: number },
) {
  const all = groupLevels(molecule);
  const occupied = all.filter(({ empty }) => !empty);
  const valence = occupied.filter(({ orbitals }) => orbitals[0] >= start);
  const shown = [
    ...(valence.length > 0 ? valence : occupied).slice(-MOST_OCCUPIED),
    ...all
      .filter(({ empty }) => empty)
      .filter(({ orbitals }, n) => n === 0 || (n < MOST_EMPTY && orbitals[0] < end)),
  ];
  const weightOf = ({ weights }: Fragment, part: Level, whole: Level) =>
    part.orbitals
      .flatMap((k) => whole.orbitals.map((i) => at(weights[spin], k, i)))
      .reduce((a, b) => a + b) / whole.orbitals.length;

  const sides = fragments.flatMap((fragment, side) => {
    const levels = groupLevels(fragment);
    const frontier = levels.findLast(({ empty }) => !empty);
    return levels
      .filter(
        (part) =>
          part === frontier || shown.some((whole) => weightOf(fragment, part, whole) >= TELLING),
      )
      .map((part) => ({ ...part, column: 2 * side }));
  });
  const layout = placeLevels([...sides, ...shown.map((level) => ({ ...level, column: MOLECULE }))]);
  const wholes = layout.levels.filter(({ column }) => column === MOLECULE);
  const links = layout.levels
    .filter(({ column }) => column !== MOLECULE)
    .flatMap((part) =>
      wholes.map((whole): Link => ({
        part,
        whole,
        weight: weightOf(fragments[part.column / 2], part, whole),
      })),
    )
    .filter(({ weight }) => weight >= LINKED);
  return { ...layout, links };
}
