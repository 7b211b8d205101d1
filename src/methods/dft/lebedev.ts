/** Lebedev's rules for the sphere, unfolded from one point of each octahedral orbit. */
import table from "./lebedev.json";

const PERMUTATIONS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];

const generators: Readonly<Record<number, number[][]>> = table.rules;

export const LEBEDEV_SIZES: readonly number[] = Object.keys(generators).map(Number);

function orbit(generator: readonly number[]): number[][] {
  const arranged = PERMUTATIONS.map((axes) => axes.map((axis) => generator[axis]));
  const distinct = [...new Map(arranged.map((point) => [point.join(), point])).values()];
  const signed = (value: number): number[] => (value === 0 ? [0] : [value, -value]);
  return distinct.flatMap(([a, b, c]) =>
    signed(a).flatMap((x) =>
      signed(b).flatMap((y) => signed(c).map((z) => [x, y, z, generator[3]])),
    ),
  );
}

const rules = new Map<number, number[][]>();

/** x, y, z and weight for each point. The weights add up to 1. */
export function lebedevRule(size: number): readonly (readonly number[])[] {
  if (!rules.has(size)) rules.set(size, generators[size].flatMap(orbit));
  return rules.get(size)!;
}
